import type { AnyframeError } from "../../src/backend/index.ts";
import type { DuckDBChunk, DuckDBConnection, DuckDBResult } from "./client.ts";

/** DuckDB forgets an interrupt that comes before the query has started, so it is repeated. */
const INTERRUPT_EVERY_MS = 200;

/** The use of a connection for one piece of work, such as a `collect`. It ends with `release`. */
export abstract class Lease<Connection extends DuckDBConnection = DuckDBConnection> {
  readonly signal: AbortSignal | undefined;
  protected readonly connection: Connection;

  constructor(connection: Connection, signal: AbortSignal | undefined) {
    this.connection = connection;
    this.signal = signal;
  }

  /** Makes a call that takes no time worth interrupting. Every use of the connection goes through here. */
  abstract call<T>(work: (connection: Connection) => Promise<T>): Promise<T>;

  /** Runs a statement to its end, or until the signal stops it. One that `writes` a file is never left running. */
  abstract compute(statement: string, writes?: boolean): Promise<DuckDBResult>;

  /** The rows of a query, in as little of DuckDB's memory as the connection allows. It follows `takeSnapshot`. */
  abstract stream(query: string): AsyncIterable<DuckDBChunk>;

  /** Makes the statements from here on see one state of the database, where that disturbs nobody. */
  async takeSnapshot(): Promise<void> {}

  abstract isInCallersTransaction(): Promise<boolean>;

  /** The name for a temporary table that is dropped after the work. */
  temporaryName(): string {
    return `anyframe_${crypto.randomUUID().replaceAll("-", "")}`;
  }

  /** An error of the work, with what it means for the connection. */
  async explained(error: AnyframeError): Promise<unknown> {
    return error;
  }

  abstract release(): Promise<void>;

  run(statement: string): Promise<DuckDBResult> {
    return this.call((connection) => connection.run(statement));
  }

  /** A cell of a query's first row, or undefined if it has no rows. */
  async cellOf(query: string, column = 0): Promise<unknown> {
    const chunk = await (await this.run(query)).fetchChunk();
    return chunk?.rowCount ? chunk.getColumnValues(column)[0] : undefined;
  }

  /** Waits for something that runs on the connection, and interrupts it if the signal is aborted. */
  protected async interrupting<T>(running: Promise<T>): Promise<T> {
    let timer: ReturnType<typeof setInterval> | undefined;
    let isOver = false;
    // Timers run before finished I/O is reported. The immediate comes after that, so a statement that has ended is
    // known to have, and whatever runs next on the connection is spared.
    const interrupt = () => setImmediate(() => isOver || this.connection.interrupt());
    const start = () => {
      interrupt();
      timer = setInterval(interrupt, INTERRUPT_EVERY_MS);
    };
    this.signal?.addEventListener("abort", start);
    try {
      return await running;
    } finally {
      isOver = true;
      this.signal?.removeEventListener("abort", start);
      clearInterval(timer);
    }
  }
}

export async function* chunksOf(result: Pick<DuckDBResult, "fetchChunk">): AsyncGenerator<DuckDBChunk> {
  for (let chunk = await result.fetchChunk(); chunk?.rowCount; chunk = await result.fetchChunk()) yield chunk;
}
