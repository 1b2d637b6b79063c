import type { FrameHost } from "../types/frame.ts";
import { RelationVerbs } from "./relations.ts";

/** Verbs that change a frame's shape. */
export abstract class ReshapeVerbs<H extends FrameHost> extends RelationVerbs<H> {}
