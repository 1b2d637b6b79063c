// Jest loads modules itself, and runs them in a realm of their own, apart from Node's built-in modules.
const { mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const af = require("anyframe");
const { assertBackendsAgree, runSuite } = require("anyframe/conformance");
const io = require("anyframe/io");
const { assertFrameEqual } = require("anyframe/testing");
const arrow = require("apache-arrow");

const folder = mkdtempSync(join(tmpdir(), "anyframe-jest-"));
afterAll(() => rmSync(folder, { recursive: true }));

const df = af.fromDict({ g: ["x", "x", "y"], n: [1.5, 2, null] });

// `anyframe/inferred` has only types.
const paths = Object.keys(require("anyframe/package.json").exports).filter((path) => path !== "./inferred");

test.each(paths)("%s loads", (path) => {
  expect(Object.keys(require(`anyframe${path.slice(1)}`)).length).toBeGreaterThan(0);
});

test("results and errors are of Jest's realm", () => {
  expect(df.groupBy("g").agg(af.sum("n")).toDict()).toStrictEqual({ g: ["x", "y"], n: [3.5, 0] });
  expect(() => df.select("h")).toThrow(af.ColumnNotFoundError);
});

test.each(["Csv", "Json", "Ndjson", "Parquet", "Ipc"])("a %s file is written and read", async (format) => {
  const path = join(folder, format);
  await io[`write${format}`](df, path);
  expect((await io[`read${format}`](path)).toDict()).toStrictEqual(df.toDict());
});

test("a missing file raises our error", async () => {
  await expect(io.readCsv(join(folder, "missing"))).rejects.toThrow(/missing/);
});

test("Parquet with a codec that is loaded on demand is read", async () => {
  assertFrameEqual(await io.readParquet("zstd.parquet"), af.fromDict({ n: [1.5] }));
});

test("Arrow tables are of the copy that the test required", () => {
  const table = af
    .fromNative(arrow.tableFromArrays({ a: [1] }))
    .withColumns({ n: af.len() })
    .toNative();
  expect(table.schema.fields[1].type).toBeInstanceOf(arrow.Int64);
  expect(df.toArrow().constructor).toBe(arrow.Table);
});

test("backends agree", async () => {
  const { backends } = await assertBackendsAgree((frame) => frame.sort("n"), { inputs: [df] });
  expect(backends).toEqual(expect.arrayContaining(["arrow", "flechette", "rows", "typedarray"]));
}, 60_000);

test("the suite's joins pass", async () => {
  const { ok, failures } = await runSuite("rows", { filter: "join:" });
  expect([ok, failures]).toEqual([true, []]);
}, 60_000);
