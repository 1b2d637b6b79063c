import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { polarsBackend } from "anyframe/backends/polars";
import { readIpc, readParquet, scanIpc, scanParquet, sinkIpc, writeIpc, writeParquet } from "anyframe/io";
import { tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";
import pl from "nodejs-polars";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";

const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
const duckdb = await (await DuckDBInstance.create()).connect();
afterAll(() => {
  duckdb.closeSync();
  rmSync(folder, { recursive: true });
});

function expectSame(actual, expected) {
  expect(String(actual.schema)).toBe(String(expected.schema));
  expect(actual.toDict({ bigint: true })).toEqual(expected.toDict({ bigint: true }));
  const instants = (df) => df.select(af.selectors.datetime().cast(af.Int64)).toDict({ bigint: true });
  expect(instants(actual)).toEqual(instants(expected));
}

describe.each([
  ["Parquet", readParquet, writeParquet, (bytes) => pl.readParquet(bytes).writeParquet()],
  ["IPC", readIpc, writeIpc, (bytes) => pl.readIPC(bytes).writeIPC()],
  [
    "IPC stream",
    readIpc,
    (df) => writeIpc(df, { format: "stream" }),
    (bytes) => pl.readIPCStream(bytes).writeIPCStream(),
  ],
])("%s", (_, read, write, throughPolars) => {
  test.each(everyDType)("%s survives, also through Polars", async (dtype, cells) => {
    const df = af.fromDict(new Map([["a.b", cells]]), { schema: { "a.b": dtype } });
    const bytes = await write(df);
    expectSame(await read(bytes), df);
    expectSame(await read(await write(df.head(0))), df.head(0));
    if (dtype.kind !== "Int128") expectSame(await read(throughPolars(Buffer.from(bytes))), df);
  });

  test("a truncated file is a ParseError", async () => {
    const bytes = await write(af.fromDict({ a: [1, 2, 3] }));
    for (const length of [0, 5, 100, bytes.length - 9]) {
      const error = await read(new File([bytes.slice(0, length)], "cut")).catch((error) => error);
      expect([error.name, error.message]).toEqual(["ParseError", expect.stringContaining("cut")]);
    }
  });

  test("no damaged byte hangs the reader or escapes as a library's error", async () => {
    const bytes = await write(
      af.fromDict({ s: ["x", "x", null], l: [[1], [], null] }, { schema: { s: af.Categorical } }),
    );
    const errors = [];
    for (let at = 0; at < bytes.length; at++)
      await read(bytes.with(at, at % 2 ? 0x7f : 0xff)).catch((error) => errors.push(error));
    expect(errors.length).toBeGreaterThan(50);
    expect(errors.filter((error) => !(error instanceof af.AnyframeError))).toEqual([]);
  });

  test("options choose rows, columns and dtypes", async () => {
    const bytes = await write(af.fromDict({ a: [1, 2], b: ["x", "y"], c: [0, 0] }));
    const df = await read(bytes, { columns: ["b", "a"], nRows: 1, schemaOverrides: { a: af.Int8 } });
    expectSame(df, af.fromDict({ b: ["x"], a: Int8Array.of(1) }));
  });
});

const many = {
  n: Array.from({ length: 20_000 }, (_, row) => (row % 7 ? row % 1000 : null)),
  noise: Array.from({ length: 20_000 }, (_, row) => Math.sin(row)),
  s: Array.from({ length: 20_000 }, (_, row) => `text ${row % 50}`),
};

test.each(["snappy", "gzip", "lz4", "zstd", "brotli"])("Polars' Parquet with %s", async (compression) => {
  expect((await readParquet(pl.DataFrame(many).writeParquet({ compression }))).toDict()).toEqual(many);
});

test.each(["lz4", "zstd"])("Polars' IPC with %s", async (compression) => {
  const bytes = pl.DataFrame(many).writeIPC({ compression });
  expect(bytes.length).toBeLessThan(pl.DataFrame(many).writeIPC().length);
  expect((await readIpc(bytes)).toDict()).toEqual(many);
});

test.each(["zstd", "gzip"])("our Parquet with %s is smaller, and Polars reads it", async (compression) => {
  const df = af.fromDict(many);
  const bytes = await writeParquet(df, { compression });
  expect(bytes.length).toBeLessThan((await writeParquet(df, { compression: "uncompressed" })).length);
  expect(pl.readParquet(Buffer.from(bytes)).toObject()).toEqual(many);
});

test("our IPC with zstd is smaller, and Polars reads it", async () => {
  const df = af.fromDict(many, { schema: { s: af.Categorical } });
  const bytes = await writeIpc(df, { compression: "zstd" });
  expect(bytes.length).toBeLessThan(0.8 * (await writeIpc(df)).length);
  expect(pl.readIPC(Buffer.from(bytes)).toObject()).toEqual(many);
});

const DUCKDB_ROW = `SELECT -2.75::DECIMAL(9,2) d, 12345678901234567890.5::DECIMAL(30,1) wide, 18446744073709551615::UBIGINT u,
  TIMESTAMPTZ '2024-02-29 12:00:00Z' tz, DATE '1969-12-31' dy, TIME '01:02:03.5' t, [[1, NULL], [], NULL] l,
  [{'x': 'é', 'y': NULL::INT}, NULL] s, MAP {'k': 1} m, '00000000-0000-0000-0000-0000000000ff'::UUID id`;

test.each(["COMPRESSION snappy", "COMPRESSION zstd, PARQUET_VERSION v2", "COMPRESSION gzip"])(
  "DuckDB's Parquet with %s",
  async (options) => {
    const path = join(folder, "duckdb.parquet");
    await duckdb.run(`COPY (${DUCKDB_ROW}) TO '${path}' (${options})`);
    const df = await readParquet(path);
    expect(df.schema.get("tz")).toEqual(af.Datetime("us", "UTC"));
    expect(df.rows({ bigint: true })).toEqual([
      [
        "-2.75",
        "12345678901234567890.5",
        2n ** 64n - 1n,
        new Date("2024-02-29T12:00Z"),
        new Date("1969-12-31"),
        "01:02:03.500",
        [[1, null], [], null],
        [{ x: "é", y: null }, null],
        [{ key: "k", value: 1 }],
        "00000000-0000-0000-0000-0000000000ff",
      ],
    ]);
    await writeParquet(df, path);
    const asText = async (query) =>
      (await duckdb.runAndReadAll(`SELECT (COLUMNS(* EXCLUDE m))::VARCHAR FROM (${query})`)).getRows();
    expect(await asText(`FROM '${path}'`)).toEqual(await asText(DUCKDB_ROW));
  },
);

test("a Parquet scan reads only the columns and row groups that it needs", async () => {
  const n = Array.from(many.noise.keys());
  const bytes = await writeParquet(af.fromDict({ n, noise: many.noise, s: n.map((row) => `${1e5 + row}`) }), {
    rowGroupSize: 1000,
  });
  let ranges = 0;
  class Watched extends Blob {
    slice(start, end) {
      ranges++;
      return super.slice(start, end);
    }
  }
  const lf = await scanParquet(new Watched([bytes]));
  const run = async (query) => {
    ranges = 0;
    return [(await query.select("n").collect()).toDict().n, ranges];
  };
  expect(await run(lf.filter(af.col("n").eq(4500)))).toEqual([[4500], 1]);
  expect(await run(lf.filter(af.col("s").ge("119999")))).toEqual([[19_999], 2]);
  expect(await run(lf.filter(af.col("n").isNull()))).toEqual([[], 0]);
  expect(await run(lf.head(2))).toEqual([[0, 1], 1]);
});

test("statistics do not hide NaN, which is greater than every number", async () => {
  const lf = await scanParquet(await writeParquet(af.fromDict({ x: [1, NaN] })));
  expect((await lf.filter(af.col("x").gt(5)).collect()).toDict()).toEqual({ x: [NaN] });
});

test("an IPC sink of many batches is one valid file", async () => {
  const df = af.fromDict({ e: ["b", "a", "b"], n: [1, 2, 3] }, { schema: { e: af.Enum(["b", "a"]) } });
  const path = join(folder, "batches.arrow");
  await sinkIpc(await scanParquet(await writeParquet(df, { rowGroupSize: 1 })), path);
  const table = tableFromIPC(readFileSync(path));
  expect([table.batches.length, [...table.getChild("e")]]).toEqual([3, ["b", "a", "b"]]);
  expect(af.fromNative(pl.readIPC(readFileSync(path))).toDict()).toEqual(df.toDict());
  expectSame(await (await scanIpc(path)).collect(), df);
});

// Written by Python Polars 2, which also puts the dictionaries of an IPC file after its rows.
test("Polars' Int128, which is not a standard type", async () => {
  const schema = { a: af.Int128, c: af.Categorical };
  const expected = af.fromDict({ a: [1n, -(2n ** 100n), null], c: ["x", "y", "x"] }, { schema });
  expectSame(await readParquet(new URL("fixtures/polars-int128.parquet", import.meta.url)), expected);
  expectSame(await readIpc(new URL("fixtures/polars-int128.arrow", import.meta.url)), expected);
});

test("an IPC stream whose dictionary changes between batches", async () => {
  const first = tableFromArrays({ s: ["a", "b"] });
  const bytes = tableToIPC(first.concat(tableFromArrays({ s: ["c", "a"] })), "stream");
  expect((await readIpc(bytes)).toDict()).toEqual({ s: ["a", "b", "c", "a"] });
});

test("compressed files are read where WebAssembly is forbidden", async () => {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", undefined);
  // The codecs remember that WebAssembly is forbidden.
  onTestFinished(() => vi.unstubAllGlobals().resetModules());
  const fresh = await import("anyframe/io");
  const df = pl.DataFrame({ a: ["x", "y"] });
  for (const compression of ["gzip", "zstd"])
    expect((await fresh.readParquet(df.writeParquet({ compression }))).toDict()).toEqual({ a: ["x", "y"] });
  const builtIns = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  onTestFinished(() => builtIns.mockRestore());
  const large = af.fromDict({ noise: many.noise });
  for (const compression of ["snappy", "gzip"])
    expectSame(await fresh.readParquet(await fresh.writeParquet(large, { compression })), large);
  await expect(fresh.writeParquet(large, { compression: "zstd" })).rejects.toThrow("needs WebAssembly");
});

test("Polars reads a file of plain types itself, and leaves the others and the errors to our reader", async () => {
  const spy = vi.fn(pl.readParquet);
  const backend = { ...polarsBackend(pl), library: () => ({ readParquet: spy }) };
  const df = af.fromDict(many);
  const bytes = await writeParquet(df, { compression: "uncompressed" });
  expectSame(await readParquet(bytes, { backend, columns: ["s", "noise"] }), df.select("s", "noise"));
  expect(spy).toHaveBeenCalledOnce();
  const categorical = df.withColumns(af.col("s").cast(af.Categorical));
  expectSame(await readParquet(await writeParquet(categorical), { backend }), categorical);
  expect(spy).toHaveBeenCalledOnce();
  const damaged = bytes.with(Buffer.from(bytes).indexOf("text 1"), 0xff);
  await expect(readParquet(damaged, { backend })).rejects.toThrow(
    /column "s" of row group 0 .*not valid UTF-8/,
  );
});
