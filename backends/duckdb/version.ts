import { isOlder, tooOld } from "../../src/backend/index.ts";
import type { Lease } from "./lease.ts";

const OLDEST = "1.4";

const checked = new WeakSet<object>();

/** Refuses a DuckDB that is too old for our SQL. Its connections look like newer ones, so each is asked once. */
export async function checkVersion(database: object, lease: Lease): Promise<void> {
  if (checked.has(database)) return;
  const version = String(await lease.cellOf("SELECT version()")).replace(/^v/, "");
  // A build from source without a tag calls itself 0.0.1.
  if (version !== "0.0.1" && isOlder(version, OLDEST)) throw tooOld("DuckDB", OLDEST, version);
  checked.add(database);
}
