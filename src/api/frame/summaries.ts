import type { Interpolation, SpreadOptions } from "../methods/aggregates.ts";
import type { Amended, Framed, Seen } from "../types/frame.ts";
import type { OwnOrNull, Summarized } from "../types/reshape.ts";
import { FrameBase } from "./base.ts";

/** Aggregations of all columns. Each gives one row, with a null where a column's dtype has no such value. */
export abstract class SummaryVerbs extends FrameBase {
  /**
   * The sum of each column, or null for one that cannot be added up.
   * @example
   * af.fromDict({ a: [1, 2], s: ["x", "y"] }).sum().toDict(); // => { a: [3], s: [null] }
   */
  sum<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
  ): Amended<F, Known, Summarized<Known, never>>;
  sum(): unknown {
    return this.apply("sum", {});
  }

  /**
   * The mean of each column, or null for one that has none.
   * @example
   * af.fromDict({ a: [1, 2] }).mean().toDict(); // => { a: [1.5] }
   */
  mean<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
  ): Amended<F, Known, Summarized<Known, null>>;
  mean(): unknown {
    return this.apply("mean", {});
  }

  /**
   * The median of each column, or null for one that has none.
   * @example
   * af.fromDict({ a: [1, 2, 9] }).median().toDict(); // => { a: [2] }
   */
  median<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
  ): Amended<F, Known, Summarized<Known, null>>;
  median(): unknown {
    return this.apply("median", {});
  }

  /**
   * The smallest value of each column, or null for a nested one.
   * @example
   * af.fromDict({ a: [2, 1], s: ["x", "y"] }).min().toDict(); // => { a: [1], s: ["x"] }
   */
  min<F extends Framed, Columns, Known>(this: F & Seen<Columns, Known>): Amended<F, Known, OwnOrNull<Known>>;
  min(): unknown {
    return this.apply("min", {});
  }

  /**
   * The largest value of each column, or null for a nested one.
   * @example
   * af.fromDict({ a: [2, 1], s: ["x", "y"] }).max().toDict(); // => { a: [2], s: ["y"] }
   */
  max<F extends Framed, Columns, Known>(this: F & Seen<Columns, Known>): Amended<F, Known, OwnOrNull<Known>>;
  max(): unknown {
    return this.apply("max", {});
  }

  /**
   * The standard deviation of each column, or null for one that holds no numbers.
   * @example
   * af.fromDict({ a: [1, 3] }).std({ ddof: 0 }).toDict(); // => { a: [1] }
   */
  std<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    options?: SpreadOptions,
  ): Amended<F, Known, Summarized<Known, null>>;
  std(options?: SpreadOptions): unknown {
    return this.apply("std", options);
  }

  /**
   * The variance of each column, or null for one that holds no numbers.
   * @example
   * af.fromDict({ a: [1, 3] }).var().toDict(); // => { a: [2] }
   */
  var<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    options?: SpreadOptions,
  ): Amended<F, Known, Summarized<Known, null>>;
  var(options?: SpreadOptions): unknown {
    return this.apply("var", options);
  }

  /**
   * A quantile of each column, or null for one that has none. By default it is the nearest value.
   * @example
   * af.fromDict({ a: [1, 3] }).quantile(0.25, "linear").toDict(); // => { a: [1.5] }
   */
  quantile<F extends Framed, Columns, Known>(
    this: F & Seen<Columns, Known>,
    quantile: number,
    interpolation?: Interpolation,
  ): Amended<F, Known, Summarized<Known, null>>;
  quantile(quantile: number, interpolation?: Interpolation): unknown {
    return this.apply("quantile", { quantile, interpolation });
  }
}
