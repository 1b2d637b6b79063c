/**
 * Reads and writes CSV, JSON, NDJSON, Parquet and Arrow IPC, into and out of every in-memory backend.
 * @module anyframe/io
 */
import type { BadRow } from "../io/csv/block.ts";
import { type CsvReadOptions, csvSpec } from "../io/csv/layout.ts";
import { openCsv, readCsvTable } from "../io/csv/read.ts";
import {
  type CsvFileOptions,
  type CsvWriteOptions,
  csvWriteSpec,
  encodeCsv,
  joinCsv,
} from "../io/csv/write.ts";
import type { Sources } from "../io/dataset.ts";
import { joinBytes } from "../io/input.ts";
import { openIpc } from "../io/ipc/read.ts";
import { encodeIpc, type IpcWriteOptions, ipcWriteSpec } from "../io/ipc/write.ts";
import { openNdjson, readNdjsonTable } from "../io/json/lines.ts";
import { readJsonTable } from "../io/json/read.ts";
import { encodeJson, encodeNdjson, type JsonWriteOptions, jsonWriteSpec } from "../io/json/write.ts";
import {
  type InferOptions,
  inferSpec,
  type ReadOptions,
  readSpec,
  type TextReadOptions,
  textSpec,
  type WriteOptions,
  writeSpec,
} from "../io/options.ts";
import { openParquet } from "../io/parquet/read.ts";
import { encodeParquet, type ParquetWriteOptions, parquetWriteSpec } from "../io/parquet/write/index.ts";
import { readFile, scanFile, throughScan } from "../io/reading.ts";
import type { Source } from "../io/source.ts";
import { sinkFile, writeFile } from "../io/writing.ts";
import { type DataFrame, edition, type LazyFrame } from "./full/classes.ts";

export type {
  BadRow,
  CsvFileOptions,
  CsvReadOptions,
  CsvWriteOptions,
  InferOptions,
  IpcWriteOptions,
  JsonWriteOptions,
  ParquetWriteOptions,
  ReadOptions,
  Source,
  Sources,
  TextReadOptions,
  WriteOptions,
};

/** Any frame, eager or lazy. */
export type AnyFrame = DataFrame<unknown, unknown> | LazyFrame<unknown, unknown>;

const csv = { format: "csv", spec: csvWriteSpec, encode: encodeCsv } as const;
const json = { format: undefined, spec: jsonWriteSpec, encode: encodeJson };
const ndjson = { format: "ndjson", spec: writeSpec, encode: encodeNdjson } as const;
const parquet = { format: "parquet", spec: parquetWriteSpec, encode: encodeParquet } as const;
const ipc = { format: "ipc", spec: ipcWriteSpec, encode: encodeIpc } as const;

const joinText = (parts: string[]) => parts.join("");

/**
 * Reads CSV or TSV, guessing how it was saved. Every row counts towards the dtypes.
 * @example
 * import { readCsv } from "anyframe/io";
 *
 * (await readCsv(new Blob(["id;price\n007;1,5\n"]))).toDict(); // => { id: ["007"], price: [1.5] }
 */
export function readCsv(source: Sources, options?: CsvReadOptions): Promise<DataFrame> {
  return readFile(edition, "readCsv", csvSpec, readCsvTable, source, options);
}

/**
 * Reads an array of records or an object of columns. Big integers keep every digit.
 * @example
 * import { readJson } from "anyframe/io";
 *
 * const df = await readJson(new Blob(['[{ "id": 9007199254740993 }]']));
 * df.toDict({ bigint: true }); // => { id: [9007199254740993n] }
 */
export function readJson(source: Sources, options?: TextReadOptions): Promise<DataFrame> {
  return readFile(edition, "readJson", textSpec, readJsonTable, source, options);
}

/**
 * Reads one JSON record a line.
 * @example
 * import { readNdjson } from "anyframe/io";
 *
 * (await readNdjson(new Blob(['{"a":1}\n{"a":2.5}\n']))).toDict(); // => { a: [1, 2.5] }
 */
export function readNdjson(source: Sources, options?: TextReadOptions): Promise<DataFrame> {
  return readFile(edition, "readNdjson", textSpec, readNdjsonTable, source, options);
}

/**
 * Reads Parquet.
 * @example
 * import { readParquet, writeParquet } from "anyframe/io";
 *
 * const bytes = await writeParquet(af.fromDict({ a: [1], b: ["x"] }));
 * (await readParquet(bytes, { columns: ["b"] })).toDict(); // => { b: ["x"] }
 */
export function readParquet(source: Sources, options?: ReadOptions): Promise<DataFrame> {
  return readFile(
    edition,
    "readParquet",
    readSpec,
    throughScan(edition, "parquet", (input, settings) => openParquet(input, settings, true)),
    source,
    options,
  );
}

/**
 * Reads Arrow's file format (Feather) or its stream format.
 * @example
 * import { readIpc, writeIpc } from "anyframe/io";
 *
 * const bytes = await writeIpc(af.fromDict({ a: [1], b: ["x"] }));
 * (await readIpc(bytes, { columns: ["b"] })).toDict(); // => { b: ["x"] }
 */
export function readIpc(source: Sources, options?: ReadOptions): Promise<DataFrame> {
  return readFile(edition, "readIpc", readSpec, throughScan(edition, "ipc", openIpc), source, options);
}

/**
 * A query on a CSV file, of which only the first rows have been read, for the dtypes.
 * @example
 * import { scanCsv, writeCsv } from "anyframe/io";
 *
 * const lf = await scanCsv(new Blob([await writeCsv(af.fromDict({ a: [1, 2] }))]));
 * (await lf.filter(af.col("a").gt(1)).collect()).toDict(); // => { a: [2] }
 */
export function scanCsv(source: Sources, options?: CsvReadOptions & InferOptions): Promise<LazyFrame> {
  return scanFile(edition, "scanCsv", "csv", { ...csvSpec, ...inferSpec }, openCsv, source, options);
}

/**
 * A query on an NDJSON file, of which only the first rows have been read, for the dtypes.
 * @example
 * import { scanNdjson, writeNdjson } from "anyframe/io";
 *
 * const lf = await scanNdjson(new Blob([await writeNdjson(af.fromDict({ a: [1, 2] }))]));
 * (await lf.filter(af.col("a").gt(1)).collect()).toDict(); // => { a: [2] }
 */
export function scanNdjson(source: Sources, options?: TextReadOptions & InferOptions): Promise<LazyFrame> {
  return scanFile(
    edition,
    "scanNdjson",
    "ndjson",
    { ...textSpec, ...inferSpec },
    openNdjson,
    source,
    options,
  );
}

/**
 * A query on a Parquet file. It reads only the columns and row groups that it needs.
 * @example
 * import { scanParquet, writeParquet } from "anyframe/io";
 *
 * const lf = await scanParquet(await writeParquet(af.fromDict({ a: [1, 2] })));
 * (await lf.filter(af.col("a").gt(1)).collect()).toDict(); // => { a: [2] }
 */
export function scanParquet(source: Sources, options?: ReadOptions): Promise<LazyFrame> {
  return scanFile(edition, "scanParquet", "parquet", readSpec, openParquet, source, options);
}

/**
 * A query on an Arrow file or stream, read one record batch at a time.
 * @example
 * import { scanIpc, writeIpc } from "anyframe/io";
 *
 * const lf = await scanIpc(await writeIpc(af.fromDict({ a: [1, 2] })));
 * (await lf.filter(af.col("a").gt(1)).collect()).toDict(); // => { a: [2] }
 */
export function scanIpc(source: Sources, options?: ReadOptions): Promise<LazyFrame> {
  return scanFile(edition, "scanIpc", "ipc", readSpec, openIpc, source, options);
}

/**
 * The frame as the bytes of a gzipped CSV file.
 * @example
 * import { readCsv, writeCsv } from "anyframe/io";
 *
 * const bytes = await writeCsv(af.fromDict({ a: [1, 2] }), { compression: "gzip" });
 * (await readCsv(bytes)).toDict(); // => { a: [1, 2] }
 */
export function writeCsv(
  frame: AnyFrame,
  options: CsvFileOptions & { compression: "gzip" },
): Promise<Uint8Array>;
/**
 * The frame as CSV.
 * @example
 * import { writeCsv } from "anyframe/io";
 *
 * await writeCsv(af.fromDict({ a: ["r,s", "=1+1"] })); // => `a\n"r,s"\n'=1+1\n`
 */
export function writeCsv(frame: AnyFrame, options?: CsvWriteOptions): Promise<string>;
/** Writes the frame to a file. If that fails, an earlier file stays whole. */
export function writeCsv(frame: AnyFrame, path: string | URL, options?: CsvFileOptions): Promise<void>;
export function writeCsv(frame: AnyFrame, ...rest: unknown[]): Promise<unknown> {
  return writeFile(edition, "writeCsv", csv, joinCsv, frame, rest);
}

/**
 * The frame as JSON.
 * @example
 * import { writeJson } from "anyframe/io";
 *
 * await writeJson(af.fromDict({ a: [1, null] })); // => '[{"a":1},{"a":null}]'
 */
export function writeJson(frame: AnyFrame, options?: JsonWriteOptions): Promise<string>;
/** Writes the frame to a file. If that fails, an earlier file stays whole. */
export function writeJson(frame: AnyFrame, path: string | URL, options?: JsonWriteOptions): Promise<void>;
export function writeJson(frame: AnyFrame, ...rest: unknown[]): Promise<unknown> {
  return writeFile(edition, "writeJson", json, joinText, frame, rest);
}

/**
 * The frame as one JSON record a line.
 * @example
 * import { writeNdjson } from "anyframe/io";
 *
 * await writeNdjson(af.fromDict({ a: [1, 2] })); // => '{"a":1}\n{"a":2}\n'
 */
export function writeNdjson(frame: AnyFrame, options?: WriteOptions): Promise<string>;
/** Writes the frame to a file. If that fails, an earlier file stays whole. */
export function writeNdjson(frame: AnyFrame, path: string | URL, options?: WriteOptions): Promise<void>;
export function writeNdjson(frame: AnyFrame, ...rest: unknown[]): Promise<unknown> {
  return writeFile(edition, "writeNdjson", ndjson, joinText, frame, rest);
}

/**
 * The frame as Parquet.
 * @example
 * import { readParquet, writeParquet } from "anyframe/io";
 *
 * const bytes = await writeParquet(af.fromDict({ a: Int8Array.of(1) }));
 * (await readParquet(bytes)).schema.get("a"); // => af.Int8
 */
export function writeParquet(frame: AnyFrame, options?: ParquetWriteOptions): Promise<Uint8Array>;
/** Writes the frame to a file. If that fails, an earlier file stays whole. */
export function writeParquet(
  frame: AnyFrame,
  path: string | URL,
  options?: ParquetWriteOptions,
): Promise<void>;
export function writeParquet(frame: AnyFrame, ...rest: unknown[]): Promise<unknown> {
  return writeFile(edition, "writeParquet", parquet, joinBytes, frame, rest);
}

/**
 * The frame as Arrow IPC.
 * @example
 * import { readIpc, writeIpc } from "anyframe/io";
 *
 * const bytes = await writeIpc(af.fromDict({ a: Int8Array.of(1) }));
 * (await readIpc(bytes)).schema.get("a"); // => af.Int8
 */
export function writeIpc(frame: AnyFrame, options?: IpcWriteOptions): Promise<Uint8Array>;
/** Writes the frame to a file. If that fails, an earlier file stays whole. */
export function writeIpc(frame: AnyFrame, path: string | URL, options?: IpcWriteOptions): Promise<void>;
export function writeIpc(frame: AnyFrame, ...rest: unknown[]): Promise<unknown> {
  return writeFile(edition, "writeIpc", ipc, joinBytes, frame, rest);
}

/**
 * Runs a query into a CSV file, batch by batch where its steps allow.
 * @example
 * import { readCsv, sinkCsv } from "anyframe/io";
 * import { tmpdir } from "node:os";
 *
 * const path = `${tmpdir()}/anyframe-example.csv`;
 * await sinkCsv(af.fromDict({ a: [1, 2] }).lazy().head(1), path);
 * (await readCsv(path)).toDict(); // => { a: [1] }
 */
export function sinkCsv(frame: AnyFrame, path: string | URL, options?: CsvFileOptions): Promise<void> {
  return sinkFile(edition, "sinkCsv", csv, frame, path, options);
}

/**
 * Runs a query into an NDJSON file, batch by batch where its steps allow.
 * @example
 * import { readNdjson, sinkNdjson } from "anyframe/io";
 * import { tmpdir } from "node:os";
 *
 * const path = `${tmpdir()}/anyframe-example.ndjson`;
 * await sinkNdjson(af.fromDict({ a: [1, 2] }).lazy().head(1), path);
 * (await readNdjson(path)).toDict(); // => { a: [1] }
 */
export function sinkNdjson(frame: AnyFrame, path: string | URL, options?: WriteOptions): Promise<void> {
  return sinkFile(edition, "sinkNdjson", ndjson, frame, path, options);
}

/**
 * Runs a query into a Parquet file, batch by batch where its steps allow.
 * @example
 * import { readParquet, sinkParquet } from "anyframe/io";
 * import { tmpdir } from "node:os";
 *
 * const path = `${tmpdir()}/anyframe-example.parquet`;
 * await sinkParquet(af.fromDict({ a: [1, 2] }).lazy().head(1), path);
 * (await readParquet(path)).toDict(); // => { a: [1] }
 */
export function sinkParquet(
  frame: AnyFrame,
  path: string | URL,
  options?: ParquetWriteOptions,
): Promise<void> {
  return sinkFile(edition, "sinkParquet", parquet, frame, path, options);
}

/**
 * Runs a query into an Arrow file, batch by batch where its steps allow.
 * @example
 * import { readIpc, sinkIpc } from "anyframe/io";
 * import { tmpdir } from "node:os";
 *
 * const path = `${tmpdir()}/anyframe-example.arrow`;
 * await sinkIpc(af.fromDict({ a: [1, 2] }).lazy().head(1), path);
 * (await readIpc(path)).toDict(); // => { a: [1] }
 */
export function sinkIpc(frame: AnyFrame, path: string | URL, options?: IpcWriteOptions): Promise<void> {
  return sinkFile(edition, "sinkIpc", ipc, frame, path, options);
}
