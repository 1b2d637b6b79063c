// Other questions than the db-benchmark's own about its table, in which a twentieth of the values are null.
import pl from "nodejs-polars";
import * as af from "../../../../src/entries/index.ts";
import { groupBy } from "../group-by.ts";
import type { Query, Workload } from "../workload.ts";

const { col } = af;
const int = (value: number) => pl.lit(value).cast(pl.Int32);

const queries: Query[] = [
  {
    name: "six operators",
    anyframe: ({ x }) =>
      x.select({ y: col("v3").mul(1.5).add(col("v1")).sub(2).mul(col("v3")).div(col("v2")).add(0.5) }),
    polars: ({ x }) =>
      x.select(
        pl
          .col("v3")
          .mul(1.5)
          .add(pl.col("v1"))
          .sub(2)
          .mul(pl.col("v3"))
          .div(pl.col("v2"))
          .add(0.5)
          .alias("y"),
      ),
  },
  {
    name: "one operator",
    anyframe: ({ x }) => x.withColumns(col("v3").mul(2.5)),
    polars: ({ x }) => x.withColumns(pl.col("v3").mul(2.5)),
  },
  {
    name: "standardize",
    anyframe: ({ x }) => x.select(col("v3").sub(col("v3").mean()).div(col("v3").std())),
    polars: ({ x }) => x.select(pl.col("v3").sub(pl.col("v3").mean()).div(pl.col("v3").std())),
  },
  {
    name: "weighted mean",
    anyframe: ({ x }) => x.select(col("v3").mul(col("v2")).sum().div(col("v2").sum())),
    polars: ({ x }) => x.select(pl.col("v3").mul(pl.col("v2")).sum().div(pl.col("v2").sum())),
  },
  {
    name: "fill nulls and clip",
    anyframe: ({ x }) => x.select(col("v3").fillNull(0).clip(10, 90)),
    polars: ({ x }) => x.select(pl.col("v3").fillNull(0).clip(10, 90)),
  },
  {
    name: "logarithm and floor",
    anyframe: ({ x }) => x.select(col("v3").add(1).log().mul(10).floor()),
    polars: ({ x }) => x.select(pl.col("v3").add(1).log().mul(10).floor()),
  },
  {
    name: "casts",
    anyframe: ({ x }) => x.select(col("v3").cast(af.Int32), col("v1").cast(af.Float64)),
    polars: ({ x }) => x.select(pl.col("v3").cast(pl.Int32), pl.col("v1").cast(pl.Float64)),
  },
  {
    name: "drop nulls",
    anyframe: ({ x }) => x.select("id4", "v1", "v3").dropNulls(),
    polars: ({ x }) => x.select("id4", "v1", "v3").dropNulls(),
  },
  {
    name: "count in a range",
    anyframe: ({ x }) => x.filter(col("v3").isBetween(20, 60), col("id4").ne(7)).select(af.len()),
    polars: ({ x }) =>
      x
        .filter(
          pl
            .col("v3")
            .gtEq(20)
            .and(pl.col("v3").ltEq(60))
            .and(pl.col("id4").neq(int(7))),
        )
        .select(pl.len()),
  },
  {
    name: "conditional sums",
    anyframe: ({ x }) =>
      x
        .groupBy("id1")
        .agg({ high: af.when(col("v1").ge(4)).then(col("v3")).otherwise(0).sum(), all: col("v3").sum() }),
    polars: ({ x }) =>
      x.groupBy("id1", false).agg(
        pl
          .when(pl.col("v1").gtEq(int(4)))
          .then(pl.col("v3"))
          .otherwise(pl.lit(0))
          .sum()
          .alias("high"),
        pl.col("v3").sum().alias("all"),
      ),
  },
  {
    name: "filter, derive and group",
    anyframe: ({ x }) =>
      x
        .filter(col("v2").gt(3))
        .withColumns({ y: col("v3").mul(col("v1")) })
        .groupBy("id4")
        .agg(col("y").sum(), col("v3").min()),
    polars: ({ x }) =>
      x
        .filter(pl.col("v2").gt(int(3)))
        .withColumns(pl.col("v3").mul(pl.col("v1")).alias("y"))
        .groupBy("id4", false)
        .agg(pl.col("y").sum(), pl.col("v3").min()),
  },
  {
    name: "histogram",
    anyframe: ({ x }) => x.groupBy(col("v3").div(5).floor()).agg(af.len()),
    polars: ({ x }) => x.withColumns(pl.col("v3").div(5).floor()).groupBy("v3", false).agg(pl.len()),
  },
  {
    name: "unique pairs",
    anyframe: ({ x }) => x.select("id4", "id5").unique(),
    polars: ({ x }) => x.select("id4", "id5").unique(),
  },
  {
    name: "rank in a group",
    sorted: true,
    anyframe: ({ x }) => x.select(col("v3").rank().over("id4")),
    polars: ({ x }) => x.select(pl.col("v3").rank().over("id4")),
  },
  {
    name: "forward fill",
    sorted: true,
    anyframe: ({ x }) => x.select(col("v3").fillNull({ strategy: "forward" })),
    polars: ({ x }) => x.select(pl.col("v3").forwardFill()),
  },
];

export const groups: Workload = { name: "groups", generate: (rows) => groupBy.generate(rows, 0.05), queries };
