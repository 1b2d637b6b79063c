// The backends on which a user's function runs, and how an input gets into each.
import { loadLibrary, unusedName } from "../../../src/backend/index.ts";
import * as af from "../../../src/entries/index.ts";

export interface Target {
  readonly name: string;
  /** Whether its frames are always lazy, and its tables have no row order. */
  readonly isSql: boolean;
  /** The input as a wrapped frame, with its rows in order. */
  wrap(input: af.DataFrame, lazy: boolean): af.DataFrame | af.LazyFrame;
  /** The input as the library's users hold it. */
  native(input: af.DataFrame, lazy: boolean): unknown;
  close?(): void;
}

export function memoryTarget(name: string): Target {
  const wrap: Target["wrap"] = (input, lazy) => {
    const frame = af.fromNative(input.toBackend(name), { engine: "native" }) as af.DataFrame;
    return lazy ? frame.lazy() : frame;
  };
  return { name, isSql: false, wrap, native: (input, lazy) => wrap(input, lazy).toNative() };
}

export const DUCKDB = "duckdb";

/** It is loaded by name, so that a bundle of the kit does not need it. */
function loadDuckdb() {
  return loadLibrary<typeof import("@duckdb/node-api")>("@duckdb/node-api", DUCKDB);
}

export function hasDuckdb(): boolean {
  try {
    return Boolean(loadDuckdb());
  } catch (error) {
    if (error instanceof af.UnsupportedError) return false;
    throw error;
  }
}

/** A database of its own, in memory. */
export async function duckdbTarget(): Promise<Target> {
  const { duckdbBackend } = await import("../../../backends/duckdb/index.ts");
  const offline = { autoinstall_known_extensions: "false", autoload_known_extensions: "false" };
  const instance = await loadDuckdb().DuckDBInstance.create(":memory:", offline);
  const connection = await instance.connect();
  const backend = duckdbBackend(connection);
  const wrap = (input: af.DataFrame) =>
    (af.fromNative(input.toBackend(backend).toNative()) as af.DataFrame).lazy();
  return {
    name: DUCKDB,
    isSql: true,
    wrap,
    native(input) {
      // A frame sent from memory keeps its row order, but a real table has none. This `unique` keeps every row and
      // discards the order.
      const row = unusedName("row", new Set(input.columns));
      const numbered = wrap(input.withRowIndex(row));
      return numbered
        .unique({ subset: [row], maintainOrder: false })
        .drop(row)
        .toNative();
    },
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}
