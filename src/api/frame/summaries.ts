import type { Interpolation, SpreadOptions } from "../methods/aggregates.ts";
import type { FrameHost, Same } from "../types/frame.ts";
import type { Summarized } from "../types/reshape.ts";
import { FrameBase } from "./base.ts";

/** Aggregations of all columns. Each gives one row, with a null where a column's dtype has no such value. */
export abstract class SummaryVerbs<H extends FrameHost> extends FrameBase<H> {
  /**
   * The sum of each column, or null for one that cannot be added up.
   * @example
   * af.fromDict({ a: [1, 2], s: ["x", "y"] }).sum().toDict(); // => { a: [3], s: [null] }
   */
  sum<Own extends FrameHost = H>(): Summarized<Own> {
    return this.apply("sum", {});
  }

  /**
   * The mean of each column, or null for one that has none.
   * @example
   * af.fromDict({ a: [1, 2] }).mean().toDict(); // => { a: [1.5] }
   */
  mean<Own extends FrameHost = H>(): Summarized<Own> {
    return this.apply("mean", {});
  }

  /**
   * The median of each column, or null for one that has none.
   * @example
   * af.fromDict({ a: [1, 2, 9] }).median().toDict(); // => { a: [2] }
   */
  median<Own extends FrameHost = H>(): Summarized<Own> {
    return this.apply("median", {});
  }

  /**
   * The smallest value of each column, or null for a nested one.
   * @example
   * af.fromDict({ a: [2, 1], s: ["x", "y"] }).min().toDict(); // => { a: [1], s: ["x"] }
   */
  min(): Same<H> {
    return this.apply("min", {});
  }

  /**
   * The largest value of each column, or null for a nested one.
   * @example
   * af.fromDict({ a: [2, 1], s: ["x", "y"] }).max().toDict(); // => { a: [2], s: ["y"] }
   */
  max(): Same<H> {
    return this.apply("max", {});
  }

  /**
   * The standard deviation of each column, or null for one that holds no numbers.
   * @example
   * af.fromDict({ a: [1, 3] }).std({ ddof: 0 }).toDict(); // => { a: [1] }
   */
  std<Own extends FrameHost = H>(options?: SpreadOptions): Summarized<Own> {
    return this.apply("std", options);
  }

  /**
   * The variance of each column, or null for one that holds no numbers.
   * @example
   * af.fromDict({ a: [1, 3] }).var().toDict(); // => { a: [2] }
   */
  var<Own extends FrameHost = H>(options?: SpreadOptions): Summarized<Own> {
    return this.apply("var", options);
  }

  /**
   * A quantile of each column, or null for one that has none. By default it is the nearest value.
   * @example
   * af.fromDict({ a: [1, 3] }).quantile(0.25, "linear").toDict(); // => { a: [1.5] }
   */
  quantile<Own extends FrameHost = H>(quantile: number, interpolation?: Interpolation): Summarized<Own> {
    return this.apply("quantile", { quantile, interpolation });
  }
}
