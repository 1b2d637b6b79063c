// Reads one cell of a dtype that is held as a number. Common spellings need no pattern.
import { daysFromCivil, daysInMonth } from "../../column/calendar.ts";
import { parseDecimal } from "../../column/decimal.ts";
import { type Integral, joinIntegral } from "../../column/integers.ts";
import { parseIsoDate, parseIsoDatetime, parseIsoTime } from "../../column/iso.ts";
import type { DatetimeType, DType, TimeUnit } from "../../types/dtypes.ts";
import { UNITS_PER_MS } from "../../types/traits.ts";

/** The value of a cell, or undefined if it is not one. */
export type ScalarReader = (text: string) => Integral | undefined;

const [MINUS, ZERO, COLON] = [45, 48, 58];
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The number that up to 15 digits spell, or -1. */
function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export const MAX_COUNT = 999_999_999;

/** The cells as integers, if each is a plain one from 0 to `MAX_COUNT`. That spares a call and a check for each. */
export function readCounts(cells: readonly string[]): Int32Array | undefined {
  const counts = new Int32Array(cells.length);
  for (let row = 0; row < counts.length; row++) {
    const text = cells[row];
    const { length } = text;
    if (length === 0 || length > 9 || (length > 1 && text.charCodeAt(0) === ZERO)) return undefined;
    counts[row] = digitsAt(text, 0, length);
    if (counts[row] < 0) return undefined;
  }
  return counts;
}

/** A guess refuses "007" and "+49", which are codes more often than numbers. */
function integerReader(guessed: boolean): ScalarReader {
  const pattern = guessed ? /^-?[1-9]\d{0,38}$/ : /^([+-]?\d{1,60})(?:\.0*)?$/;
  return (text) => {
    const end = text.length;
    const first = text.charCodeAt(0) === MINUS ? 1 : 0;
    if (end > first && end - first <= 15 && (text.charCodeAt(first) !== ZERO || end === 1)) {
      const value = digitsAt(text, first, end);
      if (value >= 0) return first > 0 ? -value : value;
    }
    const match = pattern.exec(text);
    return match ? BigInt(match[1] ?? match[0]) : undefined;
  };
}

function spelledFloat(text: string, guessed: boolean): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    const value = Number(text);
    if (!guessed) return value;
    if (!Number.isFinite(value) || /^[+-]?0\d|^\+\d+$/.test(text)) return undefined;
    const losesDigits = /^-?\d{16,}$/.test(text) && String(value) !== text;
    return losesDigits ? undefined : value;
  }
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?(NaN|nan|NAN)$/.test(text) ? NaN : undefined;
}

function withPoint(text: string, mark: string): string {
  return mark === "." ? text : text.includes(".") ? "" : text.replace(mark, ".");
}

function floatReader(guessed: boolean, mark: string): ScalarReader {
  const markCode = mark.charCodeAt(0);
  return (text) => {
    const end = text.length;
    const first = text.charCodeAt(0) === MINUS ? 1 : 0;
    let digits = 0;
    let point = -1;
    let i = first;
    for (; i < end; i++) {
      const digit = text.charCodeAt(i) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (point < 0 && text.charCodeAt(i) === markCode) point = i;
      else break;
    }
    const whole = (point < 0 ? end : point) - first;
    if (i === end && whole > 0 && (whole === 1 || text.charCodeAt(first) !== ZERO)) {
      // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
      if (end - first <= 15) {
        const value = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
        return first > 0 ? -value : value;
      }
      if (point >= 0 && whole < 300) return Number(withPoint(text, mark));
    }
    return spelledFloat(withPoint(text, mark), guessed);
  };
}

function booleanReader(guessed: boolean): ScalarReader {
  return (text) => {
    const word = text.length > 5 ? "" : text.toLowerCase();
    if (word === "true" || (!guessed && word === "1")) return 1;
    return word === "false" || (!guessed && word === "0") ? 0 : undefined;
  };
}

function daysAt(text: string): number | undefined {
  if (text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS) return undefined;
  const year = digitsAt(text, 0, 4);
  const month = digitsAt(text, 5, 7);
  const day = digitsAt(text, 8, 10);
  const exists =
    year >= 0 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
  return exists ? daysFromCivil(year, month, day) : undefined;
}

/** Seconds since 1970 of "YYYY-MM-DD HH:MM:SS". */
function secondsAt(text: string): number | undefined {
  if (
    (text.charCodeAt(10) !== 84 && text.charCodeAt(10) !== 32) ||
    text.charCodeAt(13) !== COLON ||
    text.charCodeAt(16) !== COLON
  )
    return undefined;
  const days = daysAt(text);
  const hour = digitsAt(text, 11, 13);
  const minute = digitsAt(text, 14, 16);
  const second = digitsAt(text, 17, 19);
  if (days === undefined || (hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59)
    return undefined;
  return days * 86_400 + hour * 3600 + minute * 60 + second;
}

/** A guess never mixes values that have an offset with values that have none. */
function datetimeReader(guessed: boolean, dtype: DatetimeType): ScalarReader {
  const perSecond = 1000 * UNITS_PER_MS[dtype.timeUnit];
  const unitDigits = Math.log10(perSecond);
  const zoned = dtype.timeZone !== null;
  return (text) => {
    const end = text.length;
    const last = zoned ? end - 1 : end;
    const digits = last - 20;
    if (
      (!zoned || text.charCodeAt(last) === 90) &&
      (digits === -1 || (digits > 0 && digits <= unitDigits && text.charCodeAt(19) === 46))
    ) {
      const seconds = secondsAt(text);
      const fraction = digits < 0 ? 0 : digitsAt(text, 20, last) * POWERS_OF_TEN[unitDigits - digits];
      if (seconds !== undefined && fraction >= 0) return joinIntegral(seconds, perSecond, fraction);
    }
    if (guessed && /:.*[Z+-]/.test(text.slice(0, 64)) !== zoned) return undefined;
    const parsed = parseIsoDatetime(text, dtype);
    return parsed?.exact ? parsed.units : undefined;
  };
}

function exactly(text: string, scale: number): bigint | undefined {
  const parsed = parseDecimal(text, scale);
  return parsed?.exact ? parsed.digits : undefined;
}

/** A count of units as `writeCsv` gives it, such as "1500us". A bare number counts the dtype's own. */
function parseDuration(text: string, unit: TimeUnit): bigint | undefined {
  const [, count = "", given = unit] = /^(-?\d+)(ms|us|ns)?$/.exec(text) ?? [];
  return exactly(count, Math.round(Math.log10(UNITS_PER_MS[unit] / UNITS_PER_MS[given as TimeUnit])));
}

export function scalarReader(dtype: DType, guessed: boolean, mark: string): ScalarReader {
  switch (dtype.kind) {
    case "Null":
      return () => undefined;
    case "Boolean":
      return booleanReader(guessed);
    case "Float32":
    case "Float64":
      return floatReader(guessed, mark);
    case "Decimal":
      return (text) => exactly(withPoint(text, mark), dtype.scale);
    case "Date":
      return (text) => (text.length === 10 ? daysAt(text) : parseIsoDate(text));
    case "Time":
      // "12:30" may as well be minutes and seconds.
      return (text) => (guessed && text.length < 8 ? undefined : parseIsoTime(text));
    case "Datetime":
      return datetimeReader(guessed, dtype);
    case "Duration":
      return (text) => parseDuration(text, dtype.timeUnit);
    default:
      return integerReader(guessed);
  }
}
