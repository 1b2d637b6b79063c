import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises, series } from "../../kit/case.ts";
import { f32, f64, i8, i32, i64, nulls, of, str } from "../../kit/data.ts";
import { aggCase, grouped, ints, keys, nan, selectCase, seriesCase, sizes, x } from "./helpers.ts";

const five = { x: i32(0, 1, 2, 3, 4) };
const lists = { x: ints([1, null], [], null, [2]) };
const pairs = af.Array(af.Int32, 2);
const a = af.col("a");

export const pickingCases: Case[] = [
  selectCase(
    "dropNulls: an expression keeps NaN, and dropNans keeps null",
    { x: f32(1, null, nan) },
    {
      values: [x.dropNulls(), f32(1, nan)],
      numbers: [x.dropNans(), f32(1, null)],
    },
  ),
  exprCase("dropNans: other dtypes have none", { x: str("NaN", null) }, x.dropNans(), str("NaN", null)),
  exprCase("dropNulls: an expression of nothing but nulls", { x: nulls(null, null) }, x.dropNulls(), nulls()),
  aggCase(
    "dropNans: in agg",
    { g: keys, x: f64(1, nan, null, nan, 2) },
    {
      numbers: [x.dropNans(), of(af.List(af.Float64))([1, null, 2], [])],
      count: [x.dropNulls().len(), i64(2, 2)],
    },
  ),
  frameCase(
    "dropNulls: an expression beside a whole column",
    grouped,
    (df) => df.select(x.dropNulls().add(x)),
    af.InvalidOperationError,
  ),

  selectCase("head: of an expression, from either end", five, {
    head: [x.head(2), i32(0, 1)],
    allBut: [x.head(-3), i32(0, 1)],
    tail: [x.tail(2), i32(3, 4)],
    after: [x.tail(-3), i32(3, 4)],
    slice: [x.slice(1, 2), i32(1, 2)],
    rest: [x.slice(-2), i32(3, 4)],
    beyond: [x.slice(3, 9), i32(3, 4)],
    before: [x.slice(-7, 4), i32(0, 1)],
    half: [x.head(af.len().floorDiv(2)), i32(0, 1)],
  }),
  selectCase(
    "tail: of an expression, ten by default",
    { x: i32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10) },
    {
      head: [x.head().sum(), i64(45)],
      tail: [x.tail().sum(), i64(55)],
    },
  ),
  selectCase("slice: of an expression, to nothing", five, {
    head: [x.head(0), i32()],
    tail: [x.tail(0), i32()],
    allBut: [x.tail(-9), i32()],
    after: [x.slice(5), i32()],
    before: [x.slice(-9, 2), i32()],
    every: [x.gatherEvery(2, 5), i32()],
    none: [x.gather([]), i32()],
    cleared: [x.clear(), i32()],
  }),
  selectCase(
    "head: of an expression without rows",
    { x: str() },
    {
      head: [x.head(), str()],
      tail: [x.tail(-1), str()],
      every: [x.gatherEvery(2), str()],
      twice: [x.append(x), str()],
      values: [x.dropNulls(), str()],
    },
  ),
  aggCase("slice: of an expression in agg", grouped, {
    head: [x.head(1), ints([3], [5])],
    tail: [x.tail(2), ints([null, 1], [5, 5])],
    slice: [x.slice(2, 1), ints([1], [])],
    computed: [x.slice(x.nullCount(), af.len().sub(1)), ints([null, 1], [5])],
    every: [x.gatherEvery(2), ints([3, 1], [5])],
  }),
  exprCase(
    "tail: of an expression, aggregated over groups",
    grouped,
    x.tail(2).sum().over("g"),
    i64(1, 10, 1, 10, 1),
  ),
  exprCase(
    "head: of an expression, with a fraction",
    five,
    x.head(1.5),
    raises(af.InvalidOperationError, /1\.5/),
  ),
  exprCase(
    "head: of an expression, with a column",
    five,
    x.head(x),
    raises(af.InvalidOperationError, /single value/),
  ),
  exprCase("slice: of an expression, with a negative length", five, x.slice(0, -1), af.InvalidOperationError),
  exprCase(
    "slice: of an expression, with a negative computed length",
    five,
    x.slice(0, af.len().neg()),
    af.InvalidOperationError,
  ),

  selectCase(
    "gather: an expression by array, Series and expression",
    { x: str("p", "q", null), i: i8(1, null, -3) },
    {
      array: [x.gather([-1, 0, 0]), str(null, "p", "p")],
      typed: [x.gather(Int32Array.of(1, 1, 0)), str("q", "q", "p")],
      series: [x.gather(af.newSeries("i", [1n, 0n, null])), str("q", "p", null)],
      column: [x.gather(af.col("i")), str("q", null, "p")],
      lenient: [x.gather([3, -4, 1], { nullOnOob: true }), str(null, null, "q")],
    },
  ),
  aggCase("gather: an expression in agg", grouped, {
    one: [x.gather(0), ints([3], [5])],
    ends: [x.gather([-1, 0]), ints([1, 3], [5, 5])],
    sorted: [x.gather(x.argSort()), ints([null, 1, 3], [5, 5])],
    lenient: [x.gather([2], { nullOnOob: true }), ints([1], [null])],
  }),
  exprCase(
    "gather: an expression past the end",
    { x: f64(1.5, 2.5) },
    x.gather([2]),
    raises(af.ComputeError, /index 2/),
  ),
  exprCase("gather: an expression before the start", { x: f64(1.5, 2.5) }, x.gather([-3]), af.ComputeError),
  exprCase("gather: an expression without rows", { x: f64() }, x.gather([0]), af.ComputeError),
  frameCase(
    "gather: an expression past the end of one group",
    grouped,
    (df) => df.groupBy("g").agg(x.gather(2)),
    af.ComputeError,
  ),
  exprCase("gather: an expression at a fraction", five, x.gather([0.5]), af.InvalidOperationError),
  exprCase("gather: an expression at text", five, x.gather(["0"] as never), af.InvalidOperationError),
  exprCase("gatherEvery: an expression with an offset", five, x.gatherEvery(3, 1), i32(1, 4)),
  exprCase(
    "gatherEvery: an expression with a step of 0",
    five,
    () => x.gatherEvery(0),
    af.InvalidOperationError,
  ),

  selectCase(
    "append: dtypes meet",
    { x: i32(1, null), y: f64(0.5, 2) },
    {
      same: [x.append(x, { upcast: false }), i32(1, null, 1, null)],
      mixed: [x.append(af.col("y")), f64(1, null, 0.5, 2)],
      values: [x.append(7).append(x.max()), i32(1, null, 7, 1)],
      series: [x.append(af.newSeries("s", [8, 9], af.Int8)), i32(1, null, 8, 9)],
    },
  ),
  exprCase(
    "append: without upcast",
    { x: i32(1), y: f64(2) },
    x.append(af.col("y"), { upcast: false }),
    af.SchemaError,
  ),
  exprCase("append: text to numbers", grouped, x.append(af.col("g")), af.InvalidOperationError),
  selectCase(
    "extendConstant: values, null and text",
    { x: i32(1), y: sizes("S") },
    {
      whole: [x.extendConstant(9, 2), i32(1, 9, 9)],
      fraction: [x.extendConstant(0.5, 2), f64(1, 0.5, 0.5)],
      nulls: [x.extendConstant(null, 2), i32(1, null, null)],
      category: [af.col("y").extendConstant("L", 2), sizes("S", "L", "L")],
      cleared: [af.col("y").clear(3), sizes(null, null, null)],
    },
  ),
  exprCase("extendConstant: no rows", { x: str() }, x.extendConstant("p", 2), str("p", "p")),
  aggCase("extendConstant: in agg", grouped, {
    extended: [x.extendConstant(x.max(), x.nullCount()), ints([3, null, 1, 3], [5, 5])],
    appended: [x.append(x.head(1)), ints([3, null, 1, 3], [5, 5, 5])],
    cleared: [x.clear(1), ints([null], [null])],
  }),
  exprCase("extendConstant: a negative count", five, x.extendConstant(0, -1), af.InvalidOperationError),
  exprCase("extendConstant: a column", five, x.extendConstant(x, 1), af.InvalidOperationError),
  exprCase("extendConstant: too many rows", five, x.extendConstant(0, 2 ** 31), af.LimitError),
  exprCase("clear: a negative count", five, x.clear(-1), af.InvalidOperationError),

  exprCase(
    "explode: an expression gives null for empty and null lists",
    lists,
    x.explode(),
    i32(1, null, null, null, 2),
  ),
  selectCase("explode: an expression that drops empty or null lists", lists, {
    empty: [x.explode({ emptyAsNull: false }).len(), i64(4)],
    nulls: [x.head(2).explode({ keepNulls: false }).len(), i64(3)],
    both: [x.explode({ emptyAsNull: false, keepNulls: false }).implode(), ints([1, null, 2])],
  }),
  aggCase(
    "explode: an expression in agg",
    { g: keys, x: ints([1], [2, 3], [4, 5], [], [6]) },
    {
      items: [x.explode(), ints([1, 4, 5, 6], [2, 3, null])],
    },
  ),
  exprCase("explode: an expression of Arrays", { x: of(pairs)([1, 2], null) }, x.explode(), i32(1, 2, null)),
  exprCase("explode: an expression without rows", { x: ints() }, x.explode(), i32()),
  exprCase("explode: an expression of numbers", five, x.explode(), af.InvalidOperationError),
  exprCase("implode: no rows give an empty list", { x: i32() }, x.implode({ maintainOrder: true }), ints([])),
  exprCase(
    "implode: over groups",
    grouped,
    x.implode().over("g"),
    ints([3, null, 1], [5, 5], [3, null, 1], [5, 5], [3, null, 1]),
  ),

  selectCase(
    "reshape: into Arrays",
    { x: i32(1, 2, null, 4) },
    {
      inferred: [x.reshape([-1, 2]), of(pairs)([1, 2], [null, 4])],
      deep: [x.reshape([2, 1, 2]), of(af.Array(pairs, 1))([[1, 2]], [[null, 4]])],
    },
  ),
  exprCase("reshape: flattens lists", { x: ints([1], [], [2, 3]) }, x.reshape([-1]), i32(1, 2, 3)),
  exprCase("reshape: no rows", { x: i32() }, x.reshape([-1, 2]), of(pairs)()),
  aggCase("reshape: in agg", grouped, {
    pairs: [x.head(2).reshape([-1, 2]), of(af.List(pairs))([[3, null]], [[5, 5]])],
  }),
  seriesCase(
    "reshape: a Series works out an inner size",
    i32(1, 2, 3, 4),
    (s) => s.reshape([2, -1]),
    series("x", of(pairs)([1, 2], [3, 4])),
  ),
  exprCase("reshape: values that do not fill the shape", five, x.reshape([-1, 2]), af.ShapeError),
  exprCase(
    "reshape: an expression cannot work out an inner size",
    five,
    () => x.reshape([5, -1]),
    af.InvalidOperationError,
  ),
  exprCase(
    "gather: an expression without indices",
    five,
    () => x.gather(undefined as never),
    raises(af.InvalidOperationError, /missing/),
  ),
  exprCase(
    "gather: places beyond small groups",
    { a: f64(1, 2, 3, 4), b: i32(0, 0, 1, 2) },
    a.gather([1, 3], { nullOnOob: true }).nanMin().over("b"),
    f64(2, 2, null, null),
  ),
];
