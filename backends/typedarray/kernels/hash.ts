// The bytes that each dtype is hashed as. docs/hashing.md fixes them, and no release may change them.
import {
  allocateNumbers,
  type BigColumn,
  bigColumn,
  type Column,
  compactText,
  countEntries,
  integerTraits,
  isValid,
  numberColumn,
  type StructColumn,
  type TextColumn,
  type Utf8,
} from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { md5Prefix } from "../keys/md5.ts";
import { Xxh64 } from "../keys/xxh64.ts";
import { floatsOf } from "../numbers.ts";

const NULL_BYTE = 0xff;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Room for `count` words of 64 bits. */
function words(count: number): DataView {
  return new DataView(new ArrayBuffer(count * 8));
}

function copyWord(from: DataView, index: number, to: DataView, place: number): void {
  to.setInt32(place * 8, from.getInt32(index * 8));
  to.setInt32(place * 8 + 4, from.getInt32(index * 8 + 4));
}

function hashNumbers(values: Float64Array, hasher: Xxh64, hashes: DataView): void {
  const bytes = words(1);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const isWhole = Number.isSafeInteger(value);
    if (isWhole || Number.isNaN(value)) {
      bytes.setInt32(0, value | 0, true);
      bytes.setInt32(4, isWhole ? Math.floor(value / 2 ** 32) : 0x7ff80000, true);
    } else {
      bytes.setFloat64(0, value, true);
    }
    hasher.hash(bytes, 0, 8, hashes, row);
  }
}

function hashBigs({ values }: BigColumn, hasher: Xxh64, hashes: DataView): void {
  const bytes = words(2);
  for (let row = 0; row < values.length; row++) {
    const isWide = values[row] < -0x8000000000000000n || values[row] > 0xffffffffffffffffn;
    bytes.setBigUint64(0, values[row], true);
    if (isWide) bytes.setBigUint64(8, values[row] >> 64n, true);
    hasher.hash(bytes, 0, isWide ? 16 : 8, hashes, row);
  }
}

function hashText(column: TextColumn, hasher: Xxh64, hashes: DataView): void {
  const { codes, utf8 } = column;
  if (countEntries(column) === 0) return;
  const entries = utf8 ? hashUtf8(utf8, hasher) : hashStrings(column.dictionary, hasher);
  for (let row = 0; row < codes.length; row++) copyWord(entries, codes[row], hashes, row);
}

function hashUtf8({ view, starts, ends, length }: Utf8, hasher: Xxh64): DataView {
  const hashes = words(length);
  for (let entry = 0; entry < length; entry++) hasher.hash(view, starts[entry], ends[entry], hashes, entry);
  return hashes;
}

function hashStrings(texts: readonly string[], hasher: Xxh64): DataView {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(3 * texts.reduce((longest, text) => Math.max(longest, text.length), 0));
  const bytes = new DataView(buffer.buffer);
  const hashes = words(texts.length);
  for (let entry = 0; entry < texts.length; entry++)
    hasher.hash(bytes, 0, encoder.encodeInto(texts[entry], buffer).written, hashes, entry);
  return hashes;
}

function hashStructs({ children, length }: StructColumn, hasher: Xxh64, hashes: DataView): void {
  const fields = children.map((child) => hashesOf(child, hasher));
  const bytes = words(fields.length);
  for (let row = 0; row < length; row++) {
    for (let field = 0; field < fields.length; field++) copyWord(fields[field], row, bytes, field);
    hasher.hash(bytes, 0, bytes.byteLength, hashes, row);
  }
}

/** Each row's hash, as a little-endian word. */
function hashesOf(column: Column, hasher: Xxh64): DataView {
  const hashes = words(column.length);
  if (column.layout === "number") hashNumbers(floatsOf(column), hasher, hashes);
  else if (column.layout === "big") hashBigs(column, hasher, hashes);
  else if (column.layout === "text") hashText(compactText(column), hasher, hashes);
  else if (column.layout === "struct") hashStructs(column, hasher, hashes);
  else if (column.layout === "list") {
    const [items, { offsets }] = [hashesOf(column.child, hasher), column];
    for (let row = 0; row < column.length; row++)
      hasher.hash(items, offsets[row] * 8, offsets[row + 1] * 8, hashes, row);
  } else {
    for (let row = 0; row < column.length; row++) {
      if (!isValid(column, row)) continue;
      const { buffer, byteOffset, length } = column.values[row] as Uint8Array;
      hasher.hash(new DataView(buffer, byteOffset, length), 0, length, hashes, row);
    }
  }
  const nullBytes = new DataView(Uint8Array.of(NULL_BYTE).buffer);
  for (let row = 0; column.validity && row < column.length; row++)
    if (!column.validity[row]) hasher.hash(nullBytes, 0, 1, hashes, row);
  return hashes;
}

export const hashKernels = {
  bucket: ([column], { dtype, options: { n, seed } }) => {
    const { codes, dictionary, validity } = compactText(column as TextColumn);
    const digest = md5Prefix();
    const buckets = dictionary.map((text) => digest(`${seed}:${text}`) % n);
    return numberColumn(
      dtype,
      codes.map((code) => buckets[code]),
      validity,
    );
  },
  hash: ([column], { dtype, length, options }) => {
    const hashes = hashesOf(column, new Xxh64(options.seed));
    const { bits } = integerTraits(dtype);
    if (bits === 64) {
      const values = new BigUint64Array(hashes.buffer);
      return bigColumn(
        dtype,
        IS_LITTLE_ENDIAN ? values : values.map((_, row) => hashes.getBigUint64(row * 8, true)),
      );
    }
    const values = allocateNumbers(dtype, length);
    const spare = 32 - bits;
    for (let row = 0; row < length; row++) values[row] = (hashes.getInt32(row * 8, true) << spare) >>> spare;
    return numberColumn(dtype, values);
  },
} satisfies Partial<Kernels>;
