// Columns cross into and out of Polars as Arrow IPC streams, which alone carry every dtype exactly.
import type * as Flechette from "@uwdata/flechette";
import {
  type Column,
  loadLibrary,
  once,
  registeredBackend,
  type Table,
  tableOfColumns,
} from "../../src/backend/index.ts";
import { flechetteBackend } from "../flechette/index.ts";

/** Importing Flechette would add a sixth to the time that every program takes to import anyframe. */
const flechette = once(() => {
  try {
    return loadLibrary<typeof Flechette>("@uwdata/flechette", "flechette");
  } catch (error) {
    const offered = registeredBackend("flechette")?.library?.(undefined);
    if (!offered) throw error;
    return offered as typeof Flechette;
  }
});
const arrow = once(() => flechetteBackend(flechette()));

export function encodeTable(table: Table): Uint8Array {
  const built = arrow().build(table, { kind: "frame", like: undefined });
  return flechette().tableToIPC(built as Flechette.Table, { format: "stream" }) as Uint8Array;
}

export function decodeTable(bytes: Uint8Array): Table {
  return arrow().read(flechette().tableFromIPC(bytes));
}

export function encodeColumn(column: Column): Uint8Array {
  return encodeTable(tableOfColumns([["values", column]]));
}

/** The first column of a stream. */
export function decodeColumn(bytes: Uint8Array): Column {
  const [slot] = decodeTable(bytes).slots.values();
  return slot.read();
}
