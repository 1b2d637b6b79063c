import { Namespace } from "../methods/base.ts";
import type { Host } from "../types/expr.ts";

/** Methods on dates, times and durations. */
export class TemporalMethods<H extends Host> extends Namespace {
  declare readonly placeholder: H;
}
