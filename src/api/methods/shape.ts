import { flag, withPositional } from "../../plan/options.ts";
import { isSeries, isValueArray, itemsNode, listNode, positions, required } from "../lists.ts";
import { hasNode, valueNode } from "../operands.ts";
import type { Anything, Apply, MayBeEmpty, NullsIn } from "../types/cells.ts";
import type {
  CellOfOperand,
  Computed,
  Fewer,
  Filled,
  Host,
  Mapped,
  OnOwn,
  Operand,
  Own,
  OwnCell,
  ReadsOf,
  Receiver,
  Reduced,
  Steering,
  ValueInput,
  ValueOptions,
} from "../types/expr.ts";
import type { Series } from "../types/wrappers.ts";
import { Methods } from "./base.ts";
import type { DirectionOptions } from "./values.ts";

/** Options of `searchSorted`. */
export interface SearchOptions {
  /** Whether a value goes before its equals or after them. "any", the default, is "left". */
  readonly side?: "any" | "left" | "right";
  /** Says that the largest value comes first. */
  readonly descending?: boolean;
}

/** A whole number, or an expression that gives one for each group. */
type Amount = number | Computed;

/** Methods that pick, reorder or add values. */
export abstract class ShapeMethods<H extends Host> extends Methods<H> {
  /**
   * The positions that would sort the values. Ties keep their order.
   * @example
   * af.newSeries("a", [30, 10, 20]).argSort().toList(); // => [1, 2, 0]
   */
  argSort<Self extends Receiver>(this: Self, options?: DirectionOptions): Filled<Self, number> {
    return this.call("argSort", [], options);
  }

  /**
   * The `k` largest values, 5 by default, from the largest down. Nulls come only if there is nothing else.
   * @example
   * af.newSeries("a", [2, null, 9, 4]).topK(2).toList(); // => [9, 4]
   */
  topK<K extends Amount = number, Self extends Receiver = Receiver>(
    this: Self,
    k?: K,
  ): Fewer<Self, Own<Self>, Steering<ReadsOf<K>>> {
    return this.call("topK", [valueNode(k ?? 5)]);
  }

  /**
   * The `k` smallest values, 5 by default, from the smallest up. Nulls come only if there is nothing else.
   * @example
   * af.newSeries("a", [2, null, 9, 4]).bottomK(2).toList(); // => [2, 4]
   */
  bottomK<K extends Amount = number, Self extends Receiver = Receiver>(
    this: Self,
    k?: K,
  ): Fewer<Self, Own<Self>, Steering<ReadsOf<K>>> {
    return this.call("bottomK", [valueNode(k ?? 5)]);
  }

  /**
   * The values from last to first.
   * @example
   * af.newSeries("a", [1, 2, 3]).reverse().toList(); // => [3, 2, 1]
   */
  reverse<Self extends Receiver>(this: Self): Mapped<Self> {
    return this.call("reverse");
  }

  /**
   * The first `n` values, 10 by default. A negative `n` gives all but that many last ones.
   * @example
   * af.newSeries("a", [1, 2, 3]).head(2).toList(); // => [1, 2]
   */
  head<N extends Amount = number, Self extends Receiver = Receiver>(
    this: Self,
    n?: N,
  ): Fewer<Self, Own<Self>, Steering<ReadsOf<N>>> {
    return this.call("head", [valueNode(n ?? 10)]);
  }

  /**
   * The last `n` values, 10 by default. A negative `n` gives all but that many first ones.
   * @example
   * af.newSeries("a", [1, 2, 3]).tail(2).toList(); // => [2, 3]
   */
  tail<N extends Amount = number, Self extends Receiver = Receiver>(
    this: Self,
    n?: N,
  ): Fewer<Self, Own<Self>, Steering<ReadsOf<N>>> {
    return this.call("tail", [valueNode(n ?? 10)]);
  }

  /**
   * `length` values from `offset` on, or all the rest. A negative offset counts from the end.
   * @example
   * af.newSeries("a", [1, 2, 3]).slice(-2, 1).toList(); // => [2]
   */
  slice<Offset extends Amount, Length extends Amount = number, Self extends Receiver = Receiver>(
    this: Self,
    offset: Offset,
    length?: Length,
  ): Fewer<Self, Own<Self>, Steering<ReadsOf<Offset | Length>>> {
    return this.call("slice", [valueNode(offset), valueNode(length)]);
  }

  /**
   * The values at some positions. A negative one counts from the end, and a null gives null. One that is out of range
   * is an error, or with `nullOnOob` a null.
   * @example
   * af.newSeries("a", [7, 8, 9]).gather([-1, 0, 0]).toList(); // => [9, 7, 7]
   */
  gather<Indices extends Amount | ArrayLike<number | bigint | null>, Self extends Receiver>(
    this: Self,
    indices: Indices,
    options?: { readonly nullOnOob?: boolean },
  ): Fewer<Self, Own<Self> | null, Steering<ReadsOf<Indices>>> {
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
  gatherEvery<Self extends Receiver>(this: Self, n: number, offset?: number): Fewer<Self> {
    return this.call("gatherEvery", [], { n, offset });
  }

  /**
   * These values and then the other's, in the dtype in which they meet. With `upcast: false` the dtypes must be equal.
   * @example
   * af.newSeries("a", [1]).append(af.newSeries("b", [2, 3])).toList(); // => [1, 2, 3]
   */
  append<Other extends Operand, Self extends Receiver>(
    this: Self,
    other: Other,
    options?: { readonly upcast?: boolean },
  ): Fewer<Self, Own<Self> | CellOfOperand<Other>, ValueInput<Other>> {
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
  extendConstant<Value extends Operand, N extends Amount, Self extends Receiver>(
    this: Self,
    value: Value,
    n: N,
  ): Fewer<Self, Own<Self> | CellOfOperand<Value>, Steering<ReadsOf<Value | N>>> {
    return this.call("extendConstant", [valueNode(value), valueNode(n)]);
  }

  /**
   * No values, or `n` nulls, of the same dtype.
   * @example
   * af.newSeries("a", [1]).clear(2).toList(); // => [null, null]
   */
  clear<Self extends Receiver>(this: Self, n = 0): Fewer<Self, Own<Self> | null> {
    return this.call("clear", [valueNode(n)]);
  }

  /**
   * The items of every list, end to end. An empty list gives one null unless `emptyAsNull` is false, and a null list
   * does unless `keepNulls` is false.
   * @example
   * af.newSeries("a", [[1, 2], [], [3]]).explode().toList(); // => [1, 2, null, 3]
   */
  explode<Self extends Receiver>(
    this: Self,
    options?: {
      readonly emptyAsNull?: boolean;
      readonly keepNulls?: boolean;
    },
  ): Fewer<Self, OnOwn<"item", Self> | null> {
    return this.call("explode", [], options);
  }

  /**
   * All the values as one list.
   * @example
   * af.newSeries("a", [1, null]).implode(); // => [1, null]
   */
  implode<Self extends Receiver>(
    this: Self,
    options?: { readonly maintainOrder?: boolean } & ValueOptions,
  ): Reduced<Self, Apply<"list", Own<Self> | NullsIn<OwnCell<Self>>>> {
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
  reshape<Self extends Receiver>(this: Self, dimensions: readonly number[]): Fewer<Self, Anything | null> {
    const shaped = <Result>(sizes: unknown) => this.call<Result>("reshape", [], { dimensions: sizes });
    if (!Array.isArray(dimensions)) return shaped(dimensions);
    const axis = dimensions.indexOf(-1);
    if (axis < 1 || !isSeries(this)) return shaped([...dimensions]);
    const known = dimensions.with(axis, 1).reduce((product, size) => product * size, 1);
    return shaped(dimensions.with(axis, Math.max(Math.ceil(shaped<Series>([-1]).shape[0] / known), 1)));
  }

  /**
   * Where values would go to keep these sorted ones in order; it is an error if they are not sorted. A string is text.
   * @example
   * af.newSeries("a", [1, 3, 3]).searchSorted(3); // => 1
   * af.newSeries("a", [1, 3, 3]).searchSorted([0, 3], { side: "right" }).toList(); // => [0, 3]
   */
  searchSorted<Wanted extends Computed | (ArrayLike<unknown> & object), Self extends Receiver>(
    this: Self,
    element: Wanted,
    options?: SearchOptions,
  ): Filled<Self, number | MayBeEmpty, Steering<ReadsOf<Wanted>>>;
  searchSorted<Self extends Receiver>(
    this: Self,
    element: Operand,
    options?: SearchOptions,
  ): Reduced<Self, number>;
  searchSorted(element: unknown, options?: unknown): unknown {
    const isMany = isValueArray(element) || isSeries(element);
    const wanted = isMany ? listNode("searchSorted", element) : valueNode(required("searchSorted", element));
    return this.call("searchSorted", [wanted], withPositional("searchSorted", options, { listed: isMany }));
  }
}
