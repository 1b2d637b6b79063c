// Columns cross into and out of Polars as Arrow IPC streams, which alone carry every dtype exactly.
import * as flechette from "@uwdata/flechette";
import { type Column, type Table, tableOfColumns } from "../../src/backend/index.ts";
import { flechetteBackend } from "../flechette/index.ts";

const arrow = flechetteBackend(flechette);

export function encodeTable(table: Table): Uint8Array {
  const built = arrow.build(table, { kind: "frame", like: undefined });
  return flechette.tableToIPC(built as flechette.Table, { format: "stream" }) as Uint8Array;
}

export function decodeTable(bytes: Uint8Array): Table {
  return arrow.read(flechette.tableFromIPC(bytes));
}

export function encodeColumn(column: Column): Uint8Array {
  return encodeTable(tableOfColumns([["values", column]]));
}

/** The first column of a stream. */
export function decodeColumn(bytes: Uint8Array): Column {
  const [slot] = decodeTable(bytes).slots.values();
  return slot.read();
}
