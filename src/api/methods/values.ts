import { listColumn } from "../../column/column.ts";
import { callNode, type ExprNode, makeNode } from "../../plan/nodes.ts";
import { flag, withPositional } from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import type { SortOptions } from "../expr.ts";
import {
  columnNode,
  columnNodes,
  hasNode,
  literalNode,
  nodeKey,
  predicateNodes,
  splitOptions,
} from "../operands.ts";
import type { ColumnsIn, Computed, Host, Mapped, Operand, ValueOf } from "../types/expr.ts";
import type { ConstraintsIn, IntoColumns, IntoOutputs } from "../types/frame.ts";
import { Methods } from "./base.ts";

/** Which ends of an interval belong to it. */
export type Closed = "both" | "left" | "right" | "none";

/** The direction in which one column is sorted. */
export interface DirectionOptions {
  /** Puts the largest first. */
  readonly descending?: boolean;
  /** Puts nulls last. By default they come first, in both directions. */
  readonly nullsLast?: boolean;
}

function candidatesNode(candidates: unknown): ExprNode {
  if (hasNode(candidates)) {
    const node = candidates[nodeKey];
    if (node.kind !== "series") return node;
    const values = node.slot.read();
    const column = listColumn(dt.List(values.dtype), Int32Array.of(0, values.length), values);
    return makeNode({ kind: "literal", column, flexible: false });
  }
  if (typeof candidates === "object" && candidates !== null && Symbol.iterator in candidates) {
    return literalNode(Array.from(candidates as Iterable<unknown>));
  }
  throw new InvalidOperationError(`isIn: expected an array, a Set or a Series, got ${show(candidates)}`);
}

/** Casts, tests of single values, filters and sorts. */
export abstract class ValueMethods<H extends Host> extends Methods<H> {
  /**
   * Converts to another dtype. A value that has no place there is an error, or with `strict: false` a null.
   * @example
   * af.newSeries("a", ["1", "x"]).cast(af.Int32, { strict: false }).toList(); // => [1, null]
   */
  cast<Type extends DType>(dtype: Type, options?: { readonly strict?: boolean }): Mapped<H, ValueOf<Type>> {
    return this.call("cast", [], withPositional("cast", options, { dtype }));
  }

  /**
   * Whether the value is null. NaN is not.
   * @example
   * af.newSeries("a", [NaN, null]).isNull().toList(); // => [false, true]
   */
  isNull(): Mapped<H, boolean> {
    return this.call("isNull");
  }

  /**
   * Whether there is a value.
   * @example
   * af.newSeries("a", [NaN, null]).isNotNull().toList(); // => [true, false]
   */
  isNotNull(): Mapped<H, boolean> {
    return this.call("isNotNull");
  }

  /**
   * Whether the value is among some candidates, or in that row of a List column. Null gives null.
   * @example
   * af.newSeries("a", [5, null, 8]).isIn([5]).toList(); // => [true, null, false]
   */
  isIn(candidates: (Iterable<unknown> & object) | Computed): Mapped<H, boolean> {
    return this.call("isIn", [candidatesNode(candidates)]);
  }

  /**
   * Whether the value lies between two bounds, which count too unless `closed` says otherwise. A string is a column.
   * @example
   * af.newSeries("a", [1, 2, 3]).isBetween(1, 3, { closed: "left" }).toList(); // => [true, true, false]
   */
  isBetween<const Lower extends Operand, const Upper extends Operand>(
    lower: Lower,
    upper: Upper,
    options?: { readonly closed?: Closed },
  ): Mapped<H, boolean, ColumnsIn<Lower | Upper>> {
    return this.call("isBetween", [columnNode(lower), columnNode(upper)], options);
  }

  /**
   * Keeps the values for which every predicate is true.
   * @example
   * const df = af.fromDict({ a: [1, 2, 3] });
   * df.select(af.col("a").filter(af.col("a").gt(1)).sum()).toDict(); // => { a: [5] }
   */
  filter<const Args extends readonly IntoOutputs[]>(
    ...predicates: Args
  ): Mapped<H, H["value"], ConstraintsIn<Args[number]>> {
    return this.call("filter", [callNode("allHorizontal", predicateNodes(predicates))]);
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
    const keys = columnNodes(by);
    return keys.length === 0 ? this : this.call("sortBy", keys, directions);
  }
}
