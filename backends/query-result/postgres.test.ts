import * as af from "anyframe";
import pg from "pg";
import { DataTypes, Sequelize } from "sequelize";
import { afterAll, describe, expect, test } from "vitest";
import { startPostgres } from "../../conformance/checks/postgres.ts";
import { inTimeZone } from "../../conformance/checks/time-zone.ts";

const server = await startPostgres();
const client = new pg.Client(server.url);
await client.connect();
await client.query("CREATE TYPE mood AS ENUM ('sad', 'glad')");

afterAll(async () => {
  await client.end();
  await server.stop();
});

const clients = {
  pg: (text, options) => client.query({ text, ...options }),
  PGlite: (text, options) => server.database.query(text, [], options),
};

/** An SQL value, its dtype, and what `toList({ bigint: true })` gives. */
const VALUES = [
  ["true", af.Boolean, true],
  ["-7::int2", af.Int16, -7],
  ["7::int4", af.Int32, 7],
  ["9::int8", af.Int64, 9n],
  ["9007199254740993::int8", af.Int64, 9007199254740993n],
  ["4000000000::oid", af.UInt32, 4000000000],
  ["1.5::float4", af.Float32, 1.5],
  ["'NaN'::float8", af.Float64, NaN],
  ["'-Infinity'::float8", af.Float64, -Infinity],
  ["'9'::text", af.String, "9"],
  ["'a'::varchar(3)", af.String, "a"],
  ["'a'::char(2)", af.String, "a "],
  ["'glad'::mood", af.String, "glad"],
  ["'00000000-0000-0000-0000-000000000001'::uuid", af.String, "00000000-0000-0000-0000-000000000001"],
  ["'\\x01ff'::bytea", af.Binary, Uint8Array.of(1, 255)],
  ["'2024-03-01'::date", af.Date, new Date("2024-03-01")],
  ["'2018-11-04'::date", af.Date, new Date("2018-11-04")],
  ["'1800-01-01'::date", af.Date, new Date("1800-01-01")],
  ["'23:59:01.000002'::time", af.Time, "23:59:01.000002"],
  ["'2024-07-01 00:30:00.123'::timestamp", af.Datetime("us"), new Date("2024-07-01T00:30:00.123Z")],
  ["'2024-10-27 02:30'::timestamp", af.Datetime("us"), new Date("2024-10-27T02:30Z")],
  ["'2024-07-01 00:30+05:30'::timestamptz", af.Datetime("us", "UTC"), new Date("2024-06-30T19:00Z")],
  ["'-1 day 02:00:00.000123'::interval", af.Duration("us"), -79199999.877],
  ["'-00:30:01.5'::interval", af.Duration("us"), -1801500],
  ["'0'::interval", af.Duration("us"), 0],
  ["ARRAY[9007199254740993, NULL]::int8[]", af.List(af.Int64), [9007199254740993n, null]],
  ["ARRAY['2024-03-01']::date[]", af.List(af.Date), [new Date("2024-03-01")]],
  ["ARRAY['2024-03-01 00:30']::timestamp[]", af.List(af.Datetime("us")), [new Date("2024-03-01T00:30Z")]],
  ["ARRAY['1 hour']::interval[]", af.List(af.Duration("us")), [3600000]],
  ["ARRAY['a,b']::text[]", af.List(af.String), ["a,b"]],
];

describe.each(["Europe/Berlin", "America/Sao_Paulo"])("in %s", (zone) => {
  inTimeZone(zone);

  describe.each(Object.entries(clients))("%s", (_, query) => {
    const frameOf = async (sql, schema) => af.fromNative(await query(sql), { schema });

    test.each(VALUES)("%s is %s, also with no rows", async (sql, dtype, value) => {
      const frame = await frameOf(`SELECT ${sql} AS x UNION ALL SELECT NULL`);
      expect(frame.toDict({ bigint: true })).toEqual({ x: [value, null] });
      const empty = await frameOf(`SELECT ${sql} AS x WHERE false`);
      expect([frame, empty].map(({ schema }) => String(schema.get("x")))).toEqual([`${dtype}`, `${dtype}`]);
      expect(empty.shape).toEqual([0, 1]);
    });

    test("a numeric is exact, and JSON and arrays have the shape of their values", async () => {
      const frame = await frameOf(`SELECT * FROM (VALUES
        (12345678901234567890.5, '{"a": 1}'::jsonb, ARRAY[[1], [2]]), (0.125, NULL, NULL)) AS t (n, j, m)`);
      expect([...frame.schema].map(([, dtype]) => `${dtype}`)).toEqual([
        "Decimal(38, 3)",
        'Struct({"a": Float64})',
        "List(List(Int32))",
      ]);
      expect(frame.row(0)).toEqual(["12345678901234567890.500", { a: 1 }, [[1], [2]]]);
    });

    test("gives back plain rows, whichever way the client held them", async () => {
      const sql = "SELECT n::int8, '2024-03-01'::date AS day FROM generate_series(9, 10) AS n";
      const rows = [9, 10].map((n) => ({ n, day: new Date("2024-03-01") }));
      for (const result of [await query(sql), await query(sql, { rowMode: "array" })]) {
        expect(af.isIntoDataFrame(result)).toBe(true);
        expect(af.fromNative(result).toNative()).toStrictEqual(rows);
        expect(af.agnostic((frame) => frame.select(af.max("n")))(result)).toStrictEqual([{ n: 10 }]);
        expect(af.agnostic((_, later) => later === result)(rows, result)).toBe(true);
      }
    });

    test("its rows alone are exact under a schema", async () => {
      const { rows } = await query(
        "SELECT n::int8, '2024-03-01'::date AS day FROM generate_series(9, 10) AS n",
      );
      const schema = { n: af.Int64, day: af.Date };
      for (const from of [af.fromNative, af.fromDicts])
        expect(from(rows, { schema }).select(af.max("n"), af.max("day")).row(0)).toEqual([
          10,
          new Date("2024-03-01"),
        ]);
    });

    test("a schema replaces a column's dtype", async () => {
      const frame = await frameOf(
        "SELECT 'NaN'::numeric AS n, '2024-07-01'::date AS day, '2024-07-01 12:00'::timestamp AS at",
        { n: af.Float64, day: af.Datetime("ms"), at: af.Datetime("ms", "Asia/Tokyo") },
      );
      expect(frame.row(0)).toEqual([NaN, new Date("2024-07-01"), new Date("2024-07-01T03:00Z")]);
    });

    test.each([
      ["'infinity'::date AS x", af.ComputeError, /"x": row 0: Date has no infinity/],
      ["'1 month'::interval AS x", af.ComputeError, /"x": row 0: .*months/],
      ["'NaN'::numeric AS x", af.SchemaError, /"x": "NaN" in row 0.*declare/],
      ["1e40::numeric AS x", af.SchemaError, /"x".*in row 0.*declare/],
      ["1 AS x, 2 AS x", af.DuplicateError, /"x".*with AS/],
    ])("refuses %s", async (sql, error, message) => {
      const result = await query(`SELECT ${sql}`);
      expect(() => af.fromNative(result).toNative()).toThrow(error);
      expect(() => af.fromNative(result).toNative()).toThrow(message);
    });
  });

  test("pg tells a numeric's precision and scale", async () => {
    const result = await client.query("SELECT 1.5::numeric(5, 2) AS x WHERE false");
    expect(`${af.fromNative(result).schema.get("x")}`).toBe("Decimal(5, 2)");
  });

  test("a timestamp keeps its reading under the program's own parser, and as text its microseconds", async () => {
    const shown = async (parse) => {
      const text = "SELECT '2024-03-31 02:30:00.123456'::timestamp AS x";
      const result = await client.query({ text, types: { getTypeParser: () => parse } });
      return af.fromNative(result).select(af.col("x").cast(af.String)).item();
    };
    expect(await shown((text) => new Date(`${text}Z`))).toBe("2024-03-31 02:30:00.123000");
    expect(await shown((text) => text)).toBe("2024-03-31 02:30:00.123456");
  });
});

test("a date that PGlite cannot read does not become null", async () => {
  const result = await server.database.query("SELECT '0044-03-15 BC'::date AS x");
  expect(() => af.fromNative(result).toNative()).toThrow(/"x": row 0: the client could not read a date/);
});

test("the results of several statements are refused", async () => {
  const results = await client.query("SELECT 1 AS a; SELECT 2 AS b");
  expect(() => af.fromNative(results)).toThrow(/several statements/);
  expect(af.fromNative(results.at(-1)).toNative()).toEqual([{ b: 2 }]);
});

describe("Sequelize", () => {
  inTimeZone("Europe/Berlin");

  test("models give their attributes, computed columns and included models, and no private fields", async () => {
    const sequelize = new Sequelize(server.url, {
      logging: false,
      pool: { max: 1 },
      define: { timestamps: false },
    });
    try {
      const User = sequelize.define("user", {
        age: DataTypes.INTEGER,
        points: DataTypes.BIGINT,
        born: DataTypes.DATEONLY,
      });
      const Post = sequelize.define("post", { title: DataTypes.TEXT });
      User.hasMany(Post);
      await User.sync();
      await Post.sync();
      await User.create(
        { age: 41, points: 9, born: "1983-03-01", posts: [{ title: "Hi" }] },
        { include: Post },
      );

      const schema = { age: af.Int32, points: af.Int64, born: af.Date };
      for (const from of [af.fromNative, af.fromDicts])
        expect(from(await User.findAll(), { schema }).rows({ named: true })).toEqual([
          { id: 1, age: 41, points: 9, born: new Date("1983-03-01") },
        ]);

      const some = await User.findAll({
        attributes: ["age", [sequelize.literal("age + 1"), "next"]],
        include: { model: Post, attributes: ["title"] },
      });
      const frame = af.fromNative(some);
      expect(frame.toNative()).toStrictEqual([{ age: 41, next: 42, posts: [{ title: "Hi" }] }]);
      expect(`${frame.schema.get("posts")}`).toBe('List(Struct({"title": String}))');
    } finally {
      await sequelize.close();
    }
  });
});
