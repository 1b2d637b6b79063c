import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { duckdbBackend, relation } from "anyframe/backends/duckdb";
import { beforeAll, describe, expect, test } from "vitest";
import { answerDifference } from "../../conformance/bench/workloads/answers.ts";
import { createInDuckDB } from "../../conformance/bench/workloads/load.ts";
import { tpch } from "../../conformance/bench/workloads/tpch/index.ts";
import { everyDType } from "../../conformance/checks/samples.ts";
import { columnsOfFrame } from "../../conformance/kit/check.ts";
import { frameDifferences } from "../../conformance/kit/compare.ts";

const instance = await DuckDBInstance.create();
const connection = await instance.connect();
const backend = duckdbBackend(connection);

const lazy = async (source, options) => af.fromNative(await relation(connection, source), options);
const dict = async (frame) => (await frame.collect()).toDict();
const rowsOf = async (sql) => (await connection.runAndReadAll(sql)).getRowsJS();
const sent = (frame) => af.fromNative(frame.toBackend(backend).toNative());
const differences = (actual, expected) => frameDifferences(columnsOfFrame(actual), columnsOfFrame(expected));

const HOSTILE = [
  "'",
  '"',
  "`",
  "\\",
  "\\'",
  "'; DROP TABLE kept; --",
  "/*",
  "*/",
  "$1",
  "?",
  "{}",
  "c0",
  "_af0",
  "a\nb",
  `\${x}`,
];

describe("relation", () => {
  test("takes a name, a qualified name or a query", async () => {
    await connection.run(
      `CREATE SCHEMA s; CREATE TABLE s.t AS SELECT 1 AS a; CREATE TABLE "select ""x"".y" AS SELECT 1 AS a`,
    );
    const sources = [
      "s.t",
      { table: ["s", "t"] },
      { table: 'select "x".y' },
      "FROM s.t;",
      "SELECT 1 AS a -- note",
      { sql: "FROM s.t" },
    ];
    for (const source of sources) expect(await dict(await lazy(source))).toEqual({ a: [1] });
  });

  test("says what is wrong with its arguments", async () => {
    await expect(relation({}, "t")).rejects.toThrow(af.InvalidOperationError);
    await expect(relation(connection, { name: "t" })).rejects.toThrow(af.InvalidOperationError);
    await expect(relation(connection, "absent")).rejects.toThrow(/absent does not exist/);
  });

  test("reads DuckDB's own types, and carries those without a dtype", async () => {
    const frame =
      await lazy(`SELECT INTERVAL 90 MINUTE AS i, TIME '01:02:03' AS t, TIMESTAMP_S '2020-01-01' AS s,
      UUID '00000000-0000-0000-0000-000000000001' AS u, MAP {1: 2} AS m`);
    expect(frame.schema.get("m")).toBe(af.Unknown);
    await expect(frame.collect()).rejects.toThrow(/"m" has a type that cannot leave/);
    expect(await rowsOf(`SELECT m[1] FROM (${frame.select("m").toNative().sql})`)).toEqual([[2]]);
    expect((await frame.drop("m").collect()).rows()).toEqual([
      [5_400_000, "01:02:03", new Date("2020-01-01"), "00000000-0000-0000-0000-000000000001"],
    ]);
    await expect((await lazy("SELECT INTERVAL 1 MONTH AS i")).collect()).rejects.toThrow(/no fixed length/);
    await expect((await lazy("SELECT DATE 'infinity' AS d")).collect()).rejects.toThrow(/no infinity/);
  });

  test("compares text by code point, whatever a column's collation", async () => {
    await connection.run(
      "CREATE TABLE folded (s VARCHAR COLLATE NOCASE); INSERT INTO folded VALUES ('a'), ('A')",
    );
    expect(await dict((await lazy("folded")).filter({ s: "a" }))).toEqual({ s: ["a"] });
  });

  test("holds a declared dtype to the values", async () => {
    const source = "SELECT 1.5::DOUBLE AS x";
    await expect((await lazy(source, { schema: { x: af.Int32 } })).collect()).rejects.toThrow(af.SchemaError);
  });

  test("comes back from toNative with its SQL, schema and order", async () => {
    const sorted = af.agnostic((df) =>
      df.withColumns({ twice: af.col("n").mul(2) }).sort("n", { descending: true }),
    );
    const result = sorted(await relation(connection, "SELECT range::INTEGER AS n FROM range(3)"));
    expect(result.schema.names()).toEqual(["n", "twice"]);
    expect(await rowsOf(result.sql)).toEqual([
      [2, 4],
      [1, 2],
      [0, 0],
    ]);
    expect(await dict(af.fromNative(result).head(1))).toEqual({ n: [2], twice: [4] });
  });
});

describe("names and values", () => {
  test.each(HOSTILE)("%j stays text", async (text) => {
    const frame = sent(af.fromDict({ s: [text, "other"] }))
      .filter(af.col("s").isIn([text]), af.col("s").str.contains(text, { literal: true }))
      .select(af.col("s").add(text).alias(text), af.struct(af.col("s").alias(text)).alias("nested"));
    expect((await frame.collect()).rows()).toEqual([[text + text, { [text]: text }]]);
    const reader = await connection.runAndReadAll(frame.toNative().sql);
    expect(reader.getRowObjectsJS()).toEqual([{ [text]: text + text, nested: { [text]: text } }]);
    await expect(frame.select(af.col(text).cast(af.Int8)).collect()).rejects.toThrow(
      af.InvalidOperationError,
    );
  });

  test("a NUL, a byte-order mark and the fetch's own mark arrive whole", async () => {
    const s = ["a\0b", "\ufeffa", "\x01a", ""];
    expect(await dict(sent(af.fromDict({ s })))).toEqual({ s });
  });
});

describe("a semi join", () => {
  const floats = "['1', '1', NULL, 'NaN', 'NaN', '-0.0', '0', '7']::DOUBLE[]";
  const keys = `SELECT unnest(${floats}) AS k, unnest(['a', 'a', 'a', 'a', 'a', 'a', 'a', 'b']) AS s`;
  const rows = (count) =>
    `SELECT range::INTEGER AS n, (['1', NULL, 'NaN', '0', '2', '7']::DOUBLE[])[range + 1] AS k, 'a' AS s FROM range(${count})`;

  test.each([
    ["is an inner join to distinct keys if the left side is much larger", 10_000, false],
    ["stays one between sides of a like size", 6, true],
  ])("%s", async (_, count, staysSemi) => {
    const [left, right] = [(await lazy(rows(count))).sort("n", { descending: true }), await lazy(keys)];
    const kept = (on) => left.join(right, { on, how: "semi" }).select("n");
    expect(kept("k").toNative().sql.includes("SEMI JOIN")).toBe(staysSemi);
    expect(await dict(kept("k"))).toEqual({ n: [5, 3, 2, 0] });
    expect(await dict(kept(["k", "s"]))).toEqual({ n: [3, 2, 0] });
  });
});

describe("frames in memory", () => {
  test.each(everyDType)("%s is sent as it is, in the query or through a table", async (dtype, values) => {
    for (const copies of [1, 100]) {
      const frame = af.fromDict({ x: new Array(copies).fill(values).flat() }, { schema: { x: dtype } });
      expect(differences(await sent(frame).collect(), frame)).toEqual([]);
      expect(await rowsOf(sent(frame).toNative().sql)).toHaveLength(frame.shape[0]);
    }
  });

  test("one joins a relation, leaves no table behind, and the result goes to any backend", async () => {
    const keys = Array.from({ length: 5000 }, (_, key) => key);
    const names = af.fromDict({ n: keys, name: keys.map(String) }, { backend: "arquero" });
    const joined = (await lazy("SELECT range * 2 AS n FROM range(9000)")).join(names, { on: "n" }).sort("n");
    const result = await joined.collect({ backend: "rows" });
    expect(result.toNative()).toEqual(keys.filter((n) => n % 2 === 0).map((n) => ({ n, name: String(n) })));
    expect(await rowsOf("SELECT * FROM duckdb_tables() WHERE temporary")).toEqual([]);
  });

  test("a relation is never pulled into memory unasked", async () => {
    const remote = await lazy("SELECT 1 AS n");
    expect(() => remote.collectSync()).toThrow(/await collect/);
    expect(() => af.fromDict({ n: [1] }).join(remote, { on: "n" })).toThrow(/collect\(\)/);
  });
});

describe("order", () => {
  test("work that needs one is refused by the verb", async () => {
    const frame = await lazy("SELECT range AS n FROM range(3)");
    const running = af.col("n").cumSum();
    for (const verb of [
      () => frame.tail(1),
      () => frame.head(-1),
      () => frame.select(running),
      () => frame.groupBy("n").agg(af.col("n").first().alias("f")),
    ])
      expect(verb).toThrow(/row order/);
    expect(await dict(frame.select(running.over({ orderBy: "n" })).sort("n"))).toEqual({ n: [0, 1, 3] });
  });
});

describe("a relation without order", () => {
  const numbers = () => lazy("SELECT range AS n, range % 2 AS odd FROM range(10000)");

  test("has any rows for a head, and the same ones wherever the query uses it", async () => {
    const some = (await lazy("SELECT random() AS x FROM range(1000000000000)")).head(3);
    expect((await some.join(some, { on: "x" }).collect()).shape).toEqual([3, 1]);
    expect((await (await numbers()).fetch(4)).shape).toEqual([4, 2]);
    expect((await (await numbers()).head(2 ** 40).collect()).shape).toEqual([10_000, 2]);
  });

  test.each([{ n: 2000 }, { fraction: 0.2 }, { n: 2000, withReplacement: true }])(
    "is sampled evenly, and by the seed: %j",
    async (options) => {
      const drawn = async (seed) =>
        (
          await (
            await numbers()
          )
            .sample({ ...options, seed })
            .sort("n")
            .collect()
        ).getColumn("n");
      const [first, again, other] = [await drawn(1), await drawn(1), await drawn(2)];
      expect(again.toList()).toEqual(first.toList());
      // Each bound is more than four standard deviations from what is expected.
      expect(Math.abs(first.mean() - 5000)).toBeLessThan(300);
      expect(Math.abs(first.mod(2).mean() - 0.5)).toBeLessThan(0.05);
      expect(Math.abs(other.isIn(first).mean() - 0.19)).toBeLessThan(0.05);
    },
  );

  test("gets an order from a sample that is shuffled", async () => {
    const { n } = await dict((await numbers()).sample({ n: 50, shuffle: true, seed: 1 }).tail(20));
    expect(n).not.toEqual(n.toSorted((a, b) => a - b));
  });

  test("is described as in memory", async () => {
    const frame =
      await lazy(`SELECT range AS n, if(range > 1, 's' || range, NULL) AS s, range > 2 AS b, [range] AS list,
      DATE '2024-01-01' + range::INTEGER AS d, (range / 4)::DECIMAL(5, 2) AS price FROM range(7)`);
    const options = { percentiles: [0.1, 0.5], interpolation: "linear" };
    expect(differences(await frame.describe(options), (await frame.collect()).describe(options))).toEqual([]);
    await expect(frame.describe({ signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
  });
});

test("a window may be partitioned by a key of its group again", async () => {
  const frame = sent(
    af.fromDict({ a: [null, null], b: [null, 5], c: ["x", null] }, { schema: { a: af.Float64 } }),
  );
  const result = frame
    .groupBy("a")
    .agg({ d: af.col("c").hasNulls().over("a"), e: af.col("b").isFirstDistinct() });
  expect((await dict(result)).d).toEqual([[true, true]]);
});

describe("failures", () => {
  test("what would differ from memory is refused", async () => {
    const frame = sent(af.fromDict({ n: [-(2n ** 127n)] }, { schema: { n: af.Int128 } }));
    expect(() => frame.select(af.col("n").count().rle())).toThrow(af.UnsupportedError);
    await expect(frame.select(af.col("n").floorDiv(-1)).collect()).rejects.toThrow(af.UnsupportedError);
  });

  test("a result that only DuckDB cannot reach is refused, also beside Decimals", async () => {
    const schema = { n: af.Int128, d: af.Decimal(38, 10) };
    const frame = sent(af.fromDict({ n: [-(2n ** 127n)], d: ["1000000000000"] }, { schema }));
    const [n, d] = [af.col("n"), af.col("d")];
    for (const expr of [n.sub(1), d.mul(d), d.mul(1e7).div(d)])
      await expect(frame.select("d", { result: expr }).collect()).rejects.toThrow(af.UnsupportedError);
  });

  test("the class of an overflow depends on what overflowed, and on nothing else in the query", async () => {
    const schema = { n: af.Int128, d: af.Decimal(38, 0) };
    const frame = sent(
      af.fromDict({ n: [2n ** 126n, 2n ** 126n], d: ["9".repeat(38), "9".repeat(38)] }, { schema }),
    );
    const [n, d] = [af.col("n"), af.col("d")];
    for (const result of [d.sum(), d.add(d), d.cumSum()])
      await expect(frame.select(n.sub(1), { result }).collect()).rejects.toThrow(af.ComputeError);
    for (const result of [n.sum(), n.add(n), n.cumSum(), n.implode().list.sum()])
      await expect(frame.select("d", { result }).collect()).rejects.toThrow(af.UnsupportedError);
    const total = await frame.select(n.neg().add(1).sum()).collect();
    expect(total.toDict({ bigint: true })).toEqual({ n: [2n - 2n ** 127n] });
  });

  test("data that looks like a guard's message does not choose the class", async () => {
    const frame = await lazy(
      "SELECT CAST(s AS INTEGER) AS n FROM (VALUES ('<anyframe ShapeError>x</anyframe>')) t(s)",
    );
    await expect(frame.collect()).rejects.toThrow(af.ComputeError);
    const cast = sent(af.fromDict({ s: ["</anyframe>"] })).select(af.col("s").cast(af.Int8));
    await expect(cast.collect()).rejects.toThrow(/<\/anyframe>.*Int8/);
  });

  test("an overflow in the relation's own SQL is its failure, and no refusal", async () => {
    const frame = await lazy("SELECT 2147483647 + CAST(range AS INTEGER) AS n FROM range(2)");
    await expect(frame.collect()).rejects.toThrow(af.ComputeError);
  });

  test("a date beyond DuckDB's calendar is refused", async () => {
    const days = sent(af.fromDict({ n: Int32Array.of(2 ** 31 - 1) }));
    await expect(days.select(af.col("n").cast(af.Date)).collect()).rejects.toThrow(af.UnsupportedError);
  });

  test("a query that fails late gives an error with its cause, and no partial result", async () => {
    const frame = await lazy(
      "SELECT CASE WHEN range = 900000 THEN error('late') ELSE range END AS n FROM range(1000000)",
    );
    const error = await frame.collect().catch((caught) => caught);
    expect(error).toBeInstanceOf(af.ComputeError);
    expect(error.cause.message).toMatch(/late/);
  });

  test("a guard sees only the rows that earlier filters kept", async () => {
    const frame = await lazy(
      "SELECT CASE WHEN range % 2 = 0 THEN range::VARCHAR ELSE 'odd' END AS s FROM range(100000)",
    );
    const numbers = frame.filter(af.col("s").str.contains("^\\d+$")).filter(af.col("s").cast(af.Int32).lt(4));
    expect(await dict(numbers.sort("s"))).toEqual({ s: ["0", "2"] });
  });

  test("a closed connection is an error, and so is a second one", async () => {
    const other = await instance.connect();
    const frame = af.fromNative(await relation(other, "SELECT 1 AS n"));
    const own = await lazy("SELECT 1 AS n");
    expect(() => own.join(frame, { on: "n" })).toThrow(/different connections/);
    other.closeSync();
    await expect(frame.collect()).rejects.toThrow(af.ComputeError);
  });

  test("a signal stops its own query, running or waiting, and no other", async () => {
    const endless = (await lazy("SELECT hash(range) AS h FROM range(1000000000000)")).select(af.max("h"));
    const quick = await lazy("SELECT 1 AS n");
    const [running, waiting] = [new AbortController(), new AbortController()];
    const first = endless.collect({ signal: running.signal }).catch((error) => error);
    const second = endless.collect({ signal: waiting.signal }).catch((error) => error);
    const third = dict(quick);
    setTimeout(() => waiting.abort("waiting"), 20);
    expect(await second).toBe("waiting");
    running.abort("running");
    expect(await first).toBe("running");
    expect(await third).toEqual({ n: [1] });
  });
});

describe("large expressions", () => {
  test("one that reuses itself stays small", async () => {
    let x = af.col("x");
    for (let round = 0; round < 50; round++) x = x.add(x);
    expect(await dict((await lazy("SELECT 1::DOUBLE AS x")).select(x))).toEqual({ x: [2 ** 50] });
  });

  test("a long flat chain runs", async () => {
    const terms = Array.from({ length: 2000 }, (_, value) => af.col("n").eq(value * 2));
    const frame = await lazy("SELECT range AS n FROM range(4)");
    expect(await dict(frame.filter(af.anyHorizontal(terms)).sort("n"))).toEqual({ n: [0, 2] });
  });
});

describe("TPC-H", () => {
  const frames = {};
  beforeAll(async () => {
    // With fewer rows, q18 has no answer.
    for (const [name, table] of Object.entries(tpch.generate(200_000, 0))) {
      await createInDuckDB(connection, name, table);
      frames[name] = await lazy(name);
    }
  });

  test.each(tpch.queries)("$name gives what SQL written by hand gives", async ({ anyframe, sql }) => {
    const expected = await rowsOf(sql);
    expect(expected).not.toEqual([]);
    expect(answerDifference((await anyframe(frames).collect()).rows(), expected, true)).toBeUndefined();
  });
});

test("text that hardly repeats arrives as bytes", async () => {
  const query = "SELECT CASE WHEN i % 7 > 0 THEN 'é' || i END AS s FROM range(5000) AS rows(i)";
  const df = await af.fromNative(await relation(connection, query)).collect();
  expect(df.toNative().columns[0].utf8).toBeDefined();
  expect(df.toDict().s).toEqual(Array.from({ length: 5000 }, (_, row) => (row % 7 > 0 ? `é${row}` : null)));
});

test("matches that are empty are not counted, since DuckDB finds some twice", () => {
  const df = af.fromDict({ s: ["ab cd"] });
  const boundaries = af.col("s").str.countMatches(/\b/);
  expect(df.select(boundaries).item()).toBe(4);
  expect(() => sent(df).select(boundaries)).toThrow(af.UnsupportedError);
});
