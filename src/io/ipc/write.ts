import * as flechette from "@uwdata/flechette";
import { emptyTable, gatherBatches } from "../../backend/scans.ts";
import type { Table } from "../../column/table.ts";
import * as option from "../../plan/options.ts";
import type { DType } from "../../types/dtypes.ts";
import type { Fields } from "../../types/fields.ts";
import type { Encoder } from "../format.ts";
import { bytesInput, joinBytes, viewOf } from "../input.ts";
import { type WriteOptions, writeSpec } from "../options.ts";
import { zstdWriter } from "./codecs.ts";
import { type ArrowField, allFields } from "./fields.ts";
import { flechetteTables } from "./flechette.ts";
import { END_OF_STREAM, MAGIC, type Message, MessageKind, streamMessages, writeFooter } from "./messages.ts";

/** Options of `writeIpc` and `sinkIpc`. */
export interface IpcWriteOptions extends WriteOptions {
  /** Arrow's file format (Feather), which is the default, or its stream format. */
  readonly format?: "file" | "stream";
  /** "uncompressed" by default, which every reader opens. */
  readonly compression?: "uncompressed" | "zstd";
}

export const ipcWriteSpec = {
  ...writeSpec,
  format: option.withDefault(option.oneOf("file", "stream"), "file"),
  compression: option.withDefault(option.oneOf("uncompressed", "zstd"), "uncompressed"),
};

const writePlain = (table: flechette.Table) =>
  flechette.tableToIPC(table, { format: "stream" }) as Uint8Array;

function encode(table: Table, write = writePlain): Uint8Array {
  const native = flechetteTables.build(table, { kind: "frame", like: undefined }) as flechette.Table;
  // Polars reads nested categories from Parquet only if their codes are unsigned. The bytes are the same.
  for (const { type } of allFields(native.schema.fields as ArrowField[])) type.indices &&= flechette.uint32();
  return write(native);
}

/** The schema message for some fields. */
export function schemaMessageOf(fields: Fields): Uint8Array {
  const stream = encode(emptyTable(fields));
  return stream.subarray(0, 8 + viewOf(stream).getUint32(4, true));
}

export function holds(dtype: DType, kind: DType["kind"]): boolean {
  if (dtype.kind === "Struct") return dtype.fields.some((field) => holds(field.dtype, kind));
  return "inner" in dtype ? holds(dtype.inner, kind) : dtype.kind === kind;
}

export const encodeIpc: Encoder<Uint8Array, option.Parsed<typeof ipcWriteSpec>> = async function* (
  batches,
  fields,
  { format, compression },
) {
  const write = compression === "zstd" ? await zstdWriter() : writePlain;
  const schema = schemaMessageOf(fields);
  const head = format === "file" ? joinBytes([MAGIC, new Uint8Array(2), schema]) : schema;
  yield head;
  // A column has one dictionary for the whole file, and a Categorical's is known only at the end.
  const isWhole = [...fields.values()].some((field) => holds(field.dtype, "Categorical"));
  const written: Message[] = [];
  let start = head.length;
  for await (const batch of isWhole ? [await gatherBatches(batches, fields)] : batches) {
    if (batch.height === 0) continue;
    const stream = encode(batch, write);
    const isFirst = written.length === 0;
    for await (const message of streamMessages(bytesInput("", stream))) {
      if (message.kind !== MessageKind.records && !(isFirst && message.kind === MessageKind.dictionary))
        continue;
      const length = message.headLength + message.bodyLength;
      yield stream.subarray(message.start, message.start + length);
      written.push({ ...message, start });
      start += length;
    }
  }
  yield END_OF_STREAM;
  if (format === "file") yield writeFooter(schema, written);
};
