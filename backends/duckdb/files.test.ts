import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { duckdbBackend } from "anyframe/backends/duckdb";
import * as io from "anyframe/io";
import { afterAll, describe, expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";
import { columnsOfFrame } from "../../conformance/kit/check.ts";
import { frameDifferences } from "../../conformance/kit/compare.ts";

const connection = await (await DuckDBInstance.create()).connect();
const statements = [];
// The real connection, with a record of what it runs.
const backend = duckdbBackend({
  prepare: (sql) => connection.prepare(sql),
  interrupt: () => connection.interrupt(),
  createAppender: (...names) => connection.createAppender(...names),
  run(sql) {
    statements.push(sql);
    return connection.run(sql);
  },
});

const folder = mkdtempSync(join(tmpdir(), "anyframe-duckdb-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const pathFor = (ending) => join(folder, `it's [${files++}]*.${ending}`);

const sent = (frame) => af.fromNative(frame.toBackend(backend).toNative());
const differences = (actual, expected) => frameDifferences(columnsOfFrame(actual), columnsOfFrame(expected));
const frameOf = (dtype, values) =>
  af.fromDict({ x: values, n: values.map((_, row) => row) }, { schema: { x: dtype } });

const mixed = af.fromDict(
  {
    s: ["plain", 'a "b", c', "=1+1", "NA", "", " padded", "two\nlines", null],
    i: [1n, -2n, null, 4n, 5n, 6n, 7n, 8n],
    f: [0.1, 1e21, NaN, null, 2020, -1.5e-7, -Infinity, 3],
    b: [true, false, null, true, true, true, true, true],
    d: ["2024-02-29", null, "1969-12-31", null, null, null, null, null],
    t: ["2024-02-29T01:02:03.000004", null, null, null, null, null, null, null],
  },
  { schema: { d: af.Date, t: af.Datetime("us") } },
);

describe("scans", () => {
  test.each([
    ["read_parquet", io.writeParquet, io.scanParquet],
    ["read_csv", io.writeCsv, io.scanCsv],
  ])("a scan runs as %s inside DuckDB, in the file's order", async (reader, write, scan) => {
    const path = pathFor("data");
    await write(mixed, path);
    const frame = await scan(path, { backend });
    expect(differences(await frame.collect(), mixed)).toEqual([]);
    expect(differences(await frame.tail(2).collect(), mixed.tail(2))).toEqual([]);
    expect(statements.at(-1)).toContain(reader);
  });

  test.each(everyDType)("a Parquet column of %s is read as in memory", async (dtype, values) => {
    const path = pathFor("parquet");
    await io.writeParquet(frameOf(dtype, values), path);
    expect(
      differences(await (await io.scanParquet(path, { backend })).collect(), await io.readParquet(path)),
    ).toEqual([]);
  });

  test.each([
    "a,b\n1,x\n,\nNA,NA\n2,y\n",
    "a;b\n1,5;x\n2,25;y\n",
    "A title\n\na,b\n1,2\n",
    '"a","b"\n"1",""\n"2","NA"\n"3","x"\n',
    "a,code\n1,NA\n2,DE\n3,\n",
    "a,b\r\n 1 ,x\r\n\r\n2,y",
    "\ufeffa,A\n1,2\n",
    "a\n1\n\n2\n",
    Buffer.from("a,b\n1,caf\xe9\n", "latin1"),
  ])("the CSV %j is read as in memory", async (content) => {
    const path = pathFor("csv");
    writeFileSync(path, content);
    expect(
      differences(await (await io.scanCsv(path, { backend })).collect(), await io.readCsv(path)),
    ).toEqual([]);
  });

  test.each(["x", "007", "1.5"])("a late %j among integers is a SchemaError", async (cell) => {
    const path = pathFor("csv");
    writeFileSync(path, `a,b\n1,2\n${cell},3\n`);
    await expect((await io.scanCsv(path, { backend, inferSchemaLength: 1 })).collect()).rejects.toThrow(
      af.SchemaError,
    );
  });
});

describe("sinks", () => {
  test.each([
    ["CSV", io.sinkCsv, io.writeCsv, {}],
    [
      "CSV",
      io.sinkCsv,
      io.writeCsv,
      { separator: ";", lineTerminator: "\r\n", nullValue: "-", includeHeader: false, escapeFormulas: false },
    ],
    ["NDJSON", io.sinkNdjson, io.writeNdjson, {}],
  ])("a %s sink runs inside DuckDB, and writes what memory would", async (_, sink, write, options) => {
    const path = pathFor("txt");
    const frame = af.concat([mixed, af.fromDict({ s: [null] })], { how: "diagonal" });
    await sink(sent(frame), path, options);
    expect(statements.at(-1)).toMatch(/^COPY/);
    expect(readFileSync(path, "utf8")).toBe(await write(frame, options));
  });

  test("sinkParquet runs inside DuckDB", async () => {
    const path = pathFor("parquet");
    await io.sinkParquet(sent(mixed), path);
    expect(statements.at(-1)).toMatch(/^COPY/);
    expect(differences(await io.readParquet(path), mixed)).toEqual([]);
  });

  test.each(everyDType)("sinkParquet keeps %s", async (dtype, values) => {
    const path = pathFor("parquet");
    await io.sinkParquet(sent(frameOf(dtype, values)), path);
    expect(differences(await io.readParquet(path), frameOf(dtype, values))).toEqual([]);
  });
});
