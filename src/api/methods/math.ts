import type { Host } from "../types/expr.ts";
import { AggregateMethods } from "./aggregates.ts";

/** Functions of one number. */
export abstract class MathMethods<H extends Host> extends AggregateMethods<H> {}
