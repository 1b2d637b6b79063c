/**
 * Runs lazy frames in DuckDB. Importing this module is enough for `fromNative` to know its relations.
 * @module anyframe/backends/duckdb
 */
import { type Backend, InvalidOperationError, isPlainObject, show } from "../../src/backend/index.ts";
import { registerBackend } from "../../src/backend/registry.ts";
import { uniquelyNamed } from "../../src/types/fields.ts";
import { sqlBackend } from "../sql/backend.ts";
import { sourceQuery } from "../sql/query.ts";
import { Relation } from "../sql/relation.ts";
import type { DuckDBConnection } from "./client.ts";
import { duckdbDialect } from "./dialect.ts";
import { DuckDBSession } from "./session.ts";

export type { DuckDBConnection, Relation };

/**
 * A table or a query. Text is a query if it starts like one, and else a table's name, in which dots part the
 * catalog and the schema. For a name that comes from outside, `{ table }` is never read as anything but a name.
 */
export type RelationSource =
  string | { readonly table: string | readonly string[] } | { readonly sql: string };

const QUERY = /^\s*(?:\(|--|\/\*|(?:select|with|from|values|table|unpivot|describe|summarize)[\s(*])/i;

function sessionOf(owner: string, connection: DuckDBConnection): DuckDBSession {
  if (typeof connection?.prepare === "function" && typeof connection.interrupt === "function")
    return new DuckDBSession(connection);
  throw new InvalidOperationError(
    `${owner}: expected a connection of @duckdb/node-api, got ${show(connection)}`,
  );
}

/** What to write after FROM. */
function fromOf(source: RelationSource): string {
  if (typeof source === "string")
    return fromOf(QUERY.test(source) ? { sql: source } : { table: source.split(".") });
  const given: Record<string, unknown> =
    isPlainObject(source) && Object.keys(source).length === 1 ? source : {};
  // The line break ends a comment.
  if (typeof given.sql === "string") return `(${given.sql.trimEnd().replace(/;$/, "")}\n)`;
  const parts = [given.table].flat();
  if (parts.length > 0 && parts.every((part) => typeof part === "string"))
    return parts.map(duckdbDialect.quote).join(".");
  throw new InvalidOperationError(
    `relation: expected a table's name, a query, { table } or { sql }, got ${show(source)}`,
  );
}

/**
 * A table, view or query as a native lazy frame. Only its schema is read.
 * @example
 * import { DuckDBInstance } from "@duckdb/node-api";
 * import { relation } from "anyframe/backends/duckdb";
 *
 * const connection = await (await DuckDBInstance.create()).connect();
 * const numbers = await relation(connection, "SELECT range AS n FROM range(5)");
 * (await af.fromNative(numbers).select(af.sum("n")).collect()).toDict(); // => { n: [10] }
 */
export async function relation(connection: DuckDBConnection, source: RelationSource): Promise<Relation> {
  const session = sessionOf("relation", connection);
  const from = fromOf(source);
  const columns = await session.describe(from);
  const fields = uniquelyNamed(columns.map(({ name, dtype }) => [name, { dtype }]));
  return new Relation({
    dialect: duckdbDialect,
    session,
    fields,
    query: sourceQuery(duckdbDialect, from, columns),
  });
}

/**
 * The backend on a connection, for frames that start from no relation: scans, and frames in memory.
 * @example
 * import { DuckDBInstance } from "@duckdb/node-api";
 * import { duckdbBackend } from "anyframe/backends/duckdb";
 *
 * const backend = duckdbBackend(await (await DuckDBInstance.create()).connect());
 * const sent = af.fromNative(af.fromDict({ a: [1, 2] }, { backend }).toNative());
 * sent.implementation; // => "duckdb"
 */
export function duckdbBackend(connection: DuckDBConnection): Backend<Relation> {
  return sqlBackend(duckdbDialect, sessionOf("duckdbBackend", connection));
}

registerBackend(sqlBackend(duckdbDialect));
