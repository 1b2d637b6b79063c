/**
 * Runs lazy frames in DuckDB.
 * @module anyframe/backends/duckdb
 */
import {
  type Backend,
  InvalidOperationError,
  offerBackend,
  show,
  uniquelyNamed,
} from "../../src/backend/index.ts";
import { sqlBackend } from "../sql/backend.ts";
import { sourceQuery } from "../sql/query.ts";
import { Relation } from "../sql/relation.ts";
import { fromOf, type RelationSource } from "../sql/source.ts";
import type { DuckDBConnection } from "./client.ts";
import { duckdbDialect } from "./dialect.ts";
import { DuckDBSession } from "./session.ts";

export type { DuckDBConnection, Relation, RelationSource };

function sessionOf(owner: string, connection: DuckDBConnection): DuckDBSession {
  // From here on there may be relations, which `fromNative` has to know in every copy of anyframe.
  offerBackend(sqlBackend(duckdbDialect));
  if (typeof connection?.prepare === "function" && typeof connection.interrupt === "function")
    return new DuckDBSession(connection);
  throw new InvalidOperationError(
    `${owner}: expected a connection of @duckdb/node-api, got ${show(connection)}`,
  );
}

/**
 * A table, view or query as a native lazy frame. Only its schema and its estimated size are read.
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
  const from = fromOf(source, duckdbDialect);
  const columns = await session.describe(from);
  const fields = uniquelyNamed(columns.map(({ name, dtype }) => [name, { dtype }]));
  return new Relation({
    dialect: duckdbDialect,
    session,
    fields,
    query: sourceQuery(duckdbDialect, from, columns, await session.estimateRows(from)),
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
