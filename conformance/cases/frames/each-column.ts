import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, raises } from "../../kit/case.ts";
import { bool, cat, date, f32, f64, i8, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const nan = Number.NaN;
const gaps = {
  i: i32(1, null),
  f: f64(nan, null),
  s: str("x", null),
  c: cat("y", null),
  b: bool(false, null),
  d: date("2020-01-02", null),
};
const runs = { a: i32(1, null, null, 7), s: str(null, "x", null, null) };
const pair = { a: i32(1, 300), s: str("2", "x") };
const points = of(af.Struct({ x: af.Int32, y: af.String }));
const nested = {
  p: points({ x: 1, y: null }, null),
  k: i32(5, 6),
  q: points({ x: 2, y: "b" }, { x: 3, y: "c" }),
};
const lists = of(af.List(af.Int32));
const instants = of(af.Datetime("us"));
const mixed = {
  i: i32(1, null, 4),
  b: bool(true, null, false),
  s: str("b", null, "a"),
  d: date("2020-01-01", null, "2020-01-04"),
  l: lists([1], null, []),
};
const undefinedFor = { s: str(null), d: date(null), l: lists(null) };
const middle = { ...undefinedFor, d: instants("2020-01-02T12:00:00") };

export const eachColumnCases: Case[] = [
  frameCase("fillNull: of a frame, a number fills the numeric columns", gaps, (df) => df.fillNull(0), {
    ...gaps,
    i: i32(1, 0),
    f: f64(nan, 0),
  }),
  frameCase("fillNull: of a frame, a fraction widens integers", gaps, (df) => df.fillNull(0.5), {
    ...gaps,
    i: f64(1, 0.5),
    f: f64(nan, 0.5),
  }),
  frameCase(
    "fillNull: of a frame, without matchesSupertype",
    gaps,
    (df) => df.fillNull(0.5, { matchesSupertype: false }),
    { ...gaps, f: f64(nan, 0.5) },
  ),
  frameCase(
    "fillNull: of a frame, text, a Boolean and a Date",
    gaps,
    (df) => df.fillNull("z").fillNull(true).fillNull(new Date(0)),
    {
      ...gaps,
      s: str("x", "z"),
      c: cat("y", "z"),
      b: bool(false, true),
      d: date("2020-01-02", "1970-01-01"),
    },
  ),
  frameCase(
    "fillNull: of a frame, a Null column takes any value",
    { n: nulls(null) },
    (df) => df.fillNull("z"),
    { n: str("z") },
  ),
  frameCase(
    "fillNull: of a frame, an expression",
    { a: i32(null, 2), b: i32(5, null) },
    (df) => df.fillNull(col("b").max()),
    { a: i32(5, 2), b: i32(5, 5) },
  ),
  frameCase(
    "fillNull: of a frame, a strategy with a limit",
    runs,
    (df) => df.fillNull({ strategy: "forward", limit: 1 }),
    { a: i32(1, 1, null, 7), s: str(null, "x", "x", null) },
  ),
  frameCase("fillNull: of a frame without rows", { a: i32() }, (df) => df.fillNull(1), { a: i32() }),
  frameCase(
    "fillNull: of a frame, a strategy that a column cannot take",
    runs,
    (df) => df.fillNull({ strategy: "mean" }),
    raises(InvalidOperationError, /"s"/),
  ),
  frameCase(
    "fillNull: of a frame, with null",
    runs,
    (df) => df.fillNull(null as never),
    InvalidOperationError,
  ),

  frameCase("fillNan: of a frame, only floats", gaps, (df) => df.fillNan(0), { ...gaps, f: f64(0, null) }),
  frameCase("fillNan: of a frame, with null", { f: f32(nan, 1) }, (df) => df.fillNan(null), {
    f: f32(null, 1),
  }),
  frameCase("fillNan: of a frame without floats", runs, (df) => df.fillNan(0), runs),
  frameCase("fillNan: of a frame, with text", gaps, (df) => df.fillNan("x" as never), InvalidOperationError),

  frameCase("cast: of a frame, all columns", pair, (df) => df.cast(af.String), {
    ...pair,
    a: str("1", "300"),
  }),
  frameCase("cast: of a frame, by name", pair, (df) => df.cast({ a: af.Float64 }), {
    ...pair,
    a: f64(1, 300),
  }),
  frameCase(
    "cast: of a frame, by Schema and not strict",
    pair,
    (df) => df.cast(new af.Schema({ s: af.Int64, a: af.Int8 }), { strict: false }),
    { a: i8(1, null), s: i64(2, null) },
  ),
  frameCase(
    "cast: of a frame, by dtype and selector",
    pair,
    (df) =>
      df.cast([
        [af.Int32, af.Int64],
        [af.selectors.string(), af.Categorical],
      ]),
    { a: i64(1, 300), s: cat("2", "x") },
  ),
  frameCase("cast: of a frame, nothing", pair, (df) => df.cast({}), pair),
  frameCase(
    "cast: of a frame, a value that does not fit",
    pair,
    (df) => df.cast({ a: af.Int8 }),
    raises(InvalidOperationError, /300/),
  ),
  frameCase(
    "cast: of a frame, a missing column",
    pair,
    (df) => df.cast({ z: af.Int8 }),
    af.ColumnNotFoundError,
  ),
  frameCase("cast: of a frame, no dtype", pair, (df) => df.cast("Int8" as never), InvalidOperationError),

  frameCase("unnest: in place, with a null struct", nested, (df) => df.unnest("p"), {
    x: i32(1, null),
    y: str(null, null),
    k: nested.k,
    q: nested.q,
  }),
  frameCase("unnest: all structs, with a separator", nested, (df) => df.unnest({ separator: "." }), {
    "p.x": i32(1, null),
    "p.y": str(null, null),
    k: nested.k,
    "q.x": i32(2, 3),
    "q.y": str("b", "c"),
  }),
  frameCase("unnest: no rows", { p: points() }, (df) => df.unnest(), { x: i32(), y: str() }),
  frameCase("unnest: fields that collide", nested, (df) => df.unnest("p", "q"), af.DuplicateError),
  frameCase("unnest: no struct", nested, (df) => df.unnest("k"), raises(InvalidOperationError, /"k"/)),

  frameCase("sum: of a frame", mixed, (df) => df.sum(), { i: i64(5), b: i64(1), ...undefinedFor }),
  frameCase("sum: of a frame without rows", { i: i32(), s: str() }, (df) => df.sum(), {
    i: i64(0),
    s: str(null),
  }),
  frameCase("sum: of a frame with nothing to add", { s: str("x", "y") }, (df) => df.sum(), { s: str(null) }),
  frameCase("mean: of a frame", mixed, (df) => df.mean(), { i: f64(2.5), b: f64(0.5), ...middle }),
  frameCase("median: of a frame", mixed, (df) => df.median(), { i: f64(2.5), b: f64(0.5), ...middle }),
  frameCase("min: of a frame", mixed, (df) => df.drop("l").min(), {
    i: i32(1),
    b: bool(false),
    s: str("a"),
    d: date("2020-01-01"),
  }),
  frameCase("max: of a frame", mixed, (df) => df.drop("l").max(), {
    i: i32(4),
    b: bool(true),
    s: str("b"),
    d: date("2020-01-04"),
  }),
  frameCase("max: of a frame without rows", { i: i32() }, (df) => df.max(), { i: i32(null) }),
  frameCase("std: of a frame, with ddof", mixed, (df) => df.std({ ddof: 0 }), {
    i: f64(1.5),
    b: f64(0.5),
    ...undefinedFor,
  }),
  frameCase("std: of a frame, a negative ddof", mixed, (df) => df.std({ ddof: -1 }), InvalidOperationError),
  frameCase("var: of a frame", mixed, (df) => df.var(), { i: f64(4.5), b: f64(0.5), ...undefinedFor }),
  frameCase("quantile: of a frame, nearest", mixed, (df) => df.select("i", "s").quantile(0.5), {
    i: f64(4),
    s: str(null),
  }),
  frameCase("quantile: of a frame, linear", mixed, (df) => df.select("i").quantile(0.25, "linear"), {
    i: f64(1.75),
  }),
  frameCase("quantile: of a frame, beyond 1", mixed, (df) => df.quantile(2), InvalidOperationError),
];
