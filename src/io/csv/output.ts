// Writes the usual cells of a CSV file straight into bytes.
import { type TextBuffer, textBuffer } from "../../column/bytes.ts";
import { civilFromDays } from "../../column/calendar.ts";
import type { NumberColumn } from "../../column/column.ts";
import { formatIsoDate } from "../../column/iso.ts";
import { decodeUtf8, isContinuation, type Utf8 } from "../../column/utf8.ts";
import { MS_PER_DAY, UNITS_PER_MS } from "../../types/traits.ts";
import { encoder, NullTokens } from "../scanner/cells.ts";
import { NULL_TOKENS } from "./sample.ts";

/** Writes a row's cell at a position, and gives the position after it. */
export type ByteWriter = (row: number, at: number) => number;

/** A cell of up to this size, with its separator, needs no check for room. */
const SMALL_CELL = 40;

const [MINUS, POINT, ZERO, COLON, EQUALS, T] = Array.from("-.0:=T", (sign) => sign.charCodeAt(0));

export class Output implements TextBuffer {
  bytes: Uint8Array;
  view: DataView;
  /** Room for a row of small cells. */
  private readonly spare: number;

  constructor(width: number) {
    this.spare = (width + 1) * SMALL_CELL;
    ({ bytes: this.bytes, view: this.view } = textBuffer(new Uint8Array(2 * this.spare)));
  }

  /** Makes room up to a position, and for a row of small cells after it. */
  reserve(end: number): void {
    if (end + this.spare <= this.bytes.length) return;
    const larger = textBuffer(new Uint8Array(2 * (end + this.spare)));
    larger.bytes.set(this.bytes);
    this.bytes = larger.bytes;
    this.view = larger.view;
  }

  text(text: string, at: number): number {
    this.reserve(at + 3 * text.length);
    const { bytes } = this;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= 0x80) return at + encoder.encodeInto(text, bytes.subarray(at)).written;
      bytes[at + i] = unit;
    }
    return at + text.length;
  }
}

/** The four digits of each number below 10,000, as a little-endian word. */
const FOUR_DIGITS = Int32Array.from({ length: 10_000 }, (_, value) => {
  const digit = (scale: number) => ZERO + (Math.floor(value / scale) % 10);
  return digit(1000) | (digit(100) << 8) | (digit(10) << 16) | (digit(1) << 24);
});

function twoDigits(view: DataView, value: number, at: number): void {
  view.setUint16(at, FOUR_DIGITS[value] >>> 16, true);
}

/** A number below 10^8 without leading zeros. It may overwrite three bytes after its end. */
function smallCount(view: DataView, value: number, at: number): number {
  const high = (value / 10_000) | 0;
  const lead = high > 0 ? high : value;
  // Each comparison is the sign of a difference, since a branch on random digits is mispredicted.
  const zeros = ((lead - 10) >>> 31) + ((lead - 100) >>> 31) + ((lead - 1000) >>> 31);
  view.setInt32(at, FOUR_DIGITS[lead] >>> (8 * zeros), true);
  if (high === 0) return at + 4 - zeros;
  view.setInt32(at + 4 - zeros, FOUR_DIGITS[value - 10_000 * high], true);
  return at + 8 - zeros;
}

function eightDigits(view: DataView, value: number, at: number): number {
  const high = (value / 10_000) | 0;
  view.setInt32(at, FOUR_DIGITS[high], true);
  view.setInt32(at + 4, FOUR_DIGITS[value - 10_000 * high], true);
  return at + 8;
}

function integerWriter(out: Output, { values }: NumberColumn): ByteWriter {
  return (row, start) => {
    const { view } = out;
    const size = Math.abs(values[row]);
    view.setUint8(start, MINUS);
    const at = start + Number(values[row] < 0);
    if (size < 1e8) return smallCount(view, size | 0, at);
    const low = size % 1e8;
    return eightDigits(view, low | 0, smallCount(view, ((size - low) / 1e8) | 0, at));
  };
}

/** Takes floats below 10^7 with up to eight places. No two numbers of 15 digits are the same float, so none is shorter. */
function floatWriter(out: Output, { values }: NumberColumn, otherwise: ByteWriter): ByteWriter {
  return (row, start) => {
    const { view } = out;
    const size = Math.abs(values[row]);
    const scaled = Math.floor(size * 1e8 + 0.5);
    if (!(size < 1e7 && scaled / 1e8 === size && (size >= 1e-6 || Object.is(values[row], 0))))
      return otherwise(row, start);
    view.setUint8(start, MINUS);
    const whole = size | 0;
    const point = smallCount(view, whole, start + Number(values[row] < 0));
    if (whole === size) return point;
    view.setUint8(point, POINT);
    eightDigits(view, (scaled - whole * 1e8) | 0, point + 1);
    // Zeros at the end are the leading zero bytes of these words.
    const early = view.getInt32(point + 1, true) ^ FOUR_DIGITS[0];
    const late = view.getInt32(point + 5, true) ^ FOUR_DIGITS[0];
    return late === 0 ? point + 5 - (Math.clz32(early) >> 3) : point + 9 - (Math.clz32(late) >> 3);
  };
}

const CACHED_DAYS = 1 << 11;

/** Writes days since 1970. The dates of a column tend to lie close together, so their digits are cached. */
function daysWriter(out: Output): (days: number, at: number) => number {
  const cache = new Int32Array(3 * CACHED_DAYS);
  return (days, at) => {
    const place = 3 * (days & (CACHED_DAYS - 1));
    if (cache[place] !== days || cache[place + 1] === 0) {
      const { year, month, day } = civilFromDays(days);
      if (year < 0 || year > 9999) return out.text(formatIsoDate(days), at);
      cache[place] = days;
      cache[place + 1] = FOUR_DIGITS[year];
      cache[place + 2] = FOUR_DIGITS[100 * month + day];
    }
    const { view } = out;
    view.setInt32(at, cache[place + 1], true);
    view.setInt32(at + 4, MINUS | ((cache[place + 2] & 0xffff) << 8) | (MINUS << 24), true);
    view.setUint16(at + 8, cache[place + 2] >>> 16, true);
    return at + 10;
  };
}

function datetimeWriter(out: Output, { values }: NumberColumn, perMs: number, suffix: string): ByteWriter {
  const writeDays = daysWriter(out);
  const [perSecond, perDay] = [1000 * perMs, MS_PER_DAY * perMs];
  const places = 3 + Math.log10(perMs);
  return (row, start) => {
    const units = values[row];
    // The quotient of a large value may round up to the next day.
    let days = Math.floor(units / perDay);
    if (days * perDay > units) days--;
    const seconds = ((units - days * perDay) / perSecond) | 0;
    const nanos = ((units - days * perDay - seconds * perSecond) * (1e6 / perMs)) | 0;
    const at = writeDays(days | 0, start);
    const { view } = out;
    view.setUint8(at, T);
    twoDigits(view, (seconds / 3600) | 0, at + 1);
    view.setUint8(at + 3, COLON);
    twoDigits(view, ((seconds / 60) | 0) % 60, at + 4);
    view.setUint8(at + 6, COLON);
    twoDigits(view, seconds % 60, at + 7);
    view.setUint8(at + 9, POINT);
    view.setUint8(eightDigits(view, (nanos / 10) | 0, at + 10), ZERO + (nanos % 10));
    return suffix === "" ? at + 10 + places : out.text(suffix, at + 10 + places);
  };
}

/** Writes what `scalarWriter` spells, and leaves other dtypes and rare values to `otherwise`. */
export function numberBytes(out: Output, column: NumberColumn, otherwise: ByteWriter): ByteWriter {
  const { dtype, values } = column;
  if (dtype.isInteger()) return integerWriter(out, column);
  if (dtype.kind === "Float64") return floatWriter(out, column, otherwise);
  if (dtype.kind === "Date") {
    const writeDays = daysWriter(out);
    return (row, at) => writeDays(values[row], at);
  }
  if (dtype.kind !== "Datetime" || (dtype.timeZone ?? "UTC") !== "UTC") return otherwise;
  return datetimeWriter(out, column, UNITS_PER_MS[dtype.timeUnit], dtype.timeZone === null ? "" : "+00:00");
}

export interface Quoting {
  readonly separator: string;
  readonly quoteChar: string;
  readonly nullValue: string;
  /** The full rules, for text that may be a formula or have white space at an end. */
  escapeText(text: string): string;
}

function byteSet(signs: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const sign of signs) set[sign.charCodeAt(0)] = 1;
  return set;
}

const FORMULA_STARTS = byteSet("'=+-@");

/** Whether the character that starts here is white space or a control. */
function mayBeSpace(bytes: Uint8Array, at: number): boolean {
  const lead = bytes[at];
  if (lead < 0x80) return lead <= 32;
  if (lead < 0xe0) return lead === 0xc2 && bytes[at + 1] === 0xa0;
  const unit = ((lead & 15) << 12) | ((bytes[at + 1] & 63) << 6) | (bytes[at + 2] & 63);
  return lead < 0xf0 && /\s/.test(String.fromCharCode(unit));
}

/** Writes an entry of a dictionary, quoted if it must be. */
function entryWriter(out: Output, texts: Utf8, quoting: Quoting): ByteWriter {
  const { bytes, view, starts, ends } = texts;
  const special = byteSet(`",;|\t\r\n${quoting.separator}${quoting.quoteChar}`);
  const quote = quoting.quoteChar.charCodeAt(0);
  const nulls = new NullTokens([...NULL_TOKENS, quoting.nullValue]);
  const needsFullRules = (start: number, end: number) => {
    if (nulls.has(bytes, start, end) || FORMULA_STARTS[bytes[start]] === 1) return true;
    let last = end - 1;
    while (isContinuation(bytes[last])) last--;
    // Excel takes a first line such as "sep=;" for an instruction.
    return (
      mayBeSpace(bytes, start) || mayBeSpace(bytes, last) || (end - start > 3 && bytes[start + 3] === EQUALS)
    );
  };
  const writeQuoted = (start: number, end: number, from: number) => {
    const target = out.bytes;
    let at = from;
    target[at++] = quote;
    for (let i = start; i < end; i++) {
      target[at++] = bytes[i];
      if (bytes[i] === quote) target[at++] = quote;
    }
    target[at] = quote;
    return at + 1;
  };
  return (entry, at) => {
    const start = starts[entry];
    const end = ends[entry];
    if (needsFullRules(start, end)) return out.text(quoting.escapeText(decodeUtf8(bytes, start, end)), at);
    out.reserve(at + 2 * (end - start));
    const target = out.view;
    let found = 0;
    let i = start;
    for (; i + 4 <= end && found === 0; i += 4) {
      const word = view.getInt32(i, true);
      target.setInt32(at + i - start, word, true);
      found =
        special[word & 255] | special[(word >> 8) & 255] | special[(word >> 16) & 255] | special[word >>> 24];
    }
    for (; i < end && found === 0; i++) {
      target.setUint8(at + i - start, bytes[i]);
      found = special[bytes[i]];
    }
    return found === 0 ? at + end - start : writeQuoted(start, end, at);
  };
}

export function textBytes(out: Output, codes: Int32Array, texts: Utf8, quoting: Quoting): ByteWriter {
  if (4 * texts.length > codes.length) {
    const write = entryWriter(out, texts, quoting);
    return (row, at) => write(codes[row], at);
  }
  // Text that repeats is escaped once, and then only copied.
  const escaped = new Output(0);
  const write = entryWriter(escaped, texts, quoting);
  const offsets = new Int32Array(texts.length + 1);
  for (let entry = 0; entry < texts.length; entry++) offsets[entry + 1] = write(entry, offsets[entry]);
  const source = escaped.view;
  return (row, at) => {
    const start = offsets[codes[row]];
    const size = offsets[codes[row] + 1] - start;
    if (size + 4 > SMALL_CELL) out.reserve(at + size);
    const { view } = out;
    for (let i = 0; i < size; i += 4) view.setInt32(at + i, source.getInt32(start + i, true), true);
    return at + size;
  };
}
