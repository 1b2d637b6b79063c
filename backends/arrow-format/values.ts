// Where each layout keeps the value of a row.
import { type ArrowType, type Chunk, offsetReader, TypeId, viewAs } from "./format.ts";

/** Values `start` to `end` of a float type. Only half floats are copied. */
export function floatsOf(
  { precision }: ArrowType,
  values: ArrayBufferView,
  start?: number,
  end?: number,
): Float32Array | Float64Array {
  if (precision === 2) return viewAs(Float64Array, values).subarray(start, end);
  if (precision === 1) return viewAs(Float32Array, values).subarray(start, end);
  return Float64Array.from(viewAs(Uint16Array, values).subarray(start, end), fromHalf);
}

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign / 0;
  return sign * (exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction);
}

/** How many of the dtype's units make one of the type's. */
export function unitFactor({ typeId, unit }: ArrowType): number {
  if (typeId === TypeId.Time) return 1000 ** (3 - unit);
  return (typeId === TypeId.Timestamp || typeId === TypeId.Duration) && unit === 0 ? 1000 : 1;
}

export function isSigned({ typeId, signed }: ArrowType): boolean {
  return typeId !== TypeId.Int || signed;
}

/** A row of integers that take `size` words each, lowest first. */
export function joinWords(words: BigInt64Array | BigUint64Array, size: number, row: number): bigint {
  let at = (row + 1) * size - 1;
  let value = words[at];
  while (at > row * size) value = (value << 64n) | BigInt.asUintN(64, words[--at]);
  return value;
}

/** The first item of each row and the number of its items, in any of the layouts of lists. */
export function listBounds(
  type: ArrowType,
  { offsets, sizes }: Chunk,
): [first: (row: number) => number, size: (row: number) => number] {
  const first =
    type.typeId === TypeId.FixedSizeList ? (row: number) => row * type.stride : offsetReader(offsets);
  return [first, sizes ? offsetReader(sizes) : (row) => first(row + 1) - first(row)];
}

/** Converts the bytes of a row, in any of the layouts of text and binary. */
export function bytesReader<T>(
  type: ArrowType,
  chunk: Chunk,
  convert: (bytes: Uint8Array, from: number, to: number) => T,
): (row: number) => T {
  const bytes = viewAs(Uint8Array, chunk.values ?? new Uint8Array());
  if (type.typeId === TypeId.FixedSizeBinary)
    return (row) => convert(bytes, row * type.stride, (row + 1) * type.stride);
  if (type.typeId !== TypeId.Utf8View && type.typeId !== TypeId.BinaryView) {
    const offset = offsetReader(chunk.offsets);
    return (row) => convert(bytes, offset(row), offset(row + 1));
  }
  const views = viewAs(Int32Array, bytes);
  return (row) => {
    const size = views[4 * row];
    const from = size <= 12 ? 16 * row + 4 : views[4 * row + 3];
    return convert(size <= 12 ? bytes : chunk.data[views[4 * row + 2]], from, from + size);
  };
}
