// Real flights from vega-datasets: a time, two integers and two short codes.
import pl from "nodejs-polars";
import * as af from "../../../../src/entries/index.ts";
import { plainTable, type Query, type Workload } from "../workload.ts";

const { col } = af;
const FILE = "node_modules/vega-datasets/data/flights-3m.parquet";
const HUBS = ["ORD", "ATL", "DFW", "LAX", "PHX"];

function generate(rows: number) {
  const frame = pl.scanParquet(FILE).head(rows).collectSync();
  const values = (name: string) => frame.getColumn(name).toArray();
  const micros = frame.getColumn("date").cast(pl.Int64).cast(pl.Float64).toArray();
  const [delay, distance, origin, destination] = ["delay", "distance", "origin", "destination"].map(values);
  const columns = {
    date: [af.Datetime("us"), (row: number) => new Date(micros[row] / 1000)],
    delay: [af.Int64, (row: number) => Number(delay[row])],
    distance: [af.Int64, (row: number) => Number(distance[row])],
    origin: [af.String, (row: number) => origin[row]],
    destination: [af.String, (row: number) => destination[row]],
  } as const;
  return { flights: plainTable(frame.height, columns, ["origin", "destination"]) };
}

/** nodejs-polars makes a float of every number, which would cast the column that it meets. */
const int = (value: number) => pl.lit(value).cast(pl.Int64);
const float = (name: string) => pl.col(name).cast(pl.Float64);

const queries: Query[] = [
  {
    name: "filter and sum",
    anyframe: ({ flights }) =>
      flights.filter(col("delay").gt(15), col("distance").lt(1000)).select(col("distance").sum()),
    polars: ({ flights }) =>
      flights
        .filter(
          pl
            .col("delay")
            .gt(int(15))
            .and(pl.col("distance").lt(int(1000))),
        )
        .select(pl.col("distance").sum()),
  },
  {
    name: "filter whole rows",
    anyframe: ({ flights }) => flights.filter(col("delay").gt(0)),
    polars: ({ flights }) => flights.filter(pl.col("delay").gt(int(0))),
  },
  {
    name: "filter on a code",
    anyframe: ({ flights }) => flights.filter(col("origin").eq("SFO").or(col("delay").ge(180))),
    polars: ({ flights }) =>
      flights.filter(
        pl
          .col("origin")
          .eq(pl.lit("SFO"))
          .or(pl.col("delay").gtEq(int(180))),
      ),
  },
  {
    name: "filter on a list of codes",
    anyframe: ({ flights }) => flights.filter(col("destination").isIn(HUBS)).select(col("delay").mean()),
    polars: ({ flights }) => flights.filter(pl.col("destination").isIn(HUBS)).select(pl.col("delay").mean()),
  },
  {
    name: "when chain",
    anyframe: ({ flights }) =>
      flights.select({
        grade: af
          .when(col("delay").lt(0))
          .then(0)
          .when(col("delay").lt(15))
          .then(1)
          .when(col("delay").lt(60))
          .then(2)
          .otherwise(3),
      }),
    polars: ({ flights }) =>
      flights.select(
        pl
          .when(pl.col("delay").lt(int(0)))
          .then(int(0))
          .when(pl.col("delay").lt(int(15)))
          .then(int(1))
          .when(pl.col("delay").lt(int(60)))
          .then(int(2))
          .otherwise(int(3))
          .alias("grade"),
      ),
  },
  {
    name: "label and count",
    anyframe: ({ flights }) =>
      flights
        .groupBy(
          af
            .when(col("distance").lt(500))
            .then(af.lit("short"))
            .when(col("distance").lt(1500))
            .then(af.lit("medium"))
            .otherwise(af.lit("long"))
            .alias("haul"),
        )
        .agg(af.len()),
    polars: ({ flights }) =>
      flights
        .withColumns(
          pl
            .when(pl.col("distance").lt(int(500)))
            .then(pl.lit("short"))
            .when(pl.col("distance").lt(int(1500)))
            .then(pl.lit("medium"))
            .otherwise(pl.lit("long"))
            .alias("haul"),
        )
        .groupBy("haul", false)
        .agg(pl.len()),
  },
  {
    name: "integer arithmetic",
    anyframe: ({ flights }) =>
      flights.select({ cost: col("distance").mul(3).add(col("delay").abs().mul(40)).sub(7) }),
    polars: ({ flights }) =>
      flights.select(
        pl
          .col("distance")
          .mul(int(3))
          .add(pl.col("delay").abs().mul(int(40)))
          .sub(int(7))
          .alias("cost"),
      ),
  },
  {
    name: "summary",
    anyframe: ({ flights }) =>
      flights.select({
        least: col("delay").min(),
        most: col("delay").max(),
        mean: col("delay").mean(),
        spread: col("delay").std(),
      }),
    polars: ({ flights }) =>
      flights.select(
        pl.col("delay").min().alias("least"),
        pl.col("delay").max().alias("most"),
        pl.col("delay").mean().alias("mean"),
        pl.col("delay").std().alias("spread"),
      ),
  },
  {
    name: "median",
    anyframe: ({ flights }) => flights.select(col("delay").median(), col("distance").median()),
    polars: ({ flights }) => flights.select(pl.col("delay").median(), pl.col("distance").median()),
  },
  {
    name: "share late by origin",
    anyframe: ({ flights }) =>
      flights.groupBy("origin").agg({ late: col("delay").gt(15).mean(), worst: col("delay").max() }),
    polars: ({ flights }) =>
      flights
        .groupBy("origin", false)
        .agg(pl.col("delay").gt(int(15)).mean().alias("late"), pl.col("delay").max().alias("worst")),
  },
  {
    name: "routes",
    anyframe: ({ flights }) => flights.groupBy("origin", "destination").agg(af.len(), col("delay").mean()),
    polars: ({ flights }) =>
      flights.groupBy(["origin", "destination"], false).agg(pl.len(), pl.col("delay").mean()),
  },
  {
    name: "distinct destinations",
    anyframe: ({ flights }) => flights.groupBy("origin").agg(col("destination").nUnique()),
    polars: ({ flights }) => flights.groupBy("origin", false).agg(pl.col("destination").nUnique()),
  },
  {
    name: "by hour",
    anyframe: ({ flights }) => flights.groupBy(col("date").dt.hour()).agg(col("delay").mean()),
    polars: ({ flights }) =>
      flights.withColumns(pl.col("date").dt.hour()).groupBy("date", false).agg(pl.col("delay").mean()),
  },
  {
    name: "by day",
    anyframe: ({ flights }) => flights.groupBy(col("date").dt.truncate("1d")).agg(col("distance").sum()),
    polars: ({ flights }) =>
      flights
        .withColumns(pl.col("date").dt.truncate("1d"))
        .groupBy("date", false)
        .agg(pl.col("distance").sum()),
  },
  {
    name: "date parts",
    anyframe: ({ flights }) =>
      flights.select({ month: col("date").dt.month(), weekday: col("date").dt.weekday() }),
    polars: ({ flights }) =>
      flights.select(pl.col("date").dt.month().alias("month"), pl.col("date").dt.weekday().alias("weekday")),
  },
  {
    name: "worst ten",
    sorted: true,
    anyframe: ({ flights }) => flights.select("delay").sort("delay", { descending: true }).head(10),
    polars: ({ flights }) => flights.select("delay").sort({ by: "delay", descending: true }).head(10),
  },
  {
    name: "sort by two integers",
    sorted: true,
    anyframe: ({ flights }) => flights.sort("distance", "delay"),
    polars: ({ flights }) => flights.sort({ by: ["distance", "delay"], maintainOrder: true }),
  },
  {
    name: "above the origin's mean",
    anyframe: ({ flights }) =>
      flights.filter(col("delay").gt(col("delay").mean().over("origin"))).select("delay", "distance"),
    polars: ({ flights }) =>
      flights.filter(float("delay").gt(pl.col("delay").mean().over("origin"))).select("delay", "distance"),
  },
  {
    name: "change and running total",
    sorted: true,
    anyframe: ({ flights }) =>
      flights.select({ change: col("delay").sub(col("delay").shift(1)), flown: col("distance").cumSum() }),
    polars: ({ flights }) =>
      flights.select(
        pl.col("delay").sub(pl.col("delay").shift(1)).alias("change"),
        pl.col("distance").cumSum().alias("flown"),
      ),
  },
];

export const flights: Workload = { name: "flights", generate, queries };
