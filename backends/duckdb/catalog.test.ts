// What a relation stands for, when it is made and after its table has changed.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { relation } from "anyframe/backends/duckdb";
import { afterAll, describe, expect, test } from "vitest";

const instance = await DuckDBInstance.create();
const connection = await instance.connect();
const folder = mkdtempSync(join(tmpdir(), "anyframe-catalog-"));
afterAll(() => rmSync(folder, { recursive: true }));

const lazy = async (source, database = connection) => af.fromNative(await relation(database, source));
const dict = async (frame) => (await frame.collect()).toDict();
const replace = (list) => connection.run(`CREATE OR REPLACE TABLE t AS SELECT ${list}`);

describe.each([
  ["connection", connection, "t"],
  ["instance", instance, "SELECT * FROM t"],
])("a replaced table, on the %s", (_, database, source) => {
  test("is read by name, also in the relation's SQL", async () => {
    await replace("1 AS a, 2 AS b");
    const frame = await lazy(source, database);
    const { sql } = frame.toNative();
    await replace("'new' AS c, 20 AS b, 10 AS a");
    expect(await dict(frame)).toEqual({ a: [10], b: [20] });
    expect((await connection.runAndReadAll(sql)).getRowObjectsJS()).toEqual([{ a: 10, b: 20 }]);
  });

  test.each([
    ["1 AS a", "1.75::DOUBLE AS a", /"a" was Int32 and is now Float64/],
    ["1 AS a", "'hello' AS a", /"a" was Int32 and is now String/],
    ["1 AS a", "1 AS b", /"a" is gone/],
    ["{x: 1, y: 2} AS a", "{y: 2, x: 1} AS a", /"a" was Struct/],
    ["'x'::ENUM('x', 'y') AS a", "'x'::ENUM('y', 'x') AS a", /"a" was Enum/],
    ["'x' AS a", "uuid() AS a", /"a" has another SQL type/],
  ])("with %s turned into %s is an error", async (before, after, message) => {
    await replace(before);
    const frame = await lazy(source, database);
    await replace(after);
    await expect(frame.collect()).rejects.toThrow(af.SchemaError);
    await expect(frame.collectBatches()[Symbol.asyncIterator]().next()).rejects.toThrow(message);
  });
});

describe("a file's path", () => {
  const path = join(folder, "data.csv");
  writeFileSync(path, "a,b\n1,2\n");

  test("is never read for { table }", async () => {
    const quoted = join(folder, 'da"ta.csv');
    writeFileSync(quoted, "a,b\n1,2\n");
    for (const table of [path, join(folder, "*.csv"), [join(folder, "data"), "csv"], quoted])
      await expect(relation(connection, { table })).rejects.toThrow(/a table or view .* does not exist/);
  });

  test("is not read in place of a table that is dropped", async () => {
    await connection.run(`CREATE TABLE "${path}" AS SELECT 5::BIGINT AS a`);
    const frame = await lazy({ table: path });
    expect(await dict(frame)).toEqual({ a: [5] });
    await connection.run(`DROP TABLE "${path}"`);
    await expect(frame.collect()).rejects.toThrow(/does not exist/);
  });

  test("is read when it is given as plain text", async () => {
    for (const source of [path, `./${relative(".", path)}`, join(folder, "dat?.csv")])
      expect(await dict(await lazy(source))).toEqual({ a: [1], b: [2] });
  });
});

test("a PIVOT needs its values", async () => {
  await replace("'x' AS k, 1 AS v");
  expect(await dict(await lazy("PIVOT t ON k IN ('x') USING max(v)"))).toEqual({ x: [1] });
  await expect(lazy("PIVOT t ON k USING max(v)")).rejects.toThrow(/give a PIVOT its values/);
});

test("JSON is text, at any depth", async () => {
  const frame = await lazy("SELECT '[1]'::JSON AS j, ['{}'::JSON] AS list");
  expect(await dict(frame.filter({ j: "[1]" }).sort("j", "list"))).toEqual({ j: ["[1]"], list: [["{}"]] });
});
