// Tells which rows hold equal values. Null equals null here, NaN equals NaN, and 0 equals -0.
import { type Column, distinctText, type Validity } from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import { type Codes, hashKeys, hashPairs } from "./hashing.ts";
import { bytesAsText, numberWords } from "./words.ts";

const MAX_CODES = 2 ** 31 - 2;

/** Whether an array with a place for each code is cheaper than hashing. */
function isAddressable({ codes, size }: Codes): boolean {
  return size <= Math.max(codes.length * 8, 1024);
}

/** Codes for the rows of one or more columns, few enough to index an array. */
export function rowCodes(columns: readonly Column[]): Codes {
  return addressable(columns.map(codesOf).reduce(combine));
}

function addressable(coded: Codes): Codes {
  return isAddressable(coded) ? coded : hashPairs(coded.codes, coded.codes);
}

function codesOf(column: Column): Codes {
  const coded = valueCodes(column);
  return column.validity === null ? coded : withNulls(coded, column.validity);
}

function valueCodes(column: Column): Codes {
  switch (column.layout) {
    case "number": {
      const [high, low] = numberWords(column);
      return low ? hashPairs(high, low) : integerCodes(high);
    }
    case "text": {
      const { codes, dictionary } = distinctText(column);
      return { codes, size: Math.max(dictionary.length, 1) };
    }
    case "big":
      return hashKeys(column.length, (row) => column.values[row].toString(32));
    case "object":
      return hashKeys(column.length, (row) => bytesAsText(column.values[row]));
    case "struct":
      return column.children.map(codesOf).reduce(combine, { codes: new Int32Array(column.length), size: 1 });
    case "list": {
      const { codes } = codesOf(column.child);
      return hashKeys(column.length, (row) =>
        codes.subarray(column.offsets[row], column.offsets[row + 1]).join(),
      );
    }
  }
}

function integerCodes(values: Int32Array): Codes {
  let lowest = values[0] | 0;
  let highest = lowest;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  if (lowest >= 0 && lowest <= 1 && highest < MAX_CODES) return { codes: values, size: highest + 1 };
  if (highest - lowest >= MAX_CODES) return hashPairs(values, values);
  const codes = new Int32Array(values.length);
  for (let i = 0; i < codes.length; i++) codes[i] = values[i] - lowest;
  return { codes, size: highest - lowest + 1 };
}

function withNulls({ codes, size }: Codes, validity: NonNullable<Validity>): Codes {
  const marked = new Int32Array(codes.length);
  for (let i = 0; i < marked.length; i++) marked[i] = validity[i] ? codes[i] : size;
  return { codes: marked, size: size + 1 };
}

function combine(a: Codes, b: Codes): Codes {
  const size = a.size * b.size;
  if (size > MAX_CODES) return hashPairs(a.codes, b.codes);
  const [outer, inner, stride] = [a.codes, b.codes, b.size];
  const codes = new Int32Array(outer.length);
  for (let i = 0; i < codes.length; i++) codes[i] = Math.imul(outer[i], stride) + inner[i];
  return { codes, size };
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
  if (within && within.count > 1) parts.push({ codes: within.ids, size: within.count });
  const { codes, size } = addressable(parts.reduce(combine));
  const idPlusOne = new Int32Array(size);
  const ids = new Int32Array(codes.length);
  const firstRows = new Int32Array(Math.min(size, codes.length));
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    let id = idPlusOne[codes[row]];
    if (id === 0) {
      firstRows[count] = row;
      id = ++count;
      idPlusOne[codes[row]] = id;
    }
    ids[row] = id - 1;
  }
  return { groups: Groups.ofIds(ids, count), firstRows: firstRows.subarray(0, count) };
}
