import { callNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import { inContext } from "../../types/errors.ts";
import { exprOf } from "../edition.ts";
import type { UnknownColumns } from "../types/columns.ts";
import type { FrameOf } from "../types/native.ts";
import type { EditionName, Expr, FrameIn } from "../types/wrappers.ts";
import { SeriesBase } from "./base.ts";

/** Options of `valueCounts`. */
export interface ValueCountsOptions {
  /** Puts the most frequent first, instead of the first to appear. */
  readonly sort?: boolean;
  /** Gives shares that add up to 1. */
  readonly normalize?: boolean;
  /** The name of the counts: "count" by default, or with `normalize` "proportion". */
  readonly name?: string;
  /** Has no effect; Narwhals has it. */
  readonly parallel?: boolean;
}

const countOptions = {
  sort: option.flag(false),
  normalize: option.flag(false),
  name: option.optional(option.string),
  parallel: option.flag(false),
};

/** The method of a Series that counts its values. */
export abstract class SeriesCounts<E extends EditionName, out Native, out Value> extends SeriesBase<
  E,
  Native,
  Value
> {
  /**
   * Each distinct value, null included, beside how often it occurs.
   * @example
   * af.newSeries("a", ["x", "y", "y"]).valueCounts({ sort: true }).toDict(); // => { a: ["y", "x"], count: [2, 1] }
   */
  valueCounts(options?: ValueCountsOptions): FrameIn<E, "eager", FrameOf<Native>, UnknownColumns> {
    const { sort, normalize, ...given } = option.parseOptions("valueCounts", countOptions, options);
    const name = given.name ?? (normalize ? "proportion" : "count");
    const count = exprOf<Expr>(this.edition, callNode("rowCount", []));
    try {
      const counts = this.asFrame
        .groupBy(this.name)
        .agg((normalize ? count.div(this.shape[0]) : count).alias(name));
      return (sort ? counts.sort(name, { descending: true }) : counts) as never;
    } catch (error) {
      throw inContext(error, "valueCounts");
    }
  }
}
