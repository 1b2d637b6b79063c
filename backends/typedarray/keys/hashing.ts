// Numbers distinct values from 0, in order of first appearance, by open addressing.

/** Rows as integers from 0 up to `size`, equal exactly where their values are. Some integers may go unused. */
export interface Codes {
  readonly codes: Int32Array;
  readonly size: number;
}

const FIRST_CAPACITY = 1 << 10;

function mix(high: number, low: number): number {
  const hash = Math.imul(low ^ Math.imul(high ^ (high >>> 16), 0x85ebca6b), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** A table has three integers a place: the pair, then its code plus one, so that 0 marks a free place. */
function doubled(table: Int32Array): Int32Array {
  const larger = new Int32Array(table.length * 2);
  const last = larger.length / 3 - 1;
  const shift = Math.clz32(last);
  for (let from = 0; from < table.length; from += 3) {
    if (table[from + 2] === 0) continue;
    let place = mix(table[from], table[from + 1]) >>> shift;
    while (larger[place * 3 + 2] !== 0) place = (place + 1) & last;
    larger[place * 3] = table[from];
    larger[place * 3 + 1] = table[from + 1];
    larger[place * 3 + 2] = table[from + 2];
  }
  return larger;
}

/** Codes for pairs of integers. */
export function hashPairs(highs: Int32Array, lows: Int32Array): Codes {
  const codes = new Int32Array(highs.length);
  let table: Int32Array = new Int32Array(FIRST_CAPACITY * 3);
  let last = FIRST_CAPACITY - 1;
  let size = 0;
  for (let row = 0; row < codes.length; row++) {
    const high = highs[row];
    const low = lows[row];
    let place = mix(high, low) >>> Math.clz32(last);
    while (table[place * 3 + 2] !== 0 && (table[place * 3] !== high || table[place * 3 + 1] !== low)) {
      place = (place + 1) & last;
    }
    if (table[place * 3 + 2] !== 0) {
      codes[row] = table[place * 3 + 2] - 1;
      continue;
    }
    codes[row] = size++;
    table[place * 3] = high;
    table[place * 3 + 1] = low;
    table[place * 3 + 2] = size;
    if (size * 2 > last) {
      table = doubled(table);
      last = last * 2 + 1;
    }
  }
  return { codes, size };
}

/** Codes for anything that a Map tells apart. */
export function hashKeys(length: number, keyAt: (row: number) => unknown): Codes {
  const codes = new Int32Array(length);
  const known = new Map<unknown, number>();
  for (let row = 0; row < length; row++) {
    const key = keyAt(row);
    codes[row] = known.get(key) ?? known.set(key, known.size).size - 1;
  }
  return { codes, size: known.size };
}
