import type { Host } from "../types/expr.ts";
import { ParsingMethods } from "./parsing.ts";

/** Methods on text. They take String, Categorical and Enum. */
export class StringMethods<H extends Host> extends ParsingMethods<H> {
  declare readonly placeholder: H;
}
