// What the arrow and flechette backends share: Arrow columns as slots, and slots as Arrow columns.
import {
  type Backend,
  type Detacher,
  dt,
  isOpaque,
  namingColumn,
  nullColumn,
  type ObjectColumn,
  once,
  range,
  Slot,
  type Table,
  tableOf,
  takeRows,
  whyObject,
} from "../../src/backend/index.ts";
import { decodeChunks, type TextReader } from "./decode.ts";
import { columnDType } from "./dtypes.ts";
import { encodeColumn, fieldOf } from "./encode.ts";
import type { ArrowColumn } from "./format.ts";
import { canGather, gatherRows, type UnionGatherer } from "./gather.ts";

/** A native column as the origin of a slot. */
class Origin {
  readonly backend: string;
  readonly column: () => ArrowColumn;

  constructor(backend: string, column: () => ArrowColumn) {
    this.backend = backend;
    this.column = column;
  }
}

/** Each column's name, and how to describe it once something needs that. */
export type NamedArrowColumns = readonly (readonly [name: string, describe: () => ArrowColumn])[];

export function readColumns(
  backend: string,
  height: number,
  columns: NamedArrowColumns,
  readText?: TextReader,
): Table {
  const slots = columns.map(([name, describe]) => {
    const column = once(describe);
    const dtype = once(() => namingColumn(name, () => columnDType(column())));
    const read = once(() =>
      namingColumn(name, () => decodeChunks(column().field.type, column().chunks, dtype(), readText)),
    );
    const field = {
      get whyObject() {
        return dtype().kind === "Object" ? whyObject((read() as ObjectColumn).values) : undefined;
      },
      get dtype() {
        return dtype();
      },
    };
    return [name, Slot.deferred(field, { read, origin: new Origin(backend, column) })] as const;
  });
  return tableOf(height, slots);
}

/**
 * The columns of a table, all cut into chunks of the same lengths, as both libraries require. With `keepTypes`,
 * columns that came from this backend keep their buffers or at least their types; otherwise each dtype has one type.
 */
export function buildColumns(
  backend: string,
  { height, slots }: Table,
  keepTypes: boolean,
  unions?: UnionGatherer,
): ArrowColumn[] {
  const originOf = ({ origin, dtype }: Slot) =>
    origin instanceof Origin && origin.backend === backend && (keepTypes || isOpaque(dtype))
      ? origin.column()
      : undefined;
  const layouts = new Set(
    Array.from(slots.values(), (slot) =>
      slot.selection
        ? undefined
        : originOf(slot)
            ?.chunks.map((chunk) => chunk.length)
            .join(),
    ),
  );
  const allRows = once(() => range(0, height));
  const build = (name: string, slot: Slot): ArrowColumn => {
    const { selection } = slot;
    const origin = originOf(slot);
    if (origin) {
      const { type, nullable, metadata } = origin.field;
      const field = { name, type, metadata, nullable: nullable || selection?.nullable === true };
      const { chunks } = origin;
      if (!selection && (chunks.length === 1 || (chunks.length > 1 && layouts.size === 1)))
        return { field, chunks };
      if (canGather(type, chunks, unions))
        return { field, chunks: [gatherRows(type, chunks, selection?.rows ?? allRows(), unions)] };
    }
    const field = fieldOf(name, slot.dtype);
    return { field, chunks: [encodeColumn(field.type, slot.read())] };
  };
  return Array.from(slots, ([name, slot]) => namingColumn(name, () => build(name, slot)));
}

/** A column is detached by having the library build it anew, which keeps its exact type. */
export function arrowDetacher<Native>(backend: Pick<Backend<Native>, "read" | "build">): Detacher<Native> {
  return {
    blank(like) {
      // A table needs a column to lead to the classes of columns, and a vector may lead to no table class.
      const kind = "schema" in (like as object) ? "frame" : "series";
      return backend.build(tableOf(0, [["", Slot.of(nullColumn(dt.Float64, 0))]]), { kind, like });
    },
    slot(name, slot, height, like) {
      if (!(slot.origin instanceof Origin)) return undefined;
      const table = tableOf(height, [[name, slot]]);
      const gathered = slot.selection ? table : takeRows(table, range(0, height));
      return backend.read(backend.build(gathered, { kind: "frame", like })).slots.get(name);
    },
  };
}
