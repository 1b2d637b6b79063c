import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase } from "../../kit/case.ts";
import { bool, f64, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { col, len, lit, InvalidOperationError } = af;
const [g, x] = [col("g"), col("x")];
const NAN = Number.NaN;
const lists = of(af.List(af.Int32));
const data = { g: str("b", "a", null, "b", "a", "b"), h: i32(1, 1, 1, 2, 1, 1), x: i32(1, 2, 3, 4, null, 7) };
const keys = str("b", "a", null);
const a = af.col("a");
const b = af.col("b");

export const groupCases: Case[] = [
  frameCase("groupBy: by first appearance, with null as a key", data, (df) => df.groupBy("g").agg(len()), {
    g: keys,
    len: i64(3, 2, 1),
  }),
  frameCase("groupBy: two keys", data, (df) => df.groupBy("g", "h").agg(x.sum()), {
    g: str("b", "a", null, "b"),
    h: i32(1, 1, 1, 2),
    x: i64(8, 2, 3, 4),
  }),
  frameCase("groupBy: dropNullKeys", data, (df) => df.groupBy(["g"], { dropNullKeys: true }).agg(len()), {
    g: str("b", "a"),
    len: i64(3, 2),
  }),
  frameCase(
    "groupBy: without maintainOrder",
    data,
    (df) => df.groupBy("g", { maintainOrder: false }).agg(len()).sort("g"),
    {
      g: str(null, "a", "b"),
      len: i64(1, 2, 3),
    },
  ),
  frameCase(
    "groupBy: NaN, null and zero are one key each",
    { g: f64(NAN, null, 0, -0, NAN, null) },
    (df) => df.groupBy("g").agg(len()),
    {
      g: f64(NAN, null, 0),
      len: i64(2, 2, 2),
    },
  ),
  frameCase(
    "groupBy: keys are not glued together",
    { a: str('x"|"y', "x", "null", null), b: str("z", 'y"|"z', "", "") },
    (df) => df.groupBy("a", "b").agg(len()).select("len"),
    { len: i64(1, 1, 1, 1) },
  ),
  frameCase(
    "groupBy: integer keys are not sorted",
    { g: i32(10, 2, 10, -1) },
    (df) => df.groupBy("g").agg(len()),
    {
      g: i32(10, 2, -1),
      len: i64(2, 1, 1),
    },
  ),
  frameCase("groupBy: an expression as key", data, (df) => df.groupBy(x.mod(2).alias("odd")).agg(x.sum()), {
    odd: i32(1, 0, null),
    x: i64(11, 6, 0),
  }),
  frameCase(
    "groupBy: a computed key does not replace its column",
    data,
    (df) => df.groupBy(x.gt(2)).agg({ total: x.sum() }),
    {
      x: bool(false, true, null),
      total: i64(3, 14, 0),
    },
  ),
  frameCase("groupBy: no rows", { g: str(), x: i32() }, (df) => df.groupBy("g").agg(x.mean(), len()), {
    g: str(),
    x: f64(),
    len: i64(),
  }),
  frameCase("groupBy: a missing key", data, (df) => df.groupBy("nope").agg(len()), af.ColumnNotFoundError),
  frameCase("agg: nothing gives the keys", data, (df) => df.groupBy("g").agg(), { g: keys }),
  frameCase("agg: all() leaves out the keys", data, (df) => df.groupBy("g").agg(af.all().max()), {
    g: keys,
    h: i32(2, 1, 1),
    x: i32(7, 2, 3),
  }),
  frameCase("agg: a key can be aggregated", data, (df) => df.groupBy("g").agg({ n: g.count() }), {
    g: keys,
    n: i64(3, 2, 0),
  }),
  frameCase(
    "agg: arithmetic around and inside",
    data,
    (df) => df.groupBy("g").agg(x.mul(2).max().sub(x.min()).add(1)),
    {
      g: keys,
      x: i32(14, 3, 4),
    },
  ),
  frameCase(
    "agg: an aggregate inside an aggregate",
    data,
    (df) => df.groupBy("g").agg(x.sub(x.mean()).max()),
    { g: keys, x: f64(3, 0, 0) },
  ),
  frameCase(
    "agg: filtered",
    data,
    (df) =>
      df
        .groupBy("g")
        .agg({ sum: x.filter(x.gt(2)).sum(), first: x.filter(x.gt(2)).first(), n: x.filter({ h: 1 }).len() }),
    { g: keys, sum: i64(11, 0, 3), first: i32(4, null, 3), n: i64(2, 2, 1) },
  ),
  frameCase(
    "agg: what does not aggregate is a list",
    data,
    (df) => df.groupBy("g").agg("x", { big: x.filter(x.gt(2)) }),
    {
      g: keys,
      x: lists([1, 4, 7], [2, null], [3]),
      big: lists([4, 7], [], [3]),
    },
  ),
  frameCase("agg: a literal", data, (df) => df.groupBy("g").agg({ one: lit(1) }), {
    g: keys,
    one: f64(1, 1, 1),
  }),
  frameCase("agg: over inside a group", data, (df) => df.groupBy("g").agg(x.sum().over("h").max()), {
    g: keys,
    x: i64(8, 2, 3),
  }),
  frameCase("agg: an output named as a key", data, (df) => df.groupBy("g").agg(g.count()), af.DuplicateError),

  exprCase("over: two keys", data, x.sum().over("g", "h"), i64(8, 2, 3, 4, 2, 8)),
  exprCase("over: inside arithmetic", data, x.sub(x.mean().over("g")), f64(-3, 0, 0, 0, null, 3)),
  exprCase("over: around arithmetic", data, x.sub(x.min()).over("g"), i32(0, 0, 0, 3, null, 6)),
  exprCase("over: len", data, len().over("g"), i64(3, 2, 1, 3, 2, 3)),
  exprCase("over: an expression as key", data, len().over(x.gt(2)), i64(2, 2, 3, 3, 1, 3)),
  exprCase("over: a filtered aggregate", data, x.filter(x.gt(1)).min().over("g"), i32(4, 2, 3, 4, 2, 4)),
  exprCase("over: orderBy", data, x.first().over("g", { orderBy: "x" }), i32(1, null, 3, 1, null, 1)),
  exprCase(
    "over: orderBy descending with nulls last",
    data,
    x.first().over("g", { orderBy: "x", descending: true, nullsLast: true }),
    i32(7, 2, 3, 7, 2, 7),
  ),
  exprCase("over: orderBy alone", data, x.last().over({ orderBy: ["h", "g"] }), i32(4, 4, 4, 4, 4, 4)),
  exprCase("over: inside over", data, x.sum().over("h").max().over("g"), i64(8, 2, 3, 8, 2, 8)),
  exprCase("over: no rows", { g: str(), x: i32() }, x.sum().over("g"), i64()),
  exprCase("over: needs a key or an order", data, () => x.sum().over(), InvalidOperationError),
  exprCase("over: refuses a change of length", data, x.filter(x.gt(1)).over("g"), InvalidOperationError),
  frameCase("over: in a filter", data, (df) => df.filter(x.eq(x.max().over("g"))).select("x"), {
    x: i32(2, 3, 7),
  }),
  frameCase(
    "sum: of an aggregate of no groups",
    { a: f64(), b: str() },
    (df) =>
      df
        .groupBy("b")
        .agg(af.col("a").first({ orderBy: "b" }))
        .select(af.sum("a")),
    { a: f64(0) },
  ),
  eagerCase(
    "groupBy: a failure in a group that dropNullKeys leaves out still raises",
    { a: i32(null), b: str("x") },
    (df) => df.groupBy("a", { dropNullKeys: true }).agg(af.col("b").cast(af.Int32).sum()),
    af.InvalidOperationError,
  ),
  frameCase(
    "last: with orderBy keeps its dtype when a later filter leaves no group",
    { a: f64(3), b: nulls(null) },
    (df) =>
      df
        .groupBy("a")
        .agg(b)
        .groupBy("b")
        .agg(a.last({ orderBy: "a" }))
        .filter(b.list.first())
        .select(a.sum()),
    { a: f64(0) },
  ),
  frameCase(
    "count: leaves out the nulls of a window in groups",
    { a: i32(1, 1, 2), b: i32(5, 6, 7) },
    (df) => df.groupBy("a").agg(b.shift(1).count()),
    { a: i32(1, 2), b: i64(1, 0) },
  ),
];
