import { flag, parseOptions, withPositional } from "../../plan/options.ts";
import * as dt from "../../types/dt.ts";
import type { DType, TimeUnit } from "../../types/dtypes.ts";
import { Namespace } from "../methods/base.ts";
import type { Host, Mapped, NoOptions, NullUnless, Receiver } from "../types/expr.ts";
import type { Only } from "../types/frame.ts";
import type { ClockChangeOptions } from "./calendar.ts";

/** Options of `toDate` and `toTime`. */
export interface ParseOptions {
  /** With false, text that cannot be read gives null. A date such as "01/02/2024" without a format still raises. */
  readonly strict?: boolean;
}

/** Options of `toDatetime`. */
export interface ParseDatetimeOptions extends ParseOptions, Pick<ClockChangeOptions, "ambiguous"> {
  /** The unit of the result, in place of the one that the format calls for. */
  readonly timeUnit?: TimeUnit;
  /** The zone of the result. Text without an offset is read as local time there. */
  readonly timeZone?: string;
}

function parse<Result>(
  receiver: Receiver,
  op: "toDate" | "toTime",
  dtype: DType,
  format: unknown,
  options: unknown,
): Result {
  const { strict } = parseOptions(op, { strict: flag(true) }, options);
  return strict
    ? receiver.call(op, [], { format })
    : receiver.call("strptime", [], { format, dtype, strict });
}

/** Methods of `.str` that read dates and times from text. */
export abstract class ParsingMethods<H extends Host> extends Namespace<H> {
  /**
   * Reads a Date in a strftime format. Without one, numeric dates are read unless day and month could be either
   * way round, as in "01/02/2024".
   * @example
   * af.newSeries("a", ["1 Feb 2024"]).str.toDate("%d %b %Y").toList(); // => [new Date("2024-02-01")]
   */
  toDate<Self extends Receiver, const Options extends ParseDatetimeOptions = NoOptions>(
    this: Self,
    format?: string | null,
    options?: Only<Options, ParseOptions>,
  ): Mapped<Self, Date | NullUnless<Options, "strict", true>> {
    return parse(this, "toDate", dt.Date, format, options);
  }

  /**
   * Reads a Datetime, as `toDate` reads a Date. The unit is "us", or "ms" with `%.3f` and "ns" with `%.9f`. Text with
   * an offset is moved to UTC, which is the dtype's zone if the format has `%z`.
   * @example
   * af.newSeries("a", ["2024-02-01 09:30+01:00"]).str.toDatetime().toList(); // => [new Date("2024-02-01T08:30Z")]
   */
  toDatetime<Self extends Receiver, const Options extends ParseDatetimeOptions = NoOptions>(
    this: Self,
    format?: string | null,
    options?: Only<Options, ParseDatetimeOptions>,
  ): Mapped<
    Self,
    | Date
    | NullUnless<Options, "strict", true>
    | NullUnless<Options, "ambiguous", "raise" | "earliest" | "latest">
  > {
    return this.call(
      options === undefined ? "toDatetime" : "parseDatetime",
      [],
      withPositional("toDatetime", options, { format }),
    );
  }

  /**
   * Reads a Time in a strftime format, or without one from text such as "9:30" or "21:30:05.25".
   * @example
   * af.newSeries("a", ["9.30 pm"]).str.toTime("%I.%M %p").toList(); // => ["21:30:00"]
   */
  toTime<Self extends Receiver, const Options extends ParseDatetimeOptions = NoOptions>(
    this: Self,
    format?: string | null,
    options?: Only<Options, ParseOptions>,
  ): Mapped<Self, string | NullUnless<Options, "strict", true>> {
    return parse(this, "toTime", dt.Time, format, options);
  }
}

/** The method of `.dt` that writes dates and times as text. */
export abstract class FormattingMethods<H extends Host> extends Namespace<H> {
  /**
   * Writes a Date, Datetime or Time in a strftime format, with English names. The format "iso" is ISO 8601 with a
   * space before the time, and "iso:strict" has a T there.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.toString("%a %-d %B %Y").toList(); // => ["Thu 29 February 2024"]
   */
  override toString<Self extends Receiver>(this: Self, format: string): Mapped<Self, string> {
    if (format === "iso" || format === "iso:strict")
      return this.call("isoText", [], { separator: format === "iso" ? " " : "T" });
    return this.call("strftime", [], { format });
  }
}
