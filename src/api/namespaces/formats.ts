import { Namespace } from "../methods/base.ts";
import type { Host, Mapped, Receiver } from "../types/expr.ts";

/** Methods of `.str` that read dates and times from text. */
export abstract class ParsingMethods<H extends Host> extends Namespace<H> {
  /**
   * Reads a Date in a strftime format. Without one, numeric dates are read unless day and month could be either
   * way round, as in "01/02/2024".
   * @example
   * af.newSeries("a", ["1 Feb 2024"]).str.toDate("%d %b %Y").toList(); // => [new Date("2024-02-01")]
   */
  toDate<Self extends Receiver>(this: Self, format?: string | null): Mapped<Self, Date> {
    return this.call("toDate", [], { format });
  }

  /**
   * Reads a Datetime, as `toDate` reads a Date. The unit is "us", or "ms" with `%.3f` and "ns" with `%.9f`. Text with
   * an offset is moved to UTC, which is the dtype's zone if the format has `%z`.
   * @example
   * af.newSeries("a", ["2024-02-01 09:30+01:00"]).str.toDatetime().toList(); // => [new Date("2024-02-01T08:30Z")]
   */
  toDatetime<Self extends Receiver>(this: Self, format?: string | null): Mapped<Self, Date> {
    return this.call("toDatetime", [], { format });
  }

  /**
   * Reads a Time in a strftime format, or without one from text such as "9:30" or "21:30:05.25".
   * @example
   * af.newSeries("a", ["9.30 pm"]).str.toTime("%I.%M %p").toList(); // => ["21:30:00"]
   */
  toTime<Self extends Receiver>(this: Self, format?: string | null): Mapped<Self, string> {
    return this.call("toTime", [], { format });
  }
}

/** The method of `.dt` that writes dates and times as text. */
export abstract class FormattingMethods<H extends Host> extends Namespace<H> {
  /**
   * Writes a Date, Datetime or Time in a strftime format, with English names.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.toString("%a %-d %B %Y").toList(); // => ["Thu 29 February 2024"]
   */
  override toString<Self extends Receiver>(this: Self, format: string): Mapped<Self, string> {
    return this.call("strftime", [], { format });
  }
}
