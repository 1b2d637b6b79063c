import { columnNodes } from "../operands.ts";
import type { Apply, LengthIn, Present, TraitsIn } from "../types/cells.ts";
import type { Across, CellAcross, Operand } from "../types/expr.ts";
import type { EditionName } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

/** Arithmetic across columns. */
export class MathFunctions<E extends EditionName> extends Functions<E> {
  /**
   * The sum of each row, in which null counts as 0. Integers and Booleans give Int64. A string is a column.
   * @example
   * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.sumHorizontal("a", "b")).toDict(); // => { a: [4, 2] }
   */
  sumHorizontal<const Args extends readonly Operand[]>(
    ...exprs: Args
  ): Across<E, Args, Apply<"number", Present<CellAcross<Args>>> | LengthIn<CellAcross<Args>>> {
    return this.call("sumHorizontal", columnNodes(exprs));
  }

  /**
   * The mean of the values in each row that are not null. A string is a column.
   * @example
   * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.meanHorizontal("a", "b")).toDict(); // => { a: [2, 2] }
   */
  meanHorizontal<const Args extends readonly Operand[]>(
    ...exprs: Args
  ): Across<E, Args, number | TraitsIn<CellAcross<Args>>> {
    return this.call("meanHorizontal", columnNodes(exprs));
  }

  /**
   * The smallest value in each row. It is null or NaN only if there is nothing else. A string is a column.
   * @example
   * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.minHorizontal("a", "b")).toDict(); // => { a: [1, 2] }
   */
  minHorizontal<const Args extends readonly Operand[]>(...exprs: Args): Across<E, Args, CellAcross<Args>> {
    return this.call("minHorizontal", columnNodes(exprs));
  }

  /**
   * The largest value in each row. It is null or NaN only if there is nothing else. A string is a column.
   * @example
   * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.maxHorizontal("a", "b")).toDict(); // => { a: [3, 2] }
   */
  maxHorizontal<const Args extends readonly Operand[]>(...exprs: Args): Across<E, Args, CellAcross<Args>> {
    return this.call("maxHorizontal", columnNodes(exprs));
  }
}
