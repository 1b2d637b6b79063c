// Rules out rows of a join's longer side by one bit each, before anything is hashed or allocated for them.
import type { Column, NumberArray } from "../../../src/backend/index.ts";

const BITS_PER_KEY = 64;
const MOST_WORDS = 1 << 20;
const SAMPLE_SIZE = 512;
/** Gathering the rows that are left pays only if they are at most this share of all. */
const MOST_KEPT = 1 / 3;
const ROWS_AT_ONCE = 4096;

/** Equal numbers have equal low bits, whichever array holds them. */
function lowBits(values: NumberArray): Int32Array {
  return values instanceof Int32Array ? values : new Int32Array(values);
}

/** A bit for each key, at the place that the key's low bits name. Several keys may share one. */
function bitsFor(keys: Int32Array): Int32Array {
  const wanted = 2 ** Math.ceil(Math.log2(1024 + (keys.length * BITS_PER_KEY) / 32));
  const bits = new Int32Array(Math.min(wanted, MOST_WORDS));
  const last = bits.length - 1;
  for (let i = 0; i < keys.length; i++) bits[(keys[i] >>> 5) & last] |= 1 << keys[i];
  return bits;
}

function bitOf(bits: Int32Array, last: number, key: number): number {
  return (bits[(key >>> 5) & last] >>> key) & 1;
}

/** Writes the rows whose bit is set from `found[count]` on. Writing before advancing spares a branch. */
function probe(
  bits: Int32Array,
  keys: Int32Array,
  start: number,
  end: number,
  found: Int32Array,
  count: number,
): number {
  const last = bits.length - 1;
  let next = count;
  let row = start;
  for (; row + 1 < end; row += 2) {
    found[next] = row;
    next += bitOf(bits, last, keys[row]);
    found[next] = row + 1;
    next += bitOf(bits, last, keys[row + 1]);
  }
  if (row < end && bitOf(bits, last, keys[row])) found[next++] = row;
  return next;
}

/** The rows whose key may be among the others, and perhaps a few more. Undefined if that is too many of them. */
export function rowsThatMayMatch(column: Column, others: Column): Int32Array | undefined {
  if (column.layout !== "number" || others.layout !== "number") return undefined;
  const { values, length } = column;
  const bits = bitsFor(lowBits(others.values));
  const stride = Math.floor(length / SAMPLE_SIZE) | 1;
  let expected = 0;
  for (let row = 0; row < length; row += stride)
    expected += stride * bitOf(bits, bits.length - 1, values[row] | 0);
  if (expected > MOST_KEPT * length) return undefined;
  const keys = lowBits(values);
  let found = new Int32Array(expected + 2 * ROWS_AT_ONCE);
  let count = 0;
  for (let start = 0; start < length; start += ROWS_AT_ONCE) {
    if (count + ROWS_AT_ONCE > found.length) {
      const full = found;
      found = new Int32Array(2 * full.length);
      found.set(full);
    }
    count = probe(bits, keys, start, Math.min(start + ROWS_AT_ONCE, length), found, count);
  }
  return found.subarray(0, count);
}
