// ISO 8601 text for dates and times, in both directions.
import type { DatetimeType } from "../types/dtypes.ts";
import { MS_PER_DAY, UNITS_PER_MS } from "../types/traits.ts";
import { civilFromDays, daysFromCivil, daysInMonth } from "./calendar.ts";
import { type Integral, joinIntegral, splitIntegral } from "./integers.ts";
import { zoneOf } from "./zones.ts";

const DATE = /^(\d{4}|[+-]\d{4,6})-(\d\d)-(\d\d)$/;
const TIME = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?$/;
const DATETIME = /^([+-]?\d+-\d+-\d+)(?:[T ]([\d:.]+) ?(?:(Z)|([+-])(\d\d)(?::?([0-5]\d))?)?)?$/;

/** Days since 1970 for "YYYY-MM-DD". */
export function parseIsoDate(text: string): number | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? daysFromCivil(year, month, day) : undefined;
}

/** Nanoseconds since midnight for "HH:MM", with optional seconds and fraction. */
export function parseIsoTime(text: string): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return (hour * 3600 + minute * 60 + second) * 1e9 + Number((match[4] ?? "").padEnd(9, "0"));
}

/**
 * The units since 1970 of a date with an optional time and offset, and whether they hold all its digits.
 * Text without an offset is a wall time in the dtype's zone, and must occur there exactly once.
 */
export function parseIsoDatetime(
  text: string,
  dtype: DatetimeType,
): { units: Integral; exact: boolean } | undefined {
  const [, date = "", time = "00:00", utc, sign, hours, minutes = "0"] = DATETIME.exec(text) ?? [];
  const [days, nanos] = [parseIsoDate(date), parseIsoTime(time)];
  if (days === undefined || nanos === undefined) return undefined;
  const wallMs = days * MS_PER_DAY + Math.floor(nanos / 1e6);
  const zone = utc ? undefined : zoneOf(dtype.timeZone);
  const offsets = sign
    ? [(sign === "-" ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes))]
    : (zone?.offsetsOfWallTime(wallMs) ?? [0]);
  if (offsets.length !== 1) return undefined;
  const perMs = UNITS_PER_MS[dtype.timeUnit];
  const rest = (nanos % 1e6) / (1e6 / perMs);
  return { units: joinIntegral(wallMs - offsets[0], perMs, Math.floor(rest)), exact: Number.isInteger(rest) };
}

function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

export function formatIsoDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}`;
}

/** "HH:MM:SS" with `digits` of fraction; by default as many groups of three as the value needs. */
export function formatIsoTime(nanos: number, digits?: number): string {
  const [seconds, rest] = splitIntegral(nanos, 1e9);
  const clock = `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
  const fraction = digits === undefined ? pad(rest, 9).replace(/(000)+$/, "") : pad(rest, 9).slice(0, digits);
  return fraction === "" ? clock : `${clock}.${fraction}`;
}

/** "YYYY-MM-DD HH:MM:SS.fff" with the digits of the unit, and the offset if there is a zone. */
export function formatIsoDatetime(units: Integral, { timeUnit, timeZone }: DatetimeType): string {
  const perMs = UNITS_PER_MS[timeUnit];
  const offset = zoneOf(timeZone)?.offsetAt(splitIntegral(units, perMs)[0]) ?? 0;
  const [days, unitsOfDay] = splitIntegral(
    offset ? BigInt(units) + BigInt(offset * perMs) : units,
    perMs * MS_PER_DAY,
  );
  const time = formatIsoTime(unitsOfDay * (1e6 / perMs), 3 + Math.log10(perMs));
  const minutes = Math.round(Math.abs(offset) / 60_000);
  const suffix = `${offset < 0 ? "-" : "+"}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
  return `${formatIsoDate(days)} ${time}${timeZone === null ? "" : suffix}`;
}
