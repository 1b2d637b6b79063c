// DuckDB-Wasm's results are tables of its own, older copy of apache-arrow.
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import * as af from "anyframe";
import { readFrame } from "anyframe/read";
import { afterAll, expect, test } from "vitest";
import { inTimeZone } from "../../conformance/checks/time-zone.ts";

inTimeZone("Europe/Berlin");

// DuckDB-Wasm downloads extensions on demand, and blocks the thread while it does. No query here needs one, but
// should it ask, it asks this server, which has none.
const repository = new Worker(
  `const server = require("node:http").createServer((_, response) => response.writeHead(404).end());
   server.listen(0, "127.0.0.1", () => require("node:worker_threads").parentPort.postMessage(server.address().port));`,
  { eval: true },
);
const [port] = await once(repository, "message");

const require = createRequire(import.meta.url);
const duckdb = require("@duckdb/duckdb-wasm/blocking");
const bundle = (name) => ({ mainModule: require.resolve(`@duckdb/duckdb-wasm/dist/duckdb-${name}.wasm`) });
const database = await duckdb.createDuckDB(
  { mvp: bundle("mvp"), eh: bundle("eh") },
  new duckdb.VoidLogger(),
  duckdb.NODE_RUNTIME,
);
await database.instantiate();
const connection = database.connect();
connection.query(`SET custom_extension_repository = 'http://127.0.0.1:${port}'`);

afterAll(async () => {
  connection.close();
  await repository.terminate();
});

test.each([
  ["true", af.Boolean, true],
  ["9007199254740993::BIGINT", af.Int64, 9007199254740993n],
  ["-12345678901234567890.12::DECIMAL(30, 2)", af.Decimal(30, 2), "-12345678901234567890.12"],
  ["(SELECT sum(i) FROM range(5) AS t (i))", af.Decimal(38, 0), "10"],
  ["'é'", af.String, "é"],
  ["'lo'::ENUM('lo', 'hi')", af.Categorical, "lo"],
  ["'\\x01\\xFF'::BLOB", af.Binary, Uint8Array.of(1, 255)],
  ["DATE '2024-03-01'", af.Date, new Date("2024-03-01")],
  ["TIME '23:59:01.000002'", af.Time, "23:59:01.000002"],
  ["TIMESTAMP '2024-03-31 02:30'", af.Datetime("us"), new Date("2024-03-31T02:30Z")],
  ["[DATE '2024-03-01', NULL]", af.List(af.Date), [new Date("2024-03-01"), null]],
  ["{ n: 1, tags: ['a'] }", af.Struct({ n: af.Int32, tags: af.List(af.String) }), { n: 1, tags: ["a"] }],
])("%s is %s, also with no rows", (sql, dtype, value) => {
  const table = connection.query(`SELECT ${sql} AS x UNION ALL SELECT NULL`);
  const frame = af.fromNative(table);
  expect(frame.toDict({ bigint: true })).toEqual({ x: [value, null] });
  expect(readFrame(table, { bigint: true }).column("x")).toEqual([value, null]);
  const empty = af.fromNative(connection.query(`SELECT ${sql} AS x WHERE false`));
  expect([frame, empty].map(({ schema }) => String(schema.get("x")))).toEqual([`${dtype}`, `${dtype}`]);
  expect(empty.sort(af.col("x").isNull()).toDict()).toEqual({ x: [] });
});

test("a result of many batches comes back as a table of the same copy, and its rows are read too", () => {
  const table = connection.query("SELECT i, i % 2 = 0 AS even FROM range(5000) AS t (i)");
  const totals = (source) => af.fromNative(source).groupBy("even").agg(af.sum("i")).toNative();
  expect(totals(table)).toBeInstanceOf(table.constructor);
  for (const source of [table, table.toArray()])
    expect(af.fromNative(totals(source)).toDict()).toEqual({ even: [true, false], i: [6247500, 6250000] });
});
