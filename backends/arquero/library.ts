// The few members of Arquero that the backend uses, so that it needs neither the library nor its types.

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

/** An Arquero table. */
export interface ArqueroTable {
  columnNames(): string[];
  column(name: string): ArqueroColumn;
  numRows(): number;
  isFiltered(): boolean;
  isOrdered(): boolean;
  /** The backing rows that pass the filter, in the table's order. */
  indices(): Uint32Array;
  create(changes: { groups?: ArqueroGroups }): ArqueroTable;
}

export type TableClass = new (columns: object, names: readonly string[]) => ArqueroTable;

const TABLE_METHODS = ["columnNames", "reify", "rollup", "derive", "totalRows"];

export function isArqueroTable(value: unknown): value is ArqueroTable {
  return TABLE_METHODS.every((method) => typeof (value as Record<string, unknown>)[method] === "function");
}
