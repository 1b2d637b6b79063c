import type { FrameHost } from "../types/frame.ts";
import { ReshapeVerbs } from "./reshape.ts";

/** Verbs that match or group rows by how near they are in time. */
export abstract class TimeVerbs<H extends FrameHost> extends ReshapeVerbs<H> {}
