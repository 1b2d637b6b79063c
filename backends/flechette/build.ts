// Makes Flechette's types, batches and columns from Arrow buffers.
import { decodeIntegrals } from "../arrow-format/decode-flat.ts";
import { dtypeOf } from "../arrow-format/dtypes.ts";
import {
  type ArrowField,
  type ArrowType,
  byteWidth,
  type Chunk,
  TypeId,
  valuesArray,
  viewAs,
} from "../arrow-format/format.ts";
import type { FlechetteBatch, FlechetteColumn } from "./native.ts";

export type BatchClass = new (options: object) => FlechetteBatch;

/** The classes to build with. */
export interface Classes {
  readonly Column: new (data: readonly FlechetteBatch[], type: ArrowType) => FlechetteColumn;
  batchType(type: ArrowType, options: { useBigInt: boolean; useDecimalInt: boolean }): BatchClass;
}

/** Flechette's types are plain objects that also name the arrays of their buffers. */
export function flechetteField(field: ArrowField): ArrowField {
  return {
    ...field,
    type: flechetteType(field.type),
    metadata: field.metadata?.size ? field.metadata : null,
  };
}

function flechetteType(type: ArrowType): ArrowType {
  const { typeId, children, dictionary, indices, typeIds } = type;
  if (dictionary) {
    return Object.assign({ id: -1 }, type, {
      dictionary: flechetteType(dictionary),
      indices: flechetteType(indices),
    });
  }
  const hasOffsets = [TypeId.Utf8, TypeId.Binary, TypeId.List, TypeId.Union].some((id) => id === typeId);
  return {
    ...type,
    ...(children && { children: children.map(flechetteField) }),
    ...(typeIds && { typeMap: Object.fromEntries(Array.from(typeIds, (id, index) => [id, index])) }),
    ...(hasOffsets && { offsets: Int32Array }),
    ...((typeId === TypeId.Int || valuesArray(type) !== Uint8Array) && { values: valuesArray(type) }),
  };
}

/** By default Flechette throws on reading an integer beyond 2^53. */
function needsBigInt(type: ArrowType, chunk: Chunk): boolean {
  const isInteger = type.typeId === TypeId.Int || type.typeId === TypeId.Duration;
  if (!isInteger || byteWidth(type) < 8) return false;
  return (
    decodeIntegrals({ type, chunk, start: 0, end: chunk.length, validity: null }, dtypeOf({ type }))
      .layout === "big"
  );
}

export function buildColumn(
  classes: Classes,
  { type, metadata }: Pick<ArrowField, "type" | "metadata">,
  chunks: readonly Chunk[],
): FlechetteColumn {
  const dictionaries = new Map<readonly Chunk[], FlechetteColumn>();
  const build = (field: Pick<ArrowField, "type" | "metadata">, chunk: Chunk): FlechetteBatch => {
    const { type } = field;
    const { length, nullCount, validity, values, offsets, sizes, typeIds, data, dictionary } = chunk;
    // Reuse the original batch's class if there is one. Flechette encodes options such as `useBigInt` in that class.
    const Batch =
      ((chunk.source as object | undefined)?.constructor as BatchClass | undefined) ??
      classes.batchType(type, {
        useBigInt: needsBigInt(type, chunk),
        useDecimalInt: dtypeOf(field).kind === "Int128",
      });
    const children = type.children?.map((child, index) => build(child, chunk.children[index]));
    const buffers = {
      validity,
      values: values && viewAs(valuesArray(type), values),
      offsets,
      sizes,
      typeIds,
      data,
    };
    const batch = new Batch({ length, nullCount, type, children, ...buffers });
    if (!dictionary) return batch;
    const entries =
      dictionaries.get(dictionary) ?? buildColumn(classes, { type: type.dictionary }, dictionary);
    dictionaries.set(dictionary, entries);
    return batch.setDictionary(entries);
  };
  return new classes.Column(
    chunks.map((chunk) => build({ type, metadata }, chunk)),
    type,
  );
}
