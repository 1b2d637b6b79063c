import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frames, raises, series, value } from "../../kit/case.ts";
import { bool, cat, date, f64, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { InvalidOperationError } = af;
const nan = Number.NaN;
const lists = of(af.List(af.Int32));
const twins = { a: f64(7, 8, 9, 7), b: str(null, null, "t", null) };
const none = { a: i32(), k: str() };
const gaps = { f: f64(nan, null), l: lists([1, null], null) };
const counts = ["count", "null_count", "unique_count"];
const statistic = str(...counts, "mean", "std", "min", "25%", "50%", "75%", "max");
const blanks = new Array(7).fill(null);

export const analysisCases: Case[] = [
  eagerCase("nullCount: of a frame", { ...gaps, n: nulls(null, null) }, (df) => df.nullCount(), {
    f: i64(1),
    l: i64(1),
    n: i64(2),
  }),
  eagerCase("nullCount: of a frame without rows", none, (df) => df.nullCount(), { a: i64(0), k: i64(0) }),

  eagerCase(
    "isDuplicated: of a frame, null equals null",
    twins,
    (df) => df.isDuplicated(),
    series("", bool(true, false, false, true)),
  ),
  eagerCase(
    "isDuplicated: of a frame, NaN and lists",
    { f: f64(nan, nan, null), l: lists([1], [1], [1]) },
    (df) => df.isDuplicated(),
    series("", bool(true, true, false)),
  ),
  eagerCase("isDuplicated: of a frame without rows", none, (df) => df.isDuplicated(), series("", bool())),
  eagerCase(
    "isDuplicated: of a frame without columns",
    twins,
    (df) => df.select().isDuplicated(),
    series("", bool()),
  ),
  eagerCase("isUnique: of a frame", twins, (df) => df.isUnique(), series("", bool(false, true, true, false))),
  eagerCase(
    "isUnique: of a frame, keys are not glued together",
    { a: str("x_y", "x"), b: str("z", "y_z") },
    (df) => df.isUnique(),
    series("", bool(true, true)),
  ),

  eagerCase(
    "equals: of frames, NaN and null",
    frames(gaps, gaps),
    (a, b) => [a.equals(b), a.equals(b, { nullEqual: false }), a.equals(b.reverse())],
    value([true, false, false]),
  ),
  eagerCase(
    "equals: of frames, across dtypes",
    frames({ a: i32(1, 2) }, { a: f64(1, 2) }),
    (a, b) => [a.equals(b), a.equals(b.cast(af.String))],
    value([true, false]),
  ),
  eagerCase(
    "equals: of frames, names, order and height",
    twins,
    (df) =>
      [df.rename({ a: "z" }), df.select("b", "a"), df.select("a"), df.head(3)].map((other) =>
        df.equals(other),
      ),
    value([false, false, false, false]),
  ),
  eagerCase(
    "equals: of frames, null is not a value",
    frames({ a: i32(null) }, { a: i32(0) }),
    (a, b) => [a.equals(b), b.equals(a), a.head(0).equals(b.head(0))],
    value([false, false, true]),
  ),
  eagerCase(
    "equals: of frames, on another backend",
    twins,
    (df) => df.equals(df.toBackend("typedarray")),
    value(true),
  ),
  eagerCase(
    "equals: of a frame and a LazyFrame",
    twins,
    (df) => df.equals(df.lazy() as never),
    InvalidOperationError,
  ),

  eagerCase(
    "describe: of a frame of numbers and Booleans",
    { i: i32(1, null, 4), f: f64(1.5, nan, null), b: bool(true, null, false) },
    (df) => df.describe(),
    {
      statistic,
      i: f64(2, 1, 3, 2.5, Math.sqrt(4.5), 1, 1, 4, 4, 4),
      f: f64(2, 1, 3, nan, nan, 1.5, 1.5, nan, nan, 1.5),
      b: f64(2, 1, 3, 0.5, null, 0, null, null, null, 1),
    },
  ),
  eagerCase(
    "describe: of a frame of other dtypes",
    {
      s: str("b", "a", "b"),
      c: cat("x", "x", null),
      l: lists([1], [1], []),
      n: nulls(null, null, null),
      m: of(af.Decimal(4, 1))("1.5", "2.5", "3.5"),
    },
    (df) => df.describe(),
    {
      statistic,
      s: str("3", "0", "2", null, null, "a", null, null, null, "b"),
      c: str("2", "1", "2", ...blanks),
      l: f64(3, 0, 2, ...blanks),
      n: f64(0, 3, 1, ...blanks),
      m: f64(3, 0, 3, 2.5, 1, 1.5, 2.5, 2.5, 3.5, 3.5),
    },
  ),
  eagerCase(
    "describe: of a frame of dates",
    { d: date("2020-01-01", null, "2020-01-04") },
    (df) => df.describe({ percentiles: 0.5 }),
    {
      statistic: str(...counts, "mean", "std", "min", "50%", "max"),
      d: str("2", "1", "3", "2020-01-02 12:00:00.000000", null, "2020-01-01", "2020-01-04", "2020-01-04"),
    },
  ),
  eagerCase(
    "describe: of a frame, percentiles in order",
    { a: i32(0, 100) },
    (df) => df.describe({ percentiles: [0.125, 0.07], interpolation: "linear" }).tail(3),
    { statistic: str("7%", "12.5%", "max"), a: f64(7, 12.5, 100) },
  ),
  eagerCase(
    "describe: of a frame without rows or percentiles",
    { a: i32() },
    (df) => df.describe({ percentiles: null }),
    { statistic: str(...counts, "mean", "std", "min", "max"), a: f64(0, 0, 0, null, null, null, null) },
  ),
  eagerCase(
    "describe: of a frame, a percentile beyond 1",
    twins,
    (df) => df.describe({ percentiles: [50] }),
    raises(InvalidOperationError, /percentiles/),
  ),
  eagerCase(
    "describe: of a frame without columns",
    twins,
    (df) => df.select().describe(),
    InvalidOperationError,
  ),

  eagerCase(
    "maybeConvertDtypes: only whole floats",
    { a: f64(1, null), b: f64(1, 0.5), c: f64(1, nan), d: f64(1, 1e300), e: f64(null, null) },
    (df) => af.maybeConvertDtypes(df),
    { a: i64(1, null), b: f64(1, 0.5), c: f64(1, nan), d: f64(1, 1e300), e: f64(null, null) },
  ),
  eagerCase(
    "maybeConvertDtypes: of a series",
    twins,
    (df) => af.maybeConvertDtypes(df.getColumn("a")),
    series("a", i64(7, 8, 9, 7)),
  ),
  eagerCase("maybeResetIndex: keeps the data", twins, (df) => af.maybeResetIndex(df.tail(1)), {
    a: f64(7),
    b: str(null),
  }),
  eagerCase("maybeAlignIndex: with itself", twins, (df) => af.maybeAlignIndex(df, df.getColumn("a")), twins),
  eagerCase(
    "maybeSetIndex: keeps the data",
    twins,
    (df) => af.maybeSetIndex(df, { index: af.newSeries("i", [4, 3, 2, 1]) }),
    twins,
  ),
  eagerCase(
    "maybeSetIndex: a missing column",
    twins,
    (df) => af.maybeSetIndex(df, "z"),
    af.ColumnNotFoundError,
  ),
  eagerCase(
    "getLevel: eager and lazy",
    twins,
    (df) => [df, df.getColumn("a"), df.lazy()].map(af.getLevel),
    value(["full", "full", "lazy"]),
  ),
  eagerCase(
    "isOrderedCategorical: only an Enum",
    { e: of(af.Enum(["x"]))("x"), c: cat("x"), s: str("x") },
    (df) => Array.from(df.iterColumns(), af.isOrderedCategorical),
    value([true, false, false]),
  ),
  eagerCase(
    "fromMatrix: in the backend, with a schema",
    none,
    (df) =>
      af.fromMatrix(
        [
          [1, "p"],
          [null, "q"],
        ],
        { schema: df.schema, backend: df.implementation },
      ),
    { a: i32(1, null), k: str("p", "q") },
  ),
];
