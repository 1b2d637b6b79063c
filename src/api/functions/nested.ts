import { columnNodes, outputNodes } from "../operands.ts";
import type { Anything, Apply, LengthIn, NullsIn, Present, Trait } from "../types/cells.ts";
import type { Across, CellAcross, ColumnsIn, FirstName, Giving, Operand } from "../types/expr.ts";
import type { IntoOutputs } from "../types/frame.ts";
import { Functions } from "./base.ts";

/** Lists and structs made from columns. */
export class NestedFunctions extends Functions {
  /**
   * A List of each row's values, in the dtype that they have in common. A string is a column.
   * @example
   * af.fromDict({ a: [1, 2], b: [3, null] }).select(af.list("a", "b")).toDict(); // => { a: [[1, 3], [2, null]] }
   */
  list<const Args extends readonly Operand[]>(
    ...exprs: Args
  ): Across<
    "full",
    Args,
    Apply<"list", Present<CellAcross<Args>> | NullsIn<CellAcross<Args>>> | LengthIn<CellAcross<Args>>
  > {
    return this.call("list", columnNodes(exprs));
  }

  /**
   * A Struct with a field for each output. A string is a column, and a plain object holds named outputs.
   * @example
   * const df = af.fromDict({ a: [1] });
   * df.select(af.struct("a", { twice: af.col("a").mul(2) })).toDict(); // => { a: [{ a: 1, twice: 2 }] }
   */
  struct<const Args extends readonly IntoOutputs[]>(
    ...exprs: Args
  ): Giving<"full", FirstName<Args[0]>, ColumnsIn<Args[number]>, Anything | Trait<"any length">> {
    return this.call("struct", outputNodes(exprs));
  }
}
