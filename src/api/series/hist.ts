import { increasing } from "../../plan/operations/recode.ts";
import * as option from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { callIn, exprOf } from "../edition.ts";
import { itemsNode } from "../lists.ts";
import { checkBinCount } from "../methods/recode.ts";
import { columnNode } from "../operands.ts";
import type { UnknownColumns } from "../types/columns.ts";
import type { FrameOf } from "../types/native.ts";
import type { DataFrame, EditionName, Expr, Series } from "../types/wrappers.ts";
import { SeriesBase } from "./base.ts";

/** Options of `hist`. */
export interface HistOptions {
  /** The rising edges of the bins. Values outside them are not counted. */
  readonly bins?: readonly number[];
  /** How many equal bins span the finite values, in place of `bins`; 10 by default. */
  readonly binCount?: number;
  /** With false, the column of upper edges is left out. */
  readonly includeBreakpoint?: boolean;
  /** Adds the column `category`, with labels such as "(1, 2]". */
  readonly includeCategory?: boolean;
}

const histOptions = {
  bins: option.optional(option.checked<readonly number[]>("an array of edges", Array.isArray)),
  binCount: option.optional(option.wholeFrom(0)),
  includeBreakpoint: option.flag(true),
  includeCategory: option.flag(false),
};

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

/** The method of a Series that counts its numbers in bins. */
export abstract class SeriesHistogram<E extends EditionName, out Native, out Value> extends SeriesBase<
  E,
  Native,
  Value
> {
  /**
   * How many numbers lie in each bin, beside its upper edge. A bin has its upper edge, and the first one its lower edge
   * too. Null and NaN are not counted.
   * @example
   * af.newSeries("a", [1, 2, 3, 4]).hist({ binCount: 3 }).toDict(); // => { breakpoint: [2, 3, 4], count: [2, 1, 1] }
   */
  hist(options?: HistOptions): DataFrame<FrameOf<Native>, UnknownColumns> {
    const { bins, binCount, includeBreakpoint, includeCategory } = option.parseOptions(
      "hist",
      histOptions,
      options,
    );
    if (bins && binCount !== undefined)
      throw new InvalidOperationError("hist: give bins or binCount, not both");
    const edges = bins
      ? increasing(option.number)(bins, "hist: bins")
      : this.spanningEdges(checkBinCount("hist", binCount ?? 10));
    const count = exprOf<Expr>(
      this.edition,
      callIn(this.edition, "hist", [columnNode(this.name)], { edges }),
    );
    const breakpoint = exprOf<Expr>(this.edition, itemsNode("hist", edges.slice(1))).cast(dt.Float64);
    const labels = edges.slice(1).map((upper, bin) => `${bin === 0 ? "[" : "("}${edges[bin]}, ${upper}]`);
    const category = exprOf<Expr>(this.edition, itemsNode("hist", labels)).cast(dt.Categorical);
    return this.asFrame.select(includeBreakpoint ? { breakpoint } : [], includeCategory ? { category } : [], {
      count,
    }) as never;
  }

  private spanningEdges(count: number): number[] {
    if (!this.dtype.isNumeric()) return evenEdges(null, null, count);
    const finite = this.call<Series<unknown, number>>("cast", [], { dtype: dt.Float64 }).pipe((numbers) =>
      numbers.filter(numbers.isBetween(-Number.MAX_VALUE, Number.MAX_VALUE)),
    );
    return evenEdges(finite.min(), finite.max(), count);
  }
}
