import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, outputsCase, raises } from "../../kit/case.ts";
import { bool, date, f32, f64, i8, i16, i32, i64, of, str, u8, u32, u64 } from "../../kit/data.ts";
import { INF, NAN, refused, x, y } from "../math/common.ts";

const { InvalidOperationError, ComputeError } = af;
const [money, total] = [of(af.Decimal(3, 2)), of(af.Decimal(38, 2))];
const [micros, moments] = [of(af.Duration("us")), of(af.Datetime("us"))];
const lists = of(af.List(af.Int32));
const sizes = of(af.Enum(["s", "m", "l"]));
const wide = 2n ** 62n;
const DAY = 86_400_000;

const needNumbers = {
  diff: x.diff(),
  pctChange: x.pctChange(),
  cumSum: x.cumSum(),
  cumProd: x.cumProd(),
  interpolate: x.interpolate(),
  interpolateBy: x.interpolateBy(x),
  peakMin: x.peakMin(),
  peakMax: x.peakMax(),
  rollingSum: x.rollingSum(1),
  rollingMean: x.rollingMean(1),
  rollingVar: x.rollingVar(1),
  rollingStd: x.rollingStd(1),
  rollingMedian: x.rollingMedian(1),
  rollingQuantile: x.rollingQuantile(0.5, 1),
  rollingSkew: x.rollingSkew(1),
  ewmMean: x.ewmMean({ com: 1 }),
  ewmVar: x.ewmVar({ com: 1 }),
  ewmStd: x.ewmStd({ com: 1 }),
  ewmMeanBy: x.ewmMeanBy(x, { halfLife: "1i" }),
  fillNull: x.fillNull({ strategy: "mean" }),
};
const needOrder = {
  cumMin: x.cumMin(),
  cumMax: x.cumMax(),
  rollingMin: x.rollingMin(1),
  rollingMax: x.rollingMax(1),
};

const cents = of(af.Decimal(9, 2));
const a = af.col("a");

export const edgeCases: Case[] = [
  ...Object.entries(needNumbers).map(([member, expr]) =>
    exprCase(`${member}: text is refused`, { x: str("1") }, expr, InvalidOperationError),
  ),
  ...Object.entries(needOrder).map(([member, expr]) =>
    exprCase(`${member}: lists are refused`, { x: lists([1]) }, expr, InvalidOperationError),
  ),
  exprCase(
    "rank: the window's order does not break ties",
    { x: f64(30, 10, 30), y: i32(2, 1, 0) },
    x.rank().over({ orderBy: "y" }),
    f64(2.5, 1, 2.5),
  ),
  outputsCase(
    "rollingSum: two windows in one call",
    { x: f64(1, 2, 4, 8) },
    [x.rollingSum(2), f64(null, 3, 6, 12)],
    [x.rollingSum(3), f64(null, null, 7, 14)],
  ),
  outputsCase(
    "rollingSum: a huge value leaves no trace",
    { x: f64(1e17, 1, 1, 1) },
    [x.rollingSum(2), f64(null, 1e17, 2, 2)],
    [x.rollingMean(2), f64(null, 5e16, 1, 1)],
    [x.rollingVar(2), f64(null, 5e33, 0, 0)],
  ),
  outputsCase(
    "rollingSum: recovers once Infinity has left",
    { x: f64(INF, -INF, 1, 2, 4) },
    [x.rollingSum(2), f64(null, NAN, -INF, 3, 6)],
    [x.rollingVar(2), f64(null, NAN, NAN, 0.5, 2)],
    [x.rollingMax(2), f64(null, INF, 1, 2, 4)],
  ),
  exprCase(
    "rollingVar: large values that lie close together",
    { x: f64(1e15, 1e15 + 1, 1e15 + 3, 1e15 + 4) },
    x.rollingVar(3),
    f64(null, null, 7 / 3, 7 / 3),
  ),
  outputsCase(
    "rollingSum: a window wider than the column",
    { x: i32(1, 2) },
    [x.rollingSum(5), i64(null, null)],
    [x.rollingSum(2 ** 40, { minSamples: 1 }), i64(1, 3)],
    [x.rollingMedian(9, { minSamples: 1, center: true }), f64(1.5, 1.5)],
  ),
  outputsCase(
    "rollingSum: integers widen, and Booleans count",
    { x: i8(127, 127, null), y: bool(true, true, false) },
    [x.rollingSum(2), i64(null, 254, null)],
    [y.rollingSum(2), i64(null, 2, 1)],
    [x.rollingMin(2), i8(null, 127, null)],
    [x.cumSum(), i64(127, 254, null)],
    [y.cumSum(), i64(1, 2, 2)],
    [y.cumMin(), bool(true, true, false)],
  ),
  outputsCase(
    "cumSum: wide integers are exact, and wrap",
    { x: i64(wide, 1, wide, -3) },
    [x.cumSum(), i64(wide, wide + 1n, 1n - 2n * wide, 2n * wide - 2n)],
    [x.rollingSum(2), i64(null, wide + 1n, wide + 1n, wide - 3n)],
    [x.rollingMax(2), i64(null, wide, wide, wide)],
    [x.diff(), i64(null, 1n - wide, wide - 1n, -3n - wide)],
    [x.rank({ method: "dense" }), i64(3, 2, 3, 1)],
  ),
  exprCase(
    "cumProd: exact past 2^53",
    { x: i64(3037000499, 3037000499, 0) },
    x.cumProd(),
    i64(3037000499, 9223372030926249001n, 0),
  ),
  outputsCase(
    "cumSum: Decimal",
    { x: money("1.25", null, "-9.75") },
    [x.cumSum(), total("1.25", null, "-8.50")],
    [x.rollingSum(3, { minSamples: 1 }), total("1.25", "1.25", "-8.50")],
    [x.cumMin(), money("1.25", null, "-9.75")],
    [x.interpolate(), money("1.25", "-4.25", "-9.75")],
    [x.fillNull({ strategy: "one" }), money("1.25", "1", "-9.75")],
    [x.diff({ n: 2 }), total(null, null, "-11")],
  ),
  exprCase(
    "cumSum: a Decimal that overflows",
    { x: of(af.Decimal(38, 0))("9e37", "9e37") },
    x.cumSum(),
    ComputeError,
  ),
  outputsCase(
    "cumSum: Float32 stays",
    { x: f32(1, null, 3) },
    [x.cumSum(), f32(1, null, 4)],
    [x.rollingMean(3, { minSamples: 1 }), f32(1, 1, 2)],
    [x.interpolate(), f32(1, 2, 3)],
    [x.ewmMean({ alpha: 1 }), f32(1, null, 3)],
    [x.fillNull({ strategy: "zero" }), f32(1, 0, 3)],
  ),
  outputsCase(
    "cumSum: nothing but nulls",
    { x: f64(null, null) },
    [x.cumSum(), f64(null, null)],
    [x.cumCount(), i64(0, 0)],
    [x.rank(), f64(null, null)],
    [x.interpolate(), f64(null, null)],
    [x.rollingMedian(1), f64(null, null)],
    [x.fillNull({ strategy: "mean" }), f64(null, null)],
  ),
  outputsCase(
    "cumMax: NaN counts only until there is a number",
    { x: f64(NAN, 2, NAN, 1) },
    [x.cumMax(), f64(NAN, 2, 2, 2)],
    [x.cumMin(), f64(NAN, 2, 2, 1)],
    [x.rank(), f64(3.5, 2, 3.5, 1)],
  ),
  outputsCase(
    "rank: text, and an Enum in its order",
    { x: str("m", "l", null, "s"), y: sizes("m", "l", null, "s") },
    [x.rank(), f64(2, 1, null, 3)],
    [y.rank(), f64(2, 3, null, 1)],
    [x.cumMax(), str("m", "m", null, "s")],
    [y.cumMax(), sizes("m", "l", null, "l")],
  ),
  exprCase("rank: 0 ties with -0", { x: f64(0, -0, 1) }, x.rank({ method: "min" }), i64(1, 1, 3)),
  outputsCase(
    "diff: dates",
    { x: date("2020-01-01", null, "2020-01-05") },
    [x.diff({ n: 2 }), micros(null, null, 4 * DAY)],
    [x.interpolate(), date("2020-01-01", "2020-01-03", "2020-01-05")],
    [x.fillNull({ strategy: "mean" }), date("2020-01-01", "2020-01-03", "2020-01-05")],
    [x.rollingMean(3, { minSamples: 2 }), moments(null, null, "2020-01-03T00:00:00")],
    [x.rollingMedian(3, { minSamples: 2 }), moments(null, null, "2020-01-03T00:00:00")],
  ),
  outputsCase(
    "diff: unsigned integers become signed",
    { x: u8(200, 1), y: u32(3, 1), z: u64(4n * wide - 1n, 4n * wide - 3n) },
    [x.diff(), i16(null, -199)],
    [y.diff(), i64(null, -2)],
    [af.col("z").diff(), i64(null, -2)],
    [x.pctChange(), f64(null, -0.995)],
  ),
  outputsCase(
    "shift: any dtype, and any distance",
    { x: str("a", "b"), y: lists([1], [2, 3]) },
    [x.shift(0), str("a", "b")],
    [x.shift(2 ** 40), str(null, null)],
    [x.shift(-3), str(null, null)],
    [y.shift(-1), lists([2, 3], null)],
    [y.shift().fillNull({ strategy: "backward" }), lists([1], [1])],
  ),
  exprCase(
    "shift: chained windows in a descending order",
    { g: str("a", "b", "a", "a"), x: f64(1, 2, 3, 5), y: i32(1, 0, 3, 2) },
    x
      .shift()
      .fillNull(0)
      .cumSum()
      .rollingMax(2, { minSamples: 1 })
      .over("g", { orderBy: "y", descending: true }),
    f64(8, 0, 0, 3),
  ),
  frameCase(
    "cumSum: after a filter, inside an aggregation",
    { g: str("a", "b", "a", "a"), x: f64(4, 1, 1, 5) },
    (df) => df.groupBy("g").agg(x.filter(x.gt(1)).cumSum().sum()),
    { g: str("a", "b"), x: f64(13, 0) },
  ),
  outputsCase(
    "fillNull: with a value, a column or a statistic",
    { x: i32(1, null, 4), y: str(null, "b", null), z: f64(7, 8, NAN) },
    [x.fillNull(0), i32(1, 0, 4)],
    [x.fillNull(0.5), f64(1, 0.5, 4)],
    [x.fillNull(af.col("z")), f64(1, 8, 4)],
    [x.fillNull(x.max()), i32(1, 4, 4)],
    [y.fillNull("x"), str("x", "b", "x")],
    [af.col("z").fillNull(0), f64(7, 8, NAN)],
  ),
  outputsCase(
    "fillNull: a strategy keeps the dtype",
    { x: i32(1, null, 4), y: bool(null, true, null) },
    [x.fillNull({ strategy: "mean" }), i32(1, 2, 4)],
    [y.fillNull({ strategy: "zero" }), bool(false, true, false)],
    [x.fillNull({ strategy: "forward", limit: 0 }), i32(1, null, 4)],
  ),
  exprCase(
    "fillNull: a Struct",
    { x: of(af.Struct({ a: af.Float64 }))(null, { a: 1 }) },
    x.fillNull({ a: 2 }),
    of(af.Struct({ a: af.Float64 }))({ a: 2 }, { a: 1 }),
  ),
  outputsCase(
    "interpolate: integers",
    { x: i32(1, null, null, null, 7) },
    [x.interpolate(), f64(1, 2.5, 4, 5.5, 7)],
    [x.interpolate({ method: "nearest" }), i32(1, 1, 7, 7, 7)],
  ),
  exprCase(
    "interpolateBy: positions in any order",
    { x: f64(null, 1, null, null, null, 7, null), y: i32(0, 1, 2, 9, 5, 6, 12) },
    x.interpolateBy("y"),
    f64(null, 1, 2.2, null, 5.8, 7, null),
  ),
  exprCase(
    "interpolateBy: dates, of which some are null",
    { x: i32(0, null, 99, null, 8), y: date("2020-01-01", "2020-01-02", null, null, "2020-01-05") },
    x.interpolateBy(y),
    f64(0, 2, 99, null, 8),
  ),
  outputsCase(
    "peakMax: the rows beyond the ends count as 0",
    { x: i32(-1, -5, -2, -8, 3) },
    [x.peakMax(), bool(false, false, true, false, true)],
    [x.peakMin(), bool(false, true, false, true, false)],
  ),
  exprCase(
    "ewmMeanBy: times in any order, and a null one",
    { x: f64(4, 1, 3, 7), y: i32(3, null, 1, 6) },
    x.ewmMeanBy("y", { halfLife: "2i" }),
    f64(3.5, null, 3, 5.7625631329235425),
  ),
  outputsCase(
    "ewmMeanBy: a half-life shorter than a day",
    {
      x: f64(8, 0),
      y: date("2020-01-01", "2020-01-02"),
      z: of(af.Datetime("ns"))("2020-01-01T00:00:00", "2020-01-01T00:00:00.000000003"),
    },
    [x.ewmMeanBy(y, { halfLife: "12h" }), f64(8, 2)],
    [x.ewmMeanBy("z", { halfLife: "1ns" }), f64(8, 1)],
  ),
  exprCase(
    "ewmMeanBy: months have no fixed length",
    { x: f64(1), y: date("2020-01-01") },
    x.ewmMeanBy(y, { halfLife: "1mo" }),
    raises(InvalidOperationError, /fixed length/),
  ),
  frameCase(
    "cumulativeEval: each of several columns, as it is computed",
    { x: f64(1, 5, 2), y: f64(4, 0, 9) },
    (df) => df.select(af.all().mul(2).cumulativeEval(af.all().median())),
    { x: f64(2, 6, 4), y: f64(8, 4, 8) },
  ),
  exprCase(
    "cumulativeEval: other columns are out of sight",
    { x: f64(1), y: f64(1) },
    x.cumulativeEval(y.sum()),
    af.ColumnNotFoundError,
  ),
  exprCase(
    "rollingMap: a result that does not fit",
    { x: f64(1) },
    x.rollingMap(() => "a", 1),
    af.SchemaError,
  ),
  refused(
    "cumulativeEval: an expression that does not aggregate",
    () => x.cumulativeEval(x.abs()),
    /must aggregate/,
  ),
  refused("cumulativeEval: nested", () => x.cumulativeEval(x.cumulativeEval(x.sum()).sum()), /nested/),
  refused("cumulativeEval: no expression", () => x.cumulativeEval("x" as never), /must be an expression/),
  refused("shift: a fraction", () => x.shift(1.5), /n must be/),
  refused("shift: of a single value", () => x.sum().shift(), /single value/),
  refused("rank: an unknown method", () => x.rank({ method: "first" as never }), /method must be/),
  refused("cumSum: an unknown option", () => x.cumSum({ reversed: true } as never), /reverse/),
  refused("fillNull: nothing to fill with", () => x.fillNull(null as never), /a value or a strategy/),
  refused("fillNull: text for numbers", () => x.fillNull("y"), /no dtype in common/),
  refused("fillNull: an unknown strategy", () => x.fillNull({ strategy: "next" }), /strategy must be/),
  refused(
    "fillNull: a limit on a constant",
    () => x.fillNull({ strategy: "zero", limit: 1 }),
    /limit goes only/,
  ),
  refused("rollingSum: an empty window", () => x.rollingSum(0), /windowSize must be/),
  refused(
    "rollingSum: more samples than the window holds",
    () => x.rollingSum(2, { minSamples: 3 }),
    /minSamples is 3/,
  ),
  refused("rollingQuantile: a quantile above 1", () => x.rollingQuantile(2, 2), /quantile must be/),
  refused("rollingMap: no function", () => x.rollingMap(1 as never, 2), /must be a function/),
  refused("ewmMean: no decay", () => x.ewmMean({}), /exactly one/),
  refused("ewmMean: two decays", () => x.ewmMean({ com: 0, span: 2 }), /exactly one/),
  refused("ewmMean: an alpha of 0", () => x.ewmMean({ alpha: 0 }), /alpha must be/),
  refused("ewmMeanBy: a time for integers", () => x.ewmMeanBy(y, { halfLife: "1d" }), /2i/),
  exprCase(
    "cumSum: Decimals in reverse",
    { a: cents("1", "2") },
    a.cumSum({ reverse: true }),
    of(af.Decimal(38, 2))("3.00", "2.00"),
  ),
  exprCase(
    "rollingSkew: of evenly spaced values is 0, also after a wider window",
    { a: f64(-9.875, -9.25, -9.125, -9) },
    a.rollingSkew(3).last(),
    f64(0),
  ),
];
