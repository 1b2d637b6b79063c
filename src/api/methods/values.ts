import { listColumn } from "../../column/column.ts";
import { callNode, type ExprNode, makeNode } from "../../plan/nodes.ts";
import { flag, parseOptions, withPositional } from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import type { SortOptions } from "../expr.ts";
import type { CastOptions } from "../frame/each-column.ts";
import {
  columnNode,
  columnNodes,
  hasNode,
  literalNode,
  nodeKey,
  predicateNodes,
  splitOptions,
} from "../operands.ts";
import type {
  CellOfType,
  ColumnInput,
  ColumnsIn,
  Computed,
  Fewer,
  Filled,
  Host,
  Mapped,
  NoOptions,
  NullUnless,
  Operand,
  Own,
  Receiver,
  Steering,
  ValueInput,
} from "../types/expr.ts";
import type { ConstraintsIn, IntoColumns, IntoOutputs, Only } from "../types/frame.ts";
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
  cast<Type extends DType, const Options extends CastOptions = NoOptions, Self extends Receiver = Receiver>(
    this: Self,
    dtype: Type,
    options?: Only<Options, CastOptions>,
  ): Mapped<Self, CellOfType<Type> | NullUnless<Options, "strict", true>> {
    return this.call("cast", [], withPositional("cast", options, { dtype }));
  }

  /**
   * Whether the value is null. NaN is not.
   * @example
   * af.newSeries("a", [NaN, null]).isNull().toList(); // => [false, true]
   */
  isNull<Self extends Receiver>(this: Self): Filled<Self, boolean> {
    return this.call("isNull");
  }

  /**
   * Whether there is a value.
   * @example
   * af.newSeries("a", [NaN, null]).isNotNull().toList(); // => [true, false]
   */
  isNotNull<Self extends Receiver>(this: Self): Filled<Self, boolean> {
    return this.call("isNotNull");
  }

  /**
   * Whether the value is among some candidates, or in that row of a List column. Null gives null.
   * @example
   * af.newSeries("a", [5, null, 8]).isIn([5]).toList(); // => [true, null, false]
   */
  isIn<Candidates extends (Iterable<unknown> & object) | Computed, Self extends Receiver>(
    this: Self,
    candidates: Candidates,
    options?: {
      /** Null is looked for like any value, and never the answer. `anyframe/core` lacks it. */
      readonly nullsEqual?: boolean;
    },
  ): Mapped<Self, boolean, ValueInput<Extract<Candidates, Computed<Host & { kind: "expr" }>>>> {
    const { nullsEqual } = parseOptions("isIn", { nullsEqual: flag(false) }, options);
    return this.call(nullsEqual ? "isInWithNulls" : "isIn", [candidatesNode(candidates)]);
  }

  /**
   * Whether the value lies between two bounds, which count too unless `closed` says otherwise. A string is a column.
   * @example
   * af.newSeries("a", [1, 2, 3]).isBetween(1, 3, { closed: "left" }).toList(); // => [true, true, false]
   */
  isBetween<const Lower extends Operand, const Upper extends Operand, Self extends Receiver>(
    this: Self,
    lower: Lower,
    upper: Upper,
    options?: { readonly closed?: Closed },
  ): Mapped<Self, boolean, ColumnInput<Lower | Upper>> {
    return this.call("isBetween", [columnNode(lower), columnNode(upper)], options);
  }

  /**
   * Keeps the values for which every predicate is true.
   * @example
   * const df = af.fromDict({ a: [1, 2, 3] });
   * df.select(af.col("a").filter(af.col("a").gt(1)).sum()).toDict(); // => { a: [5] }
   */
  filter<const Args extends readonly IntoOutputs[], Self extends Receiver>(
    this: Self,
    ...predicates: Args
  ): Fewer<Self, Own<Self>, Steering<ConstraintsIn<Args[number]>>> {
    return this.call("filter", [callNode("allHorizontal", predicateNodes(predicates))]);
  }

  /**
   * The values in order. Nulls come first and NaN is largest.
   * @example
   * af.newSeries("a", [2, null, 3]).sort({ descending: true }).toList(); // => [null, 3, 2]
   */
  sort<Self extends Receiver>(this: Self, options?: DirectionOptions): Mapped<Self> {
    return this.call("sort", [], options);
  }

  /**
   * The values in the order of other columns or expressions. Ties keep their order.
   * @example
   * const df = af.fromDict({ a: ["x", "y"], b: [2, 1] });
   * df.select(af.col("a").sortBy("b")).toDict(); // => { a: ["y", "x"] }
   */
  sortBy<const Keys extends readonly IntoColumns[], Self extends Receiver>(
    this: Self,
    ...by: Keys
  ): Mapped<Self, Own<Self>, Steering<ColumnsIn<Keys[number]>>>;
  sortBy<const Keys extends readonly IntoColumns[], Self extends Receiver>(
    this: Self,
    ...args: [...by: Keys, options: SortOptions & { readonly maintainOrder?: boolean }]
  ): Mapped<Self, Own<Self>, Steering<ColumnsIn<Keys[number]>>>;
  sortBy(...args: unknown[]): unknown {
    const [by, { maintainOrder, ...directions }] = splitOptions(args);
    flag(true)(maintainOrder, "sortBy: maintainOrder");
    const keys = columnNodes(by);
    return keys.length === 0 ? this : this.call("sortBy", keys, directions);
  }
}
