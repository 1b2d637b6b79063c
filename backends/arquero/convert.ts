import {
  type Backend,
  columnToValues,
  commonLength,
  isArrayLike,
  once,
  type Slot,
  setOwn,
  type Table,
  tableOf,
  take,
} from "../../src/backend/index.ts";
import { arrowBackend } from "../arrow/index.ts";
import { flechetteBackend } from "../flechette/index.ts";
import { arrowSlot, columnOfSlot, nativeSlot } from "./cells.ts";
import { type ArqueroColumn, type ArqueroTable, rowsOf, type TableClass } from "./library.ts";

const arrowReaders = once((): Backend[] => [flechetteBackend(), arrowBackend()]);

function cellsOf(given: ArqueroColumn, rows: Int32Array | undefined): ArrayLike<unknown> {
  // Arquero's view of an Arrow dictionary reads every batch with the last one's dictionary, except when iterated.
  const column = "keyFor" in given ? Array.from(given as object as Iterable<unknown>) : given;
  if (rows === undefined && isArrayLike(column)) return column;
  const Cells = (ArrayBuffer.isView(column) ? column.constructor : Array) as ArrayConstructor;
  const cells = new Cells<unknown>(rows?.length ?? column.length);
  for (let i = 0; i < cells.length; i++) cells[i] = column.at(rows ? rows[i] : i);
  return cells;
}

/** `rows` gives those that the user sees, unless that is all of them in order. */
function slotOf(name: string, column: ArqueroColumn, rows: (() => Int32Array) | undefined): Slot {
  const whole = rows ? undefined : column;
  const reader = isArrayLike(column) ? undefined : arrowReaders().find((one) => one.recognize(column));
  if (!reader) return nativeSlot(name, () => cellsOf(column, rows?.()), whole);
  // The buffers of an Arrow column have its exact values, and its type has the dtype.
  const [exact] = reader.read(column).slots.values();
  const read = () => (rows ? take(exact.read(), rows()) : exact.read());
  const shown = () => {
    try {
      return cellsOf(column, rows?.());
    } catch {
      // Flechette refuses to give an integer beyond 2^53 as a number.
      return columnToValues(read(), "auto");
    }
  };
  return arrowSlot(exact.field, read, { whole, shown });
}

/** The rows that the user sees: those that pass the table's filter, in its order. Groups are ignored. */
export function readTable(native: ArqueroTable): Table {
  const columns = native.columnNames().map((name) => [name, native.column(name)] as const);
  commonLength(columns);
  // A table remembers its indices, and scans differently once it does, so a copy is asked.
  const rows = native.isFiltered() || native.isOrdered() ? once(() => rowsOf(native.create({}))) : undefined;
  return tableOf(
    native.numRows(),
    columns.map(([name, column]) => [name, slotOf(name, column, rows)]),
  );
}

export function buildTable({ slots }: Table, Table: TableClass): ArqueroTable {
  const columns = {};
  for (const [name, slot] of slots) setOwn(columns, name, columnOfSlot(slot));
  return new Table(columns, [...slots.keys()]);
}
