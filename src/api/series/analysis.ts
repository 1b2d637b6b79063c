import { compareText } from "../../column/dictionary.ts";
import { callNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import { inContext } from "../../types/errors.ts";
import { checkSpread } from "../../types/limits.ts";
import type { DescribeOptions } from "../eager/describe.ts";
import { exprOf } from "../edition.ts";
import { columnNode, valueNode } from "../operands.ts";
import type { UnknownColumns } from "../types/columns.ts";
import type { FrameOf } from "../types/native.ts";
import type { DataFrame, EditionName, Expr, Series } from "../types/wrappers.ts";
import { SeriesBase } from "./base.ts";

const dummyOptions = { separator: option.withDefault(option.string, "_"), dropFirst: option.flag(false) };

/** Methods of a Series that describe or encode it as a frame. */
export abstract class SeriesAnalysis<E extends EditionName, out Native, out Value> extends SeriesBase<
  E,
  Native,
  Value
> {
  /**
   * The statistics of a frame's `describe`, in the columns `statistic` and `value`.
   * @example
   * af.newSeries("a", [1, 3, null]).describe().head(2).toDict(); // => { statistic: ["count", "null_count"], value: [2, 1] }
   */
  describe(options?: DescribeOptions): DataFrame<FrameOf<Native>, UnknownColumns> {
    return (this.alias("value") as Series<Native, Value>).toFrame().describe(options);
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
      const text = this.call<Series<Native, string>>("cast", [], { dtype: dt.String });
      const distinct = text.toFrame().unique().getColumn(this.name).toList() as (string | null)[];
      checkSpread(this.shape[0], distinct.length);
      const labels = distinct
        .filter((label) => label !== null)
        .slice(+dropFirst)
        .sort(compareText);
      const dummy = (label: string | null) =>
        exprOf<Expr>(this.edition, callNode("eqMissing", [columnNode(this.name), valueNode(label)]))
          .cast(dt.Int8)
          .alias(`${this.name}${separator}${label}`);
      return text.toFrame().select((distinct.includes(null) ? [...labels, null] : labels).map(dummy));
    } catch (error) {
      throw inContext(error, "toDummies");
    }
  }
}
