import { flag, withPositional } from "../../plan/options.ts";
import type { SortOptions } from "../expr.ts";
import { isSeries, itemsNode, positions, required } from "../lists.ts";
import { columnNodes, hasNode, splitOptions, valueNode } from "../operands.ts";
import type {
  ColumnsIn,
  Computed,
  Host,
  Mapped,
  Operand,
  ReadsOf,
  Reduced,
  ValueOptions,
} from "../types/expr.ts";
import type { IntoColumns } from "../types/frame.ts";
import { RecodeMethods } from "./recode.ts";

/** The direction in which one column is sorted. */
export interface DirectionOptions {
  /** Puts the largest first. */
  readonly descending?: boolean;
  /** Puts nulls last. By default they come first, in both directions. */
  readonly nullsLast?: boolean;
}

/** Options of `sample`. */
export interface SampleOptions {
  /** How many to draw; 1 by default. */
  readonly n?: number;
  /** The share to draw, in place of `n`. The count is rounded down. */
  readonly fraction?: number;
  /** Lets a row be drawn more than once. */
  readonly withReplacement?: boolean;
  /** Gives the rows as they were drawn, instead of in their own order. */
  readonly shuffle?: boolean;
  /** Makes the result the same on every backend and in every release. */
  readonly seed?: number | bigint;
}

/** A whole number, or an expression that gives one for each group. */
type Amount = number | Computed;

/** Methods that pick, reorder or add values. */
export abstract class ShapeMethods<H extends Host> extends RecodeMethods<H> {
  /**
   * The values that are not null.
   * @example
   * af.newSeries("a", [1, null, NaN]).dropNulls().toList(); // => [1, NaN]
   */
  dropNulls(): Mapped<H> {
    return this.call("dropNulls");
  }

  /**
   * The values that are not NaN.
   * @example
   * af.newSeries("a", [1, null, NaN]).dropNans().toList(); // => [1, null]
   */
  dropNans(): Mapped<H> {
    return this.call("dropNans");
  }

  /**
   * The values in order. Nulls come first and NaN is largest.
   * @example
   * af.newSeries("a", [2, null, 3]).sort({ descending: true }).toList(); // => [null, 3, 2]
   */
  sort(options?: DirectionOptions): Mapped<H> {
    return this.call("sort", [], options);
  }

  /**
   * The values in the order of other columns or expressions. Ties keep their order.
   * @example
   * const df = af.fromDict({ a: ["x", "y"], b: [2, 1] });
   * df.select(af.col("a").sortBy("b")).toDict(); // => { a: ["y", "x"] }
   */
  sortBy<const Keys extends readonly IntoColumns[]>(
    ...by: Keys
  ): Mapped<H, H["value"], ColumnsIn<Keys[number]>>;
  sortBy<const Keys extends readonly IntoColumns[]>(
    ...args: [...by: Keys, options: SortOptions & { readonly maintainOrder?: boolean }]
  ): Mapped<H, H["value"], ColumnsIn<Keys[number]>>;
  sortBy(...args: unknown[]): unknown {
    const [by, { maintainOrder, ...directions }] = splitOptions(args);
    flag(true)(maintainOrder, "sortBy: maintainOrder");
    return this.call("sortBy", columnNodes(by), directions);
  }

  /**
   * The positions that would sort the values. Ties keep their order.
   * @example
   * af.newSeries("a", [30, 10, 20]).argSort().toList(); // => [1, 2, 0]
   */
  argSort(options?: DirectionOptions): Mapped<H, number> {
    return this.call("argSort", [], options);
  }

  /**
   * The positions of the values that are true.
   * @example
   * af.newSeries("a", [false, true, null, true]).argTrue().toList(); // => [1, 3]
   */
  argTrue(): Mapped<H, number> {
    return this.call("argTrue");
  }

  /**
   * The `k` largest values, 5 by default, from the largest down. Nulls come only if there is nothing else.
   * @example
   * af.newSeries("a", [2, null, 9, 4]).topK(2).toList(); // => [9, 4]
   */
  topK<K extends Amount = number>(k?: K): Mapped<H, H["value"], ReadsOf<K>> {
    return this.call("topK", [valueNode(k ?? 5)]);
  }

  /**
   * The `k` smallest values, 5 by default, from the smallest up. Nulls come only if there is nothing else.
   * @example
   * af.newSeries("a", [2, null, 9, 4]).bottomK(2).toList(); // => [2, 4]
   */
  bottomK<K extends Amount = number>(k?: K): Mapped<H, H["value"], ReadsOf<K>> {
    return this.call("bottomK", [valueNode(k ?? 5)]);
  }

  /**
   * The values from last to first.
   * @example
   * af.newSeries("a", [1, 2, 3]).reverse().toList(); // => [3, 2, 1]
   */
  reverse(): Mapped<H> {
    return this.call("reverse");
  }

  /**
   * The values in a random order. With a seed, groups of equal size get the same order.
   * @example
   * af.newSeries("a", [1, 2, 3]).shuffle({ seed: 1 }).sort().toList(); // => [1, 2, 3]
   */
  shuffle(options?: Pick<SampleOptions, "seed">): Mapped<H> {
    return this.call("shuffle", [], options);
  }

  /**
   * Some of the values, drawn at random. With a seed, groups of equal size give the same positions.
   * @example
   * af.newSeries("a", [1, 2, 3, 4]).sample({ fraction: 0.5, seed: 1 }).len(); // => 2
   */
  sample(options?: SampleOptions): Mapped<H> {
    return this.call("sample", [], options);
  }

  /**
   * The first `n` values, 10 by default. A negative `n` gives all but that many last ones.
   * @example
   * af.newSeries("a", [1, 2, 3]).head(2).toList(); // => [1, 2]
   */
  head<N extends Amount = number>(n?: N): Mapped<H, H["value"], ReadsOf<N>> {
    return this.call("head", [valueNode(n ?? 10)]);
  }

  /**
   * The last `n` values, 10 by default. A negative `n` gives all but that many first ones.
   * @example
   * af.newSeries("a", [1, 2, 3]).tail(2).toList(); // => [2, 3]
   */
  tail<N extends Amount = number>(n?: N): Mapped<H, H["value"], ReadsOf<N>> {
    return this.call("tail", [valueNode(n ?? 10)]);
  }

  /**
   * `length` values from `offset` on, or all the rest. A negative offset counts from the end.
   * @example
   * af.newSeries("a", [1, 2, 3]).slice(-2, 1).toList(); // => [2]
   */
  slice<Offset extends Amount, Length extends Amount = number>(
    offset: Offset,
    length?: Length,
  ): Mapped<H, H["value"], ReadsOf<Offset | Length>> {
    return this.call("slice", [valueNode(offset), valueNode(length)]);
  }

  /**
   * The values at some positions. A negative one counts from the end, and a null gives null. One that is out of range
   * is an error, or with `nullOnOob` a null.
   * @example
   * af.newSeries("a", [7, 8, 9]).gather([-1, 0, 0]).toList(); // => [9, 7, 7]
   */
  gather<Indices extends Amount | ArrayLike<number | bigint | null>>(
    indices: Indices,
    options?: { readonly nullOnOob?: boolean },
  ): Mapped<H, H["value"], ReadsOf<Indices>> {
    const isExpression = hasNode(indices) && !isSeries(indices);
    return this.call(
      "gather",
      [isExpression ? valueNode(indices) : itemsNode("gather", positions(indices))],
      options,
    );
  }

  /**
   * Every `n`th value, from the one at `offset` on.
   * @example
   * af.newSeries("a", [0, 1, 2, 3, 4]).gatherEvery(2, 1).toList(); // => [1, 3]
   */
  gatherEvery(n: number, offset?: number): Mapped<H> {
    return this.call("gatherEvery", [], { n, offset });
  }

  /**
   * These values and then the other's, in the dtype in which they meet. With `upcast: false` the dtypes must be equal.
   * @example
   * af.newSeries("a", [1]).append(af.newSeries("b", [2, 3])).toList(); // => [1, 2, 3]
   */
  append<Other extends Operand>(
    other: Other,
    options?: { readonly upcast?: boolean },
  ): Mapped<H, H["value"], ReadsOf<Other>> {
    return this.call(
      "append",
      [isSeries(other) ? itemsNode("append", other) : valueNode(required("append", other))],
      options,
    );
  }

  /**
   * These values and then one more, `n` times. A string is text.
   * @example
   * af.newSeries("a", [1]).extendConstant(0, 2).toList(); // => [1, 0, 0]
   */
  extendConstant<Value extends Operand, N extends Amount>(
    value: Value,
    n: N,
  ): Mapped<H, H["value"], ReadsOf<Value | N>> {
    return this.call("extendConstant", [valueNode(value), valueNode(n)]);
  }

  /**
   * No values, or `n` nulls, of the same dtype.
   * @example
   * af.newSeries("a", [1]).clear(2).toList(); // => [null, null]
   */
  clear(n = 0): Mapped<H> {
    return this.call("clear", [valueNode(n)]);
  }

  /**
   * The items of every list, end to end. An empty list gives one null unless `emptyAsNull` is false, and a null list
   * does unless `keepNulls` is false.
   * @example
   * af.newSeries("a", [[1, 2], [], [3]]).explode().toList(); // => [1, 2, null, 3]
   */
  explode(options?: { readonly emptyAsNull?: boolean; readonly keepNulls?: boolean }): Mapped<H, unknown> {
    return this.call("explode", [], options);
  }

  /**
   * All the values as one list.
   * @example
   * af.newSeries("a", [1, null]).implode(); // => [1, null]
   */
  implode(options?: { readonly maintainOrder?: boolean } & ValueOptions): Reduced<H, (H["value"] | null)[]> {
    const { maintainOrder, ...others } = withPositional("implode", options, {});
    flag(true)(maintainOrder, "implode: maintainOrder");
    return this.call("implode", [], others);
  }

  /**
   * The values, flattened if they are lists, as rows of nested Arrays. A size of -1 is worked out from the others; on
   * an Expr only the first may be, since the dtype holds the rest.
   * @example
   * af.newSeries("a", [1, 2, 3, 4]).reshape([-1, 2]).toList(); // => [[1, 2], [3, 4]]
   */
  reshape(dimensions: readonly number[]): Mapped<H, unknown> {
    return this.call("reshape", [], { dimensions: Array.isArray(dimensions) ? [...dimensions] : dimensions });
  }
}
