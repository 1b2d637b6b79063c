import type { Frame } from "../../backend/frame.ts";
import { callNode } from "../../plan/nodes.ts";
import { flag, parseOptions, withPositional } from "../../plan/options.ts";
import { InvalidOperationError, inContext } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { DataFrame } from "../data-frame.ts";
import { columnNodes, withNodes } from "../operands.ts";
import { choiceNode } from "../selector.ts";
import { Series } from "../series.ts";
import { findState, stateKey } from "../state.ts";
import type { ColumnsIn } from "../types/expr.ts";
import type { Having, IntoColumns, Merged } from "../types/frame.ts";
import type { SeriesOf } from "../types/native.ts";
import type { Retyped } from "../types/reshape.ts";
import { CellMethods } from "./cells.ts";
import { compareCopies, framesEqual } from "./compare.ts";
import { type DescribeOptions, describe, describeOptions } from "./describe.ts";
import { type PivotOptions, pivot, pivotOptions } from "./pivot.ts";
import { estimatedSize, type SizeUnit } from "./size.ts";

/** The methods of DataFrame that sum up or compare its data. */
export abstract class AnalysisMethods<Native, Columns> extends CellMethods<Native, Columns> {
  /** Works on the data, and names the method in any error. */
  protected perform<Result>(method: string, work: (frame: Frame) => Result): Result {
    try {
      return work(this[stateKey].frame);
    } catch (error) {
      throw inContext(error, method);
    }
  }

  /**
   * One row with the number of nulls in each column.
   * @example
   * af.fromDict({ a: [null, NaN], b: [1, 2] }).nullCount().toDict(); // => { a: [1], b: [0] }
   */
  nullCount<Own = Columns>(): DataFrame<Native, NoInfer<Retyped<Own, number>>> {
    return this.apply("select", { exprs: callNode("nullCount", [choiceNode({ by: "all" })]) });
  }

  /**
   * For each row, whether another one equals it. Null equals null here.
   * @example
   * af.fromDict({ a: [1, 2, 1], b: [null, null, null] }).isDuplicated().toList(); // => [true, false, true]
   */
  isDuplicated<Own = Native>(): Series<NoInfer<SeriesOf<Own>>, boolean> {
    return new Series(this.perform("isDuplicated", (frame) => compareCopies(frame, "ne")));
  }

  /**
   * For each row, whether no other one equals it.
   * @example
   * af.fromDict({ a: [1, 2, 1] }).isUnique().toList(); // => [false, true, false]
   */
  isUnique<Own = Native>(): Series<NoInfer<SeriesOf<Own>>, boolean> {
    return new Series(this.perform("isUnique", (frame) => compareCopies(frame, "eq")));
  }

  /**
   * Whether another frame, of any backend, has the same names and values in the same order. Dtypes may differ if
   * they can be compared. NaN equals NaN, and null equals null unless `nullEqual` is false.
   * @example
   * af.fromDict({ a: [1, null] }).equals(af.fromDict({ a: [1n, null] })); // => true
   */
  equals(other: DataFrame<unknown, unknown>, options?: { readonly nullEqual?: boolean }): boolean {
    const { nullEqual } = parseOptions("equals", { nullEqual: flag(true) }, options);
    const state = findState(other);
    if (state?.kind !== "frame")
      throw new InvalidOperationError(`equals: expected a DataFrame, got ${show(other)}`);
    return this.perform("equals", (frame) => framesEqual(frame, state.frame, nullEqual));
  }

  /**
   * Statistics of each column, one a row: count, null_count, unique_count (in which null counts), mean, std, min,
   * the percentiles and max. Those of text, Binary and temporal columns are text, and all others Float64.
   * @example
   * af.fromDict({ a: [1, 1, 4, null] }).describe({ percentiles: [] }).head(4).toDict(); // => { statistic: ["count", "null_count", "unique_count", "mean"], a: [3, 1, 3, 2] }
   */
  describe<Own = Columns>(
    options?: DescribeOptions,
  ): DataFrame<Native, NoInfer<Merged<Retyped<Own, number | string>, { statistic: string }>>> {
    const settings = parseOptions("describe", describeOptions, options);
    return new DataFrame(this.perform("describe", (frame) => describe(frame, settings)));
  }

  /**
   * Makes a column of each distinct value of `on`, and a row of each distinct `index`. A cell without a value is
   * null, or 0 for "sum" and "len".
   * @example
   * const df = af.fromDict({ day: [1, 1, 2], city: ["x", "y", "x"], rain: [5, 6, 7] });
   * df.pivot("city", { index: "day" }).toDict(); // => { day: [1, 2], x: [5, 7], y: [6, null] }
   */
  pivot<
    const On extends IntoColumns,
    const Index extends IntoColumns = never,
    const Values extends IntoColumns = never,
  >(
    this: Having<Columns, ColumnsIn<On | Index | Values>>,
    on: On,
    options: PivotOptions<Index, Values>,
  ): DataFrame<Native>;
  pivot(on: unknown, options: unknown): DataFrame {
    const given = withPositional("pivot", withNodes(options, "index", "values"), { on: columnNodes([on]) });
    const params = parseOptions("pivot", pivotOptions, given);
    return new DataFrame(this.perform("pivot", (frame) => pivot(frame, params)));
  }

  /**
   * The size of the values when tightly packed, in bytes or another unit. It is the same on every backend.
   * @example
   * af.fromDict({ a: new Int32Array(512) }).estimatedSize("kb"); // => 2
   */
  estimatedSize(unit: SizeUnit = "b"): number {
    return estimatedSize(this.table, unit);
  }
}
