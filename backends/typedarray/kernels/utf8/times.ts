// Writes times as bytes, in formats that give every row the same width.
import {
  type Column,
  encodeUtf8,
  formatTokens,
  MAX_TEXT_BYTES,
  type Moment,
  momentOf,
  NUMBERS,
  range,
  type Utf8,
  utf8OfPacked,
} from "../../../../src/backend/index.ts";
import { localReadings } from "../../time/clock.ts";

const ZERO = "0".charCodeAt(0);

/** A number that is padded with zeros, and where in a row it ends. */
interface Digits {
  readonly end: number;
  readonly width: number;
  readonly of: (moment: Moment) => number;
}

/** The bytes that all rows share, and the numbers between them. */
function layoutOf(format: string): { template: Uint8Array; numbers: Digits[] } | undefined {
  const template: number[] = [];
  const numbers: Digits[] = [];
  for (const token of formatTokens(format)) {
    if (typeof token === "string") {
      const literal = encodeUtf8([token]);
      if (!literal) return undefined;
      for (const byte of literal.bytes) template.push(byte);
    } else if (token.fill === "0" && token.code !== "s") {
      const [width, of] = NUMBERS[token.code];
      numbers.push({ end: template.push(...new Array(width).fill(ZERO)), width, of });
    } else {
      return undefined;
    }
  }
  return { template: Uint8Array.from(template), numbers };
}

/** An entry for each row, or undefined if the format or a value, such as the year 10000, needs another width. */
export function formatTimes(column: Column, format: string): Utf8 | undefined {
  const layout = layoutOf(format);
  if (!layout || layout.template.length * column.length > MAX_TEXT_BYTES) return undefined;
  const { template, numbers } = layout;
  const size = template.length;
  const bytes = new Uint8Array(size * column.length);
  if (column.length > 0) bytes.set(template);
  for (let filled = size; filled < bytes.length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  const { days, nanos } = localReadings(column);
  for (let row = 0; row < column.length; row++) {
    if (column.validity !== null && !column.validity[row]) continue;
    const moment = momentOf(days[row], nanos[row]);
    for (const { end, width, of } of numbers) {
      let rest = of(moment) | 0;
      if (rest < 0) return undefined;
      for (let at = row * size + end - 1, left = width; left > 0; left--, at--) {
        bytes[at] = ZERO + (rest % 10);
        rest = (rest / 10) | 0;
      }
      if (rest > 0) return undefined;
    }
  }
  return utf8OfPacked({ bytes, offsets: range(0, column.length + 1).map((row) => row * size) });
}
