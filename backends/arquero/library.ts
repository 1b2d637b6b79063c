// The few members of Arquero that the backend uses, so that it needs neither the library nor its types.
import { callLibrary, tooOld } from "../../src/backend/index.ts";

/** The oldest version that is tested. */
const OLDEST = "7";

/** Arquero takes anything with a length and `at` for a column: an array, a typed array, an Arrow column. */
export interface ArqueroColumn {
  readonly length: number;
  at(row: number): unknown;
}

/** Which group each row is in, and the first row of each group. */
export interface ArqueroGroups {
  readonly keys: Uint32Array;
  readonly rows: readonly number[];
  readonly size: number;
}

/** Source text for Arquero's compiler, or that with what `aq.desc` or `aq.rolling` would add. */
export type ArqueroExpr =
  | string
  | { readonly expr: string; readonly desc: boolean }
  | { readonly window: { readonly frame: readonly (number | null)[] }; toString(): string };

type Named = Readonly<Record<string, ArqueroExpr>>;

/** An Arquero table. */
export interface ArqueroTable {
  columnNames(): string[];
  column(name: string): ArqueroColumn;
  numRows(): number;
  isFiltered(): boolean;
  isOrdered(): boolean;
  /** The backing rows that pass the filter, in the table's order. */
  indices(): Uint32Array;
  groups(): ArqueroGroups;
  create(changes: object): ArqueroTable;
  derive(values: Named): ArqueroTable;
  filter(criteria: string): ArqueroTable;
  groupby(keys: Named): ArqueroTable;
  rollup(values: Named): ArqueroTable;
  orderby(keys: readonly ArqueroExpr[]): ArqueroTable;
  slice(start: number, end: number | undefined): ArqueroTable;
  concat(others: readonly ArqueroTable[]): ArqueroTable;
  unroll(name: string): ArqueroTable;
  join(
    other: ArqueroTable,
    on: string,
    values: string[],
    keep: { left: boolean; right: boolean },
  ): ArqueroTable;
  cross(other: ArqueroTable): ArqueroTable;
  semijoin(other: ArqueroTable, on: string): ArqueroTable;
  antijoin(other: ArqueroTable, on: string): ArqueroTable;
}

export type TableClass = new (
  columns: object,
  names?: readonly string[],
  filter?: null,
  groups?: object,
  order?: null,
  params?: object,
) => ArqueroTable;

/** Stops a verb at a bad value. The engine then meets the same value, and raises the error that every backend does. */
export class InvalidValue extends RangeError {}

/** Runs one of Arquero's verbs. */
export function callArquero<T>(verb: () => T): T {
  return callLibrary("Arquero", verb, (error) => error instanceof InvalidValue);
}

const TABLE_METHODS = ["columnNames", "reify", "rollup", "derive", "totalRows"];

export function isArqueroTable(value: unknown): value is ArqueroTable {
  return TABLE_METHODS.every((method) => typeof (value as Record<string, unknown>)[method] === "function");
}

/** Before version 6, a table kept its columns in objects of another shape, and had a method `columnArray`. */
export function checkVersion(table: ArqueroTable): void {
  if ("columnArray" in table) throw tooOld("arquero", OLDEST);
}

/** The class of tables in a module of Arquero, which exports it from version 6. */
export function tableClassIn(module: unknown): TableClass {
  const { ColumnTable, version } = module as { ColumnTable?: TableClass; version?: string };
  if (!ColumnTable) throw tooOld("arquero", OLDEST, version);
  return ColumnTable;
}

/** A table in groups that were found on another with the same rows. Its rollups have no key columns. */
export function groupedTable(
  Table: TableClass,
  columns: object,
  groups: ArqueroGroups | undefined,
  params?: object,
): ArqueroTable {
  return new Table(columns, undefined, null, groups && { ...groups, names: [], get: [] }, null, params);
}

/** An aggregate over each row and those before it. */
export function running(source: string): ArqueroExpr {
  return { window: { frame: [null, 0] }, toString: () => source };
}

export function descending(name: string): ArqueroExpr {
  return { expr: name, desc: true };
}

/** A column that a verb made, which is always an array. */
export function madeColumn<Cell = unknown>(table: ArqueroTable, name: string): Cell[] {
  return table.column(name) as Cell[];
}

/** The rows of a filtered or ordered table. */
export function rowsOf(table: ArqueroTable): Int32Array {
  return new Int32Array(callArquero(() => table.indices()).buffer);
}
