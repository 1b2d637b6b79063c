import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase, raises, series } from "../../kit/case.ts";
import { bool, cat, date, f32, f64, i32, i64, nulls, of, str, type TestColumn, u64 } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const x = col("x").list;
const y = col("y").list;
const listsOf = (inner: af.DType) => of(af.List(inner));
const [ints, floats, texts] = [af.Int32, af.Float64, af.String].map(listsOf);
const triples = of(af.Array(af.Int32, 3));
const size = af.Enum(["S", "M", "L"]);
const point = af.Struct({ n: af.Int32 });

const ragged = { x: ints([3, null, 1, 3], [], null, [null], [5]) };
const fixed = { x: triples([4, 1, 4], null, [null, 2, 3]) };

/** Each method on numbers, and what it makes of `ragged` and of `fixed`. */
const methods: Record<string, [af.Expr, TestColumn, TestColumn]> = {
  len: [x.len(), i64(4, 0, null, 1, 1), i64(3, null, 3)],
  first: [x.first(), i32(3, null, null, null, 5), i32(4, null, null)],
  last: [x.last(), i32(3, null, null, null, 5), i32(4, null, 3)],
  contains: [x.contains(3), bool(true, false, null, false, false), bool(false, null, true)],
  min: [x.min(), i32(1, null, null, null, 5), i32(1, null, 2)],
  max: [x.max(), i32(3, null, null, null, 5), i32(4, null, 3)],
  sum: [x.sum(), i64(7, 0, null, 0, 5), i64(9, null, 5)],
  mean: [x.mean(), f64(7 / 3, null, null, null, 5), f64(3, null, 2.5)],
  median: [x.median(), f64(3, null, null, null, 5), f64(4, null, 2.5)],
  sort: [x.sort(), ints([null, 1, 3, 3], [], null, [null], [5]), triples([1, 4, 4], null, [null, 2, 3])],
  unique: [x.unique(), ints([3, null, 1], [], null, [null], [5]), ints([4, 1], null, [null, 2, 3])],
};

const everyMethod = Object.entries(methods).flatMap(([name, [expr, ofLists, ofArrays]]) => [
  exprCase(`list.${name}: null items, and empty and null lists`, ragged, expr, ofLists),
  exprCase(`list.${name}: an Array`, fixed, expr, ofArrays),
  exprCase(`list.${name}: no rows`, { x: ints() }, expr, of(ofLists.dtype)()),
  exprCase(`list.${name}: refuses text`, { x: str("a") }, expr, raises(InvalidOperationError, /"x".*String/)),
]);

const withNan = { x: floats([2, Number.NaN, 1, Number.NaN], [Number.NaN], [0, -0]) };
const words = { x: texts(["a", null, "b"], [], null, [null], ["", ""]) };
const a = af.col("a");
const ownLists = {
  item: i32(1, 2, 3, 4),
  items: of(af.List(af.Int32))([1, 5], [7], [4, 4], [6, 4]),
};
const [item, items] = [af.col("item"), af.col("items")];

export const listCases: Case[] = [
  ...everyMethod,
  outputsCase("list.len: a Null column", { x: nulls(null) }, [x.len(), i64(null)], [x.sum(), f64(null)]),
  exprCase(
    "list.get: a null list gives null",
    { x: ints([1, 2], null, [3, null, 4]) },
    x.get(1),
    i32(2, null, null),
  ),
  exprCase("list.get: an Array", fixed, x.get(2), i32(4, null, 3)),
  exprCase("list.get: no rows", { x: ints() }, x.get(3), i32()),
  exprCase(
    "list.get: a list that is too short",
    ragged,
    x.get(0),
    raises(af.ComputeError, /"x".*length 0.*index 0/),
  ),
  frameCase(
    "list.get: a short list that is filtered out",
    ragged,
    (df) => df.filter(x.len().gt(1)).select(x.get(2)),
    { x: i32(1) },
  ),
  exprCase("list.get: refuses numbers", { x: i32(1) }, x.get(0), InvalidOperationError),
  outputsCase(
    "list.get: of lists and of structs",
    {
      x: listsOf(af.List(af.Int32))([[1], [2, 3]], [null], null),
      y: listsOf(point)([{ n: 1 }], [null], null),
    },
    [x.get(0), ints([1], null, null)],
    [x.last().list.sum(), i64(5, null, null)],
    [y.get(0), of(point)({ n: 1 }, null, null)],
  ),
  exprCase(
    "list.contains: null finds a null item",
    ragged,
    x.contains(null),
    bool(true, false, null, true, false),
  ),
  exprCase("list.contains: NaN finds NaN", withNan, x.contains(Number.NaN), bool(true, true, false)),
  exprCase(
    "list.contains: a fraction among integers",
    ragged,
    x.contains(1.5),
    bool(false, false, null, false, false),
  ),
  outputsCase(
    "list.contains: a string is text",
    { x: texts(["y"], ["x"]), y: listsOf(size)(["S"], ["M", "L"]) },
    [x.contains("y"), bool(true, false)],
    [y.contains("L"), bool(false, true)],
  ),
  exprCase(
    "list.contains: each row's own item",
    { ...ragged, y: i32(1, 1, 1, null, null) },
    x.contains(col("y")),
    bool(true, false, null, true, false),
  ),
  exprCase(
    "list.contains: a constant list",
    { y: i32(1, 3, null) },
    af.lit([1, 2]).list.contains(col("y")),
    bool(true, false, false),
  ),
  exprCase("list.contains: text among numbers", ragged, x.contains("3"), InvalidOperationError),
  outputsCase(
    "list.min: skips NaN unless there is nothing else",
    withNan,
    [x.min(), f64(1, Number.NaN, 0)],
    [x.max(), f64(2, Number.NaN, 0)],
  ),
  outputsCase(
    "list.sum: keeps NaN",
    withNan,
    [x.sum(), f64(Number.NaN, Number.NaN, 0)],
    [x.mean(), f64(Number.NaN, Number.NaN, 0)],
  ),
  outputsCase(
    "list.max: text by code point, and dates",
    { x: texts(["\uffff", "😀", "a"]), y: listsOf(af.Date)(["1969-12-31", "2001-01-01"]) },
    [x.max(), str("😀")],
    [y.min(), date("1969-12-31")],
  ),
  exprCase(
    "list.max: an Enum in its declared order",
    { x: listsOf(size)(["S", "L", "M"]) },
    x.max(),
    of(size)("L"),
  ),
  exprCase(
    "list.max: refuses lists of lists",
    { x: listsOf(af.List(af.Int32))([[1]]) },
    x.max(),
    InvalidOperationError,
  ),
  outputsCase(
    "list.sum: small integers and Booleans give Int64",
    { x: listsOf(af.Int8)([127, 127]), y: listsOf(af.Boolean)([true, false, true]) },
    [x.sum(), i64(254)],
    [y.sum(), i64(2)],
  ),
  exprCase(
    "list.sum: exact beyond 2^53",
    { x: listsOf(af.UInt64)([2n ** 63n, 1]) },
    x.sum(),
    u64(2n ** 63n + 1n),
  ),
  exprCase(
    "list.sum: Decimal",
    { x: listsOf(af.Decimal(3, 2))(["9.99", "0.02"]) },
    x.sum(),
    of(af.Decimal(38, 2))("10.01"),
  ),
  exprCase("list.sum: refuses lists of text", words, x.sum(), InvalidOperationError),
  outputsCase(
    "list.mean: Float32 and Duration keep their dtype",
    { x: listsOf(af.Float32)([1, 2]), y: listsOf(af.Duration("ms"))([10, 30]) },
    [x.mean(), f32(1.5)],
    [y.median(), of(af.Duration("ms"))(20)],
  ),
  outputsCase(
    "list.sort: every direction, with NaN largest",
    { x: floats([2, null, Number.NaN, 1], null) },
    [x.sort({ descending: true }), floats([null, Number.NaN, 2, 1], null)],
    [x.sort({ nullsLast: true }), floats([1, 2, Number.NaN, null], null)],
    [x.sort({ descending: true, nullsLast: true }), floats([Number.NaN, 2, 1, null], null)],
  ),
  exprCase(
    "list.sort: text by code point",
    { x: texts(["😀", "\uffff", "a", "B"]) },
    x.sort(),
    texts(["B", "a", "\uffff", "😀"]),
  ),
  exprCase(
    "list.sort: an Enum in its declared order",
    { x: listsOf(size)(["L", "S", "M"]) },
    x.sort(),
    listsOf(size)(["S", "M", "L"]),
  ),
  exprCase(
    "list.sort: an unknown option",
    ragged,
    () => x.sort({ reverse: true } as never),
    InvalidOperationError,
  ),
  exprCase(
    "list.unique: NaN is one item, and so are the zeros",
    withNan,
    x.unique({ maintainOrder: true }),
    floats([2, Number.NaN, 1], [Number.NaN], [0]),
  ),
  exprCase(
    "list.unique: in any order",
    words,
    x.unique({ maintainOrder: false }).list.sort(),
    texts([null, "a", "b"], [], null, [null], [""]),
  ),
  outputsCase(
    "list.join: leaves nulls out, or gives null",
    words,
    [x.join("-"), str("a-b", "", null, "", "-")],
    [x.join("-", { ignoreNulls: false }), str(null, "", null, null, "-")],
  ),
  exprCase(
    "list.join: each row's own separator",
    { x: texts(["a", "b"], ["c", "d"], ["e"]), y: cat("+", "", null) },
    x.join(col("y")),
    str("a+b", "cd", null),
  ),
  exprCase(
    "list.join: an Array of Enum",
    { x: of(af.Array(size, 2))(["L", "S"], null) },
    x.join("/"),
    str("L/S", null),
  ),
  exprCase("list.join: no rows", { x: texts() }, x.join(""), str()),
  exprCase("list.join: refuses lists of numbers", ragged, x.join(""), InvalidOperationError),
  exprCase(
    "list.join: no separator",
    words,
    () => x.join(undefined as never),
    raises(InvalidOperationError, /separator/),
  ),
  frameCase(
    "list.sum: inside agg and around an aggregate",
    { g: str("u", "v", "u"), x: ints([1, 2], [], [4]) },
    (df) => df.groupBy("g").agg({ total: x.sum().sum(), size: col("x").first().list.len() }),
    { g: str("u", "v"), total: i64(7, 0), size: i64(2, 0) },
  ),
  eagerCase(
    "list.len: on a Series",
    ragged,
    (df) => df.getColumn("x").list.len(),
    series("x", i64(4, 0, null, 1, 1)),
  ),
  frameCase(
    "list: meets in one dtype, keeps nulls, and is named after the first",
    { a: i32(1, null), b: f64(0.5, null) },
    (df) => df.select(af.list(af.all(), 7)),
    { a: floats([1, 0.5, 7], [null, null, 7]) },
  ),
  exprCase(
    "list: of lists, which it does not flatten",
    { a: ints([1], null) },
    af.list(["a", "a"]),
    listsOf(af.List(af.Int32))([[1], [1]], [null, null]),
  ),
  exprCase(
    "list: of different kinds of text",
    { a: str("x"), b: cat("y") },
    af.list("a", "b", af.lit("z")),
    texts(["x", "y", "z"]),
  ),
  frameCase(
    "list: of aggregates",
    { g: str("u", "v", "u"), a: i32(3, 2, 1) },
    (df) => df.groupBy("g").agg(af.list(col("a").min(), col("a").max())),
    { g: str("u", "v"), a: ints([1, 3], [2, 2]) },
  ),
  exprCase("list: no rows", { a: i32() }, af.list("a", "a"), ints()),
  exprCase("list: no dtype in common", { a: i32(1), b: str("x") }, af.list("a", "b"), InvalidOperationError),
  exprCase("list: no columns", ragged, () => af.list(), InvalidOperationError),
  exprCase(
    "list.sum: of an empty list of integers",
    { a: of(af.List(af.Int64))([], [3, 5], null) },
    a.list.sum(),
    i64(0, 8, null),
  ),
  outputsCase(
    "list.max, list.sort, list.unique: as many items as lists, some of them empty",
    { a: floats([3, 2], [5, 1], [], []) },
    [a.list.max(), f64(3, 5, null, null)],
    [a.list.sort(), floats([2, 3], [1, 5], [], [])],
    [a.list.unique(), floats([3, 2], [5, 1], [], [])],
  ),
  exprCase(
    "list.contains: null in shifted lists",
    { a: floats([null, 2], [0, 1]) },
    a.shift(-1).list.contains(null),
    bool(false, null),
  ),
  frameCase(
    "list.unique: a constant list in groups",
    { a: i32(1, 2) },
    (df) => df.groupBy("a").agg({ b: af.lit([1, 1], af.List(af.Float64)).list.unique() }),
    { a: i32(1, 2), b: floats([1], [1]) },
  ),
  frameCase(
    "list.contains, isIn: search their own row's list in stacked slices",
    ownLists,
    (df) =>
      af.concat([df.head(2), df.tail(1)]).select({
        constant: items.list.contains(6),
        column: items.list.contains(item),
        isIn: item.isIn(items),
      }),
    { constant: bool(false, false, true), column: bool(true, false, true), isIn: bool(true, false, true) },
  ),
  exprCase("isIn: shifted lists", ownLists, item.mul(2).isIn(items.shift(-1)), bool(false, true, true, null)),
];
