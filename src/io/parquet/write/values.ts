// The values of a leaf as Parquet stores them: plain, or as codes into a dictionary, with their bounds.

import { copyText, textBuffer } from "../../../column/bytes.ts";
import {
  type BigColumn,
  bigValues,
  type Column,
  countEntries,
  type NumberColumn,
  numberColumn,
  type TextColumn,
  withValidity,
} from "../../../column/column.ts";
import { distinctText, withoutUnused } from "../../../column/dictionary.ts";
import {
  countBytes,
  encodeUtf8,
  MAX_TEXT_BYTES,
  type Utf8,
  utf8Length,
  utf8OfPacked,
} from "../../../column/utf8.ts";
import { repeatsOften } from "../../../column/utf8-columns.ts";
import { ComputeError, LimitError } from "../../../types/errors.ts";
import { show } from "../../../types/values.ts";
import { joinBytes, viewOf } from "../../input.ts";
import type { SchemaElement } from "./metadata.ts";
import { packBits } from "./runs.ts";

type Bound = number | bigint | boolean | Uint8Array;

/** Values in the PLAIN encoding. */
export interface Plain {
  readonly length: number;
  /** About how many bytes they all take. */
  readonly size: number;
  /** How many bytes some of them take, and a function that writes those at a position of a zeroed page. */
  section(from: number, to: number): { size: number; write(page: Uint8Array, at: number): void };
}

export interface Stored {
  /** The dictionary if there are codes, and otherwise the values. */
  readonly plain: Plain;
  readonly codes?: Int32Array;
  readonly bounds?: readonly [min: Bound, max: Bound];
}

/** Readers hold a dictionary whole, and some refuse a large one. */
const LARGEST_DICTIONARY = 1 << 20;

const TOO_LONG = "a column of a row group holds at most 2^31 − 1 bytes; lower rowGroupSize";

function plainFixed(bytes: Uint8Array, width: number): Plain {
  return {
    length: bytes.length / width,
    size: bytes.length,
    section: (from, to) => ({
      size: (to - from) * width,
      write: (page, at) => page.set(bytes.subarray(from * width, to * width), at),
    }),
  };
}

function plainBooleans(values: ArrayLike<number>): Plain {
  const flags = Int32Array.from(values);
  const section = (from: number, to: number) => {
    const size = Math.ceil((to - from) / 8);
    const packed = new Uint8Array(size + 4);
    packBits(flags, from, to, 1, viewOf(packed), 0);
    return { size, write: (page: Uint8Array, at: number) => page.set(packed.subarray(0, size), at) };
  };
  return { length: flags.length, size: flags.length / 8, section };
}

function plainArrays(arrays: Utf8): Plain {
  const { starts, ends, length } = arrays;
  const section = (from: number, to: number) => {
    let size = 0;
    for (let i = from; i < to; i++) size += 4 + ends[i] - starts[i];
    const write = (page: Uint8Array, start: number) => {
      const target = textBuffer(page);
      for (let i = from, at = start; i < to; i++) {
        target.view.setInt32(at, ends[i] - starts[i], true);
        at = copyText(arrays, starts[i], ends[i], target, at + 4);
      }
    };
    return { size, write };
  };
  return { length, size: 4 * length + countBytes([arrays]), section };
}

function boundsOfArrays(arrays: Utf8): Stored["bounds"] {
  let [min, max] = [0, 0];
  for (let entry = 1; entry < arrays.length; entry++) {
    if (arrays.compare(entry, arrays, max) > 0) max = entry;
    else if (arrays.compare(entry, arrays, min) < 0) min = entry;
  }
  const bytesOf = (entry: number) => arrays.bytes.slice(arrays.starts[entry], arrays.ends[entry]);
  return arrays.length === 0 ? undefined : [bytesOf(min), bytesOf(max)];
}

function joinArrays(cells: readonly Uint8Array[]): Utf8 {
  const offsets = new Int32Array(cells.length + 1);
  for (const [index, { length }] of cells.entries()) {
    if (offsets[index] + length > MAX_TEXT_BYTES) throw new LimitError(TOO_LONG);
    offsets[index + 1] = offsets[index] + length;
  }
  return utf8OfPacked({ bytes: joinBytes(cells), offsets });
}

function entriesOf(column: TextColumn): Utf8 {
  const entries = column.utf8 ?? encodeUtf8(column.dictionary);
  if (entries) return entries;
  const invalid = column.dictionary.find((text) => Number.isNaN(utf8Length(text)));
  if (invalid === undefined) throw new LimitError(TOO_LONG);
  throw new ComputeError(`${show(invalid)} has a lone surrogate, which UTF-8 cannot hold`);
}

function countUsed({ codes }: TextColumn, entries: number): number {
  const isUsed = new Uint8Array(entries);
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    count += 1 - isUsed[codes[i]];
    isUsed[codes[i]] = 1;
  }
  return count;
}

const asPlainText = (rows: Utf8): Stored => ({ plain: plainArrays(rows), bounds: boundsOfArrays(rows) });

function storedText(column: TextColumn): Stored {
  const { dtype, length, utf8 } = column;
  // Some releases of Polars read categories from dictionary pages only.
  const needsCodes = dtype.kind !== "String";
  const usedEntries = countUsed(column, countEntries(column));
  if (utf8 && !needsCodes && 2 * usedEntries > length) {
    const rows = utf8.take(column.codes);
    if (column.distinct || !repeatsOften(rows)) return asPlainText(rows);
  }
  // An entry that no row uses may be from a row that was filtered out, and must not reach the file.
  const used = distinctText(usedEntries === countEntries(column) ? column : withoutUnused(column));
  const entries = entriesOf(used);
  const { plain, bounds } = asPlainText(entries);
  // Readers take the order of an Enum from its dictionary.
  if (dtype.kind === "Enum") return { plain: plainArrays(entriesOf(column)), codes: column.codes, bounds };
  if (needsCodes || (2 * plain.length <= length && plain.size <= LARGEST_DICTIONARY))
    return { plain, codes: used.codes, bounds };
  return { plain: plainArrays(entries.take(used.codes)), bounds };
}

/** Codes integers from `min` to `max` without hashing, unless a dictionary would not make them smaller. */
function codeInts(
  values: Int32Array,
  min: number,
  max: number,
): { dictionary: Int32Array; codes: Int32Array } | undefined {
  // Each value's code plus one.
  const known = new Int32Array(max - min + 1);
  const dictionary = new Int32Array(known.length);
  const codes = new Int32Array(values.length);
  let size = 0;
  for (let i = 0; i < values.length; i++) {
    const place = values[i] - min;
    if (known[place] === 0) {
      dictionary[size++] = values[i];
      known[place] = size;
    }
    codes[i] = known[place] - 1;
  }
  return 2 * size <= values.length ? { dictionary: dictionary.subarray(0, size), codes } : undefined;
}

/** If so many first values hardly repeat, there are too many different ones for a dictionary. */
const SAMPLE = 2048;

/** Codes values of one or two words each, unless a dictionary would not make them smaller. */
function codeWords(words: Int32Array, stride: 1 | 2): Pick<Stored, "plain" | "codes"> | undefined {
  const length = words.length / stride;
  const most = Math.min(length >> 1, LARGEST_DICTIONARY / 8);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 2)));
  const last = table.length - 1;
  const shift = Math.clz32(last);
  const dictionary = new Int32Array(stride * most);
  const codes = new Int32Array(length);
  let size = 0;
  for (let i = 0; i < length; i++) {
    // For a value of one word, both are that word.
    const low = words[i * stride];
    const high = words[i * stride + stride - 1];
    let place = Math.imul(low + Math.imul(high, 0x85ebca6a), 0x9e3779b1) >>> shift;
    let code = table[place] - 1;
    while (
      code >= 0 &&
      (dictionary[code * stride] !== low || dictionary[code * stride + stride - 1] !== high)
    ) {
      place = (place + 1) & last;
      code = table[place] - 1;
    }
    if (code < 0) {
      if (size === most || (size === SAMPLE && i < 1.02 * SAMPLE)) return undefined;
      code = size++;
      table[place] = size;
      dictionary[code * stride] = low;
      dictionary[code * stride + stride - 1] = high;
    }
    codes[i] = code;
  }
  return { plain: plainFixed(new Uint8Array(dictionary.buffer, 0, 4 * stride * size), 4 * stride), codes };
}

function wordsOf(values: ArrayBufferView): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

function wordsOfInt64({ layout, values }: NumberColumn | BigColumn): Int32Array {
  if (layout === "big") return wordsOf(ArrayBuffer.isView(values) ? values : BigInt64Array.from(values));
  // One type of array keeps the loop specialised.
  const numbers = values instanceof Float64Array ? values : new Float64Array(values);
  const words = new Int32Array(2 * numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    words[2 * i] = numbers[i];
    words[2 * i + 1] = Math.floor(numbers[i] / 2 ** 32);
  }
  return words;
}

function physicalWords(column: NumberColumn | BigColumn, type: SchemaElement["type"]): Int32Array {
  if (type === "INT64") return wordsOfInt64(column);
  const { values } = column as NumberColumn;
  if (type === "INT32") return values instanceof Int32Array ? values : new Int32Array(values);
  if (type === "FLOAT") return wordsOf(new Float32Array(values));
  return wordsOf(values instanceof Float64Array ? values : new Float64Array(values));
}

function bigEndian128(column: NumberColumn | BigColumn): Uint8Array {
  const values = bigValues(column);
  const view = new DataView(new ArrayBuffer(16 * values.length));
  for (let i = 0; i < values.length; i++) {
    view.setBigInt64(16 * i, values[i] >> 64n);
    view.setBigInt64(16 * i + 8, values[i]);
  }
  return new Uint8Array(view.buffer);
}

function rangeOfInts(values: Int32Array): [number, number] {
  let [min, max] = [values[0], values[0]];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** Undefined with a NaN, which readers order in different ways. */
function rangeOfFloats(values: Float64Array): [number, number] | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
    if (Number.isNaN(values[i])) return undefined;
  }
  return [min, max];
}

function boundsOfNumbers({ layout, values, dtype, length }: NumberColumn | BigColumn): Stored["bounds"] {
  if (length === 0) return undefined;
  if (layout === "big") {
    let [min, max] = [values[0], values[0]];
    for (let i = 1; i < length; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    return [min, max];
  }
  if (values instanceof Uint8Array) return [!values.includes(0), values.includes(1)];
  const range = values instanceof Int32Array ? rangeOfInts(values) : rangeOfFloats(values);
  if (!range) return undefined;
  const [min, max] = range;
  // The format asks for -0 and +0 as bounds of zero. The metadata writer would scale a decimal that is no bigint.
  if (dtype.isFloat()) return [min === 0 ? -0 : min, max === 0 ? 0 : max];
  return dtype.kind === "Decimal" || dtype.kind === "Int128" ? [BigInt(min), BigInt(max)] : range;
}

/** `values` has no nulls. */
export function store(values: Column, { type }: SchemaElement): Stored {
  if (values.layout === "text") return storedText(withValidity(values, null) as TextColumn);
  if (values.layout === "object") {
    const arrays = joinArrays(values.values as Uint8Array[]);
    return { plain: plainArrays(arrays), bounds: boundsOfArrays(arrays) };
  }
  const numbers = values as NumberColumn | BigColumn;
  const bounds = boundsOfNumbers(numbers);
  if (type === "BOOLEAN") return { plain: plainBooleans(numbers.values as Uint8Array), bounds };
  if (type === "FIXED_LEN_BYTE_ARRAY") return { plain: plainFixed(bigEndian128(numbers), 16), bounds };
  const stride = type === "INT64" || type === "DOUBLE" ? 2 : 1;
  const plainOf = (words: Int32Array) =>
    plainFixed(new Uint8Array(words.buffer, words.byteOffset, words.byteLength), 4 * stride);
  const [min, max] = bounds?.map(Number) ?? [0, Infinity];
  if (numbers.values instanceof Int32Array && max - min < Math.min(numbers.length, LARGEST_DICTIONARY / 8)) {
    const coded = codeInts(numbers.values, min, max);
    const stored = coded ? numberColumn(numbers.dtype, coded.dictionary) : numbers;
    return { plain: plainOf(physicalWords(stored, type)), codes: coded?.codes, bounds };
  }
  const words = physicalWords(numbers, type);
  return { plain: plainOf(words), ...(words.length > 0 && codeWords(words, stride)), bounds };
}
