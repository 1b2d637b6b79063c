// The Arrow format as both of its JavaScript libraries hold it, with neither imported.

/** The format's own numbers for its types. */
export const TypeId = {
  Dictionary: -1,
  Null: 1,
  Int: 2,
  Float: 3,
  Binary: 4,
  Utf8: 5,
  Bool: 6,
  Decimal: 7,
  Date: 8,
  Time: 9,
  Timestamp: 10,
  Interval: 11,
  List: 12,
  Struct: 13,
  Union: 14,
  FixedSizeBinary: 15,
  FixedSizeList: 16,
  Map: 17,
  Duration: 18,
  LargeBinary: 19,
  LargeUtf8: 20,
  LargeList: 21,
  RunEndEncoded: 22,
  BinaryView: 23,
  Utf8View: 24,
  ListView: 25,
  LargeListView: 26,
} as const;

/** The dtype unit for each of Arrow's. Seconds are read as milliseconds. */
export const TIME_UNITS = ["ms", "ms", "us", "ns"] as const;

/** Field metadata for what Arrow has no type for. The first two are spelled as Polars does. */
export const ENUM_KEY = "_PL_ENUM_VALUES2";
export const CATEGORICAL_KEY = "_PL_CATEGORICAL2";
export const DTYPE_KEY = "anyframe:dtype";

/** A type with the parameters of all types, named as Flechette does. Read only those that `typeId` has. */
export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth: number;
  readonly signed: boolean;
  /** Digits of a decimal; 0, 1 or 2 for a float of 16, 32 or 64 bits. */
  readonly precision: number;
  readonly scale: number;
  readonly unit: number;
  readonly timezone: string | null;
  /** Bytes of a FixedSizeBinary, items of a FixedSizeList. */
  readonly stride: number;
  readonly children: readonly ArrowField[];
  readonly dictionary: ArrowType;
  readonly indices: ArrowType;
  readonly ordered: boolean;
  readonly keysSorted: boolean;
  /** 0 for a sparse union, 1 for a dense one. */
  readonly mode: number;
  readonly typeIds: ArrayLike<number>;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

export type Offsets = Int32Array | BigInt64Array;

/** The buffers of some rows. Like a type, it has only the members of its layout. Buffers may be padded. */
export interface Chunk {
  readonly length: number;
  readonly nullCount: number;
  /** The bit of the first row in `validity`, and in the `values` of a Bool. */
  readonly firstBit: number;
  readonly validity: Uint8Array;
  readonly values: ArrayBufferView;
  readonly offsets: Offsets;
  readonly sizes: Offsets;
  readonly typeIds: Int8Array;
  /** What the views of a Utf8View or BinaryView point into. */
  readonly data: readonly Uint8Array[];
  readonly children: readonly Chunk[];
  /** The same array for all chunks of a column that share a dictionary. */
  readonly dictionary: readonly Chunk[];
  /** The library's chunk that this one describes or was gathered from. */
  readonly source?: unknown;
  /** A row as the library reads it, for types that have no dtype. */
  readonly cell: (row: number) => unknown;
}

export interface ArrowColumn {
  readonly field: ArrowField;
  readonly chunks: readonly Chunk[];
}

interface ViewConstructor<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
}

/** The same bytes as another kind of array. They are copied only if they are not aligned for it. */
export function viewAs<View>(
  Kind: ViewConstructor<View>,
  { buffer, byteOffset, byteLength }: ArrayBufferView,
): View {
  const length = Math.floor(byteLength / Kind.BYTES_PER_ELEMENT);
  return byteOffset % Kind.BYTES_PER_ELEMENT === 0
    ? new Kind(buffer, byteOffset, length)
    : new Kind(buffer.slice(byteOffset, byteOffset + byteLength), 0, length);
}

/** Offsets as plain numbers. A JavaScript buffer is too short for their upper halves to matter. */
export function offsetReader(offsets: Offsets): (index: number) => number {
  const words = viewAs(Uint32Array, offsets);
  const step = offsets.BYTES_PER_ELEMENT / 4;
  return (index) => words[index * step];
}

export function isSet(bitmap: Uint8Array, bit: number): number {
  return (bitmap[bit >>> 3] >> (bit & 7)) & 1;
}

export function hasNulls({ nullCount, validity }: Chunk): boolean {
  return nullCount !== 0 && validity?.length > 0;
}

export function isValidRow(chunk: Chunk, row: number): boolean {
  return !hasNulls(chunk) || isSet(chunk.validity, chunk.firstBit + row) === 1;
}

/** The bytes of one value, for the types whose values all have the same size. */
export function byteWidth(type: ArrowType): number {
  switch (type.typeId) {
    case TypeId.Float:
      return 2 << type.precision;
    case TypeId.Date:
    case TypeId.Interval:
      return 4 << type.unit;
    case TypeId.Timestamp:
    case TypeId.Duration:
      return 8;
    case TypeId.FixedSizeBinary:
      return type.stride;
    case TypeId.Utf8View:
    case TypeId.BinaryView:
      return 16;
    case TypeId.Dictionary:
      return byteWidth(type.indices);
    default:
      return type.bitWidth / 8;
  }
}

export function integerArray(
  width: number,
  signed: boolean,
): ViewConstructor<ArrayBufferView & ArrayLike<number | bigint>> {
  const kinds = signed
    ? [Int8Array, Int16Array, Int32Array, BigInt64Array]
    : [Uint8Array, Uint16Array, Uint32Array, BigUint64Array];
  return kinds[Math.log2(width)];
}

/** The kind of array that holds a type's values; apache-arrow differs for decimals and intervals. */
export function valuesArray(type: ArrowType): ViewConstructor<ArrayBufferView> {
  const width = byteWidth(type);
  switch (type.typeId) {
    case TypeId.Dictionary:
      return valuesArray(type.indices);
    case TypeId.Int:
      return integerArray(width, type.signed);
    case TypeId.Float:
      return [Uint16Array, Float32Array, Float64Array][type.precision];
    case TypeId.Decimal:
      return width === 4 ? Int32Array : BigUint64Array;
    case TypeId.Interval:
      return width === 16 ? Uint8Array : Int32Array;
    case TypeId.Date:
    case TypeId.Time:
    case TypeId.Timestamp:
    case TypeId.Duration:
      return width === 4 ? Int32Array : BigInt64Array;
    default:
      return Uint8Array;
  }
}
