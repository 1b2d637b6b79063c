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
import type { RelationSource } from "../sql/source.ts";
import type { DuckDBConnection, DuckDBInstance } from "./client.ts";
import { duckdbDialect } from "./dialect.ts";
import { borrowConnection } from "./guest.ts";
import { openConnection } from "./own.ts";
import { DuckDBSession } from "./session.ts";

export type { DuckDBConnection, DuckDBInstance, Relation, RelationSource };

function sessionOf(owner: string, database: DuckDBInstance | DuckDBConnection): DuckDBSession {
  // From here on there may be relations, which `fromNative` has to know in every copy of anyframe.
  offerBackend(sqlBackend(duckdbDialect));
  const [connection, instance] = [database as DuckDBConnection, database as DuckDBInstance];
  if (typeof connection?.prepare === "function" && typeof connection.interrupt === "function")
    return new DuckDBSession(connection, (signal) => borrowConnection(connection, signal));
  if (typeof instance?.connect === "function" && typeof instance.closeSync === "function")
    return new DuckDBSession(instance, (signal) => openConnection(instance, signal));
  throw new InvalidOperationError(
    `${owner}: expected a connection of @duckdb/node-api, or its DuckDBInstance, got ${show(database)}`,
  );
}

/**
 * A table, view or query as a native lazy frame. Only its schema and its estimated size are read. Given an
 * instance, each query runs on a connection of its own. Given a connection, queries share it with the caller, and see
 * its temporary tables and its transaction.
 * @example
 * import { DuckDBInstance } from "@duckdb/node-api";
 * import { relation } from "anyframe/backends/duckdb";
 *
 * const connection = await (await DuckDBInstance.create()).connect();
 * const numbers = await relation(connection, "SELECT range AS n FROM range(5)");
 * (await af.fromNative(numbers).select(af.sum("n")).collect()).toDict(); // => { n: [10] }
 */
export async function relation(
  database: DuckDBInstance | DuckDBConnection,
  source: RelationSource,
): Promise<Relation> {
  const session = sessionOf("relation", database);
  const { found, estimatedRows } = await session.find(source);
  const fields = uniquelyNamed(found.columns.map(({ name, dtype }) => [name, { dtype }]));
  const query = sourceQuery(duckdbDialect, found, estimatedRows);
  return new Relation({ dialect: duckdbDialect, session, fields, query });
}

/**
 * The backend on an instance or a connection, for frames that start from no relation: scans, and frames in memory.
 * @example
 * import { DuckDBInstance } from "@duckdb/node-api";
 * import { duckdbBackend } from "anyframe/backends/duckdb";
 *
 * const backend = duckdbBackend(await DuckDBInstance.create());
 * const sent = af.fromNative(af.fromDict({ a: [1, 2] }, { backend }).toNative());
 * sent.implementation; // => "duckdb"
 */
export function duckdbBackend(database: DuckDBInstance | DuckDBConnection): Backend<Relation> {
  return sqlBackend(duckdbDialect, sessionOf("duckdbBackend", database));
}
