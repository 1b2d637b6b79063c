// Runs statements on a connection.
import {
  AnyframeError,
  type Column,
  ComputeError,
  checkRowCount,
  concatColumns,
  type Fields,
  type FileSpec,
  LimitError,
  nullColumn,
  type Table,
  tableOfColumns,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { FULL_WIDTH, guardError } from "../sql/failures.ts";
import type { Query, SourceColumn } from "../sql/query.ts";
import type { Session } from "../sql/relation.ts";
import { type Select, selectsOf, statementOf } from "../sql/statement.ts";
import { Writer } from "../sql/writer.ts";
import { columnOf, type Loader, loaderOf } from "./cells.ts";
import type { DuckDBColumns, DuckDBConnection, DuckDBResult } from "./client.ts";
import { duckdbDialect } from "./dialect.ts";
import { scanQuery } from "./scans.ts";
import { copyOf } from "./sinks.ts";
import { readerOf } from "./types.ts";
import { checkVersion } from "./version.ts";

/** A frame with fewer cells is written into the query, which spares making a table. */
const FEWEST_LOADED_CELLS = 200;
/** An interrupt is lost if it comes before the query has started, so it is repeated. */
const INTERRUPT_EVERY_MS = 20;

/** The last work of each connection. Ours take turns, since an interrupt stops whichever query is running. */
const queues = new WeakMap<DuckDBConnection, Promise<unknown>>();

/** One of our errors for one of DuckDB's. */
function translated(cause: unknown): unknown {
  if (cause instanceof AnyframeError) return cause;
  const message = cause instanceof Error ? cause.message : String(cause);
  const [summary] = message.split("\n\nLINE ");
  if (/Max expression depth|Maximum recursion depth/.test(summary))
    return new LimitError("the query is nested too deeply for DuckDB", { cause });
  if (/^(?:Conversion|Out of Range) Error: (?:Timestamp|Date)\b.*out of range/.test(summary))
    return new UnsupportedError(`DuckDB's calendar ends before ours: ${summary}`, { cause });
  return guardError(summary, cause) ?? new ComputeError(`DuckDB failed: ${summary}`, { cause });
}

/**
 * Whether DuckDB reported an overflow that would not be an error in memory, where an Int128 wraps around and a Decimal
 * product may fit after rounding. A sum of Decimals overflows on every backend.
 */
function overflowsOnlyHere(message: string, statement: string): boolean {
  if (!message.startsWith("Error: Out of Range Error: Overflow")) return false;
  // The SQL that we generate computes in a wider type, so an overflow of these types comes from the user's own query.
  if (/ of U?INT(?:8|16|32|64)\b/.test(message)) return false;
  return (
    message.includes("multiplication of") || statement.includes(FULL_WIDTH) || !statement.includes("DECIMAL(")
  );
}

async function tableOf(
  result: DuckDBResult,
  fields: Fields,
  signal: AbortSignal | undefined,
): Promise<Table> {
  const dtypes = Array.from(fields.values(), (field) => field.dtype);
  const batches = dtypes.map((): Column[] => []);
  let height = 0;
  for (let chunk = await result.fetchChunk(); chunk?.rowCount; chunk = await result.fetchChunk()) {
    signal?.throwIfAborted();
    height = checkRowCount(height + chunk.rowCount);
    for (const [index, dtype] of dtypes.entries())
      batches[index].push(columnOf(chunk.getColumnValues(index), dtype));
  }
  const whole = (index: number) =>
    height > 0 ? concatColumns(batches[index]) : nullColumn(dtypes[index], 0);
  return tableOfColumns(Array.from(fields.keys(), (name, index) => [name, whole(index)]));
}

export class DuckDBSession implements Session {
  readonly connection: DuckDBConnection;

  constructor(connection: DuckDBConnection) {
    this.connection = connection;
  }

  async fetch(select: Select, fields: Fields, signal: AbortSignal | undefined): Promise<Table> {
    return tableOf(await this.run(select, (query) => query, signal), fields, signal);
  }

  /** The columns of whatever can follow FROM. Nothing is run. */
  describe(from: string): Promise<SourceColumn[]> {
    return this.inTurn(undefined, async () => {
      const statement = await this.connection.prepare(`SELECT * FROM ${from}`);
      try {
        const columns = statement.columnType
          ? (statement as DuckDBColumns)
          : await this.connection.run(`SELECT * FROM ${from} LIMIT 0`);
        return Array.from({ length: columns.columnCount }, (_, index) => ({
          name: columns.columnName(index),
          ...readerOf(columns.columnType(index)),
        }));
      } finally {
        statement.destroySync();
      }
    });
  }

  /** The most rows that DuckDB expects in any part of whatever can follow FROM. Nothing is run. */
  estimateRows(from: string): Promise<number | undefined> {
    return this.inTurn(undefined, async () => {
      const result = await this.connection.run(`EXPLAIN (FORMAT json) SELECT * FROM ${from}`);
      const plan = String((await result.fetchChunk())?.getColumnValues(1));
      const estimates = Array.from(plan.matchAll(/"Estimated Cardinality": "(\d+)"/g), ([, rows]) =>
        Number(rows),
      );
      return estimates.length > 0 ? Math.max(...estimates) : undefined;
    });
  }

  scan(file: FileSpec, fields: Fields, signal: AbortSignal | undefined): Promise<Query> {
    const hasRows = async (query: string) => {
      const result = await this.inTurn(signal, () => this.interruptible(query, signal));
      return Boolean((await result.fetchChunk())?.rowCount);
    };
    return scanQuery(file, fields, { describe: (from) => this.describe(from), hasRows });
  }

  async sink(query: Query, fields: Fields, file: FileSpec, signal: AbortSignal | undefined): Promise<void> {
    const { select, settings } = copyOf(query, fields, file);
    await this.run(
      select,
      (rows) => `COPY (${rows}) TO ${duckdbDialect.text(file.path)} (${settings})`,
      signal,
    );
  }

  /**
   * Runs a statement around a query to its end. A streamed result would not do: the client ends one without an
   * error if the query fails midway, or if the connection is used for anything else.
   */
  private run(
    select: Select,
    around: (query: string) => string,
    signal: AbortSignal | undefined,
  ): Promise<DuckDBResult> {
    return this.inTurn(signal, async () => {
      const made: string[] = [];
      try {
        const statement = around(statementOf(select, await this.load(select, made, signal)));
        return await this.interruptible(statement, signal);
      } finally {
        // If the connection is lost, so are its tables, and the query's own error is the one to report.
        for (const table of made)
          await this.connection.run(`DROP TABLE IF EXISTS temp.${table}`).catch(() => {});
      }
    });
  }

  /** Does some work after the connection's earlier work. An abort ends the wait at once. */
  private inTurn<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const abandon = () => reject(signal?.reason);
      signal?.addEventListener("abort", abandon);
      const start = async () => {
        signal?.removeEventListener("abort", abandon);
        signal?.throwIfAborted();
        await checkVersion(this.connection);
        return work();
      };
      const done = (queues.get(this.connection) ?? Promise.resolve()).then(start);
      queues.set(
        this.connection,
        done.then(resolve, (error) => reject(signal?.aborted ? signal.reason : translated(error))),
      );
    });
  }

  private async interruptible(statement: string, signal: AbortSignal | undefined): Promise<DuckDBResult> {
    let timer: ReturnType<typeof setInterval> | undefined;
    const interrupt = () => {
      timer = setInterval(() => this.connection.interrupt(), INTERRUPT_EVERY_MS);
    };
    signal?.throwIfAborted();
    signal?.addEventListener("abort", interrupt);
    try {
      return await this.connection.run(statement);
    } catch (cause) {
      if (!overflowsOnlyHere(String(cause), statement)) throw cause;
      throw new UnsupportedError("DuckDB cannot compute beyond 128 bits, nor wrap an Int128 around", {
        cause,
      });
    } finally {
      signal?.removeEventListener("abort", interrupt);
      clearInterval(timer);
    }
  }

  /** Copies the larger frames that a query sends into temporary tables, whose names it adds to `made`. */
  private async load(
    root: Select,
    made: string[],
    signal: AbortSignal | undefined,
  ): Promise<Map<Select, string>> {
    const loaded = new Map<Select, string>();
    for (const select of selectsOf(root)) {
      const columns = select.sent?.() ?? [];
      const height = columns[0]?.length ?? 0;
      const loaders = columns.map(loaderOf);
      if (height * columns.length < FEWEST_LOADED_CELLS || !loaders.every((loader) => loader !== undefined))
        continue;
      signal?.throwIfAborted();
      const table = `anyframe_${crypto.randomUUID().replaceAll("-", "")}`;
      made.push(table);
      await this.fill(table, loaders, height);
      const list = loaders.map(
        (loader, at) => `${loader.read(`s${at}`, new Writer(duckdbDialect))} AS c${at}`,
      );
      loaded.set(select, `(SELECT ${list.join(", ")} FROM temp.${table})`);
    }
    return loaded;
  }

  private async fill(table: string, loaders: readonly Loader[], height: number): Promise<void> {
    await this.connection.run(
      `CREATE TEMP TABLE ${table} (${loaders.map(({ type }, at) => `s${at} ${type}`).join(", ")})`,
    );
    const appender = await this.connection.createAppender(table, "main", "temp");
    for (let row = 0; row < height; row++) {
      for (const loader of loaders) loader.append(appender, row);
      appender.endRow();
    }
    appender.closeSync();
  }
}
