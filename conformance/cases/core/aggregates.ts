import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, raises, value } from "../../kit/case.ts";
import {
  bool,
  date,
  f32,
  f64,
  i8,
  i32,
  i64,
  nulls,
  of,
  str,
  type TestColumn,
  u8,
  u64,
} from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const x = col("x");
const [NAN, INF] = [Number.NaN, Number.POSITIVE_INFINITY];

/** Groups: ordinary, with a null, with NaN, all null, a single value, and all NaN. */
const groups = {
  g: str("a", "b", "a", "c", "b", "d", "a", "c", "e", "b", "f", "a"),
  x: f64(8, null, 1, NAN, 3, null, 4, 5, 7, 6, NAN, 2),
};
const keys = str("a", "b", "c", "d", "e", "f");

/** Each aggregation: what it gives for those groups, and for no rows. */
const table: Record<string, [af.Expr, TestColumn, number | null]> = {
  len: [x.len(), i64(4, 3, 2, 1, 1, 1), 0],
  count: [x.count(), i64(4, 2, 2, 0, 1, 1), 0],
  nullCount: [x.nullCount(), i64(0, 1, 0, 1, 0, 0), 0],
  nUnique: [x.nUnique(), i64(4, 3, 2, 1, 1, 1), 0],
  sum: [x.sum(), f64(15, 9, NAN, 0, 7, NAN), 0],
  mean: [x.mean(), f64(3.75, 4.5, NAN, null, 7, NAN), null],
  median: [x.median(), f64(3, 4.5, NAN, null, 7, NAN), null],
  quantile: [x.quantile(0.25, "lower"), f64(1, 3, 5, null, 7, NAN), null],
  min: [x.min(), f64(1, 3, 5, null, 7, NAN), null],
  max: [x.max(), f64(8, 6, 5, null, 7, NAN), null],
  var: [x.var(), f64(28.75 / 3, 4.5, NAN, null, null, null), null],
  std: [x.std({ ddof: 0 }), f64(Math.sqrt(28.75 / 4), 1.5, NAN, null, 0, NAN), null],
  first: [x.first(), f64(8, null, NAN, null, 7, NAN), null],
  last: [x.last(), f64(2, 6, 5, null, 7, NAN), null],
};

const tableCases = Object.entries(table).flatMap(([name, [expr, perGroup, ofNothing]]) => {
  const column = of(perGroup.dtype);
  const perRow = groups.g.values.map((key) => perGroup.values[keys.values.indexOf(key)]);
  return [
    frameCase(`${name}: in groups`, groups, (df) => df.groupBy("g").agg(expr), { g: keys, x: perGroup }),
    exprCase(`${name}: over groups`, groups, expr.over("g"), column(...perRow)),
    exprCase(`${name}: of a whole column`, { x: f64(null, 3, 6) }, expr, column(perGroup.values[1])),
    exprCase(`${name}: of only nulls`, { x: f64(null) }, expr, column(perGroup.values[3])),
    exprCase(`${name}: of no rows`, { x: f64() }, expr, column(ofNothing)),
  ];
});

const powers = { x: i32(8, 1, null, 4, 2) };
const truths = { g: i32(1, 1, 2, 2, 3, 4, 4), x: bool(true, false, true, null, null, false, null) };
const money = { x: of(af.Decimal(9, 2))("0.10", "0.20", null) };
const ordered = { g: str("a", "a", "b", "a"), t: i32(3, 1, 0, 2), x: str("p", "q", "r", "s") };

export const aggregateCases: Case[] = [
  ...tableCases,
  exprCase("sum: small integers widen", { x: i8(127, 127, null) }, x.sum(), i64(254)),
  exprCase("sum: Int32 does not wrap", { x: i32(2147483647, 1) }, x.sum(), i64(2147483648)),
  exprCase("sum: unsigned is Int64", { x: u8(255, 1) }, x.sum(), i64(256)),
  exprCase("sum: UInt64 stays", { x: u64(2n ** 63n, 1) }, x.sum(), u64(2n ** 63n + 1n)),
  exprCase("sum: exact past 2^53", { x: i64(2 ** 53 - 1, 2, -4) }, x.sum(), i64(2 ** 53 - 3)),
  exprCase("sum: Booleans", { x: bool(true, true, false, null) }, x.sum(), i64(2)),
  exprCase("sum: Float32 stays", { x: f32(0.5, 0.25) }, x.sum(), f32(0.75)),
  exprCase("sum: opposite infinities", { x: f64(INF, -INF) }, x.sum(), f64(NAN)),
  exprCase("sum: Decimals are exact", money, x.sum(), of(af.Decimal(38, 2))("0.30")),
  exprCase("sum: a Null column", { x: nulls(null) }, x.sum(), f64(0)),
  exprCase("mean: Booleans", { x: bool(true, false, false, false) }, x.mean(), f64(0.25)),
  exprCase("mean: Decimals", money, x.mean(), f64(0.15)),
  exprCase(
    "mean: Dates",
    { x: date("2024-01-01", "2024-01-02") },
    x.mean(),
    of(af.Datetime("us"))("2024-01-01T12:00:00Z"),
  ),
  exprCase("median: NaN ranks last", { x: f64(NAN, 1, 2) }, x.median(), f64(2)),
  exprCase("median: integers", powers, x.median(), f64(3)),
  exprCase("var: close values keep their digits", { x: f64(1e9 + 1, 1e9 + 2, 1e9 + 3) }, x.var(), f64(1)),
  exprCase("var: ddof as large as the count", powers, x.var({ ddof: 4 }), f64(null)),
  exprCase("std: a negative ddof", powers, () => x.std({ ddof: -1 }), InvalidOperationError),
  frameCase(
    "quantile: each interpolation",
    powers,
    (df) =>
      df.select(
        x.quantile(0.5).alias("default"),
        (["nearest", "lower", "higher", "midpoint", "linear"] as const).map((way) =>
          x.quantile(0.75, way).alias(way),
        ),
      ),
    { default: f64(4), nearest: f64(4), lower: f64(4), higher: f64(8), midpoint: f64(6), linear: f64(5) },
  ),
  frameCase(
    "quantile: the ends",
    powers,
    (df) => df.select({ a: x.quantile(0, "linear"), b: x.quantile(1, "linear") }),
    { a: f64(1), b: f64(8) },
  ),
  exprCase("quantile: outside 0 to 1", powers, () => x.quantile(1.5), InvalidOperationError),
  frameCase("min, max: Booleans", truths, (df) => df.groupBy("g").agg({ min: x.min(), max: x.max() }), {
    g: i32(1, 2, 3, 4),
    min: bool(false, true, null, false),
    max: bool(true, true, null, false),
  }),
  exprCase("max: refuses lists", { x: of(af.List(af.Int32))([1]) }, x.max(), InvalidOperationError),
  exprCase(
    "nUnique: NaN is one value, and so is zero",
    { x: f64(NAN, NAN, 0, -0, null) },
    x.nUnique(),
    i64(3),
  ),
  frameCase("any, all: in groups", truths, (df) => df.groupBy("g").agg({ any: x.any(), all: x.all() }), {
    g: i32(1, 2, 3, 4),
    any: bool(true, true, false, false),
    all: bool(false, true, true, false),
  }),
  frameCase("any, all: of no rows", { x: bool() }, (df) => df.select({ any: x.any(), all: x.all() }), {
    any: bool(false),
    all: bool(true),
  }),
  exprCase("any: refuses numbers", powers, x.any(), InvalidOperationError),
  frameCase(
    "first, last: orderBy",
    ordered,
    (df) => df.groupBy("g").agg({ first: x.first({ orderBy: "t" }), last: x.last({ orderBy: ["t"] }) }),
    { g: str("a", "b"), first: str("q", "r"), last: str("p", "r") },
  ),
  ...(["sum", "mean", "median", "std", "var"] as const).map((op) =>
    exprCase(
      `${op}: refuses text`,
      { x: str("1") },
      x[op](),
      raises(InvalidOperationError, new RegExp(`${op} of "x".*String`)),
    ),
  ),
  exprCase("sum: of an aggregate", powers, x.sum().sum(), InvalidOperationError),
  exprCase(
    "std: an unknown option",
    powers,
    () => x.std({ dof: 1 } as never),
    raises(InvalidOperationError, /"dof".*"ddof"/),
  ),
  frameCase(
    "sum, mean, median, min, max: as functions",
    powers,
    (df) =>
      df.select({
        sum: af.sum("x"),
        mean: af.mean("x"),
        median: af.median("x"),
        min: af.min("x"),
        max: af.max("x"),
      }),
    { sum: i64(15), mean: f64(3.75), median: f64(3), min: i32(1), max: i32(8) },
  ),
  eagerCase("sum: a Series gives a value", powers, (df) => df.getColumn("x").sum(), value(15)),
  eagerCase(
    "max: a Series of nulls gives null",
    { x: str(null) },
    (df) => df.getColumn("x").max(),
    value(null),
  ),
  eagerCase(
    "max: a Series past 2^53",
    { x: i64(2n ** 60n) },
    (df) => df.getColumn("x").max(),
    raises(af.ComputeError, /bigint: true/),
  ),
  eagerCase(
    "max: a Series with bigint",
    { x: i64(2n ** 60n) },
    (df) => df.getColumn("x").max({ bigint: true }),
    value(2n ** 60n),
  ),
];
