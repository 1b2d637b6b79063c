// Sends the larger frames of a query to DuckDB as temporary tables.
import { pacer } from "../../src/backend/index.ts";
import { type Select, selectsOf } from "../sql/statement.ts";
import { Writer } from "../sql/writer.ts";
import { type Loader, loaderOf } from "./cells.ts";
import { duckdbDialect } from "./dialect.ts";
import type { Lease } from "./lease.ts";

/** A frame with fewer cells is written into the query, which spares making a table. */
const FEWEST_LOADED_CELLS = 200;
/** Appending is synchronous, so the event loop gets a turn after this many cells. */
const CELLS_AT_ONCE = 1 << 16;

async function fill(lease: Lease, table: string, loaders: readonly Loader[], height: number): Promise<void> {
  await lease.run(
    `CREATE TEMP TABLE ${table} (${loaders.map(({ type }, at) => `s${at} ${type}`).join(", ")})`,
  );
  const pause = pacer(lease.signal);
  const rowsAtOnce = Math.ceil(CELLS_AT_ONCE / loaders.length);
  for (let start = 0; start < height; start += rowsAtOnce) {
    // No appender stays open across a pause, in which the caller may use the connection.
    await lease.call(async (connection) => {
      const appender = await connection.createAppender(table, "main", "temp");
      try {
        for (let row = start; row < Math.min(start + rowsAtOnce, height); row++) {
          for (const loader of loaders) loader.append(appender, row);
          appender.endRow();
        }
      } finally {
        appender.closeSync();
      }
    });
    await pause();
  }
}

/** Loads the frames, and gives what to write after FROM for each. */
export async function loadSent(lease: Lease, root: Select): Promise<Map<Select, string>> {
  const loaded = new Map<Select, string>();
  for (const select of selectsOf(root)) {
    const columns = select.sent?.() ?? [];
    const height = columns[0]?.length ?? 0;
    const loaders = columns.map(loaderOf);
    if (height * columns.length < FEWEST_LOADED_CELLS || !loaders.every((loader) => loader !== undefined))
      continue;
    const table = lease.temporaryName();
    await fill(lease, table, loaders, height);
    const list = loaders.map((loader, at) => `${loader.read(`s${at}`, new Writer(duckdbDialect))} AS c${at}`);
    loaded.set(select, `(SELECT ${list.join(", ")} FROM temp.${table})`);
  }
  return loaded;
}
