// Orders whose text hardly repeats: a token of 32 bytes, an e-mail address and a note, with a time and an amount.
import pl from "nodejs-polars";
import * as af from "../../../../src/entries/index.ts";
import { Random } from "../../../kit/random.ts";
import { plainTable, type Query, type Workload } from "../workload.ts";

const { col } = af;
const NAMES = ["Ada", "bo", "Chen", "dara", "Eli", "femi", "Gus", "hana", "Ivo", "jun"];
const DOMAINS = ["example.com", "Example.org", "mail.example", "EXAMPLE.net", "shop.example"];
const WORDS = 'please leave at the door, ring twice urgent gift wrap "fragile" café refund late thanks'.split(
  " ",
);

/** `rows` counts as it does for the other everyday tables; this one has half as many. */
function generate(rows: number) {
  const random = new Random(5);
  const count = Math.ceil(rows / 2);
  const hex = () =>
    random
      .whole(0, 2 ** 32 - 1)
      .toString(16)
      .padStart(8, "0");
  const tokens = Array.from({ length: count }, () => [hex(), hex(), hex(), hex()].join(""));
  const paid = random.shuffled(tokens);
  const orders = {
    token: [af.String, (row: number) => tokens[row]],
    email: [af.String, () => `${random.pick(NAMES)}.${random.whole(1, count / 50)}@${random.pick(DOMAINS)}`],
    note: [af.String, () => Array.from({ length: random.whole(3, 8) }, () => random.pick(WORDS)).join(" ")],
    at: [af.Datetime("us"), () => new Date(Date.UTC(2022, 0) + random.whole(0, 1e8) * 1000)],
    amount: [af.Float64, () => random.whole(1, 1e5) / 100],
  } as const;
  const payments = {
    token: [af.String, (row: number) => paid[row]],
    fee: [af.Float64, () => random.whole(1, 500) / 100],
  } as const;
  return { orders: plainTable(count, orders), payments: plainTable(count, payments) };
}

const [FROM, UNTIL] = [new Date("2023-01-01"), new Date("2023-07-01")];

const queries: Query[] = [
  {
    name: "join on a token",
    anyframe: ({ orders, payments }) => orders.select("token", "amount").join(payments, { on: "token" }),
    polars: ({ orders, payments }) => orders.select("token", "amount").join(payments, { on: "token" }),
  },
  {
    name: "sort by a token",
    sorted: true,
    anyframe: ({ orders }) => orders.select("token", "amount").sort("token"),
    polars: ({ orders }) => orders.select("token", "amount").sort("token"),
  },
  {
    name: "unique addresses",
    anyframe: ({ orders }) => orders.select("email").unique(),
    polars: ({ orders }) => orders.select("email").unique(),
  },
  {
    name: "lower-case and group",
    anyframe: ({ orders }) => orders.groupBy(col("email").str.toLowercase()).agg(col("amount").sum()),
    polars: ({ orders }) =>
      orders
        .withColumns(pl.col("email").str.toLowerCase())
        .groupBy("email", false)
        .agg(pl.col("amount").sum()),
  },
  {
    name: "split and explode",
    anyframe: ({ orders }) =>
      orders.select(col("note").str.split(" ")).explode("note").groupBy("note").agg(af.len()),
    polars: ({ orders }) =>
      orders.select(pl.col("note").str.split(" ")).explode("note").groupBy("note", false).agg(pl.len()),
  },
  {
    name: "search for a word",
    anyframe: ({ orders }) =>
      orders.filter(col("note").str.contains("refund", { literal: true })).select("token", "amount"),
    polars: ({ orders }) =>
      orders.filter(pl.col("note").str.contains("refund", true)).select("token", "amount"),
  },
  {
    name: "suffix",
    anyframe: ({ orders }) => orders.filter(col("email").str.endsWith(".com")).select(col("amount").sum()),
    polars: ({ orders }) =>
      orders.filter(pl.col("email").str.endsWith(".com")).select(pl.col("amount").sum()),
  },
  {
    name: "slice and count",
    anyframe: ({ orders }) => orders.groupBy(col("token").str.slice(0, 2)).agg(af.len()),
    polars: ({ orders }) =>
      orders.select(pl.col("token").str.slice(0, 2)).groupBy("token", false).agg(pl.len()),
  },
  {
    name: "replace",
    anyframe: ({ orders }) => orders.select(col("note").str.replaceAll("door", "gate", { literal: true })),
    polars: ({ orders }) => orders.select(pl.col("note").str.replaceAll("door", "gate", true)),
  },
  {
    name: "extract by a pattern",
    anyframe: ({ orders }) => orders.select(col("email").str.extract("@(.+)$")),
    polars: ({ orders }) => orders.select(pl.col("email").str.extract("@(.+)$", 1)),
  },
  {
    name: "join two texts",
    anyframe: ({ orders }) => orders.select({ key: af.concatStr(["email", "token"], { separator: ":" }) }),
    polars: ({ orders }) =>
      orders.select(pl.concatString([pl.col("email"), pl.col("token")], ":").alias("key")),
  },
  {
    name: "first addresses",
    sorted: true,
    anyframe: ({ orders }) => orders.select("email").sort("email").head(20),
    polars: ({ orders }) => orders.select("email").sort("email").head(20),
  },
  {
    name: "notes of each address",
    anyframe: ({ orders }) => orders.groupBy("email").agg(col("note").nUnique(), col("token").max()),
    polars: ({ orders }) =>
      orders.groupBy("email", false).agg(pl.col("note").nUnique(), pl.col("token").max()),
  },
  {
    name: "unpaid tokens",
    anyframe: ({ orders, payments }) =>
      orders.select("token").join(payments.filter(col("fee").gt(0.5)), { on: "token", how: "anti" }),
    polars: ({ orders, payments }) =>
      orders.select("token").join(payments.filter(pl.col("fee").gt(0.5)), { on: "token", how: "anti" }),
  },
  {
    name: "strip",
    anyframe: ({ orders }) => orders.select(col("note").str.stripChars("aelt ")),
    polars: ({ orders }) => orders.select(pl.col("note").str.stripChars("aelt ")),
  },
  {
    name: "match a pattern",
    anyframe: ({ orders }) => orders.filter(col("note").str.contains("gift|late$")).select("amount"),
    polars: ({ orders }) => orders.filter(pl.col("note").str.contains("gift|late$", false)).select("amount"),
  },
  {
    name: "whole amounts as text",
    anyframe: ({ orders }) => orders.select(col("amount").floor().cast(af.Int64).cast(af.String)),
    polars: ({ orders }) => orders.select(pl.col("amount").floor().cast(pl.Int64).cast(pl.String)),
  },
  {
    name: "half a year",
    anyframe: ({ orders }) => orders.filter(col("at").ge(FROM), col("at").lt(UNTIL)),
    polars: ({ orders }) =>
      orders.filter(
        pl
          .col("at")
          .gtEq(pl.lit(FROM))
          .and(pl.col("at").lt(pl.lit(UNTIL))),
      ),
  },
  {
    name: "by month",
    anyframe: ({ orders }) =>
      orders
        .groupBy(col("at").dt.year().alias("year"), col("at").dt.month().alias("month"))
        .agg(col("amount").sum()),
    polars: ({ orders }) =>
      orders
        .withColumns(pl.col("at").dt.year().alias("year"), pl.col("at").dt.month().alias("month"))
        .groupBy(["year", "month"], false)
        .agg(pl.col("amount").sum()),
  },
  {
    name: "sort by time",
    sorted: true,
    anyframe: ({ orders }) => orders.sort("at"),
    polars: ({ orders }) => orders.sort({ by: "at", maintainOrder: true }),
  },
  {
    name: "format times",
    anyframe: ({ orders }) => orders.select(col("at").dt.toString("%Y-%m-%d %H:%M")),
    polars: ({ orders }) => orders.select(pl.col("at").dt.strftime("%Y-%m-%d %H:%M")),
  },
];

export const orders: Workload = { name: "orders", generate, queries };
