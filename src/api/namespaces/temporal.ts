import type { TimeUnit } from "../../types/dtypes.ts";
import { Namespace } from "../methods/base.ts";
import type { Host, Mapped, Receiver } from "../types/expr.ts";

/** Methods of `.dt` that read the parts of dates, times and durations. */
export abstract class DatePartMethods<H extends Host> extends Namespace<H> {
  /**
   * The year. Like every part, it is read in the column's time zone.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.year().toList(); // => [2024]
   */
  year<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("year");
  }

  /**
   * The month, from 1 to 12.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.month().toList(); // => [2]
   */
  month<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("month");
  }

  /**
   * The day of the month, from 1.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.day().toList(); // => [29]
   */
  day<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("day");
  }

  /**
   * The day of the year, from 1 to 366.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.ordinalDay().toList(); // => [60]
   */
  ordinalDay<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("ordinalDay");
  }

  /**
   * The day of the week: Monday is 1 and Sunday 7.
   * @example
   * af.newSeries("a", ["2024-02-29"], af.Date).dt.weekday().toList(); // => [4]
   */
  weekday<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("weekday");
  }

  /**
   * The hour of a Datetime or Time, from 0 to 23.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.hour().toList(); // => [13]
   */
  hour<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("hour");
  }

  /**
   * The minute, from 0 to 59.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.minute().toList(); // => [45]
   */
  minute<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("minute");
  }

  /**
   * The whole second, from 0 to 59.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.second().toList(); // => [30]
   */
  second<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("second");
  }

  /**
   * The fraction of the second, in whole milliseconds.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.millisecond().toList(); // => [123]
   */
  millisecond<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("millisecond");
  }

  /**
   * The fraction of the second, in whole microseconds.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.microsecond().toList(); // => [123456]
   */
  microsecond<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("microsecond");
  }

  /**
   * The fraction of the second, in nanoseconds.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.nanosecond().toList(); // => [123456789]
   */
  nanosecond<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("nanosecond");
  }

  /**
   * The whole minutes in a Duration, counted toward zero.
   * @example
   * af.newSeries("a", [90_500], af.Duration()).dt.totalMinutes().toList(); // => [1]
   */
  totalMinutes<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("totalMinutes");
  }

  /**
   * The whole seconds in a Duration, counted toward zero.
   * @example
   * af.newSeries("a", [90_500], af.Duration()).dt.totalSeconds().toList(); // => [90]
   */
  totalSeconds<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("totalSeconds");
  }

  /**
   * The whole milliseconds in a Duration, counted toward zero.
   * @example
   * af.newSeries("a", [90_500], af.Duration()).dt.totalMilliseconds().toList(); // => [90500]
   */
  totalMilliseconds<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("totalMilliseconds");
  }

  /**
   * The whole microseconds in a Duration, counted toward zero.
   * @example
   * af.newSeries("a", [90_500], af.Duration()).dt.totalMicroseconds().toList(); // => [90500000]
   */
  totalMicroseconds<Self extends Receiver>(this: Self): Mapped<Self, number> {
    return this.call("totalMicroseconds");
  }

  /**
   * The whole nanoseconds in a Duration, counted toward zero.
   * @example
   * af.newSeries("a", [90_500], af.Duration()).dt.totalNanoseconds().toList(); // => [90500000000]
   */
  totalNanoseconds<Self extends Receiver>(this: Self): Mapped<Self, number | bigint> {
    return this.call("totalNanoseconds");
  }

  /**
   * The Date that calendars show in the column's time zone.
   * @example
   * af.newSeries("a", ["2024-02-29 13:45:30.123456789"], af.Datetime("ns")).dt.date().toList(); // => [new Date("2024-02-29")]
   */
  date<Self extends Receiver>(this: Self): Mapped<Self, Date> {
    return this.call("date");
  }

  /**
   * The whole units since 1970 began in UTC, rounded down. They are microseconds by default.
   * @example
   * af.newSeries("a", ["1970-01-02"], af.Date).dt.timestamp("ms").toList(); // => [86400000]
   */
  timestamp<const Unit extends TimeUnit = "us", Self extends Receiver = Receiver>(
    this: Self,
    unit?: Unit,
  ): Mapped<Self, number | (Unit extends "ns" ? bigint : never)> {
    return this.call("timestamp", [], { unit });
  }

  /**
   * The same instant in another time zone. A value without a zone is taken to be in UTC.
   * @example
   * const noon = af.newSeries("a", ["2024-07-01 12:00"], af.Datetime());
   * noon.dt.convertTimeZone("Asia/Tokyo").dt.hour().toList(); // => [21]
   */
  convertTimeZone<Self extends Receiver>(this: Self, timeZone: string): Mapped<Self, Date> {
    return this.call("convertTimeZone", [], { timeZone });
  }
}
