// Days, clocks and zones, on stored integers: engines' own timestamp functions differ too much to be trusted.
import { type DType, dt, MS_PER_DAY, NANOS_PER_DAY, UNITS_PER_MS } from "../../../src/backend/index.ts";
import { when } from "../fragments.ts";
import type { Writer } from "../writer.ts";

/** What clocks show: days since 1970, nanoseconds since midnight, and the milliseconds that they are ahead of UTC. */
export interface Reading {
  readonly days: string;
  readonly nanos: string;
  readonly offset: string;
}

export function unitsPerDay(dtype: DType): number {
  return dtype.kind === "Date" ? 1 : MS_PER_DAY * UNITS_PER_MS["timeUnit" in dtype ? dtype.timeUnit : "ns"];
}

/** The zone of a dtype whose clocks may differ from UTC. */
export function zoneIn(dtype: DType): string | undefined {
  return dtype.kind === "Datetime" && dtype.timeZone !== null && dtype.timeZone !== "UTC"
    ? dtype.timeZone
    : undefined;
}

/** The milliseconds that a zone is ahead of UTC at an instant. */
export function offsetAt(ms: string, zone: string, sql: Writer): string {
  return sql.bind(sql.fn.zoneOffset(sql.share(sql.cast(ms, dt.Int64)), sql.text(zone)));
}

/** The offsets that a zone has a day before and a day after a wall time, and whether each gives that time. */
export function offsetsAround(wallMs: string, zone: string, sql: Writer) {
  const wall = sql.share(wallMs);
  const [before, after] = ["-", "+"].map((sign) => offsetAt(`(${wall} ${sign} ${MS_PER_DAY})`, zone, sql));
  const [early, late] = [before, after].map(
    (offset) => `(${offsetAt(`(${wall} - ${offset})`, zone, sql)} = ${offset})`,
  );
  return { before, after, early, late };
}

/** The one offset that gives a wall time, or `ambiguous` or `missing`. */
export function onlyOffset(
  wallMs: string,
  zone: string,
  sql: Writer,
  ambiguous = "NULL",
  missing = "NULL",
): string {
  const { before, after, early, late } = offsetsAround(wallMs, zone, sql);
  const twice = `${early} AND ${late} AND ${before} <> ${after}`;
  return sql.share(when(twice, ambiguous, early, before, late, after, `${before} IS NOT NULL`, missing));
}

/** The reading of a Date, a Time, or a Datetime in its own zone. */
export function readingOf(value: string, dtype: DType, sql: Writer): Reading {
  const stored = sql.share(sql.stored(value, dtype));
  if (dtype.kind === "Date") return { days: stored, nanos: "0", offset: "0" };
  if (dtype.kind === "Time") return { days: "0", nanos: stored, offset: "0" };
  const [zone, perDay] = [zoneIn(dtype), unitsPerDay(dtype)];
  const perMs = perDay / MS_PER_DAY;
  const offset = zone ? offsetAt(sql.floorDiv(stored, perMs), zone, sql) : "0";
  const wall = zone ? sql.share(`(${sql.wide(stored)} + ${offset} * ${perMs})`) : stored;
  const nanos = `(${sql.cast(sql.floorMod(wall, perDay), dt.Int64)} * ${NANOS_PER_DAY / perDay})`;
  return { days: sql.share(sql.cast(sql.floorDiv(wall, perDay), dt.Int64)), nanos: sql.share(nanos), offset };
}

export function civilOf(days: string, sql: Writer) {
  return civilOfDate(sql.share(sql.restored(days, dt.Date)), sql);
}

export function civilOfDate(date: string, sql: Writer) {
  return {
    year: `year(${date})`,
    month: `month(${date})`,
    day: `day(${date})`,
    dayOfYear: sql.fn.dayOfYear(date),
  };
}

/** Monday is 1. */
export function weekdayOf(days: string, sql: Writer): string {
  return `(${sql.floorMod(`(${days} + 3)`, 7)} + 1)`;
}

/** The days since 1970 on which a month begins, for months since the year 0. */
export function monthStart(months: string, sql: Writer): string {
  const count = sql.share(months);
  const [year, month] = [sql.floorDiv(count, 12), `${sql.floorMod(count, 12)} + 1`].map((part) =>
    sql.cast(part, dt.Int32),
  );
  return sql.share(sql.cast(sql.stored(`make_date(${year}, ${month}, 1)`, dt.Date), dt.Int64));
}

/** The days since 1970 of a date; null if the calendar has no such day. */
export function daysOf(year: string, month: string, day: string, sql: Writer): string {
  const months = sql.share(when(`${month} BETWEEN 1 AND 12`, `${year} * 12 + ${month} - 1`));
  const days = sql.share(`(${monthStart(months, sql)} + ${day} - 1)`);
  return sql.share(when(`${day} >= 1 AND ${days} < ${monthStart(`(${months} + 1)`, sql)}`, days));
}

/** The stored integer of a Date, Time or Datetime, in the wide type, for what clocks show. */
export function storedOf({ days, nanos, offset }: Reading, dtype: DType, sql: Writer): string {
  if (dtype.kind !== "Datetime") return dtype.kind === "Date" ? days : nanos;
  const perDay = unitsPerDay(dtype);
  const time = sql.fn.quotient(nanos, String(NANOS_PER_DAY / perDay));
  return sql.share(
    `(${sql.wide(days)} * ${perDay} + ${time} - ${sql.wide(offset)} * ${perDay / MS_PER_DAY})`,
  );
}
