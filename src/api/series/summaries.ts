import { compareText } from "../../column/dictionary.ts";
import { callNode } from "../../plan/nodes.ts";
import { increasing } from "../../plan/operations/recode.ts";
import * as option from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import { InvalidOperationError, inContext } from "../../types/errors.ts";
import { checkRowCount } from "../../types/limits.ts";
import type { DataFrame } from "../data-frame.ts";
import type { DescribeOptions } from "../eager/describe.ts";
import { Expr } from "../expr.ts";
import { itemsNode } from "../lists.ts";
import { checkBinCount } from "../methods/recode.ts";
import { columnNode, valueNode } from "../operands.ts";
import type { UnknownColumns } from "../types/frame.ts";
import type { FrameOf } from "../types/native.ts";
import { SeriesValues } from "./values.ts";

/** Options of `hist`. */
export interface HistOptions {
  /** The rising edges of the bins. Values outside them are not counted. */
  readonly bins?: readonly number[];
  /** How many equal bins span the finite values, in place of `bins`; 10 by default. */
  readonly binCount?: number;
  /** With false, the column of upper edges is left out. */
  readonly includeBreakpoint?: boolean;
}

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

const histOptions = {
  bins: option.optional(option.checked<readonly number[]>("an array of edges", Array.isArray)),
  binCount: option.optional(option.wholeFrom(0)),
  includeBreakpoint: option.flag(true),
};

const countOptions = {
  sort: option.flag(false),
  normalize: option.flag(false),
  name: option.optional(option.string),
  parallel: option.flag(false),
};

const dummyOptions = { separator: option.withDefault(option.string, "_"), dropFirst: option.flag(false) };

/** The edges of equal bins over a range. No values span 0 to 1, and a constant half a unit to either side. */
function evenEdges(lowest: number | null, highest: number | null, count: number): number[] {
  if (lowest === null || highest === null) return evenEdges(0, 1, count);
  const margin = lowest === highest ? 0.5 : 0;
  const [from, to] = [lowest - margin, highest + margin];
  const edgeAt = Number.isFinite(to - from)
    ? (bin: number) => from + ((to - from) / count) * bin
    : (bin: number) => from * (1 - bin / count) + to * (bin / count);
  return [...Array.from({ length: count }, (_, bin) => Math.min(edgeAt(bin), to)), to];
}

/** Methods of a Series that give a frame about it. */
export abstract class SeriesSummaries<out Native, out Value> extends SeriesValues<Native, Value> {
  /**
   * The statistics of a frame's `describe`, in the columns `statistic` and `value`.
   * @example
   * af.newSeries("a", [1, 3, null]).describe().head(2).toDict(); // => { statistic: ["count", "null_count"], value: [2, 1] }
   */
  describe(options?: DescribeOptions): DataFrame<FrameOf<Native>, UnknownColumns> {
    return this.alias("value").toFrame().describe(options);
  }

  /**
   * How many numbers lie in each bin, beside its upper edge. A bin has its upper edge, and the first one its lower edge
   * too. Null and NaN are not counted.
   * @example
   * af.newSeries("a", [1, 2, 3, 4]).hist({ binCount: 3 }).toDict(); // => { breakpoint: [2, 3, 4], count: [2, 1, 1] }
   */
  hist(options?: HistOptions): DataFrame<FrameOf<Native>, UnknownColumns> {
    const { bins, binCount, includeBreakpoint } = option.parseOptions("hist", histOptions, options);
    if (bins && binCount !== undefined)
      throw new InvalidOperationError("hist: give bins or binCount, not both");
    const edges = bins
      ? increasing(option.number)(bins, "hist: bins")
      : this.spanningEdges(checkBinCount("hist", binCount ?? 10));
    const count = new Expr(callNode("hist", [columnNode(this.name)], { edges }));
    const breakpoint = new Expr(itemsNode("hist", edges.slice(1))).cast(dt.Float64);
    return this.toFrame().select(includeBreakpoint ? { breakpoint, count } : { count });
  }

  private spanningEdges(count: number): number[] {
    if (!this.dtype.isNumeric()) return evenEdges(null, null, count);
    const finite = this.cast(dt.Float64).pipe((numbers) =>
      numbers.filter(numbers.isBetween(-Number.MAX_VALUE, Number.MAX_VALUE)),
    );
    return evenEdges(finite.min(), finite.max(), count);
  }

  /**
   * Each distinct value, null included, beside how often it occurs.
   * @example
   * af.newSeries("a", ["x", "y", "y"]).valueCounts({ sort: true }).toDict(); // => { a: ["y", "x"], count: [2, 1] }
   */
  valueCounts(options?: ValueCountsOptions): DataFrame<FrameOf<Native>, UnknownColumns> {
    const { sort, normalize, ...given } = option.parseOptions("valueCounts", countOptions, options);
    const name = given.name ?? (normalize ? "proportion" : "count");
    const count = new Expr(callNode("rowCount", []));
    try {
      const counts = this.toFrame()
        .groupBy(this.name)
        .agg((normalize ? count.div(this.shape[0]) : count).alias(name));
      return sort ? counts.sort(name, { descending: true }) : counts;
    } catch (error) {
      throw inContext(error, "valueCounts");
    }
  }

  /**
   * An Int8 column of 0 and 1 for each distinct value, ordered by its text, and last one for null if there is any.
   * `dropFirst` leaves out that of the first value to appear.
   * @example
   * af.newSeries("a", ["y", "x"]).toDummies().toDict(); // => { a_x: [0, 1], a_y: [1, 0] }
   */
  toDummies(options?: {
    readonly separator?: string;
    readonly dropFirst?: boolean;
  }): DataFrame<FrameOf<Native>, UnknownColumns> {
    const { separator, dropFirst } = option.parseOptions("toDummies", dummyOptions, options);
    try {
      const text = this.cast(dt.String);
      const distinct = text.unique().toList();
      checkRowCount(distinct.length * this.shape[0]);
      const labels = distinct
        .filter((label) => label !== null)
        .slice(+dropFirst)
        .sort(compareText);
      const dummy = (label: string | null) =>
        new Expr(callNode("eqMissing", [columnNode(this.name), valueNode(label)]))
          .cast(dt.Int8)
          .alias(`${this.name}${separator}${label}`);
      return text.toFrame().select((distinct.includes(null) ? [...labels, null] : labels).map(dummy));
    } catch (error) {
      throw inContext(error, "toDummies");
    }
  }
}
