// Runs queries in one database, each on a lease of a connection.
import {
  type Column,
  ComputeError,
  checkRowCount,
  concatColumns,
  type Fields,
  type FileSet,
  type FileSpec,
  nullColumn,
  type Table,
  tableOfColumns,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { Query } from "../sql/query.ts";
import type { Session } from "../sql/relation.ts";
import { checkUnchanged, type RelationSource, type Source } from "../sql/source.ts";
import { type Select, sourcesOf, statementOf } from "../sql/statement.ts";
import { columnsOf, estimateRows, findSource } from "./catalog.ts";
import { columnOf } from "./cells.ts";
import type { DuckDBChunk } from "./client.ts";
import { duckdbDialect } from "./dialect.ts";
import { translated } from "./errors.ts";
import { chunksOf, type Lease } from "./lease.ts";
import { loadSent } from "./load.ts";
import { scanQuery } from "./scans.ts";
import { copyOf } from "./sinks.ts";
import { checkVersion } from "./version.ts";

/** DuckDB's chunks of 2,048 rows are gathered into batches of at least this many. */
const BATCH_ROWS = 1 << 16;

/** The rows in tables of at least `rows` rows, apart from the last. There is always one. */
async function* tablesOf(
  chunks: AsyncIterable<DuckDBChunk>,
  fields: Fields,
  rows: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Table> {
  const dtypes = Array.from(fields.values(), (field) => field.dtype);
  const parts = dtypes.map((): Column[] => []);
  let height = 0;
  const take = () => {
    const whole = (at: number) =>
      height > 0 ? concatColumns(parts[at].splice(0)) : nullColumn(dtypes[at], 0);
    const table = tableOfColumns(Array.from(fields.keys(), (name, at) => [name, whole(at)]));
    height = 0;
    return table;
  };
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    if (height >= rows) yield take();
    height = checkRowCount(height + chunk.rowCount);
    for (const [at, dtype] of dtypes.entries()) parts[at].push(columnOf(chunk.getColumnValues(at), dtype));
  }
  yield take();
}

/** The text of a query, once the frames that it sends are loaded and the tables that it reads are checked. */
async function prepared(lease: Lease, select: Select): Promise<string> {
  const loaded = await loadSent(lease, select);
  await lease.takeSnapshot();
  for (const source of sourcesOf(select))
    checkUnchanged(source, await columnsOf(lease, source), duckdbDialect);
  return statementOf(select, duckdbDialect, loaded);
}

async function failureOf(error: unknown, lease: Lease | undefined, signal: AbortSignal | undefined) {
  if (signal?.aborted) return signal.reason;
  return lease ? lease.explained(translated(error)) : translated(error);
}

export class DuckDBSession implements Session {
  /** The caller's instance or connection. */
  readonly connection: object;
  private readonly lease: (signal: AbortSignal | undefined) => Promise<Lease>;

  constructor(connection: object, lease: (signal: AbortSignal | undefined) => Promise<Lease>) {
    this.connection = connection;
    this.lease = lease;
  }

  /** A table or query as it is now. Nothing is run. */
  find(source: RelationSource): Promise<{ found: Source; estimatedRows: number | undefined }> {
    return this.using(undefined, async (lease) => {
      const found = await findSource(lease, source);
      return { found, estimatedRows: await estimateRows(lease, found.from) };
    });
  }

  fetch(select: Select, fields: Fields, signal: AbortSignal | undefined): Promise<Table> {
    return this.using(signal, async (lease) => {
      const result = await lease.compute(await prepared(lease, select));
      // The result no longer needs the connection, so the next query can run while this one is decoded.
      await lease.release();
      return (await tablesOf(chunksOf(result), fields, Infinity, signal).next()).value;
    });
  }

  async *batches(select: Select, fields: Fields, signal: AbortSignal | undefined): AsyncGenerator<Table> {
    let lease: Lease | undefined;
    try {
      signal?.throwIfAborted();
      lease = await this.lease(signal);
      await checkVersion(this.connection, lease);
      yield* tablesOf(lease.stream(await prepared(lease, select)), fields, BATCH_ROWS, signal);
    } catch (error) {
      throw await failureOf(error, lease, signal);
    } finally {
      await lease?.release();
    }
  }

  /** A file that DuckDB rejects is refused, so that anyframe/io reads it or says why not. */
  async scan(files: FileSet, fields: Fields, signal: AbortSignal | undefined): Promise<Query> {
    try {
      return await this.using(signal, (lease) => scanQuery(files, fields, lease));
    } catch (cause) {
      throw cause instanceof ComputeError ? new UnsupportedError(cause.message, { cause }) : cause;
    }
  }

  async sink(query: Query, fields: Fields, file: FileSpec, signal: AbortSignal | undefined): Promise<void> {
    const { select, settings } = copyOf(query, fields, file);
    await this.using(signal, async (lease) => {
      const rows = await prepared(lease, select);
      await lease.compute(`COPY (${rows}) TO ${duckdbDialect.text(file.path)} (${settings})`, true);
    });
  }

  private async using<T>(signal: AbortSignal | undefined, work: (lease: Lease) => Promise<T>): Promise<T> {
    let lease: Lease | undefined;
    try {
      signal?.throwIfAborted();
      lease = await this.lease(signal);
      await checkVersion(this.connection, lease);
      return await work(lease);
    } catch (error) {
      throw await failureOf(error, lease, signal);
    } finally {
      await lease?.release();
    }
  }
}
