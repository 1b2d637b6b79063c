// The objects of apache-arrow, by the members that are used, and how they are read.
import { tooOld } from "../../src/backend/index.ts";
import { baseClassOf } from "../arrow-format/classes.ts";
import type { ArrowColumn, ArrowField, ArrowType, Chunk, Offsets } from "../arrow-format/format.ts";
import type { NamedArrowColumns } from "../arrow-format/table.ts";

/** The oldest version that is tested. Older ones are refused only where they fall short. */
export const OLDEST = "15";

export interface DataType {
  readonly typeId: number;
  readonly isSigned?: boolean;
  readonly isOrdered?: boolean;
  readonly listSize?: number;
  readonly byteWidth?: number;
  readonly children?: readonly Field[] | null;
  readonly dictionary?: DataType;
  readonly indices?: DataType;
  readonly ArrayType: Uint8ArrayConstructor;
}

export interface Field extends Omit<ArrowField, "type"> {
  readonly type: DataType;
}

export interface Data {
  readonly type: DataType;
  readonly length: number;
  readonly offset: number;
  /** How many items of `values` one row takes. */
  readonly stride: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: Offsets;
  readonly typeIds?: Int8Array;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly Data[];
  readonly dictionary?: Vector;
}

export interface Vector {
  readonly type: DataType;
  readonly length: number;
  readonly data: readonly Data[];
  get(row: number): unknown;
}

export interface ArrowTable {
  readonly schema: { readonly fields: readonly Field[]; readonly metadata: ReadonlyMap<string, string> };
  readonly batches: readonly { readonly data: Data }[];
  readonly data: readonly Data[];
  readonly numRows: number;
  getChildAt(index: number): Vector;
}

export type VectorClass = new (data: readonly Data[]) => Vector;

/** A type as it was read, which remembers the library's own. */
export interface ReadType extends ArrowType {
  readonly source?: DataType;
}

/** By shape, since only apache-arrow 21.2 and later brand their objects, and minified builds rename the classes. */
export function recognizeArrow(value: unknown): "frame" | "series" | undefined {
  const { getChildAt, schema, batches, chunks, type, data } = value as Record<string, unknown>;
  if (typeof getChildAt !== "function") return undefined;
  // Before version 7, a table had `chunks`. It is recognised so that reading it can name the cause.
  if (schema) return Array.isArray(batches ?? chunks) ? "frame" : undefined;
  return data && typeof (type as DataType | undefined)?.typeId === "number" ? "series" : undefined;
}

/** A vector alone has no name. */
export function arrowColumns(native: ArrowTable | Vector): NamedArrowColumns {
  if (!Array.isArray(native.data)) throw tooOld("apache-arrow", OLDEST);
  if (!("schema" in native))
    return [["", () => describe({ name: "", type: native.type, nullable: true }, native)]];
  return native.schema.fields.map((field, index) => [
    field.name,
    () => describe(field, native.getChildAt(index)),
  ]);
}

function readField({ name, type, nullable, metadata }: Field): ArrowField {
  return { name, type: readType(type), nullable, metadata };
}

function readType(type: DataType): ReadType {
  const { dictionary, indices } = type;
  const parts =
    dictionary && indices
      ? { dictionary: readType(dictionary), indices: readType(indices), ordered: type.isOrdered }
      : {
          children: type.children?.map(readField),
          signed: type.isSigned,
          stride: type.listSize ?? type.byteWidth,
        };
  // Before version 15, `typeId` is a getter of the class, which spreading leaves out.
  const read: Partial<Record<keyof ReadType, unknown>> = {
    ...type,
    ...parts,
    typeId: type.typeId,
    source: type,
  };
  return read as ReadType;
}

/**
 * Whether a chunk has all the children that its type calls for. The placeholder chunks that apache-arrow creates, for a
 * table without batches or to pad a column, do not.
 */
function isWhole(data: Data | undefined): boolean {
  return data !== undefined && (data.type.children ?? []).every((_, index) => isWhole(data.children[index]));
}

function describe(native: Field, vector: Vector): ArrowColumn {
  const dictionaries = new Map<Vector | undefined, Chunk[]>();
  const entriesOf = (type: ArrowType, dictionary: Vector | undefined) => {
    if (!dictionaries.has(dictionary))
      dictionaries.set(dictionary, dictionary?.data.map((data) => chunkOf(type, data)) ?? []);
    return dictionaries.get(dictionary);
  };
  const chunkOf = (type: ArrowType, data: Data | undefined): Chunk => {
    let cells: Vector | undefined;
    return {
      length: data?.length ?? 0,
      nullCount: data?.nullCount ?? 0,
      firstBit: data?.offset ?? 0,
      validity: data?.nullBitmap,
      values: data?.values,
      offsets: data?.valueOffsets,
      typeIds: data?.typeIds,
      data: data?.variadicBuffers,
      children: type.children?.map((child, index) => chunkOf(child.type, data?.children[index])),
      dictionary: type.dictionary && entriesOf(type.dictionary, data?.dictionary),
      cell(row) {
        cells ??= new (baseClassOf(vector) as VectorClass)([data as Data]);
        return cells.get(row);
      },
    } as Partial<Chunk> as Chunk;
  };
  const field = readField(native);
  const present = vector.data.filter((data) => data.length > 0 || isWhole(data));
  return { field, chunks: present.map((data) => chunkOf(field.type, data)) };
}
