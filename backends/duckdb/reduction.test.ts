// Joins whose one side is reduced to the other's keys before it is grouped. The engine in memory gives the answers.
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { relation } from "anyframe/backends/duckdb";
import { expect, test } from "vitest";

const { col } = af;
const instance = await DuckDBInstance.create();
await (await instance.connect()).run(`
  CREATE TABLE lines AS SELECT range AS id, nullif(range // 5, 7) AS bill, nullif((hash(range) % 50)::BIGINT, 3) AS shop, range % 11 AS n
    FROM range(12000);
  CREATE TABLE shops AS SELECT nullif(range % 40, 5) AS shop, range AS size FROM range(60)`);
const remote = [
  af.fromNative(await relation(instance, "lines")),
  af.fromNative(await relation(instance, "shops")),
];
const local = await Promise.all(remote.map(async (frame) => (await frame.collect()).lazy()));

const totals = (lines) => lines.groupBy("shop").agg(af.sum("n"));
const share = col("n").sum().over("bill");

const sides = [
  ["a grouping by the key", true, totals],
  ["a grouping by more than the key", true, (lines) => lines.groupBy("shop", "n").agg(af.len())],
  ["a window by the key", true, (lines) => lines.withColumns(col("n").max().over("shop"))],
  ["a window by another column, which has nulls", true, (lines) => lines.withColumns({ share })],
  [
    "two windows, a filter and a renaming",
    true,
    (lines) =>
      lines
        .rename({ shop: "store" })
        .filter(share.gt(20))
        .select("id", { shop: col("store"), place: col("n").cumSum().over("bill", { orderBy: "id" }) }),
  ],
  ["a grouping above a window", true, (lines) => totals(lines.withColumns({ n: share }))],
  ["a window over all groups", false, (lines) => totals(lines).filter(col("n").gt(af.mean("n")))],
  ["a key that is computed", false, (lines) => lines.withColumns({ shop: share.mod(9) })],
  ["a key that is an aggregate", false, (lines) => lines.groupBy("bill").agg(af.max("shop"))],
  ["groups by a window", false, (lines) => lines.groupBy("shop", col("n").gt(af.mean("n"))).agg(af.len())],
  ["the first rows of the groups", false, (lines) => totals(lines).sort("shop").head(6)],
];

async function sortedRows(frame) {
  return (await frame.collect()).sort(frame.columns).rows();
}

const isReduced = (frame) => frame.toNative().sql.includes("MATERIALIZED");

test.each(sides)("%s gives the same rows", async (_, reduces, side) => {
  const query = ([lines, shops]) => side(lines).join(shops.filter(col("shop").lt(8)), { on: "shop" });
  expect(isReduced(query(remote))).toBe(reduces);
  expect(await sortedRows(query(remote))).toEqual(await sortedRows(query(local)));
});

test.each([
  ["semi", true, true],
  ["left", false, true],
  ["anti", false, true],
  ["right", true, false],
  ["full", false, false],
])("a %s join reduces only a side whose other rows it drops", async (how, ...reduces) => {
  for (const side of [0, 1]) {
    const query = ([lines, shops]) => {
      const [grouped, few] = [totals(lines), shops.filter(col("size").lt(8))];
      return side === 0 ? grouped.join(few, { on: "shop", how }) : few.join(grouped, { on: "shop", how });
    };
    expect(isReduced(query(remote))).toBe(reduces[side]);
    expect(await sortedRows(query(remote))).toEqual(await sortedRows(query(local)));
  }
});
