import { isOlder, tooOld } from "../../src/backend/index.ts";
import type { DuckDBConnection } from "./client.ts";

const OLDEST = "1.4";

const checked = new WeakSet<DuckDBConnection>();

/** Refuses a DuckDB that is too old for our SQL. Its connections look like newer ones, so each is asked once. */
export async function checkVersion(connection: DuckDBConnection): Promise<void> {
  if (checked.has(connection)) return;
  const result = await connection.run("SELECT version()");
  const version = String((await result.fetchChunk())?.getColumnValues(0)[0]).replace(/^v/, "");
  // A build from source without a tag calls itself 0.0.1.
  if (version !== "0.0.1" && isOlder(version, OLDEST)) throw tooOld("DuckDB", OLDEST, version);
  checked.add(connection);
}
