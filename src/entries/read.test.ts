import { gzipSync } from "node:zlib";
import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import { isFrame, readFrame } from "anyframe/read";
import * as aq from "arquero";
import { buildSync } from "esbuild";
import pl from "nodejs-polars";
import { describe, expect, test } from "vitest";
import { browserAliases } from "../../conformance/checks/browser-aliases.ts";
import { everyDType } from "../../conformance/checks/samples.ts";
import { fixtures } from "../../conformance/kit/fixtures/index.ts";

test("is at most 14 kB, minified and gzipped, and holds no library", () => {
  const entryPoints = [`${import.meta.dirname}/read.ts`];
  const { outputFiles, metafile } = buildSync({
    entryPoints,
    bundle: true,
    alias: browserAliases,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(14_000);
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("node_modules"))).toEqual([]);
});

function expectAgreement(native) {
  const [view, frame] = [readFrame(native, { bigint: true }), af.fromNative(native)];
  expect(String(view.schema)).toBe(String(frame.schema));
  expect([view.rowCount, view.columns]).toEqual([frame.shape[0], frame.columns]);
  expect(view.rows()).toEqual(frame.rows({ named: true, bigint: true }));
}

describe.each(Object.keys(fixtures).filter((name) => name !== "duckdb" && name !== "spark"))(
  "%s",
  (backend) => {
    test.each(everyDType)("agrees with fromNative on %s", (dtype, values) => {
      for (const cells of [values, [null], []]) {
        const frame = af.fromDict({ x: cells }, { schema: { x: dtype }, backend });
        expectAgreement(frame);
        expectAgreement(frame.toNative());
      }
    });

    test("takes any name", () => {
      const names = ["b", "0", "", "__proto__", "height", "_df", "é😀"];
      const view = readFrame(
        af.fromDict(new Map(names.map((name, i) => [name, [i]])), { backend }).toNative(),
      );
      expect(view.columns).toEqual(names);
      expect(names.map((name) => Object.getOwnPropertyDescriptor(view.rows()[0], name).value)).toEqual([
        0, 1, 2, 3, 4, 5, 6,
      ]);
    });

    test("gives numbers for 64-bit integers, and refuses to round one", () => {
      const view = readFrame(
        af.fromDict({ small: [[7n], null], large: [2n ** 53n + 1n, 0n] }, { backend }).toNative(),
      );
      expect(view.column("small")).toEqual([[7], null]);
      expect(() => view.column("large")).toThrow(af.ComputeError);
      expect(() => view.rows()).toThrow(/"large".*bigint: true/);
    });
  },
);

test("follows an Arquero table's filter and order", () => {
  const table = aq
    .table({ a: Int32Array.of(1, 3, 2) })
    .filter("d.a > 1")
    .orderby("a");
  expect(readFrame(table).column("a")).toEqual([2, 3]);
  expectAgreement(table);
});

test("reads each batch of an Arquero table's Arrow column with its own dictionary", () => {
  const batches = [
    ["a", "b"],
    ["c", "d"],
  ].flatMap((values) => flechette.columnFromArray(values, flechette.dictionary(flechette.utf8())).data);
  const n = flechette.columnFromArray([1, 2, 3, 4], flechette.int16());
  const table = aq.fromArrow(flechette.tableFromColumns({ s: new flechette.Column(batches), n }));
  expect(readFrame(table).column("s")).toEqual(["a", "b", "c", "d"]);
  expect(readFrame(table).schema.get("n")).toBe(af.Int16);
  expectAgreement(table);
  expectAgreement(table.orderby(aq.desc("n")));
});

test("reads a Polars frame of several chunks", () => {
  const part = (...text) =>
    pl.DataFrame({ text }).withColumn(pl.col("text").cast(pl.Categorical).alias("category"));
  const view = readFrame(
    pl.concat([part("a", null), part("c", "a")], { how: "vertical", rechunk: false }).slice(1, 3),
  );
  expect([view.column("text"), view.column("category")]).toEqual([
    [null, "c", "a"],
    [null, "c", "a"],
  ]);
});

test("makes plain values null-safe at every depth, and leaves mixed ones alone", () => {
  const view = readFrame([{ s: { a: 1n }, mixed: 1n }, { s: { b: [undefined] }, mixed: "x" }, {}]);
  expect(view.column("s")).toStrictEqual([{ a: 1, b: null }, { a: null, b: [null] }, null]);
  expect(view.column("mixed")).toStrictEqual([1n, "x", null]);
});

test("pages through rows", () => {
  const view = readFrame({ a: [1, 2, 3] });
  expect([view.rows(1, 1), view.rows(2), view.rows(9)]).toEqual([[{ a: 2 }], [{ a: 3 }], []]);
  expect(() => view.rows(-1)).toThrow(af.InvalidOperationError);
});

test("refuses what is not a frame in memory, and other mistakes", () => {
  const frame = af.fromDict({ a: [1] });
  for (const value of [
    null,
    "text",
    {},
    [1],
    frame.lazy(),
    frame.getColumn("a"),
    pl.DataFrame({ a: [1] }).lazy(),
  ]) {
    expect(isFrame(value)).toBe(false);
    expect(() => readFrame(value)).toThrow(af.UnsupportedError);
  }
  expect(() => readFrame(frame, { bigInt: true })).toThrow(af.InvalidOperationError);
  expect(() => readFrame(frame).column("b")).toThrow(af.ColumnNotFoundError);
  expect(() => readFrame({ a: [1], b: [] })).toThrow(af.ShapeError);
});
