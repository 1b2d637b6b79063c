// AssemblyScript for the primitives that `workspace.ts` describes. `npm run build` compiles it into `module.ts`.
// Each takes only the usual forms, and stops at anything else. TypeScript then reads that row by the full rules.
import {
  BOOLEAN, CACHE, CACHE_BITS, CODES, FLAGS, FLOAT, INTEGER, KEY_OFFSETS, KEYS, KINDS, MISSED_ROWS, MISSED_SPANS,
  OFFSETS, PACKED, SPANS, STRING, TEXT, VALUES,
} from "./memory";

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const BACKSLASH = 92;

/** The powers of ten that 64 bits hold. A float holds each exactly too. */
const POWERS = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000,
  1000000000000, 10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000,
  1000000000000000000, 10000000000000000000,
]);
const MONTH_LENGTHS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

let reachedByte = 0;

export function reached(): i32 {
  return reachedByte;
}

@inline function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

@inline function powerOfTen(exponent: i32): u64 {
  return load<u64>(POWERS + (exponent << 3));
}

@inline function matches(vector: v128, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(vector, i8x16.splat(<i8>byte)));
}

@inline function matches64(a: v128, b: v128, c: v128, d: v128, byte: i32): u64 {
  const low = <u32>(matches(a, byte) | (matches(b, byte) << 16));
  const high = <u32>(matches(c, byte) | (matches(d, byte) << 16));
  return <u64>low | (<u64>high << 32);
}

// Text

export function countByte(end: i32, byte: i32): i32 {
  let count = 0;
  let at = 0;
  for (; at + 64 <= end; at += 64) {
    const a = v128.load(at, TEXT);
    const b = v128.load(at, TEXT + 16);
    count += <i32>popcnt(matches64(a, b, v128.load(at, TEXT + 32), v128.load(at, TEXT + 48), byte));
  }
  for (; at < end; at++) count += <i32>(byteAt(at) == byte);
  return count;
}

export function countWideCharacters(end: i32): i32 {
  let count = 0;
  for (let at = 0; at < end; ) {
    const early = v128.or(v128.load(at, TEXT), v128.load(at, TEXT + 16));
    const late = v128.or(v128.load(at, TEXT + 32), v128.load(at, TEXT + 48));
    if (i8x16.bitmask(v128.or(early, late)) == 0) {
      at += 64;
      continue;
    }
    const beyondAscii = i8x16.bitmask(v128.load(at, TEXT));
    if (beyondAscii == 0) {
      at += 16;
      continue;
    }
    at += ctz(beyondAscii);
    const lead = byteAt(at);
    if (lead < 0xc2 || lead > 0xf4) return -1;
    const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    // The range of the second byte rules out overlong forms, surrogates and code points beyond U+10FFFF.
    const second = byteAt(at + 1);
    if (second < (lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80)) return -1;
    if (second > (lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf)) return -1;
    for (let i = 2; i < size; i++) if ((byteAt(at + i) & 0xc0) != 0x80) return -1;
    at += size;
    count++;
  }
  return count;
}

// CSV rows

/** Each bit becomes the parity of the bits up to it, so that the stretches between quotes become ones. */
@inline function prefixXor(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

@inline function mayBeBlank(start: i32, end: i32, separator: i32): bool {
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (<u32>(byte - 33) < 95 && byte != separator) return false;
  }
  return true;
}

export function csvRows(
  from: i32, to: i32, row: i32, maxRows: i32, width: i32, separator: i32, quote: i32, comment: i32,
): i32 {
  let span = (row * width) << 3;
  let rowEnd = span + (width << 3);
  let rowStart = from;
  let start = from;
  // What the last byte of the previous 64 was.
  let inQuotes: u64 = 0;
  let mayOpen: u64 = 1;
  let afterClosing: u64 = 0;
  let afterReturn: u64 = 0;
  reachedByte = from;
  for (let base = from; base < to; base += 64) {
    const a = v128.load(base, TEXT);
    const b = v128.load(base, TEXT + 16);
    const c = v128.load(base, TEXT + 32);
    const d = v128.load(base, TEXT + 48);
    const quotes = matches64(a, b, c, d, quote);
    const feeds = matches64(a, b, c, d, LF);
    const inside = prefixXor(quotes) ^ inQuotes;
    const returns = matches64(a, b, c, d, CR) & ~inside;
    const closing = quotes & ~inside;
    let ends = (feeds | matches64(a, b, c, d, separator)) & ~inside;
    // A quote in the middle of a cell, anything after a closing quote, and a return without a line feed.
    const unusual =
      (quotes & inside & ~(((ends | closing) << 1) | mayOpen)) |
      (((closing << 1) | afterClosing) & ~(ends | quotes | returns)) |
      (((returns << 1) | afterReturn) & ~feeds);
    inQuotes = <u64>(<i64>inside >> 63);
    mayOpen = (ends | closing) >> 63;
    afterClosing = closing >> 63;
    afterReturn = returns >> 63;
    for (ends &= (unusual & (0 - unusual)) - 1; ends != 0; ends &= ends - 1) {
      const bit = ctz(ends);
      const end = base + <i32>bit;
      store<i32>(span, start, SPANS);
      store<i32>(span, end, SPANS + 4);
      span += 8;
      start = end + 1;
      const endsLine = <i32>(feeds >> bit) & 1;
      if (endsLine != <i32>(span == rowEnd)) return row;
      if (!endsLine) continue;
      if (byteAt(rowStart) == comment || mayBeBlank(rowStart, end, separator)) return row;
      store<i32>(span, end - <i32>(byteAt(end - 1) == CR), SPANS - 4);
      reachedByte = rowStart = start;
      rowEnd += width << 3;
      if (++row == maxRows) return row;
    }
    if (unusual != 0) break;
  }
  return row;
}

// JSON records

@inline function skipSpaces(at: i32): i32 {
  while (byteAt(at) == SPACE) at++;
  return at;
}

@inline function skipDigits(at: i32): i32 {
  while (<u32>(byteAt(at) - ZERO) < 10) at++;
  return at;
}

/** The end of a key if the text has it at this position, or else -1. */
@inline function keyEnd(at: i32, key: i32): i32 {
  const start = load<i32>(key << 2, KEY_OFFSETS);
  const size = load<i32>(key << 2, KEY_OFFSETS + 4) - start;
  for (let i = 0; i < size; i += 16) {
    const same = i8x16.bitmask(i8x16.eq(v128.load(at + i, TEXT), v128.load(start + i, KEYS)));
    if (ctz(~same) < min(size - i, 16)) return -1;
  }
  return at + size;
}

@inline function isHex(byte: i32): bool {
  return <u32>(byte - ZERO) < 10 || <u32>((byte | 32) - 97) < 6;
}

/** The end of the string whose content starts here, or -1. The padding stops it, as any control character does. */
@inline function stringEnd(at: i32): i32 {
  while (true) {
    const vector = v128.load(at, TEXT);
    const controls = i8x16.bitmask(i8x16.lt_u(vector, i8x16.splat(<i8>SPACE)));
    const stops = matches(vector, QUOTE) | matches(vector, BACKSLASH) | controls;
    if (stops == 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);
    if (byteAt(at) != BACKSLASH) break;
    const next = byteAt(at + 1);
    // \u and four digits, or else \" \\ \/ \n \r \t
    const isKnown =
      next == 117
        ? isHex(byteAt(at + 2)) && isHex(byteAt(at + 3)) && isHex(byteAt(at + 4)) && isHex(byteAt(at + 5))
        : next == QUOTE || next == BACKSLASH || next == 47 || next == 110 || next == 114 || next == 116;
    if (!isKnown) break;
    at += 2;
  }
  return byteAt(at) == QUOTE ? at + 1 : -1;
}

// "null", "true" and "fals" as little-endian words.
const NULL_WORD = 0x6c6c756e;
const TRUE_WORD = 0x65757274;
const FALS_WORD = 0x736c6166;

export function jsonRows(from: i32, row: i32, maxRows: i32, width: i32): i32 {
  reachedByte = from;
  for (let at = from; row < maxRows && byteAt(at) == 123; row++) {
    const spans = (row * width) << 3;
    let key = 0;
    do {
      at = skipSpaces(at + 1);
      // Keys come in their known order, and those that are passed over are missing.
      for (; ; key++) {
        if (key == width) return row;
        const end = keyEnd(at, key);
        if (end >= 0) {
          at = end;
          break;
        }
        store<u64>(spans + (key << 3), 0, SPANS);
      }
      if (byteAt(at) != COLON) return row;
      const start = skipSpaces(at + 1);
      const word = load<i32>(start, TEXT);
      let kind = 0;
      if ((word & 0xff) == QUOTE) {
        kind = STRING;
        at = stringEnd(start + 1);
        if (at < 0) return row;
      } else if (word == NULL_WORD) {
        at = start + 4;
      } else if (word == TRUE_WORD || (word == FALS_WORD && byteAt(start + 4) == 101)) {
        kind = BOOLEAN;
        at = start + (word == TRUE_WORD ? 4 : 5);
      } else {
        const first = start + <i32>((word & 0xff) == MINUS);
        at = byteAt(first) == ZERO ? first + 1 : skipDigits(first);
        if (at == first) return row;
        if (byteAt(at) == POINT) {
          kind = FLOAT;
          const fraction = at + 1;
          at = skipDigits(fraction);
          if (at == fraction) return row;
        } else {
          kind = INTEGER;
          if (at - first > 15 || (byteAt(first) == ZERO && first > start)) return row;
        }
      }
      // An integer that goes on with an exponent must not leave its kind behind.
      if (byteAt(at) != COMMA && byteAt(at) != 125) return row;
      store<i32>(spans + (key << 3), start, SPANS);
      store<i32>(spans + (key << 3), at, SPANS + 4);
      store<i32>(key << 2, load<i32>(key << 2, KINDS) | kind, KINDS);
      key++;
    } while (byteAt(at) == COMMA);
    at += 1 + <i32>(byteAt(at + 1) == CR);
    if (byteAt(at++) != LF) return row;
    for (; key < width; key++) store<u64>(spans + (key << 3), 0, SPANS);
    reachedByte = at;
  }
  return row;
}

// Cells

/** The number that one to eight digits spell, or -1. They are checked and combined within one word. */
@inline function fewDigits(at: i32, count: i32): i64 {
  let word = (load<u64>(at, TEXT) ^ 0x3030303030303030) << <u64>(64 - (count << 3));
  const isValid = (((word + 0x7676767676767676) | word) & 0x8080808080808080) == 0;
  word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
  word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
  word = (word * 10000 + (word >> 32)) & 0xffffffff;
  return select<i64>(<i64>word, -1, isValid);
}

/** The same for up to 18 digits. */
@inline function digits(at: i32, count: i32): i64 {
  const first = ((count - 1) & 7) + 1;
  let value = fewDigits(at, first);
  for (let i = first; i < count && value >= 0; i += 8) {
    const more = fewDigits(at + i, 8);
    value = more < 0 ? -1 : value * 100000000 + more;
  }
  return value;
}

/** An integer of up to 15 digits without a leading zero, or NaN. */
@inline function integerAt(start: i32, end: i32): f64 {
  const isNegative = <i32>(byteAt(start) == MINUS);
  const first = start + isNegative;
  if (<u32>(end - first - 1) >= 15 || (<i32>(byteAt(first) == ZERO) & <i32>(end - start > 1))) return NaN;
  const value = digits(first, end - first);
  return value < 0 ? NaN : <f64>select<i64>(-value, value, isNegative);
}

/** The upper half of a float's digits. Products of such halves are exact. */
@inline function upperHalf(value: f64): f64 {
  const scaled = value * 134217729.0;
  return scaled - (scaled - value);
}

/**
 * The float nearest to a quotient whose dividend has more than 53 bits. A first quotient is corrected by its exact
 * remainder (Dekker's product). The result is NaN if it lies so near a tie that the correction's error could matter.
 */
function longQuotient(dividend: i64, divisor: f64): f64 {
  const rounded = <f64>dividend;
  const quotient = rounded / divisor;
  const product = quotient * divisor;
  const a = upperHalf(quotient);
  const b = upperHalf(divisor);
  const productError = a * b - product + a * (divisor - b) + (quotient - a) * b + (quotient - a) * (divisor - b);
  const correction = (rounded - product - productError + <f64>(dividend - <i64>rounded)) / divisor;
  const result = quotient + correction * (1 + 1e-12);
  return result == quotient + correction * (1 - 1e-12) ? result : NaN;
}

/** A decimal of up to 18 digits without an exponent, or NaN. */
@inline function floatAt(start: i32, end: i32, mark: i32): f64 {
  const isNegative = <i32>(byteAt(start) == MINUS);
  const first = start + isNegative;
  const wholeDigits = min(ctz(matches(v128.load(first, TEXT), mark)), end - first);
  const places = end - first - wholeDigits - 1;
  if (<u32>(wholeDigits - 1) >= 15 || places == 0 || (byteAt(first) == ZERO && wholeDigits > 1)) return NaN;
  const whole = digits(first, wholeDigits);
  if (whole < 0 || places + (whole == 0 ? 0 : wholeDigits) > 18) return NaN;
  let value = <f64>whole;
  if (places > 0) {
    const fraction = digits(end - places, places);
    if (fraction < 0) return NaN;
    const scale = <i64>powerOfTen(places);
    const all = whole * scale + fraction;
    value = all >> 53 == 0 ? <f64>all / <f64>scale : longQuotient(all, <f64>scale);
  }
  return select<f64>(-value, value, isNegative);
}

/** Two digits, or a number that is too large for any field. */
@inline function pairAt(at: i32): u32 {
  const tens = <u32>(byteAt(at) - ZERO);
  const ones = <u32>(byteAt(at + 1) - ZERO);
  return select<u32>(tens * 10 + ones, 10000, <i32>(tens < 10) & <i32>(ones < 10));
}

/** Days since 1970 of "YYYY-MM-DD", or NaN. */
@inline function daysAt(at: i32): f64 {
  const year = pairAt(at) * 100 + pairAt(at + 2);
  const month = pairAt(at + 5);
  const day = pairAt(at + 8);
  if (byteAt(at + 4) != MINUS || byteAt(at + 7) != MINUS || year > 9999 || month - 1 > 11) return NaN;
  if (day - 1 >= <u32>load<u8>(MONTH_LENGTHS + month)) {
    const isLeap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (month != 2 || day != 29 || !isLeap) return NaN;
  }
  // Years start in March, and are counted from 400 years earlier so that none is negative.
  const years = year + 400 - <u32>(month <= 2);
  const dayOfYear = (153 * select<u32>(month + 9, month - 3, month <= 2) + 2) / 5 + day - 1;
  return <f64>(<i32>(365 * years + years / 4 - years / 100 + years / 400 + dayOfYear) - 865565);
}

/** Units since 1970 of "YYYY-MM-DD HH:MM:SS", a fraction, and if it is zoned "Z" or "+HH:MM". Otherwise NaN. */
@inline function datetimeAt(start: i32, end: i32, unitDigits: i32, isZoned: bool): f64 {
  if (end - start < 19) return NaN;
  let offset = 0;
  if (isZoned && byteAt(end - 1) == 90) end--;
  else if (isZoned) {
    end -= 6;
    const sign = byteAt(end);
    const hours = pairAt(end + 1);
    const minutes = pairAt(end + 4);
    if ((sign != PLUS && sign != MINUS) || byteAt(end + 3) != COLON || hours > 99 || minutes > 59) return NaN;
    offset = <i32>(hours * 3600 + minutes * 60) * (sign == PLUS ? 1 : -1);
  }
  const hour = pairAt(start + 11);
  const minute = pairAt(start + 14);
  const second = pairAt(start + 17);
  if (byteAt(start + 10) != 84 && byteAt(start + 10) != SPACE) return NaN;
  if (byteAt(start + 13) != COLON || byteAt(start + 16) != COLON || hour > 23 || minute > 59 || second > 59) return NaN;
  const places = end - start - 20;
  let fraction: i64 = 0;
  if (places != -1) {
    if (places < 1 || places > unitDigits || byteAt(start + 19) != POINT) return NaN;
    fraction = digits(start + 20, places) * <i64>powerOfTen(unitDigits - places);
  }
  const seconds = daysAt(start) * 86400 + <f64>(<i32>(hour * 3600 + minute * 60 + second) - offset);
  const units = seconds * <f64>(<i64>powerOfTen(unitDigits));
  return fraction >= 0 && abs(units) < 9e15 ? units + <f64>fraction : NaN;
}

const INTEGERS = 0;
const FLOATS = 1;
const DATES = 2;
const DATETIMES = 3;

/** This is inlined for each kind, so that the choice between them is made outside the loop. */
@inline function readNumbers(
  kind: i32, column: i32, width: i32, row: i32, rows: i32, quote: i32, detail: i32, lowest: f64, highest: f64,
): i32 {
  for (let span = (row * width + column) << 3; row < rows; row++, span += width << 3) {
    let start = load<i32>(span, SPANS);
    let end = load<i32>(span, SPANS + 4);
    if (start == end) {
      store<f64>(row << 3, 0, VALUES);
      store<u8>(row, 0, FLAGS);
      continue;
    }
    if (byteAt(start) == quote) {
      start++;
      end--;
    }
    let value: f64;
    if (kind == INTEGERS) value = integerAt(start, end);
    else if (kind == FLOATS) value = floatAt(start, end, detail);
    else if (kind == DATES) value = end - start == 10 ? daysAt(start) : NaN;
    else value = datetimeAt(start, end, abs(detail), detail < 0);
    if (!(value >= lowest && value <= highest)) break;
    store<f64>(row << 3, value, VALUES);
  }
  return row;
}

export function integers(column: i32, width: i32, row: i32, rows: i32, quote: i32, lowest: f64, highest: f64): i32 {
  return readNumbers(INTEGERS, column, width, row, rows, quote, 0, lowest, highest);
}

export function floats(column: i32, width: i32, row: i32, rows: i32, quote: i32, mark: i32): i32 {
  return readNumbers(FLOATS, column, width, row, rows, quote, mark, -Infinity, Infinity);
}

export function dates(column: i32, width: i32, row: i32, rows: i32, quote: i32): i32 {
  return readNumbers(DATES, column, width, row, rows, quote, 0, -Infinity, Infinity);
}

export function datetimes(
  column: i32, width: i32, row: i32, rows: i32, quote: i32, unitDigits: i32, isZoned: bool,
): i32 {
  const detail = isZoned ? -unitDigits : unitDigits;
  return readNumbers(DATETIMES, column, width, row, rows, quote, detail, -Infinity, Infinity);
}

export function texts(column: i32, width: i32, row: i32, rows: i32, quote: i32, escape: i32): i32 {
  let out = load<i32>(row << 2, OFFSETS);
  for (let span = (row * width + column) << 3; row < rows; row++, span += width << 3) {
    let at = load<i32>(span, SPANS);
    let end = load<i32>(span, SPANS + 4);
    const isQuoted = <i32>(byteAt(at) == quote) & <i32>(at < end);
    at += isQuoted;
    end -= isQuoted;
    if (byteAt(at) == APOSTROPHE) break;
    while (at < end) {
      const vector = v128.load(at, TEXT);
      v128.store(out, vector, PACKED);
      const size = min(end - at, 16);
      const plain = ctz(matches(vector, escape) & -isQuoted);
      if (plain >= size) {
        at += size;
        out += size;
        continue;
      }
      const next = byteAt(at + plain + 1);
      if (next != quote && next != escape) return row;
      store<u8>(out + plain, next, PACKED);
      at += plain + 2;
      out += plain + 1;
    }
    store<u8>(row, isQuoted, FLAGS);
    store<i32>(row << 2, out, OFFSETS + 4);
  }
  return row;
}

// The cache of codes

const LONGEST_CACHED = 15;

/** A cell as it is written, filled up with zeros, and with its size in the last byte. */
@inline function cacheKey(start: i32, size: i32): v128 {
  const sizes = i8x16.splat(<i8>min(size, LONGEST_CACHED + 1));
  const kept = i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), sizes);
  return i8x16.replace_lane(v128.and(v128.load(start, TEXT), kept), 15, <i8>min(size, LONGEST_CACHED + 1));
}

@inline function cachePlace(key: v128, owner: i32): i32 {
  const early = (<u64>i64x2.extract_lane(key, 0) + <u64>owner) * 0x9e3779b97f4a7c15;
  const hash = (early ^ (early >> 32) ^ <u64>i64x2.extract_lane(key, 1)) * 0xd6e8feb86659fd93;
  return <i32>(hash >> (64 - CACHE_BITS)) << 5;
}

export function cachedCodes(column: i32, width: i32, rows: i32, owner: i32): i32 {
  let missed = 0;
  for (let row = 0, span = column << 3; row < rows; row++, span += width << 3) {
    const start = load<i32>(span, SPANS);
    const key = cacheKey(start, load<i32>(span, SPANS + 4) - start);
    const place = cachePlace(key, owner);
    store<i32>(row << 2, load<i32>(place, CACHE + 20), CODES);
    if (load<i32>(place, CACHE + 16) == owner && !v128.any_true(v128.xor(key, v128.load(place, CACHE)))) continue;
    store<u64>(missed << 3, load<u64>(span, SPANS), MISSED_SPANS);
    store<i32>(missed++ << 2, row, MISSED_ROWS);
  }
  return missed;
}

export function cacheCodes(missed: i32, owner: i32): void {
  for (let i = 0; i < missed; i++) {
    const start = load<i32>(i << 3, MISSED_SPANS);
    const size = load<i32>(i << 3, MISSED_SPANS + 4) - start;
    if (size > LONGEST_CACHED) continue;
    const key = cacheKey(start, size);
    const place = cachePlace(key, owner);
    v128.store(place, key, CACHE);
    store<i32>(place, owner, CACHE + 16);
    store<i32>(place, load<i32>(load<i32>(i << 2, MISSED_ROWS) << 2, CODES), CACHE + 20);
  }
}
