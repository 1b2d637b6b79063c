import { Namespace } from "../methods/base.ts";
import type { Host } from "../types/expr.ts";

/** Methods that read dates and times from text. */
export abstract class ParsingMethods<H extends Host> extends Namespace {
  declare readonly parsingPlaceholder: H;
}
