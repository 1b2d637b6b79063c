import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frameCase, frames } from "../../kit/case.ts";
import { f32, f64, i32, i64, i128, of, str } from "../../kit/data.ts";

const pairs = of(af.Array(af.UInt32, 2));
const tagged = of(af.Array(af.Struct({ p: af.Int32, q: af.Categorical }), 1));
const texts = of(af.List(af.String));
const keyTypes = [af.Float64, af.Int64, af.String, af.Categorical, af.Enum(["a"]), af.Date, af.Boolean];

export const fuzzedVerbs: readonly Case[] = [
  frameCase(
    "withColumns: after another, an output still reads the column that its neighbour replaces",
    { b: i32(5), c: i32(6), d: i32(7) },
    (df) =>
      df
        .withColumns({ d: af.col("d").add(2) })
        .withColumns({ c: af.col("b"), e: af.col("d"), d: af.col("c") }),
    { b: i32(5), c: i32(5), d: i32(6), e: i32(9) },
  ),
  ...keyTypes.map((dtype) => {
    const data = { key: of(dtype)(null, null, null), row: i32(0, 1, 2) };
    return frameCase(
      `sort: descending by only nulls of ${dtype} moves no row`,
      data,
      (df) => df.sort("key", { descending: true }),
      data,
    );
  }),
  frameCase(
    "join: NaN matches NaN in frames of one row",
    { a: f64(Number.NaN) },
    (df) => df.join(df, { on: "a" }),
    { a: f64(Number.NaN) },
  ),
  frameCase(
    "concat: the tail of frames side by side counts the padding",
    frames({ a: i32(1, 2, 3) }, { b: i32(7) }),
    (left, right) => af.concat([left, right], { how: "horizontal" }).tail(2),
    { a: i32(2, 3), b: i32(null, null) },
  ),
  frameCase(
    "withColumns: one column under two names",
    { a: f64(1, 2) },
    (df) => df.withColumns({ b: af.col("a") }),
    {
      a: f64(1, 2),
      b: f64(1, 2),
    },
  ),
  frameCase(
    "groupByDynamic: the smallest Int64 lies in no open window",
    { t: i64(-(2n ** 63n)) },
    (df) => df.groupByDynamic("t", { every: "2i", closed: "none" }).agg(af.len()),
    { t: i64(), len: i64() },
  ),
  frameCase(
    "withColumns: a column that shrinks to one row is not stretched",
    { a: i32(1, 1) },
    (df) => df.withColumns(af.col("a").unique()),
    af.ShapeError,
  ),
  frameCase(
    "select: a column that shrinks to one row is not stretched",
    { a: i32(1, 1) },
    (df) => df.select("a", { b: af.col("a").unique() }),
    af.ShapeError,
  ),
  frameCase(
    "select: constants after a concat give one row",
    { a: i32(1, 2) },
    (df) => af.concat([df, df]).select({ b: af.lit(null, af.Int32).fillNull(af.lit(7, af.Int32)) }),
    { b: i32(7) },
  ),
  frameCase(
    "filter: on a column that replaced the key of its own over",
    { a: i32(9), b: i32(1) },
    (df) => df.withColumns({ a: af.col("b").shift(0).over("a") }).filter(af.col("a").lt(5)),
    { a: i32(1), b: i32(1) },
  ),
  frameCase(
    "join: the head has a row's first match",
    frames({ a: str("x") }, { a: str("x", "x"), b: i32(1, 2) }),
    (left, right) => left.join(right, { on: "a" }).head(1),
    { a: str("x"), b: i32(1) },
  ),
  frameCase(
    "join: an aggregate of no groups keeps its dtype",
    frames({ a: str(), b: f64() }, { a: str("x") }),
    (left, right) =>
      right.join(left.groupBy("a").agg(af.col("b").last({ orderBy: "b" })), { how: "left", on: "a" }),
    { a: str("x"), b: f64(null) },
  ),
  frameCase(
    "groupByDynamic: hours across a gap of centuries",
    { t: of(af.Datetime("us"))("1970-01-01", "9999-12-31") },
    (df) => df.groupByDynamic("t", { every: "36h" }).agg(af.len()).select("len"),
    { len: i64(1, 1) },
  ),
  frameCase(
    "head: of a concat that is made twice",
    frames({ a: i32(1) }, { a: i32(2, 3) }),
    (left, right) => {
      const start = () => af.concat([left, right]).head(2);
      return start().groupBy("a").agg().joinAsof(start(), { on: "a" });
    },
    { a: i32(1, 2) },
  ),
  frameCase(
    "filter: leaves no row of arrays",
    frames({ a: pairs([1, 2], [null, 4]) }, { a: pairs() }),
    (left, right) =>
      left
        .groupBy("a")
        .agg()
        .join(right, { how: "left", on: "a" })
        .filter(af.col("a").shuffle({ seed: 0 }).isNull()),
    { a: pairs() },
  ),
  frameCase(
    "sort: by the minimum of windows, some of them empty",
    { t: i64(0, 1, 5) },
    (df) =>
      df
        .sort("t")
        .groupByRolling("t", { period: "2i", closed: "none" })
        .agg({ a: af.min("t") })
        .sort("a", "t"),
    { t: i64(0, 5, 1), a: i64(null, null, 0) },
  ),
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
  frameCase(
    "groupByDynamic: the data points of several groups can be sorted",
    { key: i32(1, 1, 2), t: i64(0, 5, 1) },
    (df) => df.groupByDynamic("t", { by: "key", every: "3i", label: "datapoint" }).agg().sort("t"),
    { key: i32(1, 2, 1), t: i64(0, 1, 5) },
  ),
  frameCase(
    "groupByDynamic: no rows still have boundaries",
    { t: i64() },
    (df) => df.groupByDynamic("t", { every: "1i", includeBoundaries: true }).agg(),
    { _lower_boundary: i64(), _upper_boundary: i64(), t: i64() },
  ),
  frameCase(
    "withColumns: one column under two names, with another between them",
    { a: i32(-2, 2), b: f64(0.5, 2.5) },
    (df) => df.withColumns({ c: af.col("a") }),
    { a: i32(-2, 2), b: f64(0.5, 2.5), c: i32(-2, 2) },
  ),
  frameCase(
    "joinAsof: lists that matched no row go into a struct with an Int128",
    frames({ a: i128(1, 2) }, { a: i128(9), q: texts(["x"]) }),
    (left, right) =>
      left.joinAsof(right, { on: "a", strategy: "forward", tolerance: 2 }).select({ c: af.struct("a", "q") }),
    { c: of(af.Struct({ a: af.Int128, q: af.List(af.String) }))({ a: 1, q: null }, { a: 2, q: null }) },
  ),
  eagerCase(
    "groupBy: a failure in a group that dropNullKeys leaves out still raises",
    { a: i32(null), b: str("x") },
    (df) => df.groupBy("a", { dropNullKeys: true }).agg(af.col("b").cast(af.Int32).sum()),
    af.InvalidOperationError,
  ),
  frameCase(
    "groupByDynamic: a window of the smallest Int128, beside Decimals",
    { t: i128(-(2n ** 127n)), a: of(af.Decimal(9, 2))("1") },
    (df) => df.groupByDynamic("t", { every: "3i" }).agg(af.sum("a")),
    af.ComputeError,
  ),
  frameCase(
    "join: takes rows of categories in lists of structs",
    { a: i64(3, null), b: i32(null, null), c: f64(0.25, 0) },
    (df) => {
      const bins = af.col("b").cut([], { includeBreaks: true });
      const lists = df.groupBy("a").agg(bins, af.col("c").extendConstant(3, 1));
      return df.groupBy("a").agg().join(lists, { on: "a" }).select("b");
    },
    {
      b: of(af.List(af.Struct({ breakpoint: af.Float64, category: af.Enum(["(-inf, inf]"]) })))([
        { breakpoint: null, category: null },
      ]),
    },
  ),
  eagerCase(
    "sort: a key that fails raises, even if it is a single value",
    { a: str("x") },
    (df) => df.sort(af.col("a").first().cast(af.Int32)),
    af.InvalidOperationError,
  ),
  frameCase(
    "joinAsof: the distance between two Float32 is not rounded to one",
    frames({ a: f32(-(2 ** -24)) }, { a: f32(2), b: i32(1) }),
    (left, right) => left.joinAsof(right, { on: "a", strategy: "forward", tolerance: 2 }),
    { a: f32(-(2 ** -24)), b: i32(null) },
  ),
  frameCase(
    "unnest: the last of no structs has null fields",
    { a: i32(5) },
    (df) =>
      df
        .groupBy("a")
        .agg({
          b: af
            .struct({ q: af.col("a") })
            .head(0)
            .last(),
        })
        .unnest(),
    { a: i32(5), q: i32(null) },
  ),
  frameCase(
    "withColumns: repeats an array of structs of categories",
    { a: tagged([{ p: 1, q: "x" }], [{ p: 2, q: "y" }]) },
    (df) => df.withColumns(af.col("a").last()),
    { a: tagged([{ p: 2, q: "y" }], [{ p: 2, q: "y" }]) },
  ),
  frameCase(
    "groupByDynamic: argMin skips NaN in overlapping windows",
    { t: i64(-1, 1), a: f64(Number.NaN, 1) },
    (df) => df.groupByDynamic("t", { every: "2i", period: "3i", offset: "1i" }).agg(af.col("a").argMin()),
    { t: i64(-1, 1), a: i64(1, 0) },
  ),
  frameCase(
    "sort: moves arrays of lists of categories",
    { k: i32(2, 1), a: of(af.Array(af.List(af.Enum(["x"])), 2))([[], []], [[], []]) },
    (df) => df.withColumns(af.col("a").last()).sort("k"),
    { k: i32(1, 2), a: of(af.Array(af.List(af.Enum(["x"])), 2))([[], []], [[], []]) },
  ),
  frameCase(
    "joinAsof: a distance beyond Int128 is not within the tolerance",
    frames({ a: i128(0) }, { a: i128(-(2n ** 127n)), b: i32(1) }),
    (left, right) => left.joinAsof(right, { on: "a", tolerance: 1 }),
    { a: i128(0), b: i32(null) },
  ),
  frameCase(
    "sort: parts of sorted texts are not taken for sorted",
    { a: str("by", "az") },
    (df) => df.sort("a").select({ x: af.col("a").str.slice(1).sort(), y: af.col("a").str.tail(1).min() }),
    { x: str("y", "z"), y: str("y", "y") },
  ),
];
