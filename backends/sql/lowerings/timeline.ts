import { type DType, dt, type Interval, MS_PER_DAY } from "../../../src/backend/index.ts";
import { when, whole } from "../fragments.ts";
import type { Writer } from "../writer.ts";
import { CYCLE_DAYS, civilOf, monthStart, offsetAt, offsetsAround, unitsPerDay, zoneIn } from "./calendar.ts";

type Span = Omit<Interval, "text">;

export const NO_TIME: Span = { months: 0, weeks: 0, days: 0, nanos: 0n, index: 0 };

/** 1970-01-05. */
const FIRST_MONDAY = 4n;

/** Arithmetic on the stored values of a Datetime or an integer, in the wide type, by its calendar and zone. */
export class Timeline {
  private readonly sql: Writer;
  private readonly zone: string | undefined;
  private readonly perDay: bigint;
  private readonly perMs: bigint;

  constructor(dtype: DType, sql: Writer) {
    this.sql = sql;
    this.zone = zoneIn(dtype);
    this.perDay = BigInt(unitsPerDay(dtype));
    this.perMs = this.perDay / BigInt(MS_PER_DAY);
  }

  /**
   * Splits a span into calendar months, calendar days and fixed stored units. Without a time zone a day has a fixed
   * length, so it counts as units. Anything finer than the unit is dropped.
   */
  private stride({ months, weeks, days, nanos, index }: Span) {
    const units = nanos / (1_000_000n / this.perMs) + BigInt(index);
    const allDays = BigInt(7 * weeks + days);
    return this.zone
      ? { months, days: allDays, units }
      : { months, days: 0n, units: units + allDays * this.perDay };
  }

  same(a: Span, b: Span): boolean {
    return String(Object.values(this.stride(a))) === String(Object.values(this.stride(b)));
  }

  /** The units in a span on average. */
  usualLength(span: Span): bigint {
    const { months, days, units } = this.stride(span);
    return units + days * this.perDay + (BigInt(months) * BigInt(CYCLE_DAYS) * this.perDay) / 4800n;
  }

  /** An upper bound on how far any multiple of a span can be from the same multiple of `usualLength`. */
  leeway(span: Span): bigint {
    const { months, days } = this.stride(span);
    return this.perDay * (months ? 8n : days ? 1n : 0n);
  }

  /** Moves by months, then days, then units, each `times` over. */
  add(value: string, span: Span, times = "1"): string {
    const { months, days, units } = this.stride(span);
    const { sql, perDay } = this;
    const repeated = (count: number | bigint) => `${sql.wide(whole(count))} * ${times}`;
    const move = (wall: string) => {
      const from = sql.bind(sql.floorDiv(wall, perDay));
      const to = months === 0 ? from : this.addMonths(from, repeated(months));
      return `(${wall} + (${to} - ${from} + ${repeated(days)}) * ${perDay})`;
    };
    const moved = months === 0 && days === 0n ? value : this.onClock(value, move);
    return units === 0n ? moved : sql.share(`(${moved} + ${repeated(units)})`);
  }

  /** Rounds down to a multiple of a span on the local clock, counted from 1970 or its first Monday. */
  truncate(value: string, every: Span): string {
    const { sql, perDay } = this;
    return this.onClock(value, (wall) => {
      if (every.months) {
        const { year, month } = civilOf(sql.floorDiv(wall, perDay), sql);
        const count = `${sql.floorDiv(`((${year} - 1970) * 12 + ${month} - 1)`, every.months)} * ${every.months}`;
        return `(${sql.wide(monthStart(`(${count} + ${1970 * 12})`, sql))} * ${perDay})`;
      }
      const origin = every.weeks ? FIRST_MONDAY * perDay : 0n;
      return `(${wall} - ${sql.floorMod(`(${wall} - ${origin})`, this.usualLength(every) || 1n)})`;
    });
  }

  /** A day beyond the end of the month that it reaches becomes that month's last. */
  private addMonths(days: string, months: string): string {
    const { sql } = this;
    const { year, month, day } = civilOf(days, sql);
    const target = sql.bind(`(${sql.cast(year, dt.Int64)} * 12 + ${month} - 1 + ${months})`);
    return sql.bind(
      `(least(${monthStart(target, sql)} + ${day}, ${monthStart(`(${target} + 1)`, sql)}) - 1)`,
    );
  }

  /**
   * Changes what the local clock shows. In an overlap the value keeps its offset if it can. A time in a gap moves
   * by the gap's length: back if the value lay before the gap, and else forward.
   */
  private onClock(value: string, change: (wall: string) => string): string {
    const { sql, zone, perMs } = this;
    if (!zone) return sql.share(change(sql.share(value)));
    const own = offsetAt(sql.floorDiv(value, perMs), zone, sql);
    const wall = sql.bind(change(sql.bind(`(${value} + ${own} * ${perMs})`)));
    const { before, after, early, late } = offsetsAround(sql.floorDiv(wall, perMs), zone, sql);
    const offset = when(
      `${late} AND ${after} = ${own}`,
      after,
      early,
      before,
      `${late} OR ${before} = ${own}`,
      after,
      before,
    );
    return sql.bind(`(${wall} - ${offset} * ${perMs})`);
  }
}
