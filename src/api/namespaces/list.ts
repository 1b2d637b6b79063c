import { Namespace } from "../methods/base.ts";
import type { Host } from "../types/expr.ts";

/** Methods on the list in each row. */
export class ListMethods<H extends Host> extends Namespace {
  declare readonly placeholder: H;
}
