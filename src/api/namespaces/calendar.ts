import { clockChanges } from "../../plan/operations/calendar.ts";
import { parseOptions } from "../../plan/options.ts";
import { Namespace } from "../methods/base.ts";
import type { Host, Mapped, Receiver } from "../types/expr.ts";

/** What becomes of a clock reading that a time zone repeats or skips. */
export interface ClockChangeOptions {
  /** For a reading that occurs twice, when the clocks go back. "raise" by default. */
  readonly ambiguous?: "raise" | "earliest" | "latest" | "null";
  /** For a reading that never occurs, because the clocks go forward. "raise" by default. */
  readonly nonExistent?: "raise" | "null";
}

/** Methods of `.dt` that place and move dates and times on the calendar. */
export abstract class CalendarMethods<H extends Host> extends Namespace<H> {
  /**
   * The same clock reading in another time zone, or with null in none. One that the zone skips or repeats is an error,
   * unless the options say otherwise.
   * @example
   * const noon = af.newSeries("a", ["2024-07-01 12:00"], af.Datetime());
   * noon.dt.replaceTimeZone("Asia/Tokyo").toList(); // => [new Date("2024-07-01T03:00Z")]
   */
  replaceTimeZone<Self extends Receiver>(this: Self, timeZone: string | null): Mapped<Self, Date>;
  replaceTimeZone<Self extends Receiver>(
    this: Self,
    timeZone: string | null,
    options: ClockChangeOptions | undefined,
  ): Mapped<Self, Date | null>;
  replaceTimeZone(timeZone: string | null, options?: ClockChangeOptions): unknown {
    const choices = parseOptions("replaceTimeZone", clockChanges, options);
    const raises = choices.ambiguous === "raise" && choices.nonExistent === "raise";
    return raises
      ? this.call("replaceTimeZone", [], { timeZone })
      : this.call("localize", [], { timeZone, ...choices });
  }

  /**
   * The quarter of the year, from 1 to 4.
   * @example
   * af.newSeries("a", ["2021-01-03"], af.Date).dt.quarter().toList(); // => [1]
   */
  quarter<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("quarter");
  }

  /**
   * The ISO week, from 1 to 53. Around New Year it may be a week of another year, which `isoYear` gives.
   * @example
   * af.newSeries("a", ["2021-01-03"], af.Date).dt.week().toList(); // => [53]
   */
  week<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("week");
  }

  /**
   * The year that the ISO week belongs to.
   * @example
   * af.newSeries("a", ["2021-01-03"], af.Date).dt.isoYear().toList(); // => [2020]
   */
  isoYear<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("isoYear");
  }

  /**
   * How many days the month has.
   * @example
   * af.newSeries("a", ["2021-01-03"], af.Date).dt.daysInMonth().toList(); // => [31]
   */
  daysInMonth<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("daysInMonth");
  }

  /**
   * The first day of the month, at the same local time of day.
   * @example
   * af.newSeries("a", ["2021-01-03"], af.Date).dt.monthStart().toList(); // => [new Date("2021-01-01")]
   */
  monthStart<Self extends Receiver>(this: Self): Mapped<Self, Date> {
    return this.call("monthStart");
  }

  /**
   * The last day of the month, at the same local time of day.
   * @example
   * af.newSeries("a", ["2021-01-03"], af.Date).dt.monthEnd().toList(); // => [new Date("2021-01-31")]
   */
  monthEnd<Self extends Receiver>(this: Self): Mapped<Self, Date> {
    return this.call("monthEnd");
  }

  /**
   * Rounds down to a multiple of a duration such as "15m" or "1mo", by the local clock. Weeks start on Monday.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.truncate("1q").toList(); // => [new Date("2024-01-01")]
   */
  truncate<Self extends Receiver>(this: Self, every: string): Mapped<Self, Date> {
    return this.call("truncate", [], { every });
  }

  /**
   * Moves by a duration such as "-1y" or "3d12h". Days and longer units keep the local time of day, and a day that
   * the month lacks becomes its last.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.offsetBy("1y").toList(); // => [new Date("2025-02-28")]
   */
  offsetBy<Self extends Receiver>(this: Self, by: string): Mapped<Self, Date> {
    return this.call("offsetBy", [], { by });
  }
}
