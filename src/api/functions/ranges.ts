import { Frame, newHome } from "../../backend/frame.ts";
import { tableOfColumns } from "../../column/table.ts";
import type { CallName } from "../../plan/nodes.ts";
import { flag, withPositional } from "../../plan/options.ts";
import { callIn, dataFrameOf } from "../edition.ts";
import { required } from "../lists.ts";
import type { Closed } from "../methods/values.ts";
import { valueNode } from "../operands.ts";
import type { MayBeEmpty, PerRow } from "../types/cells.ts";
import type { Computed, FirstName, Giving, ReadsOf } from "../types/expr.ts";
import type { DataFrame, Expr, Series } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

/** Options of `dateRange` and `datetimeRange`. */
export interface TimeRangeOptions {
  /** A duration such as "1mo"; "1d" by default. */
  readonly interval?: string;
  /** Which ends belong to the range; "both" by default. */
  readonly closed?: Closed;
}

/** A value, or an expression that gives one. */
type RangeEnd = number | bigint | Date | Computed;

type Range<Start, End, Value> = Giving<
  "full",
  FirstName<Start>,
  ReadsOf<Start | End>,
  Value | PerRow | MayBeEmpty
>;

function range(functions: Functions, op: CallName, ends: readonly unknown[], options: unknown): unknown {
  const { eager, ...others } = withPositional(op, options, {});
  const node = callIn(
    functions.edition,
    op,
    ends.map((end) => valueNode(required(op, end))),
    others,
  );
  if (!flag(false)(eager, `${op}: eager`)) return functions.expr(node);
  const frame = dataFrameOf<DataFrame>(new Frame(newHome(functions.edition), tableOfColumns([])));
  const result = frame.select(functions.expr<Expr>(node));
  return result.getColumn(result.columns[0]);
}

/** The functions that count from one value to another. */
export class RangeFunctions extends Functions {
  /**
   * The Int64 values from `start` up to, and without, `end`. A negative `step` counts down. It is an expression, or with
   * `eager` a Series.
   * @example
   * af.intRange(5, 0, { step: -2, eager: true }).toList(); // => [5, 3, 1]
   */
  intRange(
    start: RangeEnd,
    end: RangeEnd,
    options: { readonly step?: number } & { readonly eager: true },
  ): Series<unknown, number>;
  intRange<const Start extends RangeEnd, const End extends RangeEnd>(
    start: Start,
    end: End,
    options?: { readonly step?: number } & { readonly eager?: false },
  ): Range<Start, End, number>;
  intRange(start: unknown, end: unknown, options?: unknown): unknown {
    return range(this, "intRange", [start, end], options);
  }

  /**
   * The Dates from `start` to `end`. It is an expression, or with `eager` a Series. A JavaScript Date stands for its day
   * in UTC.
   * @example
   * const df = af.fromDict({ day: ["2024-01-03", "2024-01-01"] }, { schema: { day: af.Date } });
   * df.select(af.dateRange(af.min("day"), af.max("day"))).height; // => 3
   */
  dateRange(
    start: RangeEnd,
    end: RangeEnd,
    options: TimeRangeOptions & { readonly eager: true },
  ): Series<unknown, Date>;
  dateRange<const Start extends RangeEnd, const End extends RangeEnd>(
    start: Start,
    end: End,
    options?: TimeRangeOptions & { readonly eager?: false },
  ): Range<Start, End, Date>;
  dateRange(start: unknown, end: unknown, options?: unknown): unknown {
    return range(this, "dateRange", [start, end], options);
  }

  /**
   * The Datetimes from `start` to `end`, in their unit and time zone. It is an expression, or with `eager` a Series.
   * @example
   * const [start, end] = [new Date("2024-01-01T00:00Z"), new Date("2024-01-01T01:00Z")];
   * af.datetimeRange(start, end, { interval: "20m", eager: true }).len(); // => 4
   */
  datetimeRange(
    start: RangeEnd,
    end: RangeEnd,
    options: TimeRangeOptions & { readonly eager: true },
  ): Series<unknown, Date>;
  datetimeRange<const Start extends RangeEnd, const End extends RangeEnd>(
    start: Start,
    end: End,
    options?: TimeRangeOptions & { readonly eager?: false },
  ): Range<Start, End, Date>;
  datetimeRange(start: unknown, end: unknown, options?: unknown): unknown {
    return range(this, "datetimeRange", [start, end], options);
  }
}
