import { parseOptions } from "../../plan/options.ts";
import { DataFrameBase } from "../data-frame.ts";
import { dataFrameOf } from "../edition.ts";
import type { Merged } from "../types/frame.ts";
import type { Retyped } from "../types/reshape.ts";
import type { DataFrame } from "../types/wrappers.ts";
import { type DescribeOptions, describe, describeOptions } from "./describe.ts";
import { estimatedSize, type SizeUnit } from "./size.ts";

/** The methods of DataFrame that sum up its data. */
export abstract class AnalysisMethods<Native, Columns> extends DataFrameBase<Native, Columns> {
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
    return dataFrameOf(this.perform("describe", (frame) => describe(frame, settings)));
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
