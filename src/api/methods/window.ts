import { withPositional } from "../../plan/options.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { isPlainObject } from "../../types/values.ts";
import { columnNode, hasNode, nodeKey, valueNode } from "../operands.ts";
import type { Arithmetic, ColumnsIn, Computed, Host, Mapped, Operand, ReadsOf } from "../types/expr.ts";
import { EwmMethods } from "./ewm.ts";

/** A way to fill nulls from the column itself. */
export interface FillNullOptions {
  /** The last value before, the next value after, a statistic of all values, or a constant. */
  readonly strategy: "forward" | "backward" | "min" | "max" | "mean" | "zero" | "one";
  /** How many nulls in a row "forward" and "backward" fill. All, by default. */
  readonly limit?: number;
}

/** Options of the cumulative methods. */
export interface CumulativeOptions {
  /** Runs from the last row to the first. */
  readonly reverse?: boolean;
}

/** Options of `diff` and `pctChange`. */
export interface ChangeOptions {
  /** How many rows back the other value lies. 1 by default; a negative number looks ahead. */
  readonly n?: number;
}

/** Options of `rank`. */
export interface RankOptions {
  /**
   * What equal values get: the "average" of their ranks (the default), the "min" or the "max"; "dense" is like "min"
   * but leaves no gaps, and "ordinal" ranks them in row order.
   */
  readonly method?: "average" | "min" | "max" | "dense" | "ordinal";
  /** Ranks the largest first. */
  readonly descending?: boolean;
}

/** Methods that give each row a value from the rows around it. */
export abstract class WindowMethods<H extends Host> extends EwmMethods<H> {
  /**
   * Puts a value in place of null, or fills by a strategy. A string is text. An object is taken for `FillNullOptions`
   * if it has one of their names, and otherwise for a Struct.
   * @example
   * af.newSeries("a", [1, null, NaN]).fillNull(0).toList(); // => [1, 0, NaN]
   * af.newSeries("a", [1, null, null]).fillNull({ strategy: "forward", limit: 1 }).toList(); // => [1, 1, null]
   */
  fillNull<const Fill extends FillNullOptions | NonNullable<Operand>>(
    value: Fill,
  ): Mapped<H, H["value"], ReadsOf<Fill>> {
    if (value === undefined || value === null)
      throw new InvalidOperationError("fillNull: give a value or a strategy");
    const isOptions = isPlainObject(value) && ("strategy" in value || "limit" in value);
    return isOptions ? this.call("fillNullByStrategy", [], value) : this.call("fillNull", [valueNode(value)]);
  }

  /**
   * Moves the values down by `n` rows, 1 by default, or up if it is negative. The rows left empty are null.
   * @example
   * af.newSeries("a", [1, 2, 3]).shift(1).toList(); // => [null, 1, 2]
   */
  shift(n?: number): Mapped<H> {
    return this.call("shift", [], { n });
  }

  /**
   * The value less the one before it. Unsigned integers become signed, and dates and times a Duration.
   * @example
   * af.newSeries("a", [1, 4, 2]).diff().toList(); // => [null, 3, -2]
   */
  diff(options?: ChangeOptions): Mapped<H, Arithmetic<H["value"]>> {
    return this.call("diff", [], options);
  }

  /**
   * The change from the value before, as a fraction of that value.
   * @example
   * af.newSeries("a", [10, 15, 12]).pctChange().toList(); // => [null, 0.5, -0.2]
   */
  pctChange(options?: ChangeOptions): Mapped<H, number> {
    return this.call("pctChange", [], options);
  }

  /**
   * The sum so far. A null row stays null. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [1, null, 2]).cumSum().toList(); // => [1, null, 3]
   */
  cumSum(options?: CumulativeOptions): Mapped<H, Arithmetic<H["value"]>> {
    return this.call("cumSum", [], options);
  }

  /**
   * The product so far. A null row stays null. Integers and Booleans give Int64.
   * @example
   * af.newSeries("a", [2, 3, 4]).cumProd({ reverse: true }).toList(); // => [24, 12, 4]
   */
  cumProd(options?: CumulativeOptions): Mapped<H, Arithmetic<H["value"]>> {
    return this.call("cumProd", [], options);
  }

  /**
   * The smallest value so far. A null row stays null.
   * @example
   * af.newSeries("a", [2, 3, 1]).cumMin().toList(); // => [2, 2, 1]
   */
  cumMin(options?: CumulativeOptions): Mapped<H> {
    return this.call("cumMin", [], options);
  }

  /**
   * The largest value so far. A null row stays null.
   * @example
   * af.newSeries("a", [2, 3, 1]).cumMax().toList(); // => [2, 3, 3]
   */
  cumMax(options?: CumulativeOptions): Mapped<H> {
    return this.call("cumMax", [], options);
  }

  /**
   * How many values so far are not null.
   * @example
   * af.newSeries("a", ["x", null, "y"]).cumCount().toList(); // => [1, 1, 2]
   */
  cumCount(options?: CumulativeOptions): Mapped<H, number> {
    return this.call("cumCount", [], options);
  }

  /**
   * Computes an aggregation anew on the rows so far, for each row, and so takes quadratic time. The aggregation sees
   * one column, with this one's name, which `af.all()` selects too. A result needs `minSamples` values, 1 by default.
   * @example
   * af.newSeries("a", [1, 5, 2]).cumulativeEval(af.all().median()).toList(); // => [1, 3, 2]
   */
  cumulativeEval<Aggregation extends Host>(
    expr: Computed<Aggregation>,
    options?: { readonly minSamples?: number },
  ): Mapped<H, Aggregation["value"]> {
    const positional = { expr: hasNode(expr) ? expr[nodeKey] : expr };
    return this.call("cumulativeEval", [], withPositional("cumulativeEval", options, positional));
  }

  /**
   * The place of each value in sorted order, from 1. Null has none.
   * @example
   * af.newSeries("a", [30, 10, 30]).rank().toList(); // => [2.5, 1, 2.5]
   */
  rank(options?: RankOptions): Mapped<H, number> {
    return this.call("rank", [], options);
  }

  /**
   * Fills the nulls between two values: along a straight line, which makes floats of integers, or with the nearer one.
   * @example
   * af.newSeries("a", [null, 1, null, 4]).interpolate().toList(); // => [null, 1, 2.5, 4]
   */
  interpolate(options?: { readonly method?: "linear" | "nearest" }): Mapped<H> {
    return this.call("interpolate", [], options);
  }

  /**
   * Fills the nulls between two values along a straight line, with another column, in any order, as the positions.
   * A row without a position stays as it is. A string is a column.
   * @example
   * af.newSeries("a", [0, null, 8]).interpolateBy(af.newSeries("t", [0, 1, 4])).toList(); // => [0, 2, 8]
   */
  interpolateBy<const By extends Computed | string>(by: By): Mapped<H, number, ColumnsIn<By>> {
    return this.call("interpolateBy", [columnNode(by)]);
  }

  /**
   * Whether the value is below both of its neighbours. The rows beyond the ends count as 0.
   * @example
   * af.newSeries("a", [3, 1, 2]).peakMin().toList(); // => [false, true, false]
   */
  peakMin(): Mapped<H, boolean> {
    return this.call("peakMin");
  }

  /**
   * Whether the value is above both of its neighbours. The rows beyond the ends count as 0.
   * @example
   * af.newSeries("a", [3, 1, 2]).peakMax().toList(); // => [true, false, true]
   */
  peakMax(): Mapped<H, boolean> {
    return this.call("peakMax");
  }
}
