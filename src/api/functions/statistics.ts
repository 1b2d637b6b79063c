import type { SpreadOptions } from "../methods/aggregates.ts";
import { columnNode } from "../operands.ts";
import type { Across, Computed } from "../types/expr.ts";
import { Functions } from "./base.ts";

/** Statistics of two columns. */
export class StatisticsFunctions extends Functions {
  /**
   * The correlation of two columns, over the rows in which neither is null: Pearson's by default, or Spearman's, which
   * is that of their ranks.
   * @example
   * af.fromDict({ a: [1, 2, 3], b: [6, 4, 2] }).select(af.corr("a", "b")).toDict(); // => { a: [-1] }
   */
  corr<const A extends Computed | string, const B extends Computed | string>(
    a: A,
    b: B,
    options?: { readonly method?: "pearson" | "spearman" },
  ): Across<"full", [A, B], number | null> {
    return this.call("corr", [columnNode(a), columnNode(b)], options);
  }

  /**
   * The covariance of two columns, over the rows in which neither is null.
   * @example
   * af.fromDict({ a: [1, 2, 3], b: [6, 4, 2] }).select(af.cov("a", "b")).toDict(); // => { a: [-2] }
   */
  cov<const A extends Computed | string, const B extends Computed | string>(
    a: A,
    b: B,
    options?: SpreadOptions,
  ): Across<"full", [A, B], number | null> {
    return this.call("cov", [columnNode(a), columnNode(b)], options);
  }
}
