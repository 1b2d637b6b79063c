import { withPositional } from "../../plan/options.ts";
import type { SortOptions } from "../expr.ts";
import { columnNodes, optionalNodes, predicateNodes, splitOptions, withNodes } from "../operands.ts";
import type {
  ConstraintsIn,
  FrameHost,
  Having,
  IntoColumns,
  IntoOutputs,
  Reading,
  Same,
} from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** Whether a verb keeps the row order that anyframe defines. */
export interface OrderOptions {
  /** With false, the backend may give the rows in any order, if that is faster. */
  readonly maintainOrder?: boolean;
}

/** Options of `unique`. */
export interface UniqueOptions<
  Columns extends IntoColumns = IntoColumns,
  Order extends IntoColumns = IntoColumns,
> extends OrderOptions {
  /** The columns that decide whether rows are equal; all by default. */
  readonly subset?: Columns;
  /** Which of equal rows stays. In memory "any", the default, is the first; "none" keeps only rows without a twin. */
  readonly keep?: "any" | "first" | "last" | "none";
  /** Columns that decide which row is first or last. */
  readonly orderBy?: Order;
}

/** Verbs that pick and order rows. */
export abstract class RowVerbs<H extends FrameHost> extends FrameBase<H> {
  /**
   * Keeps the rows for which every predicate is true. A plain object stands for equalities.
   * @example
   * af.fromDict({ a: [1, 2, 3], g: ["x", "x", "y"] }).filter(af.col("a").gt(1), { g: "x" }).toDict(); // => { a: [2], g: ["x"] }
   */
  filter<const Args extends readonly IntoOutputs[]>(
    this: Having<H["columns"], ConstraintsIn<Args[number]>>,
    ...predicates: Args
  ): Same<H>;
  filter(...predicates: unknown[]): unknown {
    return this.apply("filter", { predicates: predicateNodes(predicates) });
  }

  /**
   * Removes the rows that have a null, in any column or in some.
   * @example
   * af.fromDict({ a: [1, null], b: [null, 2] }).dropNulls("a").toDict(); // => { a: [1], b: [null] }
   */
  dropNulls<const Subset extends IntoColumns = never>(this: Reading<H, Subset>, subset?: Subset): Same<H>;
  dropNulls(subset?: unknown): unknown {
    return this.apply("dropNulls", { subset: optionalNodes(subset) });
  }

  /**
   * Orders the rows by columns or expressions. Ties keep their order, nulls come first and NaN is largest.
   * @example
   * af.fromDict({ a: [1, null, 3] }).sort("a", { descending: true, nullsLast: true }).toDict(); // => { a: [3, 1, null] }
   */
  sort<const Keys extends readonly IntoColumns[]>(
    this: Reading<H, Keys[number]>,
    ...args: [...by: Keys, options: SortOptions & OrderOptions]
  ): Same<H>;
  sort<const Keys extends readonly IntoColumns[]>(this: Reading<H, Keys[number]>, ...by: Keys): Same<H>;
  sort(...args: unknown[]): unknown {
    const [by, options] = splitOptions(args);
    return this.apply("sort", withPositional("sort", options, { by: columnNodes(by) }));
  }

  /**
   * The first `n` rows, 5 by default. A negative `n` gives all but that many last ones.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).head(2).toDict(); // => { a: [1, 2] }
   */
  head(n?: number): Same<H> {
    return this.apply("head", { n });
  }

  /**
   * The last `n` rows, 5 by default. A negative `n` gives all but that many first ones.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).tail(2).toDict(); // => { a: [2, 3] }
   */
  tail(n?: number): Same<H> {
    return this.apply("tail", { n });
  }

  /**
   * `length` rows from `offset` on, or all the rest. A negative offset counts from the end.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).slice(1, 1).toDict(); // => { a: [2] }
   */
  slice(offset: number, length?: number): Same<H> {
    return this.apply("slice", { offset, length });
  }

  /**
   * Removes repeated rows. Those that stay keep their order.
   * @example
   * af.fromDict({ g: ["x", "x"], a: [1, 2] }).unique({ subset: "g", keep: "last" }).toDict(); // => { g: ["x"], a: [2] }
   */
  unique<const Subset extends IntoColumns = never, const Order extends IntoColumns = never>(
    this: Reading<H, Subset | Order>,
    options?: UniqueOptions<Subset, Order>,
  ): Same<H>;
  unique(options?: unknown): unknown {
    return this.apply("unique", withNodes(options, "subset", "orderBy"));
  }
}
