import type * as aq from "arquero";
import type * as dfd from "danfojs";
import type pl from "nodejs-polars";
import * as af from "../../../src/entries/index.ts";

/** A table as plain arrays, which every library starts from. */
export interface PlainTable {
  readonly columns: Readonly<Record<string, unknown[]>>;
  readonly schema: Readonly<Record<string, af.DType>>;
  /** The text columns that Polars gets as Categorical. */
  readonly keys: readonly string[];
}

export type Tables<Frame> = Readonly<Record<string, Frame>>;

/** One question: once in anyframe, and as a skilled user of each library would write it. */
export interface Query {
  readonly name: string;
  anyframe(tables: Tables<af.LazyFrame>): af.LazyFrame;
  /** What the tests expect. Without it, they expect what `polars` gives. */
  readonly sql?: string;
  polars(tables: Tables<pl.LazyDataFrame>): pl.LazyDataFrame;
  arquero?(tables: Tables<aq.ColumnTable>): aq.ColumnTable;
  danfo?(tables: Tables<dfd.DataFrame>): dfd.DataFrame;
  /** Whether the question fixes the order of its rows. */
  readonly sorted?: boolean;
}

/** Questions about the same seeded data. */
export interface Workload<Question extends Query = Query> {
  readonly name: string;
  /** `rows` is the size of the largest table; `nullShare` is the fraction of nulls, where the workload has any. */
  generate(rows: number, nullShare: number): Tables<PlainTable>;
  readonly queries: readonly Question[];
}

export function mapTables<From, To>(
  tables: Tables<From>,
  change: (table: From, name: string) => To,
): Tables<To> {
  return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, change(table, name)]));
}

/** Builds a table from a dtype and a function of the row for each column. Columns are filled in order. */
export function plainTable(
  rows: number,
  columns: Readonly<Record<string, readonly [af.DType, (row: number) => unknown]>>,
  keys: readonly string[] = [],
): PlainTable {
  return {
    columns: mapTables(columns, ([, valueAt]) => Array.from({ length: rows }, (_, row) => valueAt(row))),
    schema: mapTables(columns, ([dtype]) => dtype),
    keys,
  };
}

export function toAnyframe({ columns, schema }: PlainTable): af.DataFrame {
  return af.fromDict(columns, { schema });
}
