import { Namespace } from "../methods/base.ts";
import type { Host } from "../types/expr.ts";

/** Methods on text. They take String, Categorical and Enum. */
export class StringMethods<H extends Host> extends Namespace {
  declare readonly placeholder: H;
}
