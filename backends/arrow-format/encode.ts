// A Column as Arrow buffers, in the plain types that every Arrow reader knows.
import {
  type BigColumn,
  type Column,
  ComputeError,
  columnFromValues,
  compactText,
  type DType,
  distinctText,
  dt,
  integerTraits,
  type ListColumn,
  type NumberColumn,
  type ObjectColumn,
  range,
  show,
  type TextColumn,
  takeOrNull,
  textColumn,
  UnsupportedError,
  utf8Length,
} from "../../src/backend/index.ts";
import { copyBytes, makeChunk, packBits, runningOffsets, widen } from "./buffers.ts";
import {
  type ArrowField,
  type ArrowType,
  byteWidth,
  CATEGORICAL_KEY,
  type Chunk,
  DTYPE_KEY,
  ENUM_KEY,
  TIME_UNITS,
  TypeId,
} from "./format.ts";

const utf8 = new TextEncoder();

/** The members of the dense union that holds an Object column, by the `typeof` of their values. */
const MEMBERS: readonly (readonly [string, DType])[] = [
  ["number", dt.Float64],
  ["string", dt.String],
  ["boolean", dt.Boolean],
  ["bigint", dt.Int64],
];

export function fieldOf(name: string, dtype: DType): ArrowField {
  return { name, type: typeOf(dtype) as ArrowType, nullable: true, metadata: new Map(metadataOf(dtype)) };
}

function metadataOf(dtype: DType): [string, string][] {
  if (dtype.kind === "Int128") return [[DTYPE_KEY, "Int128"]];
  if (dtype.kind === "Categorical") return [[CATEGORICAL_KEY, "0;0;u32;"]];
  if (dtype.kind !== "Enum") return [];
  return [[ENUM_KEY, dtype.categories.map((text) => `${utf8.encode(text).length};${text}`).join("")]];
}

function typeOf(dtype: DType): Partial<ArrowType> {
  switch (dtype.kind) {
    case "Null":
      return { typeId: TypeId.Null };
    case "Boolean":
      return { typeId: TypeId.Bool };
    case "Float32":
    case "Float64":
      return { typeId: TypeId.Float, precision: dtype.kind === "Float64" ? 2 : 1 };
    case "Int128":
      return typeOf(dt.Decimal(38, 0));
    case "Decimal":
      return { typeId: TypeId.Decimal, precision: dtype.precision, scale: dtype.scale, bitWidth: 128 };
    case "String":
      return { typeId: TypeId.Utf8 };
    case "Binary":
      return { typeId: TypeId.Binary };
    case "Categorical":
    case "Enum": {
      const [dictionary, indices] = [typeOf(dt.String), typeOf(dt.Int32)] as ArrowType[];
      return { typeId: TypeId.Dictionary, dictionary, indices, ordered: dtype.kind === "Enum" };
    }
    case "Date":
      return { typeId: TypeId.Date, unit: 0 };
    case "Time":
      return { typeId: TypeId.Time, unit: 3, bitWidth: 64 };
    case "Datetime":
      return {
        typeId: TypeId.Timestamp,
        unit: TIME_UNITS.lastIndexOf(dtype.timeUnit),
        timezone: dtype.timeZone,
      };
    case "Duration":
      return { typeId: TypeId.Duration, unit: TIME_UNITS.lastIndexOf(dtype.timeUnit) };
    case "List":
      return { typeId: TypeId.List, children: [fieldOf("item", dtype.inner)] };
    case "Array":
      return { typeId: TypeId.FixedSizeList, stride: dtype.size, children: [fieldOf("item", dtype.inner)] };
    case "Struct":
      return {
        typeId: TypeId.Struct,
        children: dtype.fields.map((field) => fieldOf(field.name, field.dtype)),
      };
    case "Object": {
      const children = MEMBERS.map(([name, member]) => fieldOf(name, member));
      return { typeId: TypeId.Union, mode: 1, typeIds: children.map((_, index) => index), children };
    }
    case "Unknown":
      throw new UnsupportedError(
        "Unknown values have lost their Arrow type, or never had one; drop the column",
      );
    default: {
      const { bits, signed } = integerTraits(dtype);
      return { typeId: TypeId.Int, bitWidth: bits, signed };
    }
  }
}

/** The buffers of a column, whose `type` is that of `fieldOf`. Arrays that have Arrow's layout already are shared. */
export function encodeColumn(type: ArrowType, column: Column): Chunk {
  if (type.typeId === TypeId.Union) return encodeUnion(type, column as ObjectColumn);
  return makeChunk(column.length, column.validity, buffersOf(type, column));
}

/** A union has no validity of its own: a null is a null of its first member. */
function encodeUnion(type: ArrowType, { length, values, validity }: ObjectColumn): Chunk {
  const cells = MEMBERS.map((): unknown[] => []);
  const [typeIds, offsets] = [new Int8Array(length), new Int32Array(length)];
  for (let row = 0; row < length; row++) {
    const cell = validity === null || validity[row] ? values[row] : null;
    typeIds[row] = cell === null ? 0 : MEMBERS.findIndex(([name]) => name === typeof cell);
    if (typeIds[row] < 0)
      throw new UnsupportedError(`Arrow has no type for ${show(cell)} in row ${row} of an Object column`);
    offsets[row] = cells[typeIds[row]].push(cell) - 1;
  }
  const children = MEMBERS.map(([, dtype], index) =>
    encodeColumn(type.children[index].type, columnFromValues(cells[index], dtype)),
  );
  return makeChunk(length, null, { typeIds, offsets, children });
}

function buffersOf(type: ArrowType, column: Column): Partial<Chunk> {
  switch (column.layout) {
    case "text":
      return type.typeId === TypeId.Utf8
        ? encodeStrings(compactText(column))
        : encodeDictionary(type, column);
    case "object":
      return joinBytes(column, (row) => column.values[row] as Uint8Array);
    case "list": {
      if (type.typeId === TypeId.List) {
        return { offsets: column.offsets, children: [encodeColumn(type.children[0].type, column.child)] };
      }
      return { children: [encodeColumn(type.children[0].type, paddedItems(column, type.stride))] };
    }
    case "struct":
      return {
        children: column.children.map((child, index) => encodeColumn(type.children[index].type, child)),
      };
    default:
      return type.typeId === TypeId.Null
        ? { nullCount: column.length }
        : { values: encodeNumbers(type, column) };
  }
}

function encodeNumbers(type: ArrowType, column: NumberColumn | BigColumn): ArrayBufferView {
  const width = byteWidth(type);
  if (column.layout === "big") {
    const { values } = column;
    if (width === 8) return ArrayBuffer.isView(values) ? values : BigInt64Array.from(values);
    const halves = new BigInt64Array(2 * values.length);
    for (let i = 0; i < values.length; i++) {
      halves[2 * i] = values[i];
      halves[2 * i + 1] = values[i] >> 64n;
    }
    return halves;
  }
  const { values } = column;
  if (type.typeId === TypeId.Bool) return packBits(values);
  if (type.typeId === TypeId.Float) return width === 8 ? values : new Float32Array(values);
  if (width > 4) return widen(values, width / 4);
  // Signed and unsigned integers wrap to the same bits.
  if (width === 4) return values instanceof Int32Array ? values : new Int32Array(values);
  return width === 2 ? new Int16Array(values) : new Int8Array(values);
}

function joinBytes({ length, validity }: Column, bytesOf: (row: number) => Uint8Array): Partial<Chunk> {
  const offsets = runningOffsets(length, (row) =>
    validity === null || validity[row] ? bytesOf(row).length : 0,
  );
  const values = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++)
    if (offsets[row + 1] > offsets[row]) values.set(bytesOf(row), offsets[row]);
  return { offsets, values };
}

/** Encodes each entry of the dictionary once, then copies bytes. */
function encodeStrings(column: TextColumn): Partial<Chunk> {
  const packed = column.utf8?.take(column.codes).pack(column.validity);
  if (packed) return { offsets: packed.offsets, values: packed.bytes };
  const { length, validity, codes, dictionary } = column;
  const entries = runningOffsets(dictionary.length, (entry) => encodedLength(dictionary[entry]));
  const bytes = new Uint8Array(entries[dictionary.length]);
  for (let entry = 0; entry < dictionary.length; entry++) {
    const [text, at] = [dictionary[entry], entries[entry]];
    if (text.length > 48 || entries[entry + 1] - at > text.length) utf8.encodeInto(text, bytes.subarray(at));
    else for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
  }
  const offsets = runningOffsets(length, (row) =>
    validity === null || validity[row] ? entries[codes[row] + 1] - entries[codes[row]] : 0,
  );
  const values = new Uint8Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    copyBytes(bytes, entries[codes[row]], offsets[row + 1] - offsets[row], values, offsets[row]);
  }
  return { offsets, values };
}

function encodedLength(text: string): number {
  const length = utf8Length(text);
  if (Number.isNaN(length))
    throw new ComputeError(`${show(text)} has a lone surrogate, which UTF-8 cannot hold`);
  return length;
}

function encodeDictionary(type: ArrowType, column: TextColumn): Partial<Chunk> {
  const { codes, dictionary } = distinctText(compactText(column));
  const entries = textColumn(dt.String, range(0, dictionary.length), dictionary, true);
  return { values: codes, dictionary: [encodeColumn(type.dictionary, entries)] };
}

/** A null row of a FixedSizeList still takes up its items. */
function paddedItems({ length, validity, offsets, child }: ListColumn, size: number): Column {
  if (validity === null) return child;
  const rows = new Int32Array(runningOffsets(length, () => size)[length]).fill(-1);
  for (let row = 0; row < length; row++) {
    if (validity[row]) for (let i = 0; i < size; i++) rows[row * size + i] = offsets[row] + i;
  }
  return takeOrNull(child, rows);
}
