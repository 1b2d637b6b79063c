// Writes Parquet. The pages are encoded here, from the columns' own arrays; hyparquet-writer encodes the metadata.

import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { namingColumn } from "../../../column/slot.ts";
import { sliceRows, type Table } from "../../../column/table.ts";
import * as option from "../../../plan/options.ts";
import { compressorOf } from "../../codecs/index.ts";
import type { Encoder } from "../../format.ts";
import { joinBytes } from "../../input.ts";
import { schemaMessageOf } from "../../ipc/write.ts";
import { joinTables } from "../../join.ts";
import { toBase64 } from "../../json/write.ts";
import { type WriteOptions, writeSpec } from "../../options.ts";
import { ARROW_SCHEMA_KEY } from "../read.ts";
import { encodeChunk } from "./chunk.ts";
import { shred } from "./levels.ts";
import type { ColumnChunk, RowGroup } from "./metadata.ts";
import { elementsOf, placesOf } from "./schema.ts";
import { store } from "./values.ts";

/** Options of `writeParquet` and `sinkParquet`. */
export interface ParquetWriteOptions extends WriteOptions {
  /** "snappy" by default. "zstd" and "gzip" make smaller files, and take longer. */
  readonly compression?: "snappy" | "zstd" | "gzip" | "uncompressed";
  /** The most rows in a row group; 100,000 by default. */
  readonly rowGroupSize?: number;
}

export const parquetWriteSpec = {
  ...writeSpec,
  compression: option.withDefault(option.oneOf("snappy", "zstd", "gzip", "uncompressed"), "snappy"),
  rowGroupSize: option.withDefault(option.wholeFrom(1), 100_000),
};

const MAGIC = "PAR1";
/** Smaller parts are joined, since each costs a write. */
const SMALLEST_PART = 1 << 18;

/** The same rows in tables of `size`, and one of the rest. */
async function* regroup(batches: AsyncIterable<Table>, size: number): AsyncGenerator<Table> {
  let held: Table[] = [];
  let rows = 0;
  for await (const batch of batches) {
    for (let start = 0; start < batch.height; ) {
      const end = Math.min(batch.height, start + size - rows);
      held.push(sliceRows(batch, start, end));
      rows += end - start;
      start = end;
      if (rows < size) continue;
      yield joinTables(held);
      [held, rows] = [[], 0];
    }
  }
  if (rows > 0) yield joinTables(held);
}

export const encodeParquet: Encoder<Uint8Array, option.Parsed<typeof parquetWriteSpec>> = async function* (
  batches,
  fields,
  { compression, rowGroupSize },
) {
  const elements = [...fields].flatMap(([name, { dtype }]) =>
    namingColumn(name, () => elementsOf(name, dtype)),
  );
  const places = placesOf(elements);
  const codec = compression.toUpperCase() as Uppercase<typeof compression>;
  const compress = await compressorOf(codec);
  const magic = new TextEncoder().encode(MAGIC);
  const groups: RowGroup[] = [];
  let waiting: Uint8Array[] = [magic];
  let [sent, end] = [0, magic.length];
  for await (const { slots, height } of regroup(batches, rowGroupSize)) {
    const columns: ColumnChunk[] = [];
    const start = end;
    let uncompressed = 0n;
    for (const [name, slot] of slots) {
      for (const leaf of shred(slot.read())) {
        const place = places[columns.length];
        const stored = namingColumn(name, () => store(leaf.values, place.element));
        const { parts, metadata } = await encodeChunk(leaf, stored, place, codec, compress, end);
        columns.push({ file_offset: BigInt(end), meta_data: metadata });
        waiting.push(...parts);
        end += Number(metadata.total_compressed_size);
        uncompressed += metadata.total_uncompressed_size;
        if (end - sent < SMALLEST_PART) continue;
        yield joinBytes(waiting);
        [waiting, sent] = [[], end];
      }
    }
    groups.push({
      columns,
      num_rows: BigInt(height),
      total_byte_size: uncompressed,
      total_compressed_size: BigInt(end - start),
    });
  }
  const footer = new ByteWriter();
  writeMetadata(footer, {
    version: 2,
    created_by: "anyframe",
    schema: [{ name: "schema", num_children: fields.size }, ...elements],
    num_rows: groups.reduce((sum, group) => sum + group.num_rows, 0n),
    row_groups: groups,
    key_value_metadata: [{ key: ARROW_SCHEMA_KEY, value: toBase64(schemaMessageOf(fields)) }],
    metadata_length: 0,
  });
  yield joinBytes([...waiting, footer.getBytes(), magic]);
};
