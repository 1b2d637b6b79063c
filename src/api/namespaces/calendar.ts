import { Namespace } from "../methods/base.ts";
import type { Host, Mapped, Receiver } from "../types/expr.ts";

/** Methods of `.dt` that move dates and times on the calendar. */
export abstract class CalendarMethods<H extends Host> extends Namespace<H> {
  /**
   * The same clock reading in another time zone, or with null in none. One that the zone skips or repeats is an error.
   * @example
   * const noon = af.newSeries("a", ["2024-07-01 12:00"], af.Datetime());
   * noon.dt.replaceTimeZone("Asia/Tokyo").toList(); // => [new Date("2024-07-01T03:00Z")]
   */
  replaceTimeZone<Self extends Receiver>(this: Self, timeZone: string | null): Mapped<Self, Date> {
    return this.call("replaceTimeZone", [], { timeZone });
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
