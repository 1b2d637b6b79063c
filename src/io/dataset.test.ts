import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as af from "anyframe";
import * as entry from "anyframe/io";
import { afterAll, describe, expect, test } from "vitest";

const io = { ...entry };
const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
afterAll(() => rmSync(folder, { recursive: true }));

function at(name, text) {
  const path = join(folder, name);
  if (text === undefined) return path;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

describe.each(["Csv", "Ndjson", "Parquet", "Ipc"])("a Hive folder of %s", async (format) => {
  const files = [
    "year=2023/city=S%C3%A3o/0",
    "year=2024/city=Ely/0",
    "year=2024/city=__HIVE_DEFAULT_PARTITION__/0",
  ];
  for (const [index, name] of files.entries())
    await io[`write${format}`](af.fromDict({ n: [2 * index, 2 * index + 1] }), at(`${format}/${name}`, ""));
  at(`${format}/_SUCCESS`, "done");
  const scan = (options) => io[`scan${format}`](at(format), options);
  const rows = [
    [0, 2023, "São"],
    [1, 2023, "São"],
    [4, 2024, null],
    [5, 2024, null],
    [2, 2024, "Ely"],
    [3, 2024, "Ely"],
  ];

  test.each([
    [{}, rows],
    [{ columns: ["city", "n"], nRows: 3 }, rows.slice(0, 3).map(([n, , city]) => [city, n])],
    [{ columns: ["year"], schemaOverrides: { year: af.String } }, rows.map(([, year]) => [String(year)])],
    [{ schema: { year: af.Int16, n: af.Float64 } }, rows.map(([n, year]) => [year, n])],
  ])("is one frame, with options %#", async (options, expected) => {
    const [read, scanned] = [
      await io[`read${format}`](at(format), options),
      await (await scan(options)).collect(),
    ];
    expect([read.rows(), scanned.rows()]).toEqual([expected, expected]);
    expect(String(scanned.schema)).toBe(String(read.schema));
  });

  test("has the files that a filter rules out left unread", async () => {
    const lf = await scan();
    rmSync(at(`${format}/${files[0]}`));
    const query = lf.filter(af.col("year").eq(2024).and(af.col("n").gt(2)));
    expect((await query.collect()).toDict().n).toEqual([4, 5, 3]);
    expect((await lf.filter(af.col("city").isNull()).collect()).toDict().n).toEqual([4, 5]);
    const computed = af.col("year").mod(2).isIn([0]).and(af.col("city").str.startsWith("E"));
    expect((await lf.filter(computed).collect()).toDict().n).toEqual([2, 3]);
    await expect(lf.collect()).rejects.toThrow("ENOENT");
  });
});

test("globs and lists", async () => {
  at("g/part-10.csv", "a,b\n10,x\n");
  at("g/part-2.csv", "b,a\ny,2\n");
  at("g/deep/part-3.csv", "a,b\n3,z\n");
  at("g/notes.txt", "a,b\n0,n\n");
  const values = async (source) => (await io.readCsv(source)).toDict().a;
  expect(await values(at("g/*.csv"))).toEqual([2, 10]);
  expect(await values(at("g/**/part-?.csv"))).toEqual([3, 2]);
  expect(await values(at("g/part-[!2]*"))).toEqual([10]);
  expect(await values([at("g/notes.txt"), at("g/deep")])).toEqual([0, 3]);
  expect(await values(at("g/[x]*", "a\n7\n"))).toEqual([7]);
  await expect(values(at("g/*.tsv"))).rejects.toThrow("no file matches it");
  await expect(values([])).rejects.toThrow("empty");
});

test("files that differ are an error that names both and the remedy", async () => {
  const [whole, fraction, other] = ["a\n1\n", "a\n1.5\n", "a,b\n2,x\n"].map((text, n) =>
    at(`d/${n}.csv`, text),
  );
  for (const open of [io.readCsv, io.scanCsv]) {
    await expect(open([whole, fraction])).rejects.toThrow(
      /"a" is Int64 in .*0.csv but Float64 in .*1.csv.*schemaOverrides/,
    );
    await expect(open([whole, other])).rejects.toThrow(/"b" is missing in .*0.csv.*columns/);
  }
  const df = await io.readCsv(at("d"), { columns: ["a"], schemaOverrides: { a: af.Float64 } });
  expect(df.toDict()).toEqual({ a: [1, 1.5, 2] });
  at("h/p=1/0.csv", "a\n1\n");
  at("h/0.csv", "a\n1\n");
  await expect(io.readCsv(at("h"))).rejects.toThrow("is not in a folder p=");
});

test.each(["Csv", "Ndjson", "Parquet", "Ipc"])("unionByName unites %s files that differ", async (format) => {
  const paths = [0, 1, 2].map((number) => at(`union${format}/${number}`, ""));
  await io[`write${format}`](af.fromDict({ a: [1n], b: ["x"] }), paths[0]);
  await io[`write${format}`](af.fromDict({ c: [true], a: [2.5] }), paths[1]);
  await io[`write${format}`](af.fromDict({ a: ["y"] }), paths[2]);
  const scan = async (sources, options) => (await io[`scan${format}`](sources, options)).collect();
  for (const open of [io[`read${format}`], scan]) {
    const united = async (options, sources = paths.slice(0, 2)) =>
      (await open(sources, { unionByName: true, ...options })).toDict();
    expect(await united()).toEqual({ a: [1, 2.5], b: ["x", null], c: [null, true] });
    expect(await united({ columns: ["c"] })).toEqual({ c: [null, true] });
    expect(await united({ nRows: 1 })).toEqual({ a: [1], b: ["x"], c: [null] });
    expect((await united({ schemaOverrides: { a: af.String } }, paths)).a).toEqual(["1", "2.5", "y"]);
    await expect(united({}, paths)).rejects.toThrow(/"a" is Float64 in .*1 but String in .*2; declare it/);
    await expect(united({ columns: ["d"] })).rejects.toThrow('"d"');
    await expect(united({ columns: ["c"] }, paths[0])).rejects.toThrow('"c"');
  }
  const lf = await io[`scan${format}`](paths.slice(0, 2), { unionByName: true });
  expect((await lf.filter(af.col("b").isNull(), af.col("a").gt(1.5)).collect()).toDict().a).toEqual([2.5]);
});

describe("a partitioned sink", () => {
  const df = af.fromDict({ n: [0n, 1n, 2n, 3n], _k: ["a/b", null, "a/b", ".."], y: [7n, 7n, 7n, -8n] });

  test.each(["Csv", "Ndjson", "Parquet", "Ipc"])("of %s reads back", async (format) => {
    const path = at(`sunk${format}`);
    await io[`sink${format}`](df.lazy(), `${path}/`, { partitionBy: ["_k", "y"] });
    expect(readdirSync(path).sort()).toEqual([
      "%5Fk=%2E%2E",
      "%5Fk=__HIVE_DEFAULT_PARTITION__",
      "%5Fk=a%2Fb",
    ]);
    expect((await io[`read${format}`](path)).sort("n").toDict()).toEqual(df.toDict());
    await expect(io[`sink${format}`](df, path, { partitionBy: "y" })).rejects.toThrow("new or empty folder");
  });

  test.each([
    [df, [], "names no column"],
    [df, "z", '"z"'],
    [df, ["n", "_k", "y"], "leaves no column"],
    [af.fromDict({ x: [0.5], n: [1] }), "x", "of dtype Float64"],
    [af.fromDict({ s: ["a", ""], n: [1, 2] }), "s", 'cannot hold the value ""'],
  ])("refuses bad keys and leaves nothing behind %#", async (frame, partitionBy, message) => {
    await expect(io.writeParquet(frame, at("refused"), { partitionBy })).rejects.toThrow(message);
    expect([existsSync(at("refused")), readdirSync(folder).filter((name) => name.endsWith(".tmp"))]).toEqual([
      false,
      [],
    ]);
  });

  test("needs a path", () =>
    expect(io.writeCsv(df, { partitionBy: "y" })).rejects.toThrow("path of a folder"));
});
