// Seeded round trips of long and nested columns, and a fuzz of the page decoders.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { readIpc, readParquet, writeIpc, writeParquet } from "anyframe/io";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import pl from "nodejs-polars";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { readRuns } from "./runs.ts";
import { encodeRuns } from "./write/runs.ts";

const seed = 20_241_224;
const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
const duckdb = await (await DuckDBInstance.create()).connect();
afterAll(() => {
  duckdb.closeSync();
  rmSync(folder, { recursive: true });
});

/** Values that come in runs, short and long. */
const inRuns = (cell) =>
  fc
    .array(fc.tuple(cell, fc.constantFrom(1, 1, 1, 2, 7, 8, 9, 16, 17, 40)), { maxLength: 20, size: "max" })
    .map((runs) => runs.flatMap(([value, length]) => new Array(length).fill(value)));

test("runs of every width read back", () => {
  const cases = fc
    .integer({ min: 1, max: 31 })
    .chain((width) => fc.tuple(fc.constant(width), inRuns(fc.nat(2 ** width - 1))));
  fc.assert(
    fc.property(cases, ([width, values]) => {
      const back = new Int32Array(values.length);
      readRuns(encodeRuns(Int32Array.from(values), width), width, back, 2 ** width);
      expect(back.join()).toBe(values.join());
    }),
    { seed, numRuns: 300 },
  );
});

test("a code beyond the dictionary is refused, wherever it lies", () => {
  for (const values of [[0, 1, 2, 5, 0, 1, 2, 3], [0, 5], new Array(20).fill(5)]) {
    const read = (limit) =>
      readRuns(encodeRuns(Int32Array.from(values), 3), 3, new Int32Array(values.length), limit);
    expect(() => read(5)).toThrow("out of range");
    expect(() => read(6)).not.toThrow();
  }
});

test("the example of bit-packing in Parquet's specification", () => {
  expect([...encodeRuns(Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7), 3)]).toEqual([
    3, 0b10001000, 0b11000110, 0b11111010,
  ]);
});

const LEAVES = [
  [af.Boolean, fc.boolean()],
  [af.Int16, fc.integer({ min: -32_768, max: 32_767 })],
  [af.UInt32, fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  [af.Int64, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  [af.Int64, fc.maxSafeInteger()],
  [af.UInt64, fc.bigInt({ min: 0n, max: 2n ** 64n - 1n })],
  [af.Float32, fc.float()],
  [af.Float64, fc.double()],
  [af.Decimal(30, 2), fc.bigInt({ min: -(10n ** 27n), max: 10n ** 27n }).map((whole) => `${whole}.25`)],
  [af.String, fc.string({ unit: "binary" })],
  [af.Categorical, fc.string({ maxLength: 2 })],
  [af.Enum(["z", "unused", "a"]), fc.constantFrom("a", "z")],
  [af.Binary, fc.uint8Array()],
];

function kinds(depth) {
  const leaves = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaves;
  const inner = kinds(depth - 1);
  return fc.oneof(
    leaves,
    inner.map(([dtype, cell]) => [af.List(dtype), fc.array(fc.option(cell), { maxLength: 3 })]),
    fc
      .tuple(inner, inner)
      .map(([[a, x], [b, y]]) => [
        af.Struct({ a, b }),
        fc.record({ a: fc.option(x), b: y }, { noNullPrototype: true }),
      ]),
  );
}

test("any column reads back, here and in Polars", { timeout: 60_000 }, () => {
  const frames = kinds(2).chain(([dtype, cell]) =>
    inRuns(fc.option(cell)).map((cells) => af.fromDict({ c: cells }, { schema: { c: dtype } })),
  );
  const options = fc.record({
    compression: fc.constantFrom("snappy", "zstd", "gzip", "uncompressed"),
    rowGroupSize: fc.constantFrom(33, 1000),
  });
  const contentOf = (df) => [String(df.schema), df.toDict({ bigint: true })];
  return fc.assert(
    fc.asyncProperty(frames, options, async (df, options) => {
      const bytes = await writeParquet(df, { ...options });
      const fromPolars = pl.readParquet(Buffer.from(bytes)).writeParquet();
      for (const back of [bytes, fromPolars])
        expect(contentOf(await readParquet(back))).toEqual(contentOf(df));
      expect(contentOf(await readIpc(await writeIpc(df, { compression: "zstd" })))).toEqual(contentOf(df));
    }),
    { seed, numRuns: 80 },
  );
});

test("a column of several pages reads back, here and in DuckDB", async () => {
  const note = (row) => (row % 9 === 0 ? null : `${row} ${"é".repeat(row % 400)}`);
  const rows = Array.from({ length: 6000 }, (_, row) => ({
    s: note(row),
    l: [note(row + 1), "x"].slice(row % 3),
  }));
  const path = join(folder, "pages.parquet");
  await writeParquet(af.fromDicts(rows), path);
  const expected = JSON.stringify(rows);
  expect(JSON.stringify((await readParquet(path)).rows({ named: true })) === expected).toBe(true);
  expect(JSON.stringify((await duckdb.runAndReadAll(`FROM '${path}'`)).getRowObjectsJS()) === expected).toBe(
    true,
  );
});

test("statistics bound each row group's values", async () => {
  const df = af.fromDict(
    { u: [2n ** 64n - 1n, 3n, null], d: ["-1.50", null, "20.25"], s: ["é", "z", "a"], f: [0, 1, NaN] },
    { schema: { u: af.UInt64, d: af.Decimal(20, 2) } },
  );
  const path = join(folder, "statistics.parquet");
  await writeParquet(df, path);
  const query = `SELECT stats_min_value, stats_max_value, stats_null_count::INT FROM parquet_metadata('${path}')`;
  expect((await duckdb.runAndReadAll(query)).getRows()).toEqual([
    ["3", "18446744073709551615", 1],
    ["-1.50", "20.25", 1],
    ["a", "é", 0],
    [null, null, 0],
  ]);
});

const QUERY = `SELECT (hash(i) >> (1 + i // 10 % 60))::BIGINT * (i % 3 - 1) wide, (hash(i) >> 33)::INT narrow, sqrt(i) root,
  i % 7 = 0 flag, nullif('é' || i, 'é9') unique_text, 'k' || i % 5 repeated, range(i % 3) list FROM range(600) t(i)`;

async function duckdbFile(options) {
  const path = join(folder, "duckdb.parquet");
  await duckdb.run(`COPY (${QUERY}) TO '${path}' (${options})`);
  return new Uint8Array(readFileSync(path));
}

const encodingsIn = (bytes) =>
  parquetMetadata(bytes.slice().buffer).row_groups[0].columns.flatMap((column) => column.meta_data.encodings);

test("the delta and byte stream encodings give DuckDB's values", async () => {
  const bytes = await duckdbFile("PARQUET_VERSION v2");
  expect(encodingsIn(bytes)).toEqual(
    expect.arrayContaining(["DELTA_BINARY_PACKED", "DELTA_LENGTH_BYTE_ARRAY", "BYTE_STREAM_SPLIT"]),
  );
  expect((await readParquet(bytes)).rows({ bigint: true })).toEqual(
    (await duckdb.runAndReadAll(QUERY)).getRowsJS(),
  );
});

const prefixed = Array.from({ length: 300 }, (_, row) => (row % 50 === 7 ? null : `shared é ${row >> 2}`));
const prefixedFile = new Uint8Array(
  parquetWriteBuffer({
    columnData: [{ name: "s", data: prefixed, type: "STRING", encoding: "DELTA_BYTE_ARRAY" }],
    codec: "UNCOMPRESSED",
  }),
);

test("text that is stored by its shared prefixes", async () => {
  expect(encodingsIn(prefixedFile)).toContain("DELTA_BYTE_ARRAY");
  expect((await readParquet(prefixedFile)).toDict()).toEqual({ s: prefixed });
});

test.each(["with", "without"])(
  "damaged pages are read or are a ParseError, %s WebAssembly and Node's codecs",
  { timeout: 60_000 },
  async (how) => {
    const files = [prefixedFile, await duckdbFile("COMPRESSION uncompressed, PARQUET_VERSION v2")];
    for (const codec of ["uncompressed", "snappy", "zstd", "gzip", "lz4_raw", "brotli"])
      files.push(await duckdbFile(`COMPRESSION ${codec}`));
    if (how === "without") {
      vi.resetModules();
      vi.stubGlobal("WebAssembly", undefined);
      const builtIns = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
      onTestFinished(() => {
        vi.unstubAllGlobals();
        builtIns.mockRestore();
        // The codecs remember that WebAssembly is forbidden.
        vi.resetModules();
      });
    }
    const io = await import("anyframe/io");
    const names = new Set();
    const buffersBefore = process.memoryUsage().arrayBuffers;
    for (const [index, file] of files.entries()) {
      const { columns } = parquetMetadata(file.slice().buffer).row_groups[0];
      // Half of the damage goes to the first bytes of a column, which hold its headers.
      const damage = fc.tuple(
        fc.nat(columns.length - 1),
        fc.oneof(fc.nat(40), fc.nat(5000)),
        fc.uint8Array({ minLength: 1, maxLength: 4 }),
      );
      expect((await io.readParquet(file)).height).toBeGreaterThan(0);
      for (const [column, offset, garbage] of fc.sample(damage, { seed: seed + index, numRuns: 60 })) {
        const {
          path_in_schema: path,
          dictionary_page_offset: first,
          data_page_offset: data,
          total_compressed_size: size,
        } = columns[column].meta_data;
        const damaged = file.slice();
        damaged.set(garbage, Number(first || data) + (offset % (Number(size) - 4)));
        const outcome = io
          .readParquet(damaged, { columns: [path[0]] })
          .then((df) => df.rows({ bigint: true }));
        names.add(
          await outcome.then(
            () => "read",
            (error) => (error.name === "ParseError" ? error.name : error),
          ),
        );
        expect(process.memoryUsage().arrayBuffers - buffersBefore).toBeLessThan(2 ** 28);
      }
    }
    expect(names).toEqual(new Set(["read", "ParseError"]));
  },
);

test("text that was filtered out does not reach the file, and a lone surrogate is refused", async () => {
  const df = af.fromDict({ s: ["secret", "a", "a", "a", "\ud800"] });
  const bytes = await writeParquet(df.slice(1, 3), { compression: "uncompressed" });
  expect([Buffer.from(bytes).includes("secret"), (await readParquet(bytes)).toDict().s[0]]).toEqual([
    false,
    "a",
  ]);
  await expect(writeParquet(df)).rejects.toThrow(/column "s".*lone surrogate/);
});
