// The columns of an Arquero table, as both `fromNative` and `anyframe/read` take them.
import { commonLength, isArrayLike, once } from "../../src/backend/index.ts";
import { arrowColumns, recognizeArrow, type Vector } from "../arrow/native.ts";
import type { ArrowColumn } from "../arrow-format/format.ts";
import { type FlechetteColumn, flechetteColumns, recognizeFlechette } from "../flechette/native.ts";
import { type ArqueroColumn, type ArqueroTable, checkVersion, rowsOf } from "./library.ts";

export interface NativeColumn {
  readonly name: string;
  /** The table's own column, with every backing row. */
  readonly column: ArqueroColumn;
  /** The rows that the user sees, unless that is all of them in order. */
  readonly rows: (() => Int32Array) | undefined;
  /** The values of those rows, as Arquero shows them. */
  readonly cells: () => ArrayLike<unknown>;
  /** For a column of apache-arrow or Flechette, whose buffers have the exact values and whose type has the dtype. */
  readonly arrow: (() => ArrowColumn) | undefined;
}

function cellsOf(given: ArqueroColumn, rows: Int32Array | undefined): ArrayLike<unknown> {
  // Arquero's view of an Arrow dictionary reads every batch with the last one's dictionary, except when iterated.
  const column = "keyFor" in given ? Array.from(given as object as Iterable<unknown>) : given;
  if (rows === undefined && isArrayLike(column)) return column;
  const Cells = (ArrayBuffer.isView(column) ? column.constructor : Array) as ArrayConstructor;
  const cells = new Cells<unknown>(rows?.length ?? column.length);
  for (let i = 0; i < cells.length; i++) cells[i] = column.at(rows ? rows[i] : i);
  return cells;
}

function arrowBehind(column: object): NativeColumn["arrow"] {
  if (recognizeFlechette(column)) return flechetteColumns(column as FlechetteColumn)[0][1];
  return recognizeArrow(column) ? arrowColumns(column as Vector)[0][1] : undefined;
}

/** The columns at the rows that the user sees: those that pass the table's filter, in its order. Groups are ignored. */
export function nativeColumns(table: ArqueroTable): NativeColumn[] {
  checkVersion(table);
  const columns = table.columnNames().map((name) => [name, table.column(name)] as const);
  commonLength(columns);
  // `indices()` caches its result on the table and changes how the table is scanned afterwards. Call it on a copy, to
  // leave the caller's table as it was.
  const rows = table.isFiltered() || table.isOrdered() ? once(() => rowsOf(table.create({}))) : undefined;
  return columns.map(([name, column]) => ({
    name,
    column,
    rows,
    cells: () => cellsOf(column, rows?.()),
    arrow: arrowBehind(column),
  }));
}
