import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { afterAll, expect, test } from "vitest";
import { inTimeZone } from "../../conformance/checks/time-zone.ts";

inTimeZone("America/Sao_Paulo");

const connection = await (await DuckDBInstance.create()).connect();
afterAll(() => connection.closeSync());

const frameOf = async (sql, schema) => af.fromNative(await connection.runAndReadAll(sql), { schema });

test.each([
  ["true", af.Boolean, true],
  ["-7::TINYINT", af.Int8, -7],
  ["7::UINTEGER", af.UInt32, 7],
  ["9007199254740993::BIGINT", af.Int64, 9007199254740993n],
  ["18446744073709551615::UBIGINT", af.UInt64, 2n ** 64n - 1n],
  ["-18446744073709551616::HUGEINT", af.Int128, -(2n ** 64n)],
  ["1.5::FLOAT", af.Float32, 1.5],
  ["'NaN'::DOUBLE", af.Float64, NaN],
  ["-12345678901234567890.12::DECIMAL(30, 2)", af.Decimal(30, 2), "-12345678901234567890.12"],
  ["'é'", af.String, "é"],
  ["'00000000-0000-0000-0000-000000000001'::UUID", af.String, "00000000-0000-0000-0000-000000000001"],
  ["'lo'::ENUM('lo', 'hi')", af.Enum(["lo", "hi"]), "lo"],
  ["'\\x01\\xFF'::BLOB", af.Binary, Uint8Array.of(1, 255)],
  ["DATE '2018-11-04'", af.Date, new Date("2018-11-04")],
  ["TIME '23:59:01.000002'", af.Time, "23:59:01.000002"],
  ["TIMESTAMP '2018-11-04 00:30'", af.Datetime("us"), new Date("2018-11-04T00:30Z")],
  ["TIMESTAMP_S '2024-07-01 00:30:01'", af.Datetime("ms"), new Date("2024-07-01T00:30:01Z")],
  ["TIMESTAMP_MS '2024-07-01 00:30:01.5'", af.Datetime("ms"), new Date("2024-07-01T00:30:01.500Z")],
  ["TIMESTAMP_NS '2024-07-01 00:30:01.5'", af.Datetime("ns"), new Date("2024-07-01T00:30:01.500Z")],
  ["TIMESTAMPTZ '2024-07-01 00:30:00+05:30'", af.Datetime("us", "UTC"), new Date("2024-06-30T19:00Z")],
  ["INTERVAL '1 day 1500 microseconds'", af.Duration("us"), 86400001.5],
  ["[DATE '2024-03-01', NULL]", af.List(af.Date), [new Date("2024-03-01"), null]],
  ["[1, 2]::INTEGER[2]", af.Array(af.Int32, 2), [1, 2]],
  [
    "{ n: 1.5, tags: ['a'] }",
    af.Struct({ n: af.Decimal(2, 1), tags: af.List(af.String) }),
    { n: "1.5", tags: ["a"] },
  ],
])("%s is %s, also with no rows", async (sql, dtype, value) => {
  const frame = await frameOf(`SELECT (SELECT ${sql} WHERE i = 0) AS x FROM range(2) AS t (i) ORDER BY t.i`);
  expect(frame.toDict({ bigint: true }).x).toEqual([value, null]);
  const empty = await frameOf(`SELECT ${sql} AS x WHERE false`);
  expect([frame, empty].map(({ schema }) => String(schema.get("x")))).toEqual([`${dtype}`, `${dtype}`]);
  expect(empty.toDict()).toEqual({ x: [] });
});

test("digits below a millisecond are kept", async () => {
  const frame = await frameOf("SELECT TIMESTAMP_NS '2024-07-01 00:30:01.123456789' AS x");
  expect(frame.select(af.col("x").cast(af.String)).item()).toBe("2024-07-01 00:30:01.123456789");
});

test("a result of many chunks comes back as plain rows", async () => {
  const reader = await connection.runAndReadAll("SELECT i FROM range(5000) AS t (i)");
  expect(af.fromNative(reader).toNative()).toStrictEqual(Array.from({ length: 5000 }, (_, i) => ({ i })));
  expect(af.fromNative(reader, { schema: { i: af.Int16 } }).schema.get("i")).toBe(af.Int16);
  expect(af.agnostic((_, later) => later === reader)([], reader)).toBe(true);
});

test("a type without a dtype is carried as the client gives it", async () => {
  const frame = await frameOf("SELECT MAP { 'a': 1 } AS x");
  expect(frame.schema.get("x")).toBe(af.Unknown);
  expect(frame.toNative()[0].x.entries).toEqual([{ key: "a", value: 1 }]);
});

test("a result that is not fetched whole is refused", async () => {
  const sql = "SELECT * FROM range(5000)";
  for (const result of [await connection.run(sql), await connection.runAndReadUntil(sql, 10)]) {
    expect(() => af.fromNative(result)).toThrow(/runAndReadAll/);
    expect(af.fromNative(result, { passThrough: true })).toBe(result);
  }
});

test.each([
  ["'infinity'::TIMESTAMP AS x", /"x": row 0: .*no infinity/],
  ["'-infinity'::DATE AS x", /"x": row 0: .*no infinity/],
  ["'infinity'::TIMESTAMP_NS AS x", /"x": row 0: .*no infinity/],
  ["TIME '24:00:00' AS x", /"x": row 0: .*24:00/],
  ["INTERVAL 1 MONTH AS x", /"x": row 0: .*months/],
  ["1 AS x, 2 AS x", /"x".*with AS/],
])("refuses %s", async (sql, message) => {
  await expect(frameOf(`SELECT ${sql}`).then((frame) => frame.toNative())).rejects.toThrow(message);
});
