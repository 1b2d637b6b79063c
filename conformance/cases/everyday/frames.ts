// Groups, joins, stacks and the verbs that are short for others.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frameCase, frames, raises, value } from "../../kit/case.ts";
import { bool, date, f32, f64, i8, i32, i64, of, str, time, u8 } from "../../kit/data.ts";

const a = af.col("a");
const rows = { a: i32(1, 2, null, 8, 8), g: str("x", null, "x", "x", "x") };
const noRows = { a: i32(), g: str() };
const sides = frames(
  { k: i32(1, null, 2, 2), a: i32(1, 2, 3, 4) },
  { k: i64(null, 2, 3, null), a: i32(5, 6, 7, 8) },
);
const lookup = frames(
  { a: f64(30, 5, null, 18, NaN) },
  { from: f64(18, 0, null, 10), to: f64(65, 18, 99, NaN) },
);
const mixed = frames({ a: i8(1), b: i32(2) }, { a: f64(0.5), b: str("x") });
const kinds = {
  i: i8(1),
  u: u8(1),
  f: f32(1),
  "a.d": of(af.Decimal(4, 1))("1.0"),
  day: date(null),
  t: time(null),
  span: of(af.Duration("ms"))(1),
  b: of(af.Binary)(null),
  l: of(af.List(af.Int32))([1]),
  s: of(af.Struct({ p: af.Int32 }))({ p: 1 }),
};

function picks(name: string, selector: () => af.Selector, names: string[]): Case {
  return frameCase(`selectors.${name}`, kinds, (df) => df.select(selector()).columns, value(names));
}

export const frameCases: Case[] = [
  frameCase("groupBy.len: with null keys and values", rows, (df) => df.groupBy("g").len(), {
    g: str("x", null),
    len: i64(4, 1),
  }),
  frameCase("groupBy.len: of no rows", noRows, (df) => df.groupBy("g").len(), { g: str(), len: i64() }),
  frameCase("groupBy.sum: with null keys and values", rows, (df) => df.groupBy("g").sum(), {
    g: str("x", null),
    a: i64(17, 2),
  }),
  frameCase("groupBy.sum: of no rows", noRows, (df) => df.groupBy("g").sum(), { g: str(), a: i64() }),
  frameCase("groupBy.mean: with null keys and values", rows, (df) => df.groupBy("g").mean(), {
    g: str("x", null),
    a: f64(5.666666666666667, 2),
  }),
  frameCase("groupBy.mean: of no rows", noRows, (df) => df.groupBy("g").mean(), { g: str(), a: f64() }),
  frameCase("groupBy.median: with null keys and values", rows, (df) => df.groupBy("g").median(), {
    g: str("x", null),
    a: f64(8, 2),
  }),
  frameCase("groupBy.median: of no rows", noRows, (df) => df.groupBy("g").median(), { g: str(), a: f64() }),
  frameCase("groupBy.min: with null keys and values", rows, (df) => df.groupBy("g").min(), {
    g: str("x", null),
    a: i32(1, 2),
  }),
  frameCase("groupBy.min: of no rows", noRows, (df) => df.groupBy("g").min(), { g: str(), a: i32() }),
  frameCase("groupBy.max: with null keys and values", rows, (df) => df.groupBy("g").max(), {
    g: str("x", null),
    a: i32(8, 2),
  }),
  frameCase("groupBy.max: of no rows", noRows, (df) => df.groupBy("g").max(), { g: str(), a: i32() }),
  frameCase("groupBy.first: with null keys and values", rows, (df) => df.groupBy("g").first(), {
    g: str("x", null),
    a: i32(1, 2),
  }),
  frameCase("groupBy.first: of no rows", noRows, (df) => df.groupBy("g").first(), { g: str(), a: i32() }),
  frameCase("groupBy.last: with null keys and values", rows, (df) => df.groupBy("g").last(), {
    g: str("x", null),
    a: i32(8, 2),
  }),
  frameCase("groupBy.last: of no rows", noRows, (df) => df.groupBy("g").last(), { g: str(), a: i32() }),
  frameCase("groupBy.nUnique: with null keys and values", rows, (df) => df.groupBy("g").nUnique(), {
    g: str("x", null),
    a: i64(3, 1),
  }),
  frameCase("groupBy.nUnique: of no rows", noRows, (df) => df.groupBy("g").nUnique(), { g: str(), a: i64() }),
  frameCase(
    "groupBy.quantile: with null keys and values",
    rows,
    (df) => df.groupBy("g").quantile(0.25, "linear"),
    { g: str("x", null), a: f64(4.5, 2) },
  ),
  frameCase("groupBy.quantile: of no rows", noRows, (df) => df.groupBy("g").quantile(0.25, "linear"), {
    g: str(),
    a: f64(),
  }),
  frameCase("groupBy.all: with null keys and values", rows, (df) => df.groupBy("g").all(), {
    g: str("x", null),
    a: of(af.List(af.Int32))([1, null, 8, 8], [2]),
  }),
  frameCase("groupBy.all: of no rows", noRows, (df) => df.groupBy("g").all(), {
    g: str(),
    a: of(af.List(af.Int32))(),
  }),
  frameCase("groupBy.head: with null keys and values", rows, (df) => df.groupBy("g").head(2), {
    g: str("x", "x", null),
    a: i32(1, null, 2),
  }),
  frameCase("groupBy.head: of no rows", noRows, (df) => df.groupBy("g").head(2), { g: str(), a: i32() }),
  frameCase("groupBy.tail: with null keys and values", rows, (df) => df.groupBy("g").tail(2), {
    g: str("x", "x", null),
    a: i32(8, 8, 2),
  }),
  frameCase("groupBy.tail: of no rows", noRows, (df) => df.groupBy("g").tail(2), { g: str(), a: i32() }),
  frameCase(
    "groupBy.having: with null keys and values",
    rows,
    (df) => df.groupBy("g").having(a.sum().gt(2)).len(),
    { g: str("x"), len: i64(4) },
  ),
  frameCase("groupBy.having: of no rows", noRows, (df) => df.groupBy("g").having(a.sum().gt(2)).len(), {
    g: str(),
    len: i64(),
  }),
  frameCase("groupBy.len: under a name", rows, (df) => df.groupBy("g").len("n"), {
    g: str("x", null),
    n: i64(4, 1),
  }),
  frameCase("groupBy.sum: of text", rows, (df) => df.groupBy("a").sum(), af.InvalidOperationError),
  frameCase("groupBy.head: of no rows from each group", rows, (df) => df.groupBy("g").head(0), {
    g: str(),
    a: i32(),
  }),
  frameCase("groupBy.head: a negative n", rows, (df) => df.groupBy("g").head(-1), af.InvalidOperationError),
  frameCase(
    "groupBy.having: twice",
    rows,
    (df) => df.groupBy("a").having(af.len().eq(1)).having(af.col("g").count().eq(1)).len(),
    { a: i32(1, null), len: i64(1, 1) },
  ),
  frameCase(
    "groupBy.having: a predicate that does not aggregate",
    rows,
    (df) => df.groupBy("g").having(a.gt(1)).len(),
    af.InvalidOperationError,
  ),
  eagerCase(
    "groupBy.having: iterated",
    rows,
    (df) => Array.from(df.groupBy("g").having(af.len().eq(1)), ([key]) => key),
    value([[null]]),
  ),
  eagerCase(
    "groupBy.mapGroups: stacks the results",
    rows,
    (df) => df.groupBy("g").mapGroups((group) => group.tail(1)),
    { a: i32(8, 2), g: str("x", null) },
  ),
  eagerCase(
    "groupBy.mapGroups: of no rows",
    noRows,
    (df) => df.groupBy("g").mapGroups((group) => group.select("a")),
    { a: i32() },
  ),
  frameCase("join: nullsEqual", sides, (left, right) => left.join(right, { on: "k", nullsEqual: true }), {
    k: i32(null, null, 2, 2),
    a: i32(2, 2, 3, 4),
    a_right: i32(5, 8, 6, 6),
  }),
  frameCase(
    "join: nullsEqual in an anti join",
    sides,
    (left, right) => left.join(right, { on: "k", how: "anti", nullsEqual: true }),
    { k: i32(1), a: i32(1) },
  ),
  frameCase(
    "join: a full one with merged keys",
    sides,
    (left, right) => left.join(right, { on: "k", how: "full", coalesce: true }),
    {
      k: i64(1, null, 2, 2, null, 3, null),
      a: i32(1, 2, 3, 4, null, null, null),
      a_right: i32(null, null, 6, 6, 5, 7, 8),
    },
  ),
  frameCase(
    "join: a left one that keeps both keys",
    sides,
    (left, right) => left.join(right, { on: "k", how: "left", coalesce: false }),
    {
      k: i32(1, null, 2, 2),
      a: i32(1, 2, 3, 4),
      k_right: i64(null, null, 2, 2),
      a_right: i32(null, null, 6, 6),
    },
  ),
  frameCase(
    "join: validate passes over null keys",
    sides,
    (left, right) => left.join(right, { on: "k", validate: "m:1" }),
    { k: i32(2, 2), a: i32(3, 4), a_right: i32(6, 6) },
  ),
  frameCase(
    "join: validate finds a repeated left key",
    sides,
    (left, right) => left.join(right, { on: "k", validate: "1:m" }),
    raises(af.ComputeError, /left keys/),
  ),
  frameCase(
    "join: validate counts null keys with nullsEqual",
    sides,
    (left, right) => left.join(right, { on: "k", validate: "m:1", nullsEqual: true }),
    raises(af.ComputeError, /right keys/),
  ),
  frameCase(
    "join: validate, before a filter that hides the repeat",
    sides,
    (left, right) => left.join(right, { on: "k", validate: "1:1" }).filter(a.eq(3)),
    af.ComputeError,
  ),
  frameCase(
    "joinWhere: points in intervals, with nulls and NaN",
    lookup,
    (left, right) => left.joinWhere(right, a.ge(af.col("from")), a.lt(af.col("to"))),
    { a: f64(30, 30, 5, 18, 18), from: f64(18, 10, 0, 18, 10), to: f64(65, NaN, 18, 65, NaN) },
  ),
  frameCase(
    "joinWhere: one inequality, from the right",
    sides,
    (left, right) => left.joinWhere(right, af.col("k_right").gt(af.col("k"))),
    { k: i32(1, 1, 2, 2), a: i32(1, 1, 3, 4), k_right: i64(2, 3, 3, 3), a_right: i32(6, 7, 7, 7) },
  ),
  frameCase(
    "joinWhere: an equality and more",
    sides,
    (left, right) =>
      left.joinWhere(right, af.col("k").eq(af.col("k2")), a.add(af.col("a2")).gt(9), { suffix: "2" }),
    { k: i32(2), a: i32(4), k2: i64(2), a2: i32(6) },
  ),
  frameCase(
    "joinWhere: of no rows",
    frames(noRows, rows),
    (left, right) => left.joinWhere(right, a.lt(af.col("a_right"))),
    { a: i32(), g: str(), a_right: i32(), g_right: str() },
  ),
  frameCase(
    "joinWhere: text with numbers",
    frames(rows, rows),
    (left, right) => left.joinWhere(right, a.lt(af.col("g_right"))),
    af.InvalidOperationError,
  ),
  frameCase(
    "joinWhere: an aggregation",
    sides,
    (left, right) => left.joinWhere(right, a.lt(af.max("a_right"))),
    af.InvalidOperationError,
  ),
  eagerCase(
    "joinWhere: more pairs than a cross join could hold",
    noRows,
    () => {
      const at = af.intRange(0, 50_000, { eager: true });
      const intervals = at.toFrame("from").withColumns({ to: af.col("from").add(1) });
      return at.toFrame("a").joinWhere(intervals, a.isBetween("from", "to")).height;
    },
    value(99_999),
  ),
  frameCase(
    "concat: vertical_relaxed",
    mixed,
    (first, second) => af.concat([first, second], { how: "vertical_relaxed" }),
    { a: f64(1, 0.5), b: str("2", "x") },
  ),
  frameCase(
    "concat: diagonal_relaxed",
    frames({ a: i8(1, null) }, { b: str("x"), a: i64(300) }),
    (first, second) => af.concat([first, second], { how: "diagonal_relaxed" }),
    { a: i64(1, null, 300), b: str(null, null, "x") },
  ),
  frameCase(
    "concat: vertical_relaxed of other names",
    frames(rows, { b: i32(1) }),
    (first, second) => af.concat([first, second], { how: "vertical_relaxed" }),
    af.ShapeError,
  ),
  frameCase(
    "concat: vertical_relaxed without a supertype",
    frames({ a: date(null) }, { a: bool(true) }),
    (first, second) => af.concat([first, second], { how: "vertical_relaxed" }),
    af.SchemaError,
  ),
  frameCase("count: of a frame", rows, (df) => df.count(), { a: i64(4), g: i64(4) }),
  frameCase("count: of a frame without rows", noRows, (df) => df.count(), { a: i64(0), g: i64(0) }),
  frameCase("shift: of a frame", rows, (df) => df.shift(-1), {
    a: i32(2, null, 8, 8, null),
    g: str(null, "x", "x", "x", null),
  }),
  frameCase("remove: keeps a row whose predicate is null", rows, (df) => df.remove(a.gt(1)), {
    a: i32(1, null),
    g: str("x", "x"),
  }),
  frameCase("remove: with no predicates", rows, (df) => df.remove([]), rows),
  frameCase("remove: by a number", rows, (df) => df.remove(a), af.InvalidOperationError),
  frameCase(
    "dropNans: of a frame",
    { a: f64(1, NaN, null, 4), b: f32(1, 2, 3, NaN), g: str("a", "b", "c", "d") },
    (df) => df.dropNans(),
    { a: f64(1, null), b: f32(1, 3), g: str("a", "c") },
  ),
  frameCase(
    "dropNans: in one column of a frame",
    { a: f64(1, NaN), b: f64(NaN, 2) },
    (df) => df.dropNans("a"),
    { a: f64(1), b: f64(NaN) },
  ),
  frameCase(
    "dropNans: in a frame's column of text",
    rows,
    (df) => df.dropNans("g"),
    af.InvalidOperationError,
  ),
  eagerCase(
    "partitionBy: with a null key",
    rows,
    (df) => df.partitionBy("g").map((part) => part.toDict().a),
    value([[1, null, 8, 8], [2]]),
  ),
  eagerCase("partitionBy: of no rows", noRows, (df) => df.partitionBy("g"), value([])),
  picks("startsWith: plain texts", () => af.selectors.startsWith("s", "."), ["span", "s"]),
  picks("startsWith: no texts", () => af.selectors.startsWith(), []),
  picks("endsWith: a text", () => af.selectors.endsWith("d"), ["a.d"]),
  picks("contains: a text", () => af.selectors.contains("a"), ["a.d", "day", "span"]),
  picks("byName: in the given order", () => af.selectors.byName("u", "i"), ["u", "i"]),
  picks("byIndex: from both ends", () => af.selectors.byIndex(-1, 1), ["s", "u"]),
  picks("first: or last", () => af.selectors.first().or(af.selectors.last()), ["i", "s"]),
  picks("exclude: within the integers", () => af.selectors.exclude("i").and(af.selectors.integer()), ["u"]),
  picks("signedInteger: among other dtypes", () => af.selectors.signedInteger(), ["i"]),
  picks("unsignedInteger: among other dtypes", () => af.selectors.unsignedInteger(), ["u"]),
  picks("float: among other dtypes", () => af.selectors.float(), ["f"]),
  picks("decimal: among other dtypes", () => af.selectors.decimal(), ["a.d"]),
  picks("temporal: among other dtypes", () => af.selectors.temporal(), ["day", "t", "span"]),
  picks("date: among other dtypes", () => af.selectors.date(), ["day"]),
  picks("time: among other dtypes", () => af.selectors.time(), ["t"]),
  picks("duration: among other dtypes", () => af.selectors.duration(), ["span"]),
  picks("binary: among other dtypes", () => af.selectors.binary(), ["b"]),
  picks("list: among other dtypes", () => af.selectors.list(), ["l"]),
  picks("struct: among other dtypes", () => af.selectors.struct(), ["s"]),
  picks("nested: among other dtypes", () => af.selectors.nested(), ["l", "s"]),
];
