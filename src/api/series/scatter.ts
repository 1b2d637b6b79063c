import { listNode, positions } from "../lists.ts";
import type { Computed, Operand } from "../types/expr.ts";
import type { EditionName, SeriesIn } from "../types/wrappers.ts";
import { SeriesBase } from "./base.ts";

/** The method of a Series that changes values by position. */
export abstract class SeriesScatter<E extends EditionName, out Native, out Value> extends SeriesBase<
  E,
  Native,
  Value
> {
  /**
   * A copy with new values at some indices: one for each, or one for all. They must fit the dtype. Where an index
   * repeats, the last value stays.
   * @example
   * af.newSeries("a", [1, 2, 3]).scatter([0, -1], [10, 30]).toList(); // => [10, 2, 30]
   */
  scatter(
    indices: number | ArrayLike<number | bigint> | Computed,
    values: Operand | ArrayLike<unknown>,
  ): SeriesIn<E, Native, Value> {
    return this.call("scatter", [listNode("scatter", positions(indices)), listNode("scatter", values)]);
  }
}
