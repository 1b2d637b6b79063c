// Flechette's objects, by the members that are used, and how they are read.
import { tagOf } from "../../src/backend/index.ts";
import type { ArrowColumn, ArrowField, ArrowType, Chunk } from "../arrow-format/format.ts";
import type { NamedArrowColumns } from "../arrow-format/table.ts";

export interface FlechetteBatch extends Omit<Chunk, "children" | "dictionary" | "firstBit" | "cell"> {
  readonly type: ArrowType;
  readonly children?: readonly FlechetteBatch[];
  readonly dictionary?: FlechetteColumn;
  at(row: number): unknown;
  slice(start: number, end: number): unknown;
  setDictionary(dictionary: FlechetteColumn): FlechetteBatch;
}

export interface FlechetteColumn {
  readonly type: ArrowType;
  readonly length: number;
  readonly data: readonly FlechetteBatch[];
}

export interface FlechetteTable {
  readonly schema: { readonly fields: readonly ArrowField[] };
  readonly children: readonly FlechetteColumn[];
  readonly numRows: number;
}

export function recognizeFlechette(value: unknown): "frame" | "series" | undefined {
  const { names, children, toColumns, data, type } = value as Record<string, unknown>;
  const tag = tagOf(value);
  if (tag === "Table" && Array.isArray(names) && Array.isArray(children) && typeof toColumns === "function")
    return "frame";
  return tag === "Column" && Array.isArray(data) && typeof (type as ArrowType)?.typeId === "number"
    ? "series"
    : undefined;
}

/** A column alone has no name. */
export function flechetteColumns(native: FlechetteTable | FlechetteColumn): NamedArrowColumns {
  if (!("schema" in native))
    return [["", () => describe({ name: "", type: native.type, nullable: true }, native)]];
  return native.schema.fields.map((field, index) => [
    field.name ?? "",
    () => describe(field, native.children[index]),
  ]);
}

function describe(field: ArrowField, column: FlechetteColumn): ArrowColumn {
  return { field, chunks: chunksOf(column.data) };
}

export function chunksOf(batches: readonly FlechetteBatch[]): Chunk[] {
  const dictionaries = new Map<FlechetteColumn, Chunk[]>();
  const chunkOf = (batch: FlechetteBatch): Chunk => {
    const { dictionary, children } = batch;
    if (dictionary && !dictionaries.has(dictionary))
      dictionaries.set(dictionary, dictionary.data.map(chunkOf));
    return {
      ...batch,
      firstBit: 0,
      children: children?.map(chunkOf) ?? [],
      dictionary: (dictionary && dictionaries.get(dictionary)) as Chunk[],
      source: batch,
      cell: (row) => batch.at(row),
    };
  };
  return batches.map(chunkOf);
}
