// The options of members, and what happens to an argument that a member does not take.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, raises, value } from "../../kit/case.ts";
import { bool, cat, f32, f64, i32, i64, of, str, u64 } from "../../kit/data.ts";

const x = af.col("x");
const money = of(af.Decimal(10, 2));
const numbers = { x: i32(1, null, 4, 9) };
const none = { x: i32() };
const words = { x: str("a") };
const truths = { g: i32(1, 1, 2, 2, 3, 4, 5), x: bool(true, null, false, null, true, false, null) };
const gaps = { a: i32(1, null, 3), b: i32(1, 2, null), c: i32(null, 2, 3) };
const tooMany = raises(af.InvalidOperationError, /one too many/);

export const optionCases: Case[] = [
  exprCase(
    "abs: an argument that it does not take",
    numbers,
    () => Reflect.apply(x.abs, x, [{ strict: false }]),
    tooMany,
  ),
  exprCase(
    "str.zfill: an argument too many",
    words,
    () => Reflect.apply(x.str.zfill, x.str, [3, "0"]),
    tooMany,
  ),
  exprCase("len: a column that it does not take", numbers, () => Reflect.apply(af.len, af, ["x"]), tooMany),
  exprCase("alias: an argument too many", numbers, () => Reflect.apply(x.alias, x, ["a", "b"]), tooMany),
  frameCase("head: an argument too many", numbers, (df) => Reflect.apply(df.head, df, [1, 2]), tooMany),
  eagerCase(
    "getColumn: as the callback of Array.map",
    gaps,
    (df) => ["c", "a"].map(df.getColumn, df).map(({ name }) => name),
    value(["c", "a"]),
  ),
  frameCase(
    "dropNulls: as the callback of Array.map",
    gaps,
    (df) => (["a"].map(df.dropNulls as never, df)[0] as af.DataFrame).select("a"),
    { a: i32(1, 3) },
  ),
  frameCase("dropNulls: several names", gaps, (df) => df.dropNulls("a", "b"), {
    a: i32(1),
    b: i32(1),
    c: i32(null),
  }),
  exprCase(
    "mul: a Decimal by a fraction keeps the product's digits",
    { x: money("0.10", "-3.55", null) },
    x.mul(0.04),
    f64(0.004, -0.142, null),
  ),
  exprCase(
    "div: a Decimal by a fraction keeps the quotient's digits",
    { x: money("0.10", null) },
    x.div(0.03),
    f64(3.333333333333334, null),
  ),
  exprCase(
    "eq: a number is rounded to Float32 beside one",
    { x: f32(0.1, 0.2, null) },
    x.eq(0.1),
    bool(true, false, null),
  ),
  exprCase(
    "isBetween: numbers are rounded to Float32 beside one",
    { x: f32(0.1, 0.2, null) },
    x.isBetween(0, 0.1),
    bool(true, false, null),
  ),
  exprCase("lt: a number beyond Float32", { x: f32(3e38, Infinity) }, x.lt(1e300), bool(true, false)),
  exprCase(
    "list.contains: a number is rounded to Float32 beside one",
    { x: of(af.List(af.Float32))([0.1], [0.2]) },
    x.list.contains(0.1),
    bool(true, false),
  ),
  exprCase("diff: of UInt64, beyond Int64", { x: u64(2n ** 64n - 1n, 1, 3) }, x.diff(), i64(null, null, 2)),
  exprCase(
    "interpolate: Decimals move toward the earlier value",
    { x: money("-3.50", null, "-0.25", "0.04", null, "0.01") },
    x.interpolate(),
    of(af.Decimal(10, 2))("-3.50", "-1.88", "-0.25", "0.04", "0.03", "0.01"),
  ),
  exprCase(
    "shift: fillValue fills only the rows that were vacated",
    numbers,
    x.shift(1, { fillValue: 0 }),
    i32(0, 1, null, 4),
  ),
  exprCase(
    "shift: a fillValue that widens the dtype",
    numbers,
    x.shift(-2, { fillValue: 0.5 }),
    f64(4, 9, 0.5, 0.5),
  ),
  exprCase("shift: a fillValue of text, beyond the end", words, x.shift(3, { fillValue: "x" }), str("x")),
  exprCase(
    "shift: fillValue in each group",
    truths,
    af.col("g").shift(1, { fillValue: 0 }).over("g"),
    i32(0, 1, 0, 2, 0, 0, 0),
  ),
  exprCase("shift: fillValue with no rows", none, x.shift(1, { fillValue: 0 }), i32()),
  exprCase(
    "shift: a fillValue of another kind",
    numbers,
    x.shift(1, { fillValue: "a" }),
    af.InvalidOperationError,
  ),
  exprCase(
    "diff: nullBehavior drops only the rows without a neighbour",
    numbers,
    x.diff({ nullBehavior: "drop" }),
    i32(null, null, 5),
  ),
  exprCase(
    "diff: nullBehavior with a negative n",
    numbers,
    x.diff({ n: -2, nullBehavior: "drop" }),
    i32(-3, null),
  ),
  exprCase(
    "round: half away from zero",
    { x: f64(0.5, 2.5, -2.5, 0.49999999999999994, null, NaN, Infinity) },
    x.round(0, { mode: "half_away_from_zero" }),
    f64(1, 3, -3, 0, null, NaN, Infinity),
  ),
  exprCase(
    "round: half away from zero, to decimals",
    { x: f64(0.125, -0.125, 1.005, 1e308) },
    x.round(2, { mode: "half_away_from_zero" }),
    f64(0.13, -0.13, 1, 1e308),
  ),
  exprCase(
    "round: half away from zero, of Decimals",
    { x: money("0.25", "-3.45", "0.24", null) },
    x.round(1, { mode: "half_away_from_zero" }),
    of(af.Decimal(11, 2))("0.30", "-3.50", "0.20", null),
  ),
  exprCase(
    "round: half away from zero, with no rows",
    none,
    x.round(0, { mode: "half_away_from_zero" }),
    i32(),
  ),
  exprCase(
    "round: half away from zero, of text",
    words,
    x.round(0, { mode: "half_away_from_zero" }),
    af.InvalidOperationError,
  ),
  frameCase(
    "any: and all, with nulls as unknown",
    truths,
    (df) => df.groupBy("g").agg({ any: x.any({ ignoreNulls: false }), all: x.all({ ignoreNulls: false }) }),
    {
      g: i32(1, 2, 3, 4, 5),
      any: bool(true, null, true, false, null),
      all: bool(null, false, true, false, null),
    },
  ),
  frameCase(
    "all: and any, with nulls as unknown and no rows",
    { x: bool() },
    (df) => df.select({ any: x.any({ ignoreNulls: false }), all: x.all({ ignoreNulls: false }) }),
    { any: bool(false), all: bool(true) },
  ),
  exprCase(
    "all: of text, with nulls as unknown",
    words,
    x.all({ ignoreNulls: false }),
    af.InvalidOperationError,
  ),
  exprCase(
    "isIn: nullsEqual finds null",
    numbers,
    x.isIn([1, null], { nullsEqual: true }),
    bool(true, true, false, false),
  ),
  exprCase(
    "isIn: nullsEqual without a null candidate",
    numbers,
    x.isIn([4], { nullsEqual: true }),
    bool(false, false, true, false),
  ),
  exprCase("isIn: nullsEqual with no rows", none, x.isIn([4], { nullsEqual: true }), bool()),
  exprCase(
    "rank: at random, of distinct values",
    numbers,
    x.rank({ method: "random", seed: 1, descending: true }),
    i64(3, null, 2, 1),
  ),
  exprCase(
    "rank: at random, equal values share out their places",
    { x: i32(5, 1, 5, 5, 9) },
    x.rank({ method: "random", seed: 1 }).filter(x.eq(5)).sort(),
    i64(2, 3, 4),
  ),
  eagerCase(
    "rank: at random, the seed decides",
    { x: i32(...new Array(20).fill(1)) },
    (df) =>
      new Set([1, 2, 1].map((seed) => String(df.getColumn("x").rank({ method: "random", seed }).toList())))
        .size,
    value(2),
  ),
  exprCase(
    "rank: a seed without the method random",
    numbers,
    x.rank({ seed: 1 }),
    raises(af.InvalidOperationError, /seed/),
  ),
  exprCase("replace: a default", numbers, x.replace([1], [2], { default: 0 }), f64(2, 0, 0, 0)),
  exprCase(
    "replace: returnDtype keeps the other values",
    numbers,
    x.replace(new Map([[1, 2.5]]), { returnDtype: af.Float64 }),
    f64(2.5, null, 4, 9),
  ),
  eagerCase("toFrame: under a name", words, (df) => df.getColumn("x").toFrame("y"), { y: str("a") }),
  eagerCase(
    "lazy: on another backend",
    words,
    (df) => df.lazy({ backend: "typedarray" }).implementation,
    value("typedarray"),
  ),
  eagerCase(
    "hist: includeCategory",
    { x: f64(1, 2, 2.5) },
    (df) => df.getColumn("x").hist({ bins: [0, 2, 3], includeCategory: true }),
    { breakpoint: f64(2, 3), category: cat("[0, 2]", "(2, 3]"), count: i64(2, 1) },
  ),
];
