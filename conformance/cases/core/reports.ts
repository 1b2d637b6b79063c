// Faults that users of dataframe libraries have reported in public, each on a small input of our own.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, frames } from "../../kit/case.ts";
import { bool, f64, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { col } = af;
const x = col("x");
const nullKeys = frames({ k: str("p", null) }, { k: str(null, "p"), v: f64(10, 20) });
const unsorted = { x: f64(4, Number.NaN, 1, null, 3) };

export const reportCases: Case[] = [
  exprCase("isIn: null stays null", { x: f64(5, null, 8) }, x.isIn([5]), bool(true, null, false)),
  frameCase("join: inner, null keys never match", nullKeys, (a, b) => a.join(b, { on: "k" }), {
    k: str("p"),
    v: f64(20),
  }),
  frameCase("join: left, a null key keeps its row", nullKeys, (a, b) => a.join(b, { on: "k", how: "left" }), {
    k: str("p", null),
    v: f64(20, null),
  }),
  frameCase("join: anti, a null key has no match", nullKeys, (a, b) => a.join(b, { on: "k", how: "anti" }), {
    k: str(null),
  }),
  exprCase(
    "mod: takes the divisor's sign",
    { x: i32(-9, 9, 4), y: i32(4, -4, 0) },
    x.mod(col("y")),
    i32(3, -3, null),
  ),
  frameCase(
    "sum: an all-null group is 0",
    { g: str("u", "v"), x: f64(null, 3) },
    (df) => df.groupBy("g").agg(x.sum()),
    {
      g: str("u", "v"),
      x: f64(0, 3),
    },
  ),
  exprCase("mean: of Int64", { x: i64(2n, 5n) }, x.mean(), f64(3.5)),
  frameCase(
    "concat: an empty first frame",
    frames({ x: f64() }, { x: f64(6, 7) }),
    (a, b) => af.concat([a, b]),
    { x: f64(6, 7) },
  ),
  frameCase("filter: no rows keeps the column", { x: i32() }, (df) => df.filter(x.gt(0)), { x: i32() }),
  exprCase(
    "nUnique: equal Dates",
    { x: of(af.Datetime("ms"))(new Date(5), new Date(9), new Date(5)) },
    x.nUnique(),
    i64(2),
  ),
  frameCase("sort: null first and NaN last", unsorted, (df) => df.sort("x"), {
    x: f64(null, 1, 3, 4, Number.NaN),
  }),
  frameCase(
    "sort: descending, null first and then NaN",
    unsorted,
    (df) => df.sort("x", { descending: true }),
    {
      x: f64(null, Number.NaN, 4, 3, 1),
    },
  ),
  exprCase("mean: skips null", { x: f64(3, null, 6) }, x.mean(), f64(4.5)),
  exprCase("mean: keeps NaN", { x: f64(3, Number.NaN, 6) }, x.mean(), f64(Number.NaN)),
  frameCase(
    "join: keys are not glued together",
    frames({ a: str("x_y"), b: str("z") }, { a: str("x", "x_y"), b: str("y_z", "z"), v: i32(1, 2) }),
    (left, right) => left.join(right, { on: ["a", "b"] }),
    { a: str("x_y"), b: str("z"), v: i32(2) },
  ),
  frameCase(
    "join: left, unmatched rows are null",
    frames({ k: f64(1, 2, 3) }, { k: f64(2), v: str("w") }),
    (left, right) => left.join(right, { on: "k", how: "left" }),
    { k: f64(1, 2, 3), v: str(null, "w", null) },
  ),
  frameCase(
    "filter: an all-null column is kept",
    { a: f64(1, 2), b: nulls(null, null) },
    (df) => df.filter(col("a").gt(0)),
    {
      a: f64(1, 2),
      b: nulls(null, null),
    },
  ),
  ...(["ms", "us", "ns"] as const).map((unit) => {
    const data = { x: of(af.Datetime(unit))("2021-03-04T05:06:07.089Z") };
    return frameCase(`head: an instant in ${unit} comes back as it was`, data, (df) => df.head(1), data);
  }),
  frameCase("head: a null integer is not 0", { x: i32(7, null, 9) }, (df) => df.head(3), {
    x: i32(7, null, 9),
  }),
  exprCase(
    "cast: Decimal to float keeps the scale",
    { x: of(af.Decimal(9, 2))("-2.75") },
    x.cast(af.Float64),
    f64(-2.75),
  ),
  frameCase("head: lists of text", { x: of(af.List(af.String))(["e", "f"], ["g"]) }, (df) => df.head(2), {
    x: of(af.List(af.String))(["e", "f"], ["g"]),
  }),
  exprCase("cast: numbers to Int64", { x: f64(3, 4) }, x.cast(af.Int64), i64(3, 4)),
];
