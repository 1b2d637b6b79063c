// Tells which rows hold equal values. Null equals null here, NaN equals NaN, and 0 equals -0.
import { type Column, countEntries, distinctText, type Validity } from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { type Codes, hashKeys, hashPairs } from "./hashing.ts";
import { bytesAsText, numberWords } from "./words.ts";

const MAX_CODES = 2 ** 31 - 2;

/** Whether an array with a place for each code is cheaper than hashing. */
export function isAddressable(size: number, rows: number): boolean {
  return size <= Math.max(rows * 8, 1024);
}

/** Codes for the rows of one or more columns, few enough to index an array. */
export function rowCodes(columns: readonly Column[]): Codes {
  return combineAll(columns.map(codesOf));
}

/** Packs the parts into as few integers as will hold them, so that they are hashed as seldom as can be. */
function combineAll(parts: readonly Codes[]): Codes {
  const packed = [parts[0]];
  for (const part of parts.slice(1)) {
    const last = packed.length - 1;
    if (packed[last].size * part.size <= MAX_CODES)
      packed[last] = pack(packed[last], part, !parts.includes(packed[last]));
    else if (packed.length === 1) packed.push(part);
    else packed.splice(0, 2, hashPairs(packed[0].codes, packed[1].codes), part);
  }
  const [first, second] = packed;
  if (!second && isAddressable(first.size, first.codes.length)) return first;
  return hashPairs(first.codes, (second ?? first).codes);
}

function codesOf(column: Column): Codes {
  const coded = valueCodes(column);
  if (column.validity === null) return coded;
  return { codes: withNullsAs(coded.size, coded.codes, column.validity), size: coded.size + 1 };
}

function valueCodes(column: Column): Codes {
  switch (column.layout) {
    case "number": {
      const [high, low] = numberWords(column);
      return low ? hashPairs(high, low) : integerCodes(high);
    }
    case "text": {
      const distinct = distinctText(column);
      return { codes: distinct.codes, size: Math.max(countEntries(distinct), 1) };
    }
    case "big":
      return hashKeys(column.length, (row) => column.values[row].toString(32));
    case "object":
      return hashKeys(column.length, (row) => bytesAsText(column.values[row]));
    case "struct":
      return combineAll([{ codes: new Int32Array(column.length), size: 1 }, ...column.children.map(codesOf)]);
    case "list": {
      const { codes } = codesOf(column.child);
      return hashKeys(column.length, (row) =>
        codes.subarray(column.offsets[row], column.offsets[row + 1]).join(),
      );
    }
  }
}

/** The smallest and the largest value; zeros if there are none. */
function boundsOf(values: Int32Array): [lowest: number, highest: number] {
  let lowest = values[0] | 0;
  let highest = lowest;
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return [lowest, highest];
}

/** All bits that any value has. It is negative if a value is, and else no less than the largest, nor twice as large. */
export function bitsInUse(values: Int32Array): number {
  const { length } = values;
  let [bits, i] = [0, 0];
  for (; i < length % 4; i++) bits |= values[i];
  for (; i < length; i += 4) bits |= values[i] | values[i + 1] | values[i + 2] | values[i + 3];
  return bits;
}

/** Codes this few make small arrays, however many of them go unused. */
const FEW_CODES = 1 << 14;

function integerCodes(values: Int32Array): Codes {
  const bits = bitsInUse(values);
  if (bits >= 0 && bits < Math.min(FEW_CODES, values.length)) return { codes: values, size: bits + 1 };
  const [lowest, highest] = boundsOf(values);
  if (lowest >= 0 && lowest <= 1 && highest < MAX_CODES) return { codes: values, size: highest + 1 };
  if (highest - lowest >= MAX_CODES) return hashPairs(values, values);
  const codes = new Int32Array(values.length);
  for (let i = 0; i < codes.length; i++) codes[i] = values[i] - lowest;
  return { codes, size: highest - lowest + 1 };
}

export function withNullsAs(code: number, codes: Int32Array, validity: Validity): Int32Array {
  if (validity === null) return codes;
  const marked = codes.slice();
  for (let row = 0, { length } = marked; row < length; row++) if (validity[row] === 0) marked[row] = code;
  return marked;
}

/** With `inPlace`, the first part's array is reused. */
function pack(a: Codes, b: Codes, inPlace: boolean): Codes {
  const [outer, inner, stride] = [a.codes, b.codes, b.size];
  const codes = inPlace ? outer : new Int32Array(outer.length);
  for (let i = 0; i < codes.length; i++) codes[i] = Math.imul(outer[i], stride) + inner[i];
  return { codes, size: a.size * b.size };
}

/** Groups of equal rows, numbered by first appearance. */
export interface Grouping {
  readonly groups: Groups;
  /** The first row of each group. */
  readonly firstRows: Int32Array;
}

/** Groups rows by one or more keys. With `within`, rows of different groups stay apart. */
export function groupRows(keys: readonly Column[], within?: Groups): Grouping {
  const parts = keys.map(codesOf);
  if (!within || within.count <= 1) return groupCodes(combineAll(parts));
  if (within.contiguous) return groupCodes(combineAll(parts), within.offsets);
  return groupCodes(combineAll([...parts, { codes: within.ids, size: within.count }]));
}

/** With `offsets`, the ranges of rows between them stay apart. */
export function groupCodes(
  { codes, size }: Codes,
  offsets: Int32Array = Int32Array.of(0, codes.length),
): Grouping {
  const ids = new Int32Array(codes.length);
  const firstRows = new Int32Array(Math.min(size * (offsets.length - 1), codes.length));
  const idPlusOne = new Int32Array(size);
  let count = 0;
  for (let range = 1; range < offsets.length; range++)
    count = numberByAppearance(codes, offsets[range - 1], offsets[range], count, idPlusOne, ids, firstRows);
  return { groups: Groups.ofIds(ids, count), firstRows: firstRows.subarray(0, count) };
}

/** Numbers the codes of some rows from `earlier` on. Lower ids belong to earlier rows, and count as unseen. */
function numberByAppearance(
  codes: Int32Array,
  start: number,
  end: number,
  earlier: number,
  idPlusOne: Int32Array,
  ids: Int32Array,
  firstRows: Int32Array,
): number {
  let count = earlier;
  for (let row = start; row < end; row++) {
    const code = codes[row];
    let id = idPlusOne[code];
    if (id <= earlier) {
      firstRows[count] = row;
      id = ++count;
      idPlusOne[code] = id;
    }
    ids[row] = id - 1;
  }
  return count;
}
