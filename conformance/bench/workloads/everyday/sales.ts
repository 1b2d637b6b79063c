// Everyday questions that Arquero, and in part Danfo, can express too.
import * as aq from "arquero";
import pl from "nodejs-polars";
import * as af from "../../../../src/entries/index.ts";
import { Random } from "../../../kit/random.ts";
import { plainTable, type Query, type Workload } from "../workload.ts";

const { col } = af;
const ZONE = "America/New_York";

function generate(rows: number) {
  const random = new Random(3);
  const shops = Array.from({ length: Math.ceil(rows / 1000) }, (_, index) => `shop ${index}`);
  const words = ["red", "green", "blue", "small", "large", "café", "chair", "table", "lamp"];
  const columns = {
    id: [af.Int32, (row: number) => row],
    shop: [af.String, () => random.pick(shops)],
    price: [af.Float64, () => random.whole(1, 1e7) / 100],
    units: [af.Int32, () => random.whole(1, 20)],
    note: [af.String, (row: number) => `${random.pick(words)} ${random.pick(words)} no. ${row}`],
    at: [af.Datetime("ms"), () => new Date(Date.UTC(2020, 0) + random.whole(0, 1e8) * 1000)],
  } as const;
  return { sales: plainTable(rows, columns, ["shop"]) };
}

const queries: Query[] = [
  {
    name: "filter and derive",
    anyframe: ({ sales }) =>
      sales.filter(col("units").gt(10)).select("id", { total: col("price").mul(col("units")) }),
    sql: "SELECT id, price * units AS total FROM sales WHERE units > 10",
    polars: ({ sales }) =>
      sales
        .filter(pl.col("units").gt(10))
        .select(pl.col("id"), pl.col("price").mul(pl.col("units")).alias("total")),
    arquero: ({ sales }) =>
      sales.filter("d => d.units > 10").derive({ total: "d => d.price * d.units" }).select("id", "total"),
    danfo: ({ sales }) => {
      const kept = sales.loc({ rows: sales.column("units").gt(10), columns: ["id", "price", "units"] });
      return kept
        .addColumn("total", kept.column("price").mul(kept.column("units")))
        .loc({ columns: ["id", "total"] });
    },
  },
  {
    name: "sort",
    sorted: true,
    anyframe: ({ sales }) => sales.select("id", "price", "units").sort("price"),
    sql: "SELECT id, price, units FROM sales ORDER BY price, id",
    polars: ({ sales }) => sales.select("id", "price", "units").sort({ by: "price", maintainOrder: true }),
    arquero: ({ sales }) => sales.select("id", "price", "units").orderby("price"),
    danfo: ({ sales }) => sales.loc({ columns: ["id", "price", "units"] }).sortValues("price"),
  },
  {
    name: "window",
    anyframe: ({ sales }) =>
      sales.select("id", {
        share: col("price").div(col("price").sum().over("shop")),
        sold: col("units").cumSum().over("shop"),
      }),
    sql: "SELECT id, price / sum(price) OVER (PARTITION BY shop) AS share, sum(units) OVER (PARTITION BY shop ORDER BY id) AS sold FROM sales",
    polars: ({ sales }) =>
      sales.select(
        pl.col("id"),
        pl.col("price").div(pl.col("price").sum().over("shop")).alias("share"),
        pl.col("units").cumSum().over("shop").alias("sold"),
      ),
    arquero: ({ sales }) =>
      sales
        .groupby("shop")
        .derive({ share: "d => d.price / op.sum(d.price)", sold: aq.rolling("d => op.sum(d.units)") })
        .ungroup()
        .select("id", "share", "sold"),
  },
  {
    name: "rolling",
    anyframe: ({ sales }) => sales.select("id", { trend: col("price").rollingMean(100, { minSamples: 1 }) }),
    sql: "SELECT id, avg(price) OVER (ORDER BY id ROWS 99 PRECEDING) AS trend FROM sales",
    polars: ({ sales }) =>
      sales.select(
        pl.col("id"),
        pl.col("price").rollingMean({ windowSize: 100, minPeriods: 1 }).alias("trend"),
      ),
    arquero: ({ sales }) =>
      sales.derive({ trend: aq.rolling("d => op.mean(d.price)", [-99, 0]) }).select("id", "trend"),
  },
  {
    name: "text",
    anyframe: ({ sales }) =>
      sales.filter(col("note").str.contains("^(red|blue) ")).select("id", col("note").str.toUppercase()),
    sql: "SELECT id, upper(note) AS note FROM sales WHERE regexp_matches(note, '^(red|blue) ')",
    polars: ({ sales }) =>
      sales
        .filter(pl.col("note").str.contains("^(red|blue) "))
        .select(pl.col("id"), pl.col("note").str.toUpperCase()),
    arquero: ({ sales }) =>
      sales
        .filter("d => op.match(d.note, /^(red|blue) /)")
        .derive({ note: "d => op.upper(d.note)" })
        .select("id", "note"),
  },
  {
    name: "date parts with a zone",
    anyframe: ({ sales }) => {
      const local = col("at").dt.replaceTimeZone("UTC").dt.convertTimeZone(ZONE).dt;
      return sales.select("id", { month: local.month(), hour: local.hour() });
    },
    sql: `SELECT id, month(local) AS month, hour(local) AS hour FROM (SELECT id, "at" AT TIME ZONE 'UTC' AT TIME ZONE '${ZONE}' AS local FROM sales)`,
    polars: ({ sales }) => {
      const local = pl.col("at").dt.replaceTimeZone("UTC").dt.convertTimeZone(ZONE).dt;
      return sales.select(pl.col("id"), local.month().alias("month"), local.hour().alias("hour"));
    },
  },
];

export const sales: Workload = { name: "sales", generate, queries };
