// Reads and builds arrays of rows and objects of columns.
import {
  type Backend,
  commonLength,
  type Fields,
  once,
  rowObject,
  Slot,
  sameCells,
  setOwn,
  type Table,
  tableOf,
} from "../../src/backend/index.ts";
import {
  type Columns,
  cellsOfRows,
  copyOtherRows,
  isColumns,
  isOtherRows,
  isRows,
  namesOfRows,
  type Rows,
} from "./native.ts";

export type Row = Record<string, unknown>;

/** One key of the caller's rows, as the origin of a slot. */
export class RowKey {
  declare readonly rows: Rows;
  declare readonly name: string;

  constructor(rows: Rows, name: string) {
    this.rows = rows;
    this.name = name;
  }
}

/** Faster ways to the same results. */
export interface Shortcuts {
  slotOfKey(key: RowKey): Slot;
  /** The rows of a table, or undefined if it has no better way than `fromCells` to make them. */
  copyRows(table: Table, fromCells: (row: number) => Row): Row[] | undefined;
}

function readRows(given: Rows, declared: Fields | undefined, shortcuts: Shortcuts | undefined): Table {
  // Cells are read later, when the caller may have sorted or emptied the array.
  const rows = given.slice();
  // A declared column that no row has is all null, like any other missing key.
  const names = new Set([...namesOfRows(given), ...(declared?.keys() ?? [])]);
  const slotOf = (name: string) => {
    const key = new RowKey(rows, name);
    return shortcuts?.slotOfKey(key) ?? Slot.ofCells(name, () => cellsOfRows(rows, name), undefined, key);
  };
  return tableOf(
    rows.length,
    Array.from(names, (name) => [name, slotOf(name)]),
  );
}

function readColumns(given: Columns): Table {
  const columns = Object.entries(given);
  const height = commonLength(columns);
  return tableOf(
    height,
    columns.map(([name, cells]) => [name, Slot.ofCallersCells(name, () => cells, height)]),
  );
}

/** Whether an array still has the rows that it was wrapped with. */
function isCurrent(native: unknown, { slots }: Table): boolean {
  const [first] = slots.values();
  return !(first?.origin instanceof RowKey) || sameCells(native as Rows, first.origin.rows);
}

function buildRows(table: Table, shortcuts: Shortcuts | undefined): Rows {
  const names = [...table.slots.keys()];
  const columns = once(() => Array.from(table.slots.values(), (slot) => slot.cells()));
  const fromCells = (row: number) => rowObject(names, columns(), row);
  let rows = shortcuts?.copyRows(table, fromCells);
  if (!rows) {
    rows = new Array<Row>(table.height);
    for (let i = 0; i < rows.length; i++) rows[i] = fromCells(i);
  }
  // Objects put names such as "0" first, and no rows have no names at all.
  const keys = Object.keys(rows[0] ?? {});
  if (names.every((name, index) => name === keys[index])) return rows;
  return Object.defineProperty(rows, "columns", { value: names, writable: true, configurable: true });
}

function buildColumns({ slots }: Table): Columns {
  const columns = {};
  for (const [name, slot] of slots) setOwn(columns, name, slot.cellsToKeep());
  return columns;
}

/** `anyframe/core` gives no shortcuts. */
export function rowsFrames(shortcuts?: Shortcuts): Backend {
  return {
    name: "rows",
    recognize: (value) => (isRows(value) || isColumns(value) ? "frame" : undefined),
    importer: (value, demanded) =>
      isOtherRows(value, demanded)
        ? (declared) => readRows(copyOtherRows(value, declared), declared, shortcuts)
        : undefined,
    read: (native, declared) =>
      Array.isArray(native) ? readRows(native, declared, shortcuts) : readColumns(native as Columns),
    isCurrent,
    mutable: true,
    detacher: { blank: (like) => (Array.isArray(like) ? [] : {}) },
    build(table, { kind, like }) {
      if (kind !== "series")
        return like === undefined || Array.isArray(like) ? buildRows(table, shortcuts) : buildColumns(table);
      const [slot] = table.slots.values();
      return Array.from(slot.cells());
    },
  };
}
