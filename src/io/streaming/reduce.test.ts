import * as af from "anyframe";
import { scanParquet, writeParquet } from "anyframe/io";
import { assertFrameEqual } from "anyframe/testing";
import { expect, test } from "vitest";
import { reducer } from "./reduce.ts";

const cells = (cell) => Array.from({ length: 60 }, (_, row) => cell(row));
const df = af.fromDict(
  {
    k: cells((row) => (row % 11 === 3 ? null : `k${(row * row) % 7}`)),
    n: cells((row) => (row % 4 === 1 || row < 9 ? null : (row * 37) % 23)),
    far: cells((row) => 1e9 + Math.sin(row)),
    odd: cells((row) => [NaN, 1.5, null, Infinity, -2][row % 7] ?? null),
    single: cells((row) => row / 7),
    money: cells((row) => `${row}.25`),
    day: cells((row) => new Date(86_400_000 * ((row * 13) % 31))),
  },
  { schema: { n: af.Int32, single: af.Float32, money: af.Decimal(9, 2), day: af.Date } },
);
const scan = await scanParquet(await writeParquet(df, { rowGroupSize: 7 }));
const { col } = af;

const each = (names, ops) => names.flatMap((name) => ops.map((op) => col(name)[op]().alias(`${name} ${op}`)));
const aggregates = [
  af.len(),
  ...each(["n", "far", "odd", "single"], ["sum", "mean", "std", "var", "min", "max"]),
  ...each(["k", "n", "day"], ["count", "nullCount", "first", "last"]),
  ...each(["k", "day"], ["min", "max"]),
  col("money").sum(),
  col("n").gt(20).any().alias("any"),
  col("n").gt(1).all().alias("all"),
  col("n").var({ ddof: 9 }).alias("ddof"),
  col("far").filter(col("n").gt(20)).mean().alias("filtered"),
  col("n").max().sub(col("n").min()).add(1).alias("range"),
  af.lit("x").alias("constant"),
];

const STREAMED = {
  groups: (frame) => frame.groupBy("k").agg(aggregates),
  "groups by expressions": (frame) => frame.groupBy(col("n").mod(3).alias("0"), "day").agg(aggregates),
  "one group": (frame) => frame.select(aggregates),
  "no rows": (frame) => frame.filter(col("far").lt(0)).select(aggregates),
  "no groups": (frame) => frame.filter(col("far").lt(0)).groupBy("k").agg(aggregates),
  "top k": (frame) => frame.topK(9, { by: "k" }),
  "first of each": (frame) => frame.unique({ subset: ["k"], keep: "first", maintainOrder: true }),
  "last of each": (frame) => frame.unique({ subset: ["n"], keep: "last", maintainOrder: true }),
  tail: (frame) => frame.tail(10),
};

const HELD = {
  median: (frame) => frame.groupBy("k").agg(col("n").median(), af.len()),
  "an aggregate of an aggregate": (frame) => frame.select(col("n").sub(col("n").mean()).max()),
  "the first that passes": (frame) => frame.select(col("far").filter(col("n").gt(20)).first()),
  "a key that sees other rows": (frame) => frame.groupBy(col("n").gt(col("n").mean())).agg(af.len()),
  "rows without a repeat": (frame) => frame.unique({ subset: ["n"], keep: "none", maintainOrder: true }),
};

test.each(Object.entries({ ...STREAMED, ...HELD }))("%s, over a scan as in memory", async (name, query) => {
  expect(reducer(query(scan).plan) !== undefined).toBe(name in STREAMED);
  assertFrameEqual(await query(scan).collect(), query(df), { relTol: 1e-6 });
});

test.each(["arquero", "polars"])("%s merges its own partial results", async (backend) => {
  const own = await scanParquet(await writeParquet(df, { rowGroupSize: 25 }), { backend });
  assertFrameEqual(await STREAMED.groups(own).collect({ backend: "typedarray" }), STREAMED.groups(df), {
    relTol: 1e-6,
  });
});

test("no step sees more than a fraction of many rows", async () => {
  const rows = af.fromDict({ k: Int32Array.from({ length: 300_000 }, (_, row) => row % 20_000) });
  const many = await scanParquet(await writeParquet(rows, { rowGroupSize: 20_000 }));
  const query = many.groupBy("k").agg(af.len());
  const { scan: source } = many.plan;
  const heights = [];
  source.reducer = (step) => (batches, compute) =>
    reducer(step)(batches, (part, table) => {
      heights.push(table.height);
      return compute(part, table);
    });
  const result = await query.collect();
  expect([result.height, result.getColumn("len").unique().toList()]).toEqual([20_000, [15]]);
  expect(Math.max(...heights)).toBe(100_000);
});
