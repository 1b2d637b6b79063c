import { commonLength, isArrayLike, once, setOwn, type Table, tableOf } from "../../src/backend/index.ts";
import { nativeColumnOf, nativeSlot } from "./cells.ts";
import type { ArqueroColumn, ArqueroTable, TableClass } from "./library.ts";

function cellsOf(column: ArqueroColumn, rows: Uint32Array | undefined): ArrayLike<unknown> {
  if (rows === undefined && isArrayLike(column)) return column;
  const Cells = (ArrayBuffer.isView(column) ? column.constructor : Array) as ArrayConstructor;
  const cells = new Cells<unknown>(rows?.length ?? column.length);
  for (let i = 0; i < cells.length; i++) cells[i] = column.at(rows ? rows[i] : i);
  return cells;
}

/** The rows that the user sees: those that pass the table's filter, in its order. Groups are ignored. */
export function readTable(native: ArqueroTable): Table {
  const columns = native.columnNames().map((name) => [name, native.column(name)] as const);
  commonLength(columns);
  const isView = native.isFiltered() || native.isOrdered();
  // A table remembers its indices, and scans differently once it does, so a copy is asked.
  const rows = once(() => (isView ? native.create({}).indices() : undefined));
  const slots = columns.map(
    ([name, column]) =>
      [name, nativeSlot(name, () => cellsOf(column, rows()), isView ? undefined : column)] as const,
  );
  return tableOf(native.numRows(), slots);
}

export function buildTable({ slots }: Table, Table: TableClass): ArqueroTable {
  const columns = {};
  for (const [name, slot] of slots) setOwn(columns, name, nativeColumnOf(slot) ?? slot.cells());
  return new Table(columns, [...slots.keys()]);
}
