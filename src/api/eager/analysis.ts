import { parseOptions } from "../../plan/options.ts";
import { DataFrameBase } from "../data-frame.ts";
import { dataFrameOf } from "../edition.ts";
import type { AllOf } from "../types/columns.ts";
import type { Framed, IntoColumns, Reading, Same, Seen } from "../types/frame.ts";
import type { DataFrame, EditionName } from "../types/wrappers.ts";
import { type DescribeOptions, describe, describeOptions } from "./describe.ts";
import { estimatedSize, type SizeUnit } from "./size.ts";

/** The methods of DataFrame that sum up its data. */
export abstract class AnalysisMethods<E extends EditionName, Native, Columns> extends DataFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * Statistics of each column, one a row: count, null_count, unique_count (in which null counts), mean, std, min,
   * the percentiles and max. Those of text, Binary and temporal columns are text, and all others Float64.
   * @example
   * af.fromDict({ a: [1, 1, 4, null] }).describe({ percentiles: [] }).head(4).toDict(); // => { statistic: ["count", "null_count", "unique_count", "mean"], a: [3, 1, 3, 2] }
   */
  describe<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    options?: DescribeOptions,
  ): Same<F["~frame"], AllOf<Known, number | string | null> & { statistic: string }>;
  describe(options?: DescribeOptions): unknown {
    const settings = parseOptions("describe", describeOptions, options);
    return dataFrameOf(this.perform("describe", (frame) => describe(frame, settings)));
  }

  /**
   * A frame for each distinct value of the keys, in order of first appearance. To get the keys too, iterate over `groupBy`.
   * @example
   * af.fromDict({ g: ["x", "y", "x"] }).partitionBy("g").map((part) => part.height); // => [2, 1]
   */
  partitionBy<const Keys extends readonly IntoColumns[], F extends Framed>(
    this: Reading<F, Keys[number]>,
    ...keys: Keys
  ): F[];
  partitionBy(...keys: IntoColumns[]): unknown {
    return Array.from((this as unknown as DataFrame).groupBy(...keys, {}), ([, rows]) => rows);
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
