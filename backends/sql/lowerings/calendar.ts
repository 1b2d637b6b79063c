// Days, clocks and zones, on stored integers: engines' own timestamp functions differ too much to be trusted.
import { type DType, dt, MS_PER_DAY, NANOS_PER_DAY, UNITS_PER_MS } from "../../../src/backend/index.ts";
import { when, whole } from "../fragments.ts";
import type { Writer } from "../writer.ts";

/** A wall-clock time: days since 1970, nanoseconds since midnight, and the UTC offset in milliseconds. */
export interface Reading {
  readonly days: string;
  readonly nanos: string;
  readonly offset: string;
}

/** The calendar repeats after 400 years, which have this many days. Engines' own calendars end, so they see one cycle. */
export const CYCLE_DAYS = 146_097;

/** Zones change their rules only between these times, and afterwards repeat with the calendar. */
const [FIRST_RULE_MS, LAST_RULE_MS] = [1800, 2100].map((year) => whole(Date.UTC(year, 0)));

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
  const at = sql.share(ms);
  const folded = `${LAST_RULE_MS} + (${at} - ${LAST_RULE_MS}) % ${CYCLE_DAYS * MS_PER_DAY}`;
  const near = when(`${at} < ${FIRST_RULE_MS}`, FIRST_RULE_MS, `${at} > ${LAST_RULE_MS}`, folded, at);
  return sql.bind(sql.fn.zoneOffset(sql.share(sql.cast(near, dt.Int64)), sql.text(zone)));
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

/** The one offset that gives a wall time, or `ambiguous` or `missing`. `ambiguous` may also be "earliest" or "latest". */
export function onlyOffset(
  wallMs: string,
  zone: string,
  sql: Writer,
  ambiguous = "NULL",
  missing = "NULL",
): string {
  const { before, after, early, late } = offsetsAround(wallMs, zone, sql);
  const twice = `${early} AND ${late} AND ${before} <> ${after}`;
  const chosen = ambiguous === "earliest" ? before : ambiguous === "latest" ? after : ambiguous;
  return sql.share(when(twice, chosen, early, before, late, after, `${before} IS NOT NULL`, missing));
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
  const civil = civilOfDate(sql.share(sql.restored(sql.floorMod(days, CYCLE_DAYS), dt.Date)), sql);
  return { ...civil, year: `(${civil.year} + 400 * ${sql.cast(sql.floorDiv(days, CYCLE_DAYS), dt.Int64)})` };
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
  const inCycle = sql.share(sql.cast(sql.floorMod(count, 4800), dt.Int32));
  const year = sql.cast(`400 + (${inCycle} - ${inCycle} % 12) / 12`, dt.Int32);
  const start = sql.stored(`make_date(${year}, ${inCycle} % 12 + 1, 1)`, dt.Date);
  const cycles = sql.cast(`${sql.floorDiv(count, 4800)} - 1`, dt.Int64);
  return sql.share(`(${start} + ${cycles} * ${CYCLE_DAYS})`);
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
