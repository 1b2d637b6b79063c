import { Namespace } from "../methods/base.ts";
import type { Host } from "../types/expr.ts";

/** Methods on the fields of a Struct. */
export class StructMethods<H extends Host> extends Namespace {
  declare readonly placeholder: H;
}
