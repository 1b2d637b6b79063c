// 0 equals -0, so these look at a zero's sign through its reciprocal.
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, outputsCase } from "../../kit/case.ts";
import { f32, f64, i32, i64, of } from "../../kit/data.ts";

const [a, b] = [af.col("a"), af.col("b")];
const inverse = (expr: af.Expr) => af.lit(1, af.Float64).div(expr);
const [PLUS, MINUS] = [Infinity, -Infinity];

/** Ways to hold a float, and to get it out again. */
const holders = {
  Float64: { column: f64, held: a },
  Float32: { column: f32, held: a },
  "a list": {
    column: (...values: number[]) => of(af.List(af.Float64))(...values.map((value) => [value])),
    held: a.list.first(),
  },
  "a struct": {
    column: (...values: number[]) => of(af.Struct({ p: af.Float64 }))(...values.map((p) => ({ p }))),
    held: a.struct.field("p"),
  },
};

type Verb = (df: af.DataFrame) => af.DataFrame;

/** Each gets the rows 1, -0 and -0, in which `b` is 0, 1 and 2. */
const moves: Record<string, readonly [Verb, number[]]> = {
  "sort: by": [(df) => df.sort("a").filter(b.cumCount().gt(0)), [MINUS, MINUS, 1]],
  "topK: by": [(df) => df.topK(2, { by: "a" }), [1, MINUS]],
  "groupBy: by": [(df) => df.groupBy("a").agg(), [1, MINUS]],
  "unique: by": [(df) => df.unique({ subset: "a", keep: "last" }), [1, MINUS]],
  "unique: beside": [(df) => df.unique({ subset: "b", keep: "first" }), [1, MINUS, MINUS]],
  "unique: in any order, of": [(df) => df.select("a").unique({ maintainOrder: false }).sort("a"), [MINUS, 1]],
  "over: by": [(df) => df.filter(b.cumCount().over("a").gt(0)), [1, MINUS, MINUS]],
  "isFirstDistinct: of": [(df) => df.filter(a.isFirstDistinct()), [1, MINUS]],
  "last: of": [(df) => df.select(a.last()), [MINUS]],
  "groupByDynamic: by": [(df) => df.groupByDynamic("b", { every: "4i", by: "a" }).agg(), [1, MINUS]],
  "groupByRolling: by": [(df) => df.groupByRolling("b", { period: "2i", by: "a" }).agg(), [1, MINUS, MINUS]],
};

const kept = Object.entries(holders).flatMap(([holder, { column, held }]) =>
  Object.entries(moves).map(([name, [move, expected]]) =>
    frameCase(
      `${name} ${holder}, -0 keeps its sign`,
      { a: column(1, -0, -0), b: i64(0, 1, 2) },
      (df) => move(df).select({ result: inverse(held) }),
      { result: f64(...expected) },
    ),
  ),
);

export const signedZeroCases: readonly Case[] = [
  ...kept,
  outputsCase(
    "rank, nUnique, median: leave the sign of -0 in their input",
    { a: f64(-0, -0) },
    [a.rank({ method: "dense" }), i64(1, 1)],
    [a.nUnique(), i64(1, 1)],
    [a.median(), f64(0, 0)],
    [inverse(a), f64(MINUS, MINUS)],
  ),
  frameCase(
    "sum, mean: of a group of -0 are 0",
    { a: f64(-0, -0, -0), b: i32(1, 2, 2) },
    (df) =>
      df
        .groupBy("b")
        .agg(a.sum(), { b2: a.mean() })
        .select({ sum: inverse(a), mean: inverse(af.col("b2")) }),
    { sum: f64(PLUS, PLUS), mean: f64(PLUS, PLUS) },
  ),
  outputsCase(
    "list.sum, list.mean, sumHorizontal, rollingSum: of -0 in several rows are 0",
    { a: f64(-0, -0), b: of(af.List(af.Float64))([-0], [-0, -0]) },
    [inverse(b.list.sum()), f64(PLUS, PLUS)],
    [inverse(b.list.mean()), f64(PLUS, PLUS)],
    [inverse(af.sumHorizontal(a, a)), f64(PLUS, PLUS)],
    [inverse(a.rollingSum(1, { weights: [2] })), f64(PLUS, PLUS)],
  ),
  outputsCase(
    "add, sub: zeros and a single zero give the signs of IEEE 754",
    { a: f64(0, -0), b: f64(0, -1) },
    [inverse(a.add(0)), f64(PLUS, PLUS)],
    [inverse(a.sub(-0)), f64(PLUS, PLUS)],
    [inverse(af.lit(0).sub(a)), f64(PLUS, PLUS)],
    [inverse(b.max().sub(a)), f64(PLUS, PLUS)],
  ),
  frameCase(
    "add, sub: zeros and a column that repeats 0 give the signs of IEEE 754",
    { a: f64(0, -0) },
    (df) =>
      df.withColumns({ b: af.lit(0, af.Float64) }).select({ a: inverse(a.add(b)), b: inverse(b.sub(a)) }),
    { a: f64(PLUS, PLUS), b: f64(PLUS, PLUS) },
  ),
];
