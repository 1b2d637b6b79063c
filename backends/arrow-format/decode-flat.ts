// Reads rows `start` to `end` of the chunks that have no children.
import {
  allocateNumbers,
  bigColumn,
  type Column,
  ComputeError,
  type DType,
  decodeUtf8,
  encodeText,
  narrowWords,
  numberColumn,
  objectColumn,
  type Validity,
} from "../../src/backend/index.ts";
import { type ArrowType, byteWidth, type Chunk, integerArray, isSet, TypeId, viewAs } from "./format.ts";
import { bytesReader, floatsOf, isSigned, joinWords, unitFactor } from "./values.ts";

/** Some rows of a chunk, and which of them are valid. */
export interface Span {
  readonly type: ArrowType;
  readonly chunk: Chunk;
  readonly start: number;
  readonly end: number;
  readonly validity: Validity;
}

export function unpackBits(bitmap: Uint8Array, first: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = isSet(bitmap, first + i);
  return bytes;
}

export function decodeFloats({ type, chunk, start, end, validity }: Span, dtype: DType): Column {
  const floats = floatsOf(type, chunk.values, start, end);
  return numberColumn(dtype, floats instanceof Float64Array ? floats : new Float64Array(floats), validity);
}

/** Integers, decimals and all temporal types. */
export function decodeIntegrals(span: Span, dtype: DType): Column {
  const { type, chunk, start, end, validity } = span;
  const [width, factor] = [byteWidth(type), unitFactor(type)];
  const signed = isSigned(type);
  if (width === 4 && signed && factor === 1 && dtype.kind !== "Decimal") {
    return numberColumn(dtype, viewAs(Int32Array, chunk.values).subarray(start, end), validity);
  }
  if (width <= 4 && type.typeId === TypeId.Int) {
    const numbers = allocateNumbers(dtype, end - start);
    numbers.set(viewAs(integerArray(width, signed), bytesOf(span)) as ArrayLike<number>);
    return numberColumn(dtype, numbers, validity);
  }
  const words = viewAs(Int32Array, bytesOf(span));
  const narrow = dtype.kind === "Int64" && width === 8 && signed ? narrowWords(words) : undefined;
  const numbers = narrow ?? safeNumbers(words, width / 4, signed, factor, validity);
  return numbers ? numberColumn(dtype, numbers, validity) : decodeBigints(span, dtype, signed, factor);
}

function bytesOf({ type, chunk, start, end }: Span): Uint8Array {
  return viewAs(Uint8Array, chunk.values).subarray(start * byteWidth(type), end * byteWidth(type));
}

/** Integers of `size` words each, without touching BigInt; undefined if one lies beyond 2^53. */
function safeNumbers(words: Int32Array, size: number, signed: boolean, factor: number, validity: Validity) {
  const numbers = new Float64Array(words.length / size);
  for (let i = 0; i < numbers.length; i++) {
    if (validity !== null && !validity[i]) continue;
    let at = (i + 1) * size - 1;
    let value = signed ? words[at] : words[at] >>> 0;
    while (at > i * size) value = value * 2 ** 32 + (words[--at] >>> 0);
    numbers[i] = value * factor;
    if (Math.abs(numbers[i]) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  return numbers;
}

function decodeBigints(span: Span, dtype: DType, signed: boolean, factor: number): Column {
  const { validity, start, end } = span;
  const size = byteWidth(span.type) / 8;
  const words = signed ? viewAs(BigInt64Array, bytesOf(span)) : viewAs(BigUint64Array, bytesOf(span));
  if (size === 1 && factor === 1) return bigColumn(dtype, words, validity);
  const values = Array.from({ length: end - start }, (_, i) => {
    if (validity !== null && !validity[i]) return 0n;
    const value = joinWords(words, size, i) * BigInt(factor);
    if (factor === 1 || BigInt.asIntN(64, value) === value) return value;
    throw new ComputeError(`the seconds in row ${start + i} are beyond the range of ${dtype}`);
  });
  return bigColumn(dtype, values, validity);
}

function mapBytes<T>(span: Span, convert: (bytes: Uint8Array, from: number, to: number) => T): T[] {
  const { type, chunk, start, end, validity } = span;
  const read = bytesReader(type, chunk, convert);
  const cells = new Array(end - start);
  for (let i = 0; i < cells.length; i++) cells[i] = validity === null || validity[i] ? read(start + i) : null;
  return cells;
}

export function decodeBinary(span: Span, dtype: DType): Column {
  return objectColumn(
    dtype,
    mapBytes(span, (bytes, from, to) => bytes.subarray(from, to)),
    span.validity,
  );
}

export function decodeStrings(span: Span, dtype: DType): Column {
  return encodeText(dtype, mapBytes(span, decodeUtf8), span.validity);
}
