// Columns cross into and out of Polars as Arrow IPC streams, which alone carry every dtype exactly.
import * as flechette from "@uwdata/flechette";
import { type Column, lookUp, tableOfColumns } from "../../src/backend/index.ts";
import { flechetteBackend } from "../flechette/index.ts";

const arrow = flechetteBackend(flechette);

export function encodeColumn(column: Column): Uint8Array {
  const table = arrow.build(tableOfColumns([["values", column]]), { kind: "frame", like: undefined });
  return flechette.tableToIPC(table as flechette.Table, { format: "stream" }) as Uint8Array;
}

/** The first column of a stream. */
export function decodeColumn(bytes: Uint8Array): Column {
  const table = flechette.tableFromIPC(bytes);
  return lookUp(arrow.read(table).slots, table.schema.fields[0].name ?? "").read();
}
