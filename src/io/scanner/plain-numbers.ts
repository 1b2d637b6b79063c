// Reads the usual spellings of numbers, dates and Booleans from bytes. These are the twins of the SIMD primitives.
import { daysFromCivil, daysInMonth } from "../../column/calendar.ts";
import { type Integral, joinIntegral } from "../../column/integers.ts";
import type { Cells } from "./cells.ts";

/** The value between two positions, or undefined if it is not spelled in the usual way. */
export type ByteReader = (bytes: Uint8Array, start: number, end: number) => Integral | undefined;

const [SPACE, PLUS, MINUS, POINT, ZERO, COLON, T, Z] = Array.from(" +-.0:TZ", (sign) => sign.charCodeAt(0));
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The number that up to 15 digits spell, or -1. */
function digitsAt(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export const integerAt: ByteReader = (bytes, start, end) => {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end <= first || end - first > 15 || (bytes[first] === ZERO && end - start > 1)) return undefined;
  const value = digitsAt(bytes, first, end);
  return value < 0 ? undefined : first > start ? -value : value;
};

/** Fills `values` for as long as the cells are integers of up to nine digits. That spares a call for each. */
export function smallIntegers({ workspace, column, width, rows }: Cells, from: number): number {
  const { spans, values } = workspace;
  const { bytes } = workspace.text;
  const [minus, zero] = [MINUS, ZERO];
  for (let row = from; row < rows; row++) {
    const start = spans[2 * (row * width + column)];
    const end = spans[2 * (row * width + column) + 1];
    const first = bytes[start] === minus ? start + 1 : start;
    if (end <= first || end - first > 9 || (bytes[first] === zero && end - start > 1)) return row;
    let value = 0;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - zero;
      if (digit < 0 || digit > 9) return row;
      value = (value * 10 + digit) | 0;
    }
    values[row] = first > start ? -value : value;
  }
  return rows;
}

export function floatsWith(mark: number): ByteReader {
  return (bytes, start, end) => {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (end - first > 15) return undefined;
    let digits = 0;
    let point = end;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (point === end && bytes[at] === mark) point = at;
      else return undefined;
    }
    if (point <= first || (bytes[first] === ZERO && point > first + 1)) return undefined;
    // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
    const value = point === end ? digits : digits / POWERS_OF_TEN[end - point - 1];
    return first > start ? -value : value;
  };
}

function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if ((bytes[start + i] | 32) !== word.charCodeAt(i)) return false;
  return true;
}

export const booleanAt: ByteReader = (bytes, start, end) =>
  spells(bytes, start, end, "true") ? 1 : spells(bytes, start, end, "false") ? 0 : undefined;

/** Neighbouring rows tend to lie in one month. */
const lastMonth = { number: 0, firstDay: 0 };

export function dateAt(bytes: Uint8Array, start: number, end: number): number | undefined {
  if (end - start !== 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return undefined;
  const year = digitsAt(bytes, start, start + 4);
  const month = pairAt(bytes, start + 5);
  const day = pairAt(bytes, start + 8);
  const exists =
    year >= 0 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
  if (!exists) return undefined;
  if (12 * year + month !== lastMonth.number) {
    lastMonth.number = 12 * year + month;
    lastMonth.firstDay = daysFromCivil(year, month, 1) | 0;
  }
  return lastMonth.firstDay + day - 1;
}

/** Two digits, or -1. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -1;
}

/** The minutes of "HH:MM", or -1. */
function minutesAt(bytes: Uint8Array, at: number, mostHours: number): number {
  const hours = pairAt(bytes, at);
  const minutes = pairAt(bytes, at + 3);
  const isValid = bytes[at + 2] === COLON && (hours | minutes) >= 0 && hours <= mostHours && minutes <= 59;
  return isValid ? hours * 60 + minutes : -1;
}

/** "YYYY-MM-DD HH:MM:SS" and a fraction, and in a zoned column "Z" or "+HH:MM". */
export function datetimesWith(unitDigits: number, isZoned: boolean): ByteReader {
  return (bytes, start, end) => {
    const last = isZoned ? end - (bytes[end - 1] === Z ? 1 : 6) : end;
    const places = last - start - 20;
    if (places !== -1 && (places < 1 || places > unitDigits || bytes[start + 19] !== POINT)) return undefined;
    if ((bytes[start + 10] !== T && bytes[start + 10] !== SPACE) || bytes[start + 16] !== COLON)
      return undefined;
    const hasOffset = end - last === 6;
    if (hasOffset && bytes[last] !== PLUS && bytes[last] !== MINUS) return undefined;
    const offset = hasOffset ? minutesAt(bytes, last + 1, 99) : 0;
    const days = dateAt(bytes, start, start + 10);
    const minutes = minutesAt(bytes, start + 11, 23);
    const second = pairAt(bytes, start + 17);
    const fraction = places < 0 ? 0 : digitsAt(bytes, start + 20, last) * POWERS_OF_TEN[unitDigits - places];
    if (days === undefined || (offset | minutes | second) < 0 || second > 59 || fraction < 0)
      return undefined;
    const utcMinutes = bytes[last] === MINUS ? minutes + offset : minutes - offset;
    return joinIntegral(days * 86_400 + utcMinutes * 60 + second, POWERS_OF_TEN[unitDigits], fraction);
  };
}
