import { withPositional } from "../../plan/options.ts";
import { ownArguments } from "../arguments.ts";
import type { SortOptions } from "../expr.ts";
import { columnNodes, predicateNodes, splitOptions, withNodes } from "../operands.ts";
import type { ColumnsIn } from "../types/expr.ts";
import type {
  Amended,
  ConstraintsIn,
  Framed,
  Having,
  IntoColumns,
  IntoOutputs,
  NamesIn,
  Reading,
  Using,
} from "../types/frame.ts";
import type { WithoutNulls } from "../types/reshape.ts";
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
export abstract class RowVerbs extends FrameBase {
  /**
   * Keeps the rows for which every predicate is true. A plain object stands for equalities.
   * @example
   * af.fromDict({ a: [1, 2, 3], g: ["x", "x", "y"] }).filter(af.col("a").gt(1), { g: "x" }).toDict(); // => { a: [2], g: ["x"] }
   */
  filter<const Args extends readonly IntoOutputs[], F extends Framed>(
    this: Having<F, ConstraintsIn<Args[number]>>,
    ...predicates: Args
  ): F;
  filter(...predicates: unknown[]): unknown {
    return this.apply("filter", { predicates: predicateNodes(predicates) });
  }

  /**
   * Removes the rows that have a null, in any column or in some.
   * @example
   * af.fromDict({ a: [1, null], b: [null, 2] }).dropNulls("a").toDict(); // => { a: [1], b: [null] }
   */
  dropNulls<F extends Framed, Columns, Known, const Subset extends IntoColumns = never>(
    this: Using<F, Columns, Known, ColumnsIn<Subset>>,
    subset?: Subset,
  ): Amended<F, Known, WithoutNulls<Columns, Known, NamesIn<Subset>>>;
  dropNulls<F extends Framed, Columns, Known, const Subset extends readonly IntoColumns[]>(
    this: Using<F, Columns, Known, ColumnsIn<Subset[number]>>,
    ...subset: Subset
  ): Amended<F, Known, WithoutNulls<Columns, Known, NamesIn<Subset[number]>>>;
  dropNulls(...args: unknown[]): unknown {
    const subset = ownArguments(args).filter((columns) => columns !== undefined && columns !== null);
    return this.apply("dropNulls", { subset: subset.length === 0 ? undefined : columnNodes(subset) });
  }

  /**
   * Orders the rows by columns or expressions. Ties keep their order, nulls come first and NaN is largest.
   * @example
   * af.fromDict({ a: [1, null, 3] }).sort("a", { descending: true, nullsLast: true }).toDict(); // => { a: [3, 1, null] }
   */
  sort<const Keys extends readonly IntoColumns[], F extends Framed>(
    this: Reading<F, Keys[number]>,
    ...args: [...by: Keys, options: SortOptions & OrderOptions]
  ): F;
  sort<const Keys extends readonly IntoColumns[], F extends Framed>(
    this: Reading<F, Keys[number]>,
    ...by: Keys
  ): F;
  sort(...args: unknown[]): unknown {
    const [by, options] = splitOptions(args);
    return this.apply("sort", withPositional("sort", options, { by: columnNodes(by) }));
  }

  /**
   * The first `n` rows, 5 by default. A negative `n` gives all but that many last ones. A SQL relation that is not sorted
   * gives any `n` rows.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).head(2).toDict(); // => { a: [1, 2] }
   */
  head<F extends Framed>(this: F, n?: number): F;
  head(n?: number): unknown {
    return this.apply("head", { n });
  }

  /**
   * The last `n` rows, 5 by default. A negative `n` gives all but that many first ones.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).tail(2).toDict(); // => { a: [2, 3] }
   */
  tail<F extends Framed>(this: F, n?: number): F;
  tail(n?: number): unknown {
    return this.apply("tail", { n });
  }

  /**
   * `length` rows from `offset` on, or all the rest. A negative offset counts from the end.
   * @example
   * af.fromDict({ a: [1, 2, 3] }).slice(1, 1).toDict(); // => { a: [2] }
   */
  slice<F extends Framed>(this: F, offset: number, length?: number): F;
  slice(offset: number, length?: number): unknown {
    return this.apply("slice", { offset, length });
  }

  /**
   * Removes repeated rows. Those that stay keep their order.
   * @example
   * af.fromDict({ g: ["x", "x"], a: [1, 2] }).unique({ subset: "g", keep: "last" }).toDict(); // => { g: ["x"], a: [2] }
   */
  unique<F extends Framed, const Subset extends IntoColumns = never, const Order extends IntoColumns = never>(
    this: Reading<F, Subset | Order>,
    options?: UniqueOptions<Subset, Order>,
  ): F;
  unique(options?: unknown): unknown {
    return this.apply("unique", withNodes(options, "subset", "orderBy"));
  }
}
