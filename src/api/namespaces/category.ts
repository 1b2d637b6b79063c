import { Namespace } from "../methods/base.ts";
import type { Host } from "../types/expr.ts";

/** Methods on Categorical and Enum. */
export class CategoryMethods<H extends Host> extends Namespace {
  declare readonly placeholder: H;
}
