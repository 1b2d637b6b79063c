// Numbers distinct values from 0, in order of first appearance, by open addressing.
import { TextCoder } from "../../../src/backend/index.ts";

/** Rows as integers from 0 up to `size`, equal exactly where their values are. Some integers may go unused. */
export interface Codes {
  readonly codes: Int32Array;
  readonly size: number;
}

const FIRST_CAPACITY = 1 << 10;
const SAMPLE_SIZE = 1 << 14;

function mix(high: number, low: number): number {
  const hash = Math.imul(low ^ Math.imul(high ^ (high >>> 16), 0x85ebca6b), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/**
 * A place in a table is 0 while it is free. Its low bits then hold a code plus one, and the rest some bits of the
 * hash, which tell most other pairs apart without a look at them. That keeps the table small enough for a cache.
 */
function tableFor(pairs: Int32Array, size: number, capacity: number): Int32Array {
  const table = new Int32Array(capacity);
  const last = capacity - 1;
  const shift = Math.clz32(last);
  for (let code = 0; code < size; code++) {
    const hash = mix(pairs[2 * code], pairs[2 * code + 1]);
    let place = hash >>> shift;
    while (table[place] !== 0) place = (place + 1) & last;
    table[place] = (hash << (32 - shift)) | (code + 1);
  }
  return table;
}

/** Codes, with the pair that each stands for and the table that finds it. */
interface HashedPairs extends Codes {
  readonly pairs: Int32Array;
  readonly table: Int32Array;
}

/** Codes for pairs of integers. */
export function hashPairs(highs: Int32Array, lows: Int32Array): HashedPairs {
  const codes = new Int32Array(highs.length);
  // Pages that are never written take no memory.
  const pairs = new Int32Array(2 * codes.length);
  const enough = 2 ** Math.ceil(Math.log2(1.5 * codes.length + 2));
  let size = 0;
  let table: Int32Array = new Int32Array(2);
  for (let row = 0, capacity = Math.min(FIRST_CAPACITY, enough); row < codes.length; ) {
    table = tableFor(pairs, size, capacity);
    [row, size] = fill(
      table,
      pairs,
      highs,
      lows,
      codes,
      row,
      size,
      capacity === enough ? codes.length : capacity / 2,
    );
    const hardlyRepeats = size > SAMPLE_SIZE && size > 0.95 * row;
    capacity = hardlyRepeats ? enough : Math.min(capacity * 4, enough);
  }
  return { codes, size, pairs, table };
}

/** The codes that other pairs have among the known ones, or else `missing`. */
export function findPairs(
  known: HashedPairs,
  highs: Int32Array,
  lows: Int32Array,
  missing: number,
): Int32Array {
  const { pairs, size } = known;
  // In a table that is nearly empty, most look-ups end at their first place, and the processor foresees that.
  const isSmall = 16 * size < Math.min(highs.length, 1 << 18);
  const table = isSmall ? tableFor(pairs, size, 32 << (31 - Math.clz32(size + 1))) : known.table;
  const codes = new Int32Array(highs.length);
  fill(table, pairs, highs, lows, codes, 0, size, size + 1, missing);
  return codes;
}

/**
 * Codes rows from `start` on, until there are `most` codes. Gives the next row and the number of codes. With a code
 * for `missing` pairs, none is added.
 */
function fill(
  table: Int32Array,
  pairs: Int32Array,
  highs: Int32Array,
  lows: Int32Array,
  codes: Int32Array,
  start: number,
  known: number,
  most: number,
  missing = -1,
): [row: number, size: number] {
  const last = table.length - 1;
  const shift = Math.clz32(last);
  let [row, size] = [start, known];
  for (; row < codes.length && size < most; row++) {
    const high = highs[row];
    const low = lows[row];
    const hash = mix(high, low);
    const tag = hash << (32 - shift);
    for (let place = hash >>> shift; ; place = (place + 1) & last) {
      const entry = table[place];
      if (entry === 0 && missing >= 0) {
        codes[row] = missing;
        break;
      }
      if (entry === 0) {
        pairs[2 * size] = high;
        pairs[2 * size + 1] = low;
        codes[row] = size++;
        table[place] = tag | size;
        break;
      }
      const code = (entry & last) - 1;
      if ((entry & ~last) === tag && pairs[2 * code] === high && pairs[2 * code + 1] === low) {
        codes[row] = code;
        break;
      }
    }
  }
  return [row, size];
}

/** Codes for anything that a string can stand for. */
export function hashKeys(length: number, keyAt: (row: number) => string): Codes {
  const codes = new Int32Array(length);
  const known = new TextCoder();
  for (let row = 0; row < length; row++) codes[row] = known.codeOf(keyAt(row));
  return { codes, size: known.size };
}
