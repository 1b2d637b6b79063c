// Turns the values of a page, none of them null, into a column. Numbers and text stay bytes all the way.
import type { Encoding, SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import {
  allocateNumbers,
  bigColumn,
  type Column,
  nullColumn,
  numberColumn,
  objectColumn,
  range,
  utf8Column,
} from "../../column/column.ts";
import { formatDecimal } from "../../column/decimal.ts";
import { distinctText, trimmedText } from "../../column/dictionary.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { narrowWords } from "../../column/integers.ts";
import { decodeUtf8, type Packed, Utf8, utf8OfPacked } from "../../column/utf8.ts";
import { repeatsOften, textOfBytes } from "../../column/utf8-columns.ts";
import type { DatetimeType, DType } from "../../types/dtypes.ts";
import { ComputeError } from "../../types/errors.ts";
import { isTextual, UNITS_PER_MS } from "../../types/traits.ts";
import { viewOf } from "../input.ts";
import { deltaArrays, deltaIntegers, deltaLengthArrays } from "./delta.ts";
import { fitsInt64, int96Column, readInt96 } from "./int96.ts";
import { readRuns, splitSized, unpack } from "./runs.ts";
import { elementOf, type Node, unitOf } from "./schema.ts";

const WIDTHS: Readonly<Record<string, number>> = { INT32: 4, FLOAT: 4, INT64: 8, DOUBLE: 8, INT96: 12 };

/** Invalid text is a fault of the file, and is reported as one. */
function checkingText<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new RangeError("the text is not valid UTF-8", { cause });
  }
}

function fromBigEndian(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
}

/** Big-endian integers as numbers, or undefined if one may lie beyond 2^53. */
function smallIntegers({ bytes, starts, ends, length }: Utf8): Float64Array | undefined {
  const numbers = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    let value = starts[i] < ends[i] ? (bytes[starts[i]] << 24) >> 24 : 0;
    for (let at = starts[i] + 1; at < ends[i]; at++) value = value * 256 + bytes[at];
    if (Math.abs(value) > 2 ** 52) return undefined;
    numbers[i] = value;
  }
  return numbers;
}

/** Byte arrays that are not kept as text. */
function fromArrays(arrays: Utf8, element: SchemaElement, dtype: DType): Column {
  const small = dtype.kind === "Decimal" && smallIntegers(arrays);
  if (small) return numberColumn(dtype, small);
  const cells = Array.from(arrays.starts, (start, index) => arrays.bytes.subarray(start, arrays.ends[index]));
  if (dtype.kind === "Binary") return objectColumn(dtype, cells);
  if (dtype.isFloat())
    return numberColumn(
      dtype,
      Float64Array.from(cells, (cell) => parseFloat16(cell) ?? 0),
    );
  if (!isTextual(dtype)) {
    // Polars stores Int128 as plain bytes, lowest first.
    const isPlain = !element.logical_type && !element.converted_type;
    return bigColumn(
      dtype,
      cells.map((cell) => fromBigEndian(isPlain ? cell.toReversed() : cell)),
    );
  }
  let decode: (cell: Uint8Array) => unknown = (cell) => checkingText(() => decodeUtf8(cell, 0, cell.length));
  if (element.logical_type?.type === "UUID") decode = DEFAULT_PARSERS.uuidFromBytes;
  else if (element.precision) decode = (cell) => formatDecimal(fromBigEndian(cell), element.scale ?? 0);
  return columnFromValues(cells.map(decode), dtype);
}

function staysBytes(element: SchemaElement, { kind }: DType): boolean {
  return element.type === "BYTE_ARRAY" && !element.precision && (kind === "String" || kind === "Categorical");
}

/** Byte arrays that each follow their length. It overwrites the lengths with zeros. */
function plainArrays(bytes: Uint8Array, count: number): Utf8 {
  if (4 * count > bytes.length) throw new RangeError("a page has too many values");
  const view = viewOf(bytes);
  const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
  let at = 0;
  for (let i = 0; i < count; i++) {
    const length = view.getInt32(at, true);
    if (length < 0 || length > bytes.length - at - 4) throw new RangeError("a value runs past its page");
    view.setInt32(at, 0);
    starts[i] = at + 4;
    at += 4 + length;
    ends[i] = at;
  }
  return new Utf8(bytes.subarray(0, at), starts, ends);
}

/** With zeros between them, texts are valid one by one if their page is valid as a whole. */
function checkPage(bytes: Uint8Array): void {
  const isUtf8 = globalThis.process?.getBuiltinModule?.("node:buffer")?.isUtf8;
  if (isUtf8?.(bytes)) return;
  // It is decoded in pieces, since a page may be longer than a string can be.
  const decoder = new TextDecoder("utf-8", { fatal: true });
  checkingText(() => {
    for (let at = 0; at < bytes.length; at += 1 << 16)
      decoder.decode(bytes.subarray(at, at + (1 << 16)), { stream: true });
    decoder.decode();
  });
}

function plainText(bytes: Uint8Array, count: number, dtype: DType, mayRepeat: boolean): Column {
  const texts = plainArrays(bytes, count);
  checkPage(texts.bytes);
  const column = utf8Column(dtype, range(0, count), texts, false);
  return mayRepeat && repeatsOften(texts) ? trimmedText(distinctText(column)) : column;
}

function fromInt64(values: BigInt64Array, dtype: DType): Column {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const narrow = dtype.kind === "Int64" && narrowWords(words);
  if (narrow) return numberColumn(dtype, narrow);
  const numbers = new Float64Array(values.length);
  const lowest = dtype.kind === "UInt64" ? 0 : Number.MIN_SAFE_INTEGER;
  for (let i = 0; i < numbers.length; i++) {
    const value = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0);
    if (value < lowest || value > Number.MAX_SAFE_INTEGER)
      return bigColumn(dtype, lowest === 0 ? new BigUint64Array(values) : values);
    numbers[i] = value;
  }
  return numberColumn(dtype, numbers);
}

function secondsAsMilliseconds(seconds: bigint): bigint {
  if (fitsInt64(seconds * 1000n)) return seconds * 1000n;
  throw new ComputeError(`${seconds} seconds are beyond the range of Duration(ms)`);
}

function fromNumbers(values: Int32Array | Float32Array | Float64Array | BigInt64Array, leaf: Node): Column {
  const { dtype } = leaf;
  if (dtype.kind === "Time") {
    const scale = 1e6 / UNITS_PER_MS[unitOf(elementOf(leaf))];
    return numberColumn(
      dtype,
      Float64Array.from(values as ArrayLike<number>, (value) => Number(value) * scale),
    );
  }
  if (values instanceof BigInt64Array)
    return fromInt64(leaf.inSeconds ? values.map(secondsAsMilliseconds) : values, dtype);
  if (values.constructor === allocateNumbers(dtype, 0).constructor)
    return numberColumn(dtype, values as Int32Array | Float64Array);
  const numbers = allocateNumbers(dtype, values.length);
  numbers.set(dtype.kind === "UInt32" ? new Uint32Array(values) : values);
  return numberColumn(dtype, numbers);
}

/** Values of a fixed width in the PLAIN encoding. */
function fixedWidth(page: Uint8Array, count: number, width: number, leaf: Node): Column {
  const element = elementOf(leaf);
  if (!(width >= 0 && count * width <= page.length)) throw new RangeError("a page has too many values");
  if (element.type === "INT96")
    return int96Column(readInt96(viewOf(page), count), leaf.dtype as DatetimeType);
  if (element.type === "FIXED_LEN_BYTE_ARRAY") {
    const offsets = range(0, count + 1).map((index) => index * width);
    return fromArrays(utf8OfPacked({ bytes: page, offsets }), element, leaf.dtype);
  }
  // A typed array has to be aligned, and a view would keep all of a larger buffer alive.
  const canShare = page.byteOffset % width === 0 && page.buffer.byteLength < 2 * count * width;
  const { buffer, byteOffset } = canShare ? page : page.slice(0, count * width);
  const arrays = { INT32: Int32Array, FLOAT: Float32Array, DOUBLE: Float64Array, INT64: BigInt64Array };
  return fromNumbers(
    new arrays[element.type as keyof typeof arrays](buffer as ArrayBuffer, byteOffset, count),
    leaf,
  );
}

/** BYTE_STREAM_SPLIT holds the first byte of every value, then the second, and so on. */
function interleaved(page: Uint8Array, count: number, width: number): Uint8Array {
  if (count * width > page.length) throw new RangeError("a page has too many values");
  const plain = new Uint8Array(count * width);
  for (let byte = 0; byte < width; byte++)
    for (let i = 0; i < count; i++) plain[i * width + byte] = page[byte * count + i];
  return plain;
}

function booleans(page: Uint8Array, encoding: Encoding, count: number, dtype: DType): Column {
  if (encoding === "PLAIN" && count > 8 * page.length) throw new RangeError("a page has too many values");
  const flags = new Int32Array(count);
  if (encoding === "PLAIN") unpack(viewOf(page), 0, 1, { output: flags, limit: 2, base: 0 }, 0, count);
  else readRuns(splitSized(page)[0], 1, flags, 2);
  return numberColumn(dtype, new Uint8Array(flags));
}

/** The values in a page's bytes, which it may overwrite. Those of a dictionary page are not searched for repeats. */
export function readValues(
  page: Uint8Array,
  encoding: Encoding,
  count: number,
  leaf: Node,
  isDictionary = false,
): Column {
  const { dtype } = leaf;
  const element = elementOf(leaf);
  const { type = "" } = element;
  const width = WIDTHS[type] ?? element.type_length;
  const isArray = type.endsWith("BYTE_ARRAY");
  const fromPacked = (arrays: Packed) =>
    staysBytes(element, dtype)
      ? checkingText(() => textOfBytes(dtype, arrays))
      : fromArrays(utf8OfPacked(arrays), element, dtype);
  if (count === 0 || dtype.kind === "Null") return nullColumn(dtype, count);
  if (type === "BOOLEAN" && (encoding === "PLAIN" || encoding === "RLE"))
    return booleans(page, encoding, count, dtype);
  if (encoding === "PLAIN") {
    if (staysBytes(element, dtype)) return plainText(page, count, dtype, !isDictionary);
    return type === "BYTE_ARRAY"
      ? fromArrays(plainArrays(page, count), element, dtype)
      : fixedWidth(page, count, width, leaf);
  }
  if (encoding === "BYTE_STREAM_SPLIT" && width && type !== "BYTE_ARRAY")
    return fixedWidth(interleaved(page, count, width), count, width, leaf);
  if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64"))
    return fixedWidth(deltaIntegers(page, count, type === "INT32" ? 1 : 2), count, width, leaf);
  if (encoding === "DELTA_LENGTH_BYTE_ARRAY" && isArray) return fromPacked(deltaLengthArrays(page, count));
  if (encoding === "DELTA_BYTE_ARRAY" && isArray) return fromPacked(deltaArrays(page, count));
  if (encoding === "ALP" && (type === "FLOAT" || type === "DOUBLE"))
    return fromNumbers(
      alpDecode({ view: viewOf(page), offset: 0 }, count, type) as Float32Array | Float64Array,
      leaf,
    );
  throw new RangeError(`${type} values cannot have the encoding ${encoding}`);
}
