import type { MayBeEmpty } from "../types/cells.ts";
import type { Filled, Host, Mapped, Picked, Receiver, ValueOptions, ValuesOf } from "../types/expr.ts";
import { Methods } from "./base.ts";

/** Methods about equal values. To all of them null equals null, NaN equals NaN, and 0 equals -0. */
export abstract class DistinctMethods<H extends Host> extends Methods<H> {
  /**
   * Each value once, by first appearance, whatever `maintainOrder` says.
   * @example
   * af.newSeries("a", [2, null, 2, 1]).unique().toList(); // => [2, null, 1]
   */
  unique<Self extends Receiver>(this: Self, options?: { readonly maintainOrder?: boolean }): Mapped<Self> {
    return this.call("unique", [], options);
  }

  /**
   * The position at which each value first appears.
   * @example
   * af.newSeries("a", [7, 7, 8]).argUnique().toList(); // => [0, 2]
   */
  argUnique<Self extends Receiver>(this: Self): Filled<Self, number> {
    return this.call("argUnique");
  }

  /**
   * How often each value occurs, in the order of `unique`.
   * @example
   * af.newSeries("a", [7, 8, 7]).uniqueCounts().toList(); // => [2, 1]
   */
  uniqueCounts<Self extends Receiver>(this: Self): Filled<Self, number> {
    return this.call("uniqueCounts");
  }

  /**
   * The most frequent values, by first appearance. With `keep: "any"` it aggregates to the first of them.
   * @example
   * af.newSeries("a", [3, 1, 1, 3, 2]).mode().toList(); // => [3, 1]
   */
  mode<Self extends Receiver>(
    this: Self,
    options?: { readonly keep?: "all"; readonly maintainOrder?: boolean },
  ): Mapped<Self>;
  mode<Self extends Receiver>(
    this: Self,
    options: { readonly keep: "any"; readonly maintainOrder?: boolean } & ValueOptions,
  ): Picked<Self>;
  mode(options?: unknown): unknown {
    return this.call("mode", [], options);
  }

  /**
   * Whether the value occurs more than once.
   * @example
   * af.newSeries("a", [null, 1, null]).isDuplicated().toList(); // => [true, false, true]
   */
  isDuplicated<Self extends Receiver>(this: Self): Filled<Self, boolean> {
    return this.call("isDuplicated");
  }

  /**
   * Whether the value occurs just once.
   * @example
   * af.newSeries("a", [7, 8, 7]).isUnique().toList(); // => [false, true, false]
   */
  isUnique<Self extends Receiver>(this: Self): Filled<Self, boolean> {
    return this.call("isUnique");
  }

  /**
   * Whether no earlier row has the value.
   * @example
   * af.newSeries("a", [7, 8, 7]).isFirstDistinct().toList(); // => [true, true, false]
   */
  isFirstDistinct<Self extends Receiver>(this: Self): Filled<Self, boolean> {
    return this.call("isFirstDistinct");
  }

  /**
   * Whether no later row has the value.
   * @example
   * af.newSeries("a", [7, 8, 7]).isLastDistinct().toList(); // => [false, true, true]
   */
  isLastDistinct<Self extends Receiver>(this: Self): Filled<Self, boolean> {
    return this.call("isLastDistinct");
  }

  /**
   * Each run of equal values, as a Struct of its length and its value.
   * @example
   * af.newSeries("a", [7, 7, 8]).rle().toList(); // => [{ len: 2, value: 7 }, { len: 1, value: 8 }]
   */
  rle<Self extends Receiver>(this: Self): Filled<Self, { len: number; value: ValuesOf<Self> | null }> {
    return this.call("rle");
  }

  /**
   * The number of the run of equal values that each row is in, from 0.
   * @example
   * af.newSeries("a", [7, 7, 8, 7]).rleId().toList(); // => [0, 0, 1, 2]
   */
  rleId<Self extends Receiver>(this: Self): Filled<Self, number> {
    return this.call("rleId");
  }

  /**
   * The positions of the values that are true.
   * @example
   * af.newSeries("a", [false, true, null, true]).argTrue().toList(); // => [1, 3]
   */
  argTrue<Self extends Receiver>(this: Self): Filled<Self, number | MayBeEmpty> {
    return this.call("argTrue");
  }
}
