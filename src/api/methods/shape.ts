import type { Host } from "../types/expr.ts";
import { WindowMethods } from "./window.ts";

/** Methods that pick, reorder or add values. */
export abstract class ShapeMethods<H extends Host> extends WindowMethods<H> {}
