// Reads a file of every format, option and dtype. On the release, it first writes them.
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import * as af from "anyframe";
import * as io from "anyframe/io";
import { everyDType } from "./kit.ts";
import { type Observations, observe } from "./observations.ts";
import { answer, question } from "./protocol.ts";

const { folder, write } = question<{ folder: string; write: boolean }>();

const frameOf = (dtype: af.DType, values: readonly unknown[]) =>
  af.fromDict(
    { value: values, row: values.map((_, row) => row) },
    { schema: { value: dtype, row: af.Int32 } },
  );
const many = Array.from({ length: 3000 }, (_, row) => row);
const awkward = [
  'a,"b"',
  "two\nlines",
  "cr\r\nlf",
  " padded ",
  "NA",
  "null",
  "",
  null,
  "=1+1",
  "'=x",
  "007",
  "\\N",
];

const frames = {
  ...Object.fromEntries(
    everyDType.map(([dtype, values], at) => [`${at} ${dtype.kind}`, frameOf(dtype, values)]),
  ),
  "awkward text": frameOf(af.String, awkward),
  "awkward names": af.fromDict({ "a,b": [1], '"': [2], "=é😀": [3], "a.b": [4], " ": [5] }),
  "no rows": frameOf(af.Float64, []),
  "a row of nulls": af.fromDict({ a: [1, null], b: ["x", null] }),
  "many rows": af.fromDict({
    float: many.map((row) => (row % 7 === 0 ? null : row / 7)),
    repeated: many.map((row) => `text ${row % 5}`),
    distinct: many.map((row) => `text ${row}`),
    flag: many.map((row) => row % 3 === 0),
  }),
};

type Write = (frame: io.AnyFrame, path: string) => Promise<void>;
type Read = (path: string, options: io.ReadOptions) => Promise<unknown>;

const collected =
  (scan: (path: string, options: io.ReadOptions) => Promise<{ collect(): Promise<unknown> }>): Read =>
  async (path, options) =>
    (await scan(path, options)).collect();
const csv = { read: io.readCsv, scan: collected(io.scanCsv) };
const ndjson = { read: io.readNdjson, scan: collected(io.scanNdjson) };
const parquet = { read: io.readParquet, scan: collected(io.scanParquet) };
const ipc = { read: io.readIpc, scan: collected(io.scanIpc) };
const european = { separator: ";", decimalComma: true, includeBom: true, lineTerminator: "\r\n" } as const;

const formats: Record<string, [Write, Record<string, Read>]> = {
  csv: [(frame, path) => io.writeCsv(frame, path), csv],
  "european.csv": [(frame, path) => io.writeCsv(frame, path, european), csv],
  "sunk.csv": [(frame, path) => io.sinkCsv(frame, path, { separator: "\t", nullValue: "NULL" }), csv],
  json: [(frame, path) => io.writeJson(frame, path), { read: io.readJson }],
  "columns.json": [(frame, path) => io.writeJson(frame, path, { orient: "columns" }), { read: io.readJson }],
  ndjson: [(frame, path) => io.writeNdjson(frame, path), ndjson],
  "sunk.ndjson": [(frame, path) => io.sinkNdjson(frame, path), ndjson],
  parquet: [(frame, path) => io.writeParquet(frame, path), parquet],
  "plain.parquet": [(frame, path) => io.writeParquet(frame, path, { compression: "uncompressed" }), parquet],
  "sunk.parquet": [(frame, path) => io.sinkParquet(frame, path, { rowGroupSize: 1000 }), parquet],
  arrow: [(frame, path) => io.writeIpc(frame, path), ipc],
  "stream.arrow": [(frame, path) => io.writeIpc(frame, path, { format: "stream" }), ipc],
  "sunk.arrow": [(frame, path) => io.sinkIpc(frame, path), ipc],
};

/** CSV holds no nested or Binary column. */
const isWritable = (frame: { schema: af.Schema }, format: string) =>
  !format.endsWith("csv") || !/List|Array|Struct|Binary/.test(String(frame.schema));

mkdirSync(folder, { recursive: true });
const observations: Observations = {};
for (const [name, frame] of Object.entries(frames)) {
  for (const [format, [writeFile, readers]] of Object.entries(formats)) {
    const file = `${name}.${format}`;
    const path = join(folder, file);
    if (write && isWritable(frame, format)) await writeFile(frame, path);
    if (!existsSync(path)) continue;
    for (const [way, read] of Object.entries(readers)) {
      observations[`${way} ${file}`] = await observe(() => read(path, {}));
      observations[`${way} ${file} with its schema`] = await observe(() =>
        read(path, { schema: frame.schema }),
      );
    }
  }
}
answer<Observations>(observations);
