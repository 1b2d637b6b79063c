// Reads rows `start` to `end` of the chunks that have no children.
import {
  allocateNumbers,
  bigColumn,
  type Column,
  ComputeError,
  type DType,
  encodeText,
  numberColumn,
  objectColumn,
  type Validity,
} from "../../src/backend/index.ts";
import { type ArrowType, byteWidth, type Chunk, isSet, offsetReader, TypeId, viewAs } from "./format.ts";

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
  const { values } = chunk;
  if (type.precision === 2)
    return numberColumn(dtype, viewAs(Float64Array, values).subarray(start, end), validity);
  const floats =
    type.precision === 1
      ? new Float64Array(viewAs(Float32Array, values).subarray(start, end))
      : Float64Array.from(viewAs(Uint16Array, values).subarray(start, end), fromHalf);
  return numberColumn(dtype, floats, validity);
}

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? Number.NaN : sign / 0;
  return sign * (exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction);
}

/** How many of the dtype's units make one of the type's. */
function unitFactor({ typeId, unit }: ArrowType): number {
  if (typeId === TypeId.Time) return 1000 ** (3 - unit);
  return (typeId === TypeId.Timestamp || typeId === TypeId.Duration) && unit === 0 ? 1000 : 1;
}

/** Integers, decimals and all temporal types. */
export function decodeIntegrals(span: Span, dtype: DType): Column {
  const { type, chunk, start, end, validity } = span;
  const [width, factor] = [byteWidth(type), unitFactor(type)];
  const signed = type.typeId !== TypeId.Int || type.signed;
  if (width === 4 && signed && factor === 1 && dtype.kind !== "Decimal") {
    return numberColumn(dtype, viewAs(Int32Array, chunk.values).subarray(start, end), validity);
  }
  if (width <= 4 && type.typeId === TypeId.Int) {
    const Kind = (signed ? [Int8Array, Int16Array] : [Uint8Array, Uint16Array, Uint32Array])[width >> 1];
    const numbers = allocateNumbers(dtype, end - start);
    numbers.set(viewAs<Pick<Int8Array, "length"> & ArrayLike<number>>(Kind, bytesOf(span)));
    return numberColumn(dtype, numbers, validity);
  }
  const numbers = safeNumbers(viewAs(Int32Array, bytesOf(span)), width / 4, signed, factor, validity);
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
    let value = words[(i + 1) * size - 1];
    for (let word = size - 2; word >= 0; word--)
      value = (value << 64n) | BigInt.asUintN(64, words[i * size + word]);
    value *= BigInt(factor);
    if (factor === 1 || BigInt.asIntN(64, value) === value) return value;
    throw new ComputeError(`the seconds in row ${start + i} are beyond the range of ${dtype}`);
  });
  return bigColumn(dtype, values, validity);
}

/** Maps the bytes of each valid row, in any of the layouts of text and binary. */
function mapBytes<T>(span: Span, convert: (bytes: Uint8Array, from: number, to: number) => T): T[] {
  const { type, chunk, start, end, validity } = span;
  const bytes = viewAs(Uint8Array, chunk.values ?? new Uint8Array());
  let read: (row: number) => T;
  if (type.typeId === TypeId.FixedSizeBinary) {
    read = (row) => convert(bytes, row * type.stride, (row + 1) * type.stride);
  } else if (type.typeId === TypeId.Utf8View || type.typeId === TypeId.BinaryView) {
    const views = viewAs(Int32Array, bytes);
    read = (row) => {
      const size = views[4 * row];
      const from = size <= 12 ? 16 * row + 4 : views[4 * row + 3];
      return convert(size <= 12 ? bytes : chunk.data[views[4 * row + 2]], from, from + size);
    };
  } else {
    const offset = offsetReader(chunk.offsets);
    read = (row) => convert(bytes, offset(row), offset(row + 1));
  }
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

export function decodeText(span: Span, dtype: DType): Column {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
  // A call of the decoder costs more than a look at short text, which mostly repeats.
  const recent = new Array<string>(span.end - span.start < 256 ? 16 : 4096).fill("");
  const decode = (bytes: Uint8Array, from: number, to: number) => {
    try {
      return decoder.decode(bytes.subarray(from, to));
    } catch (cause) {
      throw new ComputeError("the text is not valid UTF-8", { cause });
    }
  };
  const strings = mapBytes(span, (bytes, from, to) => {
    if (to - from > 32) return decode(bytes, from, to);
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    const slot = hash & (recent.length - 1);
    if (!isAsciiOf(recent[slot], bytes, from, to)) recent[slot] = decode(bytes, from, to);
    return recent[slot];
  });
  return encodeText(dtype, strings, span.validity);
}

function isAsciiOf(text: string, bytes: Uint8Array, from: number, to: number): boolean {
  if (text.length !== to - from) return false;
  for (let at = from; at < to; at++)
    if (bytes[at] > 127 || bytes[at] !== text.charCodeAt(at - from)) return false;
  return true;
}
