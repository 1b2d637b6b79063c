// Work on the caller's connection, where the caller may have a transaction, a stream or a query of their own.
import { type AnyframeError, InvalidOperationError, inContext } from "../../src/backend/index.ts";
import type { DuckDBChunk, DuckDBConnection, DuckDBResult } from "./client.ts";
import { chunksOf, Lease } from "./lease.ts";

/** What our leases of one connection share. */
interface Turns {
  /** Resolves when the last lease that was asked for is over. They take turns, since an interrupt stops any query. */
  last: Promise<unknown>;
  /** Our temporary tables. One outlives its lease if the connection was not free at the end. */
  readonly tables: Set<string>;
}

const turns = new WeakMap<DuckDBConnection, Turns>();

const ignore = () => {};

/**
 * In DuckDB 1.x, running or preparing any statement ends an open stream, and its reader sees a normal end. Parsing does
 * not, and the parser evaluates a PRAGMA's arguments and parses the SQL that it stands for. So this text fails to parse,
 * on the NUL, exactly if a query is open: the id is the largest UBIGINT when there is none. DuckDB 2.0 parses it in any
 * case, and refuses the next statement by itself.
 */
const OPEN_STREAM_PROBE = `PRAGMA table_info(CASE WHEN current_query_id() < ${2n ** 64n - 1n} THEN chr(0) ELSE '' END)`;

function openStreamError(cause: unknown): Error {
  return new InvalidOperationError(
    "a streamed result is still open on this connection, and a query would cut it short; read it to its end, or give anyframe the DuckDBInstance",
    { cause },
  );
}

/** Settles as `work` does, or with the signal's reason as soon as that is aborted. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abandon = () => reject(signal.reason);
    signal.addEventListener("abort", abandon);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abandon));
  });
}

class GuestLease extends Lease {
  private readonly tables: Set<string>;
  private readonly endTurn: () => void;
  /** The call that has not returned. An abort may end the lease before it does. */
  private unfinished: Promise<unknown> | undefined;
  private isReleased = false;

  constructor(
    connection: DuckDBConnection,
    signal: AbortSignal | undefined,
    tables: Set<string>,
    endTurn: () => void,
  ) {
    super(connection, signal);
    this.tables = tables;
    this.endTurn = endTurn;
  }

  async call<T>(work: (connection: DuckDBConnection) => Promise<T>): Promise<T> {
    await this.untilFree();
    return this.abandonable(work(this.connection));
  }

  async compute(statement: string, writes = false): Promise<DuckDBResult> {
    // An interrupt would abort the caller's transaction, so in one the statement is left to finish.
    const interrupts = this.signal !== undefined && !(await this.isInCallersTransaction());
    await this.untilFree();
    const running = this.connection.run(statement);
    if (interrupts) return this.interrupting(running);
    if (!writes) return this.abandonable(running);
    const result = await running;
    this.signal?.throwIfAborted();
    return result;
  }

  /** DuckDB holds the whole result, since any statement of the caller's between two batches would end a stream. */
  async *stream(query: string): AsyncGenerator<DuckDBChunk> {
    const result = await this.compute(query);
    await this.release();
    yield* chunksOf(result);
  }

  /** Outside a transaction, each statement gets a new id. */
  async isInCallersTransaction(): Promise<boolean> {
    const id = () => this.cellOf("SELECT current_transaction_id()");
    const first = await id();
    return first === (await id());
  }

  override temporaryName(): string {
    const name = super.temporaryName();
    this.tables.add(name);
    return name;
  }

  /** DuckDB aborts a transaction in which a query fails, and then takes COMMIT for ROLLBACK without saying so. */
  override async explained(error: AnyframeError): Promise<unknown> {
    if (String(error.cause).includes("Resource In Use Error")) return openStreamError(error.cause);
    if (this.isReleased) return error;
    const isAborted = await this.run("SELECT 1").then(
      () => false,
      (failure) => String(failure).includes("transaction is aborted"),
    );
    return isAborted
      ? inContext(error, "the connection's transaction is aborted and cannot be committed")
      : error;
  }

  async release(): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    if (this.unfinished) return void this.unfinished.then(this.endTurn);
    try {
      for (const table of this.tables) {
        await this.checkNoStream();
        await this.connection.run(`DROP TABLE IF EXISTS temp.${table}`);
        this.tables.delete(table);
      }
    } catch {
      // The next lease tries again. The work's own result or error is the one to report.
    }
    this.endTurn();
  }

  /** Waits for a query that the caller is running, so that an interrupt afterwards is meant for ours. */
  private async untilFree(): Promise<void> {
    this.signal?.throwIfAborted();
    await this.abandonable(this.checkNoStream());
    this.signal?.throwIfAborted();
  }

  private async checkNoStream(): Promise<void> {
    try {
      await this.connection.extractStatements?.(OPEN_STREAM_PROBE);
    } catch (error) {
      // Any other failure, such as a closed connection, is for the statement itself to report.
      if (String(error).includes("unterminated quoted string")) throw openStreamError(undefined);
    }
  }

  private abandonable<T>(call: Promise<T>): Promise<T> {
    this.unfinished = call.then(ignore, ignore).then(() => {
      this.unfinished = undefined;
    });
    return unlessAborted(
      this.unfinished.then(() => call),
      this.signal,
    );
  }
}

/** A lease that starts once our earlier ones of the connection are over. */
export async function borrowConnection(
  connection: DuckDBConnection,
  signal: AbortSignal | undefined,
): Promise<Lease> {
  const shared = turns.get(connection) ?? { last: Promise.resolve(), tables: new Set() };
  turns.set(connection, shared);
  const earlier = shared.last;
  let endTurn = ignore;
  const turn = new Promise<void>((resolve) => {
    endTurn = resolve;
  });
  shared.last = earlier.then(() => turn);
  try {
    await unlessAborted(earlier, signal);
  } catch (reason) {
    endTurn();
    throw reason;
  }
  return new GuestLease(connection, signal, shared.tables, endTurn);
}
