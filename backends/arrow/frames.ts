// Reads and builds the tables and columns of apache-arrow.
import { type Backend, tooOld } from "../../src/backend/index.ts";
import type { TextReader } from "../arrow-format/decode.ts";
import { type ArrowColumn, type ArrowType, type Chunk, TypeId, viewAs } from "../arrow-format/format.ts";
import type { UnionGatherer } from "../arrow-format/gather.ts";
import { arrowDetacher, buildColumns, readColumns } from "../arrow-format/table.ts";
import { type Copy, classesOf, defaultCopy, moduleOf } from "./copies.ts";
import {
  type ArrowTable,
  arrowColumns,
  type Data,
  type DataType,
  OLDEST,
  recognizeArrow,
  type Vector,
} from "./native.ts";
import { separator } from "./overlaps.ts";
import { knowsType, makeField, makeType } from "./types.ts";

const NAME = "arrow";

function makeChunks(copy: Copy, columnType: DataType, chunks: readonly Chunk[]): Data[] {
  const dictionaries = new Map<readonly Chunk[], Vector>();
  const make = (type: DataType, chunk: Chunk): Data => {
    const { firstBit, length, nullCount, offsets, validity, typeIds, dictionary } = chunk;
    if (type.dictionary && !dictionaries.has(dictionary)) {
      dictionaries.set(dictionary, new copy.Vector(makeChunks(copy, type.dictionary, dictionary)));
    }
    const values = chunk.values && viewAs((type.indices ?? type).ArrayType, chunk.values);
    const children = type.dictionary
      ? []
      : (type.children ?? []).map((child, index) => make(child.type, chunk.children[index]));
    const buffers = [offsets, values, validity, typeIds];
    return new copy.Data(
      type,
      firstBit,
      length,
      nullCount,
      buffers,
      children,
      dictionaries.get(dictionary),
      chunk.data,
    );
  };
  return chunks.map((chunk) => make(columnType, chunk));
}

function makeTable(
  copy: Copy,
  columns: readonly ArrowColumn[],
  metadata?: ReadonlyMap<string, string>,
): ArrowTable {
  const fields = columns.map(({ field }) => makeField(copy, field));
  const schema = new copy.Schema(fields, new Map(metadata));
  const rowType = Object.assign(makeType(copy, { typeId: TypeId.Struct } as ArrowType), { children: fields });
  const separators = columns[0]?.chunks.map(separator);
  const data = columns.map(({ chunks }, index) =>
    makeChunks(
      copy,
      fields[index].type,
      chunks.map((chunk, batch) => separators[batch](chunk)),
    ),
  );
  const batches = (data[0] ?? []).map(({ length }, batch) => {
    const children = data.map((chunks) => chunks[batch]);
    return new copy.RecordBatch(schema, new copy.Data(rowType, 0, length, 0, [], children));
  });
  return new copy.Table(schema, batches);
}

/** `anyframe/core` gives no `readText`, and so reads text as strings. */
export function arrowFrames(library?: object, readText?: TextReader, unions?: UnionGatherer): Backend {
  const given = library as Copy | undefined;
  const backend: Backend<ArrowTable | Vector> = {
    name: NAME,
    recognize: recognizeArrow,
    library: (like) => (like && moduleOf(like, given)) ?? defaultCopy(given),
    read: (native) =>
      readColumns(NAME, "schema" in native ? native.numRows : native.length, arrowColumns(native), readText),
    build(table, { kind, like }) {
      const kept = buildColumns(NAME, table, like !== undefined, unions);
      const needsTable = kind !== "series" || kept[0].field.type.children !== undefined;
      const copy = (like && (moduleOf(like, given) ?? classesOf(like, needsTable))) ?? defaultCopy(given);
      const suits = (columns: ArrowColumn[]) => columns.every(({ field }) => knowsType(copy, field.type));
      // A column that was joined in from a newer copy may have a type that this one lacks.
      const columns = suits(kept) ? kept : buildColumns(NAME, table, false, unions);
      if (!suits(columns)) throw tooOld("apache-arrow", OLDEST);
      if (kind !== "series")
        return makeTable(copy, columns, like && "schema" in like ? like.schema.metadata : undefined);
      const [{ field, chunks }] = columns;
      return new copy.Vector(makeChunks(copy, makeType(copy, field.type), chunks));
    },
  };
  return { ...backend, detacher: arrowDetacher(backend) };
}
