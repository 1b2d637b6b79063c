// What DuckDB knows of a table or a query without running it.
import { ComputeError, InvalidOperationError } from "../../src/backend/index.ts";
import { type Origin, originOf, type RelationSource, type Source, type SourceColumn } from "../sql/source.ts";
import type { DuckDBColumns } from "./client.ts";
import { duckdbDialect } from "./dialect.ts";
import type { Lease } from "./lease.ts";
import { readerOf } from "./types.ts";

const { text } = duckdbDialect;

const ALPHABET = "abcdefghijklmnopqrstuvwxyz";
const DATA_FILE = /\.(?:parquet|csv|tsv|json|jsonl|ndjson)(?:\.gz|\.zst)?$/i;

/** The columns of whatever can follow FROM. */
export function describe(lease: Lease, from: string): Promise<SourceColumn[]> {
  return lease.call(async (connection) => {
    const statement = await connection.prepare(`SELECT * FROM ${from}`);
    try {
      const columns = statement.columnType
        ? (statement as DuckDBColumns)
        : await connection.run(`SELECT * FROM ${from} LIMIT 0`);
      return Array.from({ length: columns.columnCount }, (_, index) => ({
        name: columns.columnName(index),
        ...readerOf(columns.columnType(index)),
      }));
    } finally {
      statement.destroySync();
    }
  });
}

/** Looks for a name in the list of all tables and views. That can be slow with a remote catalog, but it cannot fail. */
async function isListed(lease: Lease, table: readonly string[]): Promise<boolean> {
  // DuckDB ignores the case of ASCII letters only.
  const folded = (name: string) => `translate(${name}, '${ALPHABET.toUpperCase()}', '${ALPHABET}')`;
  const [name, first, second] = table.map((part) => folded(text(part))).reverse();
  const [database, schema] = [folded("database_name"), folded("schema_name")];
  const place = [
    "in_search_path(database_name, schema_name)",
    `(${schema} = ${first} AND in_search_path(database_name, 'main') OR ${database} = ${first} AND ${schema} = 'main')`,
    `${schema} = ${first} AND ${database} = ${second}`,
  ][table.length - 1];
  const listed = ["table", "view"]
    .map((kind) => `SELECT database_name, schema_name, ${kind}_name AS name FROM duckdb_${kind}s()`)
    .join(" UNION ALL ");
  const query = `SELECT 1 FROM (${listed}) WHERE ${folded("name")} = ${name} AND ${place ?? "FALSE"}`;
  return (await lease.cellOf(query)) !== undefined;
}

/** Whether a name is that of a table or view. DuckDB reads any other as a file's path, however it is quoted. */
async function isInCatalog(lease: Lease, from: string, table: readonly string[]): Promise<boolean> {
  // The quicker test below drops the quotes inside a name in DuckDB 1.x, and its failure aborts a transaction in 2.0.
  if (table.some((part) => part.includes('"')) || (await lease.isInCallersTransaction()))
    return isListed(lease, table);
  try {
    await describe(lease, `pragma_table_info(${text(from)})`);
    return true;
  } catch (error) {
    if (/^Error: (?:Catalog|Binder|Parser) Error/.test(String(error))) return false;
    throw error;
  }
}

/** The columns that a table or a user's query has now. */
export async function columnsOf(lease: Lease, { from, table }: Origin): Promise<SourceColumn[]> {
  // A path has an extension, so a plain word needs no check.
  const mayBePath = table !== undefined && !/^\w+$/.test(table.join("."));
  if (mayBePath && !(await isInCatalog(lease, from, table)))
    throw new ComputeError(`a table or view with the name ${table.join(".")} does not exist`);
  return describe(lease, from);
}

/** Plain text is trusted to be SQL, so it may also be a data file's path. A table of that name comes first. */
async function originIn(lease: Lease, source: RelationSource): Promise<Origin> {
  if (typeof source !== "string" || !DATA_FILE.test(source)) return originOf(source, duckdbDialect);
  // A relative path such as ./a.csv has an empty part, which no table's name has.
  const named = source.split(".").includes("") ? undefined : originOf(source, duckdbDialect);
  if (named && (!named.table || (await isInCatalog(lease, named.from, named.table)))) return named;
  return { from: text(source) };
}

export async function findSource(lease: Lease, source: RelationSource): Promise<Source> {
  const origin = await originIn(lease, source);
  try {
    return { ...origin, columns: await columnsOf(lease, origin) };
  } catch (cause) {
    // DuckDB 1.x turns a PIVOT without a list of values into two statements, and 2.0 leaves its types open.
    if (!/^Error: (?:[\w ]+: Cannot prepare multiple statements|Unexpected type id: 0$)/.test(String(cause)))
      throw cause;
    throw new InvalidOperationError(
      "relation: the SQL must be one query whose columns do not depend on the data; give a PIVOT its values, as in ON year IN (2023, 2024)",
      { cause },
    );
  }
}

/** The most rows that DuckDB expects in any part of whatever can follow FROM. */
export async function estimateRows(lease: Lease, from: string): Promise<number | undefined> {
  const plan = String(await lease.cellOf(`EXPLAIN (FORMAT json) SELECT * FROM ${from}`, 1));
  const estimates = Array.from(plan.matchAll(/"Estimated Cardinality": "(\d+)"/g), ([, rows]) =>
    Number(rows),
  );
  return estimates.length > 0 ? Math.max(...estimates) : undefined;
}
