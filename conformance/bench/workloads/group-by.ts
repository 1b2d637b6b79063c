// The ten group-by questions of the db-benchmark (H2O.ai, now kept by DuckDB Labs).
import * as aq from "arquero";
import pl from "nodejs-polars";
import * as af from "../../../src/entries/index.ts";
import { Random } from "../../kit/random.ts";
import { plainTable, type Query, type Workload } from "./workload.ts";

const { col } = af;
const { op } = aq;

function generate(rows: number, nullShare: number) {
  const random = new Random(1);
  const [few, many] = [Math.min(100, Math.ceil(rows / 200)), Math.ceil(rows / 100)];
  const whole = (most: number) =>
    [af.Int32, random.withNulls(nullShare, () => random.whole(1, most))] as const;
  const label = (count: number, digits: number) => {
    const labels = Array.from(
      { length: count },
      (_, index) => `id${String(index + 1).padStart(digits, "0")}`,
    );
    return [af.String, random.withNulls(nullShare, () => random.pick(labels))] as const;
  };
  const columns = {
    id1: label(few, 3),
    id2: label(few, 3),
    id3: label(many, 10),
    id4: whole(few),
    id5: whole(few),
    id6: whole(many),
    v1: whole(5),
    v2: whole(15),
    v3: [af.Float64, random.withNulls(nullShare, () => random.whole(0, 1e8) / 1e6)] as const,
  };
  return { x: plainTable(rows, columns, ["id1", "id2", "id3"]) };
}

type Simple = "sum" | "mean";

/** A question that takes sums and means of columns, which every library spells in much the same way. */
function simple(name: string, keys: string[], outputs: Record<string, Simple>): Query {
  const each = <Result>(make: (column: string, how: Simple) => Result) =>
    Object.entries(outputs).map(([column, how]) => make(column, how));
  const inSql = (column: string, how: Simple) =>
    `${how === "sum" ? `coalesce(sum(${column}), 0)` : `avg(${column})`} AS ${column}`;
  return {
    name,
    anyframe: ({ x }) => x.groupBy(keys).agg(each((column, how) => col(column)[how]())),
    sql: `SELECT ${keys}, ${each(inSql)} FROM x GROUP BY ALL`,
    polars: ({ x }) => x.groupBy(keys, false).agg(...each((column, how) => pl.col(column)[how]())),
    arquero: ({ x }) =>
      x.groupby(keys).rollup(Object.fromEntries(each((column, how) => [column, op[how](column)]))),
    danfo: ({ x }) => x.groupby(keys).agg(outputs),
  };
}

const allKeys = ["id1", "id2", "id3", "id4", "id5", "id6"];

const queries: Query[] = [
  simple("q1", ["id1"], { v1: "sum" }),
  simple("q2", ["id1", "id2"], { v1: "sum" }),
  simple("q3", ["id3"], { v1: "sum", v3: "mean" }),
  simple("q4", ["id4"], { v1: "mean", v2: "mean", v3: "mean" }),
  simple("q5", ["id6"], { v1: "sum", v2: "sum", v3: "sum" }),
  {
    name: "q6",
    anyframe: ({ x }) => x.groupBy("id4", "id5").agg({ median: col("v3").median(), std: col("v3").std() }),
    sql: "SELECT id4, id5, median(v3) AS median, stddev(v3) AS std FROM x GROUP BY ALL",
    polars: ({ x }) =>
      x
        .groupBy(["id4", "id5"], false)
        .agg(pl.col("v3").median().alias("median"), pl.col("v3").std().alias("std")),
    arquero: ({ x }) => x.groupby("id4", "id5").rollup({ median: op.median("v3"), std: op.stdev("v3") }),
  },
  {
    name: "q7",
    anyframe: ({ x }) => x.groupBy("id3").agg({ range: col("v1").max().sub(col("v2").min()) }),
    sql: "SELECT id3, max(v1) - min(v2) AS range FROM x GROUP BY ALL",
    polars: ({ x }) => x.groupBy("id3", false).agg(pl.col("v1").max().sub(pl.col("v2").min()).alias("range")),
    arquero: ({ x }) => x.groupby("id3").rollup({ range: "d => op.max(d.v1) - op.min(d.v2)" }),
  },
  {
    name: "q8",
    anyframe: ({ x }) => x.dropNulls("v3").groupBy("id6").agg(col("v3").topK(2)).explode("v3"),
    sql: "SELECT id6, v3 FROM x WHERE v3 IS NOT NULL QUALIFY row_number() OVER (PARTITION BY id6 ORDER BY v3 DESC) <= 2",
    polars: ({ x }) =>
      x
        .filter(pl.col("v3").isNotNull())
        .groupBy("id6", false)
        .agg(pl.col("v3").sort({ descending: true }).head(2))
        .explode("v3"),
    arquero: ({ x }) =>
      x.select("id6", "v3").filter("d => d.v3 != null").groupby("id6").orderby(aq.desc("v3")).slice(0, 2),
  },
  {
    name: "q9",
    anyframe: ({ x }) => x.groupBy("id2", "id4").agg({ r2: af.corr("v1", "v2").pow(2) }),
    sql: "SELECT id2, id4, pow(corr(v1, v2), 2) AS r2 FROM x GROUP BY ALL",
    polars: ({ x }) => x.groupBy(["id2", "id4"], false).agg(pl.pearsonCorr("v1", "v2").pow(2).alias("r2")),
    arquero: ({ x }) =>
      x
        .filter("d => d.v1 != null && d.v2 != null")
        .groupby("id2", "id4")
        .rollup({ r2: "d => op.pow(op.corr(d.v1, d.v2), 2)" }),
  },
  {
    name: "q10",
    anyframe: ({ x }) => x.groupBy(allKeys).agg(col("v3").sum(), af.len()),
    sql: `SELECT ${allKeys}, coalesce(sum(v3), 0) AS v3, count(*) AS len FROM x GROUP BY ALL`,
    polars: ({ x }) => x.groupBy(allKeys, false).agg(pl.col("v3").sum(), pl.len()),
    arquero: ({ x }) => x.groupby(allKeys).rollup({ v3: op.sum("v3"), len: op.count() }),
  },
];

export const groupBy: Workload = { name: "group-by", generate, queries };
