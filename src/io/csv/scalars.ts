// Reads one cell of a dtype that is held as a number. Common spellings never become a string.
import { daysFromCivil, daysInMonth } from "../../column/calendar.ts";
import { parseDecimal } from "../../column/decimal.ts";
import { type Integral, joinIntegral } from "../../column/integers.ts";
import { parseIsoDate, parseIsoDatetime, parseIsoTime } from "../../column/iso.ts";
import type { DatetimeType, DType, TimeUnit } from "../../types/dtypes.ts";
import { UNITS_PER_MS } from "../../types/traits.ts";
import type { Block } from "./block.ts";

/** The value of the bytes from `start` to `end`, or undefined if they are not one. */
export type ScalarReader = (block: Block, start: number, end: number) => Integral | undefined;

const [MINUS, ZERO, COLON] = [45, 48, 58];
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The number that up to 15 digits spell, or -1. */
function digitsAt(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) {
    const digit = bytes[i] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** A guess refuses "007" and "+49", which are codes more often than numbers. */
function integerReader(guessed: boolean): ScalarReader {
  const pattern = guessed ? /^-?[1-9]\d{0,38}$/ : /^([+-]?\d{1,60})(?:\.0*)?$/;
  return (block, start, end) => {
    const { bytes } = block;
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (end > first && end - first <= 15 && (bytes[first] !== ZERO || end === start + 1)) {
      const value = digitsAt(bytes, first, end);
      if (value >= 0) return first > start ? -value : value;
    }
    const match = pattern.exec(block.text(start, end));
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
  return /^[+-]?(NaN|nan|NAN)$/.test(text) ? Number.NaN : undefined;
}

function withPoint(text: string, mark: string): string {
  return mark === "." ? text : text.includes(".") ? "" : text.replace(mark, ".");
}

function floatReader(guessed: boolean, mark: string): ScalarReader {
  const markByte = mark.charCodeAt(0);
  return (block, start, end) => {
    const { bytes } = block;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let point = -1;
    let i = first;
    for (; i < end; i++) {
      const digit = bytes[i] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (point < 0 && bytes[i] === markByte) point = i;
      else break;
    }
    const whole = (point < 0 ? end : point) - first;
    if (i === end && whole > 0 && (whole === 1 || bytes[first] !== ZERO)) {
      // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
      if (end - first <= 15) {
        const value = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
        return first > start ? -value : value;
      }
      if (point >= 0 && whole < 300) return Number(withPoint(block.text(start, end), mark));
    }
    return spelledFloat(withPoint(block.text(start, end), mark), guessed);
  };
}

function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if ((bytes[start + i] | 32) !== word.charCodeAt(i)) return false;
  return true;
}

function booleanReader(guessed: boolean): ScalarReader {
  return ({ bytes }, start, end) => {
    if (spells(bytes, start, end, "true")) return 1;
    if (spells(bytes, start, end, "false")) return 0;
    const digit = guessed || end - start > 1 ? -1 : bytes[start] - ZERO;
    return digit === 0 || digit === 1 ? digit : undefined;
  };
}

function daysAt(bytes: Uint8Array, at: number): number | undefined {
  if (bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return undefined;
  const year = digitsAt(bytes, at, at + 4);
  const month = digitsAt(bytes, at + 5, at + 7);
  const day = digitsAt(bytes, at + 8, at + 10);
  const exists =
    year >= 0 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
  return exists ? daysFromCivil(year, month, day) : undefined;
}

/** Seconds since 1970 of "YYYY-MM-DD HH:MM:SS". */
function secondsAt(bytes: Uint8Array, at: number): number | undefined {
  if (
    (bytes[at + 10] !== 84 && bytes[at + 10] !== 32) ||
    bytes[at + 13] !== COLON ||
    bytes[at + 16] !== COLON
  )
    return undefined;
  const days = daysAt(bytes, at);
  const hour = digitsAt(bytes, at + 11, at + 13);
  const minute = digitsAt(bytes, at + 14, at + 16);
  const second = digitsAt(bytes, at + 17, at + 19);
  if (days === undefined || (hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59)
    return undefined;
  return days * 86_400 + hour * 3600 + minute * 60 + second;
}

/** A guess never mixes values that have an offset with values that have none. */
function datetimeReader(guessed: boolean, dtype: DatetimeType): ScalarReader {
  const perSecond = 1000 * UNITS_PER_MS[dtype.timeUnit];
  const unitDigits = Math.log10(perSecond);
  const zoned = dtype.timeZone !== null;
  return (block, start, end) => {
    const { bytes } = block;
    const last = zoned ? end - 1 : end;
    const digits = last - start - 20;
    if (
      (!zoned || bytes[last] === 90) &&
      (digits === -1 || (digits > 0 && digits <= unitDigits && bytes[start + 19] === 46))
    ) {
      const seconds = secondsAt(bytes, start);
      const fraction =
        digits < 0 ? 0 : digitsAt(bytes, start + 20, last) * POWERS_OF_TEN[unitDigits - digits];
      if (seconds !== undefined && fraction >= 0) return joinIntegral(seconds, perSecond, fraction);
    }
    const text = block.text(start, end);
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
      return (block, start, end) => exactly(withPoint(block.text(start, end), mark), dtype.scale);
    case "Date":
      return (block, start, end) =>
        end - start === 10 ? daysAt(block.bytes, start) : parseIsoDate(block.text(start, end));
    case "Time":
      // "12:30" may as well be minutes and seconds.
      return (block, start, end) =>
        guessed && end - start < 8 ? undefined : parseIsoTime(block.text(start, end));
    case "Datetime":
      return datetimeReader(guessed, dtype);
    case "Duration":
      return (block, start, end) => parseDuration(block.text(start, end), dtype.timeUnit);
    default:
      return integerReader(guessed);
  }
}
