import * as option from "../../plan/options.ts";
import { inContext } from "../../types/errors.ts";
import { pivot, pivotOptions } from "../eager/pivot.ts";
import { dataFrameOf } from "../edition.ts";
import { columnNodes, withNodes } from "../operands.ts";
import type { AnyColumns } from "../types/columns.ts";
import type { ColumnsIn } from "../types/expr.ts";
import type { Amended, Framed, IntoColumns, Outputs, Using } from "../types/frame.ts";
import { FrameBase } from "./base.ts";

/** Options of `pivot`. Give `index`, `values` or both; the one left out is all the remaining columns. */
export interface PivotOptions<
  Index extends IntoColumns = IntoColumns,
  Values extends IntoColumns = IntoColumns,
> {
  /**
   * The values of `on` to make columns of, in this order. A row with another value fills no cell. A LazyFrame needs
   * them, since it knows its columns before it runs.
   */
  readonly onColumns?: readonly unknown[];
  /** The columns that identify a row of the result. */
  readonly index?: Index;
  /** The columns that fill the cells. */
  readonly values?: Values;
  /** Combines the values of one cell. Without it, a cell that has several is an error. */
  readonly aggregateFunction?: "min" | "max" | "first" | "last" | "sum" | "mean" | "median" | "len";
  /** Orders the new columns by their values in `on`, instead of by first appearance. Not with `onColumns`. */
  readonly sortColumns?: boolean;
  /** With several `values`, it joins their names to those from `on`; "_" by default. */
  readonly separator?: string;
  /** With false, the rows may come in any order. */
  readonly maintainOrder?: boolean;
}

/** The verb that makes columns of values. */
export abstract class PivotVerbs extends FrameBase {
  /**
   * Makes a column of each distinct value of `on`, and a row of each distinct `index`. A cell without a value is
   * null, or 0 for "sum" and "len".
   * @example
   * const df = af.fromDict({ day: [1, 1, 2], city: ["x", "y", "x"], rain: [5, 6, 7] });
   * df.pivot("city", { index: "day" }).toDict(); // => { day: [1, 2], x: [5, 7], y: [6, null] }
   * df.lazy().pivot("city", { index: "day", onColumns: ["y"] }).collectSync().toDict(); // => { day: [1, 2], y: [6, null] }
   */
  pivot<
    const On extends IntoColumns,
    F extends Framed,
    Columns,
    Known,
    const Index extends IntoColumns = never,
    const Values extends IntoColumns = never,
  >(
    this: Using<F, Columns, Known, ColumnsIn<On | Index | Values>>,
    on: On,
    options: PivotOptions<Index, Values>,
  ): Amended<F, Known, Outputs<Known, NoInfer<Index>, "rows"> & AnyColumns>;
  pivot(on: unknown, options: unknown): unknown {
    const given = option.withPositional("pivot", withNodes(options, "index", "values"), {
      on: columnNodes([on]),
    });
    const { state } = this;
    const { onColumns, ...rest } = given as PivotOptions;
    if (state.kind === "lazy" || onColumns !== undefined) return this.apply("pivot", given);
    const params = option.parseOptions("pivot", pivotOptions, rest);
    try {
      return dataFrameOf(pivot(state.frame, params));
    } catch (error) {
      throw inContext(error, "pivot");
    }
  }
}
