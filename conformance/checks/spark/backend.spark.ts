// What the shared cases do not reach: Spark's own types, sending, hostile text, failures and cancelling.
import * as af from "anyframe";
import { connect, relation, sparkBackend } from "anyframe/backends/spark";
import { afterAll, expect, test, vi } from "vitest";
import { logged, url } from "./running.ts";

const connection = await connect(url);
const query = async (sql: string) => af.fromNative(await relation(connection, { sql }));

afterAll(() => connection.close());

const HOSTILE = [
  ...["'", "''", '"', "`", "``", "\\", "\\'", "\\u0027", "\\%", "a\0b", "\n", "😀", ""],
  ...["'; DROP TABLE t; --", "/* open", "*/", "--", ":name", "?", "{}", "$1", "</anyframe>"],
  ...["spark.sql.ansi.enabled", "env:HOME", "system:user.name"].map((variable) => `$\{${variable}}`),
];

test("names and values stay text", async () => {
  const outputs = HOSTILE.map((text) => af.lit(text).alias(text));
  const result = await (await query("SELECT 1 AS one")).select(outputs).collect();
  expect([result.columns, ...result.rows()]).toEqual([HOSTILE, HOSTILE]);
});

test("a relation's SQL keeps them text where Spark substitutes variables", async () => {
  const other = await connect(url);
  await other.run("SET spark.sql.variable.substitute = true");
  const one = await query("SELECT 1 AS one");
  const names = HOSTILE.map((text, index) => (text.startsWith("${") ? `v${index}` : text));
  const { sql } = one.select(HOSTILE.map((text, index) => af.lit(text).alias(names[index]))).toNative();
  const result = await af.fromNative(await relation(other, { sql })).collect();
  await other.close();
  expect([result.columns, ...result.rows()]).toEqual([names, HOSTILE]);
  expect(() => one.rename({ one: `$\{env:HOME}` }).toNative().sql).toThrow(af.UnsupportedError);
});

test("a table's name is never SQL, and columns may differ only in case", async () => {
  await connection.run("CREATE TEMPORARY VIEW `a``; --` AS SELECT 1 AS x");
  const view = af.fromNative(await relation(connection, { table: "a`; --" }));
  expect((await view.collect()).toDict()).toEqual({ x: [1] });
  await expect(relation(connection, { table: "range(3)" })).rejects.toThrow(/TABLE_OR_VIEW_NOT_FOUND/);
  const cased = await query("SELECT 1 AS a, 2 AS A");
  expect((await cased.select("A").collect()).toDict()).toEqual({ A: [2] });
});

test("Spark's own types are read, and one without a dtype is carried along", async () => {
  const frame = await query(`SELECT
    TIMESTAMP_NTZ '1969-12-31 23:59:59.5' AS wall, TIMESTAMP '2020-01-01 00:00:00+01:00' AS instant,
    INTERVAL '2' HOUR AS span, 'a' COLLATE UTF8_LCASE AS folded, named_struct('a b', array(1.50)) AS nested,
    map(1, 2) AS pairs`);
  const result = await frame
    .drop("pairs")
    .withColumns({ same: af.col("folded").eq("A") })
    .collect();
  expect(result.rows()).toEqual([
    [new Date(-500), new Date("2019-12-31T23:00Z"), 7_200_000, "a", { "a b": ["1.50"] }, false],
  ]);
  await expect(frame.collect()).rejects.toThrow(/"pairs" has a type that cannot leave spark/);
});

test.each([2, 3000])("a frame of %i rows is sent for a join, and comes back the same", async (height) => {
  const kinds = af.Enum(["low", "high"]);
  const columns: Record<string, readonly [af.DType, unknown]> = {
    text: [af.String, HOSTILE.join("")],
    float: [af.Float32, Number.NaN],
    byte: [af.UInt8, 255],
    word: [af.UInt32, 2 ** 32 - 1],
    huge: [af.UInt64, 2n ** 64n - 1n],
    price: [af.Decimal(38, 2), "-123456789012345678901234567890123456.78"],
    day: [af.Date, "1500-03-01"],
    time: [af.Time, "01:02:03.000000004"],
    wall: [af.Datetime("ns"), "1969-12-31T23:59:59.123"],
    instant: [af.Datetime("us", "Asia/Tokyo"), new Date(5)],
    span: [af.Duration("ms"), -7],
    kind: [kinds, "high"],
    label: [af.Categorical, "x"],
    bytes: [af.Binary, Uint8Array.of(0, 255)],
    nothing: [af.Null, null],
    nested: [af.Struct({ a: af.Array(kinds, 2), A: af.Boolean }), { a: ["high", null], A: true }],
  };
  const ids = Array.from({ length: height }, (_, row) => row);
  const entries = Object.entries(columns);
  const local = af.fromDict(
    {
      id: ids,
      ...Object.fromEntries(
        entries.map(([name, [, value]]) => [name, ids.map((id) => (id % 2 ? value : null))]),
      ),
    },
    { schema: { id: af.Int64, ...Object.fromEntries(entries.map(([name, [dtype]]) => [name, dtype])) } },
  );
  const remote = await query("SELECT id FROM range(10000)");
  const joined = await remote.join(local.lazy(), { on: "id" }).sort("id").collect();
  expect(String(joined.schema)).toBe(String(local.schema));
  expect(joined.toDict({ bigint: true })).toEqual(local.toDict({ bigint: true }));
});

test("a relation's SQL has Spark's own temporal types", async () => {
  const schema = { wall: af.Datetime("ms"), instant: af.Datetime("ms", "UTC"), span: af.Duration("ms") };
  const data = { wall: [new Date(-1)], instant: [new Date(1e12)], span: [1500] };
  const sent = af.fromDict(data, { schema, backend: sparkBackend(connection) });
  expect((await (await query(String(sent.toNative()))).collect()).toDict()).toEqual(data);
});

test("a result of many batches arrives whole and in order, in any backend", async () => {
  const numbers = (await query("SELECT id FROM range(0, 200000, 1, 4)")).sort("id", { descending: true });
  const result = await numbers.collect({ backend: "arquero" });
  expect(result.implementation).toBe("arquero");
  expect(result.toDict().id).toEqual(Array.from({ length: 200_000 }, (_, row) => 199_999 - row));
});

test("a query that fails in its last partition gives Spark's error and no rows", async () => {
  const frame = await query("SELECT 1 / (id - 49999) AS x FROM range(0, 50000, 1, 4)");
  await expect(frame.collect()).rejects.toMatchObject({
    name: "ComputeError",
    message: expect.stringContaining("DIVIDE_BY_ZERO"),
    cause: { name: "SparkConnectError" },
  });
});

test("an abort kills the query's tasks, and the session goes on", async () => {
  const total = (line: RegExp) => logged(line).reduce((sum, count) => sum + count);
  const [RUNNING, KILLED] = [/Running task/, /Executor (?:interrupted and )?killed task/];
  const endless = (await query("SELECT id FROM range(0, 1000000000000000, 1, 2)")).select(af.max("id"));
  const [started, killed] = [total(RUNNING), total(KILLED)];
  const controller = new AbortController();
  const collecting = endless.collect({ signal: controller.signal });
  await vi.waitFor(() => expect(total(RUNNING)).toBeGreaterThan(started), { timeout: 60_000, interval: 250 });
  controller.abort();
  await expect(collecting).rejects.toBe(controller.signal.reason);
  await vi.waitFor(() => expect(total(KILLED)).toBeGreaterThan(killed), { timeout: 60_000, interval: 250 });
  expect((await (await query("SELECT 1 AS one")).collect()).toDict()).toEqual({ one: [1] });
});

test("a replaced view is read by name, and a changed type is an error", async () => {
  const replace = (list: string) =>
    connection.run(`CREATE OR REPLACE TEMPORARY VIEW changing AS SELECT ${list}`);
  await replace("1 AS a, 2 AS b");
  const frame = af.fromNative(await relation(connection, "changing"));
  await replace("'new' AS c, 20 AS b, 10 AS a");
  expect((await frame.collect()).toDict()).toEqual({ a: [10], b: [20] });
  await replace("1.75D AS a, 2 AS b");
  await expect(frame.collect()).rejects.toThrow(/"a" was Int32 and is now Float64/);
});

test("a relation without order has a head, a sample by the seed, and a description", async () => {
  const numbers = await query("SELECT id FROM range(0, 10000, 1, 2)");
  expect((await numbers.head(3).collect()).shape).toEqual([3, 1]);
  const drawn = async () => (await numbers.sample({ n: 2000, seed: 1 }).sort("id").collect()).getColumn("id");
  const ids = await drawn();
  expect((await drawn()).toList()).toEqual(ids.toList());
  // The bound is five standard deviations.
  expect(Math.abs(Number(ids.mean()) - 5000)).toBeLessThan(300);
  const described = await numbers.describe({ percentiles: [0.1] });
  expect(described.toDict().id).toEqual([
    10_000,
    0,
    10_000,
    4999.5,
    expect.closeTo(2886.8957),
    0,
    1000,
    9999,
  ]);
});
