// Work on a connection that we open from the caller's instance, and close afterwards with its temporary tables.
import { ComputeError } from "../../src/backend/index.ts";
import type { DuckDBChunk, DuckDBInstance, DuckDBResult, OwnConnection } from "./client.ts";
import { chunksOf, Lease } from "./lease.ts";

class OwnLease extends Lease<OwnConnection> {
  async call<T>(work: (connection: OwnConnection) => Promise<T>): Promise<T> {
    this.signal?.throwIfAborted();
    return this.interrupting(work(this.connection));
  }

  compute(statement: string): Promise<DuckDBResult> {
    return this.run(statement);
  }

  async *stream(query: string): AsyncGenerator<DuckDBChunk> {
    const result = await this.call((connection) => connection.stream(query));
    yield* chunksOf({ fetchChunk: () => this.call(() => result.fetchChunk()) });
    try {
      // The client of DuckDB 1.x ends a stream without an error if its query fails, but the snapshot's transaction
      // remembers the failure.
      await this.run("SELECT 1");
    } catch (cause) {
      // The error's text is lost, so the query runs again, without keeping its rows, to raise it.
      await this.run("ROLLBACK");
      await this.run(`SELECT max(hash(COLUMNS(*))) FROM (${query})`);
      throw new ComputeError("DuckDB failed before the end of the result", { cause });
    }
  }

  override async takeSnapshot(): Promise<void> {
    await this.run("BEGIN TRANSACTION");
  }

  async isInCallersTransaction(): Promise<boolean> {
    return false;
  }

  async release(): Promise<void> {
    this.connection.closeSync();
  }
}

export async function openConnection(
  instance: DuckDBInstance,
  signal: AbortSignal | undefined,
): Promise<Lease> {
  return new OwnLease(await instance.connect(), signal);
}
