/**
 * Plain data: an array of row objects, or an object of column arrays. Each comes back in its own shape, and
 * other iterables of rows come back as arrays.
 * @module anyframe/backends/rows
 */
import {
  type Backend,
  type Fields,
  rowObject,
  Slot,
  setOwn,
  type Table,
  tableOf,
} from "../../src/backend/index.ts";
import {
  type Columns,
  copyOtherRows,
  describePlainData,
  isColumns,
  isOtherRows,
  isRows,
  type Rows,
} from "./native.ts";

function readPlainData(native: unknown, declared: Fields | undefined): Table {
  const { height, columns } = describePlainData(native as Rows | Columns, declared);
  const slotOf = (name: string, cells: () => ArrayLike<unknown>) =>
    Array.isArray(native) ? Slot.ofCells(name, cells) : Slot.ofCallersCells(name, cells, height);
  return tableOf(
    height,
    columns.map(([name, cells]) => [name, slotOf(name, cells)]),
  );
}

function buildRows({ height, slots }: Table): Rows {
  const names = [...slots.keys()];
  const columns = Array.from(slots.values(), (slot) => slot.cells());
  const rows = new Array<object>(height);
  for (let i = 0; i < height; i++) rows[i] = rowObject(names, columns, i);
  // Objects put names such as "0" first, and no rows have no names at all.
  const keys = Object.keys(rows[0] ?? {});
  if (names.every((name, index) => name === keys[index])) return rows;
  return Object.defineProperty(rows, "columns", { value: names, writable: true, configurable: true });
}

function buildColumns({ slots }: Table): Columns {
  const columns = {};
  for (const [name, slot] of slots) {
    const cells = slot.cells();
    // A whole plain array is the frame's own, which the caller must not be able to change.
    setOwn(columns, name, Array.isArray(cells) && !slot.selection ? cells.slice() : cells);
  }
  return columns;
}

/**
 * The backend for plain data. It needs no library. New frames are arrays of rows.
 * @example
 * af.fromNative([{ a: 2 }, { a: 1 }]).sort("a").toNative(); // => [{ a: 1 }, { a: 2 }]
 * af.fromNative({ a: [2, 1] }).sort("a").toNative(); // => { a: [1, 2] }
 */
export function rowsBackend(): Backend {
  return {
    name: "rows",
    recognize: (value) => (isRows(value) || isColumns(value) ? "frame" : undefined),
    importer: (value, demanded) =>
      isOtherRows(value, demanded)
        ? (declared) => readPlainData(copyOtherRows(value, declared), declared)
        : undefined,
    read: readPlainData,
    mutable: true,
    detacher: { blank: (like) => (Array.isArray(like) ? [] : {}) },
    build(table, { kind, like }) {
      if (kind !== "series")
        return like === undefined || Array.isArray(like) ? buildRows(table) : buildColumns(table);
      const [slot] = table.slots.values();
      return Array.from(slot.cells());
    },
  };
}
