import {
  commonLength,
  type Field,
  isArrayLike,
  once,
  Slot,
  setOwn,
  type Table,
  tableOf,
} from "../../src/backend/index.ts";
import type { ArqueroColumn, ArqueroTable, TableClass } from "./library.ts";

/** What a slot remembers of the Arquero column behind it. */
class Origin {
  /** The column, if the slot holds all of it in order. */
  readonly column: ArqueroColumn | undefined;
  /** The field that the cells are known to fit. A slot with another has had a dtype declared for it. */
  field: Field | undefined;

  constructor(column: ArqueroColumn | undefined) {
    this.column = column;
  }
}

function slotOf(name: string, cells: () => ArrayLike<unknown>, field?: Field, column?: ArqueroColumn): Slot {
  const origin = new Origin(column);
  const slot = Slot.ofCells(name, cells, field, origin);
  origin.field = slot.field;
  return slot;
}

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
  const slots = columns.map(([name, column]) => {
    return [
      name,
      slotOf(name, () => cellsOf(column, rows()), undefined, isView ? undefined : column),
    ] as const;
  });
  return tableOf(native.numRows(), slots);
}

export function buildTable({ slots }: Table, Table: TableClass): ArqueroTable {
  const columns = {};
  for (const [name, slot] of slots) {
    const whole = slot.origin instanceof Origin && !slot.selection ? slot.origin.column : undefined;
    setOwn(columns, name, whole ?? slot.cells());
  }
  return new Table(columns, [...slots.keys()]);
}
