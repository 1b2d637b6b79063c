import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, outputsCase, raises } from "../../kit/case.ts";
import {
  bool,
  cat,
  date,
  f32,
  f64,
  i8,
  i32,
  i64,
  i128,
  nulls,
  of,
  str,
  time,
  u8,
  u64,
} from "../../kit/data.ts";
import { INF, NAN, refused, x, y } from "./common.ts";

const { InvalidOperationError, ComputeError } = af;
const decimal = (precision: number, scale: number) => of(af.Decimal(precision, scale));
const [money, carried] = [decimal(3, 2), decimal(4, 2)];
const span = of(af.Duration("ms"));
const wide = 2n ** 62n + 1n;
const size = af.Enum(["s", "m", "l"]);
const a = af.col("a");
const widest = of(af.Decimal(38, 19));
const DIGITS = "1234567890123456789.0123456789012345678";
const b = af.col("b");

export const dtypeCases: Case[] = [
  outputsCase(
    "abs: integers keep their dtype, and the lowest wraps",
    { x: i8(-128, -3, null), y: i64(-wide, -(2n ** 63n), 0) },
    [x.abs(), i8(-128, 3, null)],
    [y.abs(), i64(wide, -(2n ** 63n), 0)],
    [x.sign(), i8(-1, -1, null)],
    [y.sign(), i64(-1, -1, 0)],
  ),
  exprCase("abs: Duration", { x: span(-5, null, 2) }, x.abs(), span(5, null, 2)),
  exprCase("abs: Booleans are refused", { x: bool(true) }, x.abs(), InvalidOperationError),
  outputsCase(
    "round: Decimal, which gains a digit",
    { x: money("1.25", null, "-9.75", "0.00") },
    [x.round(1), carried("1.20", null, "-9.80", "0")],
    [x.round(5), carried("1.25", null, "-9.75", "0")],
    [x.ceil(), carried("2", null, "-9", "0")],
    [x.floor(), carried("1", null, "-10", "0")],
    [x.roundSigFigs(1), carried("1", null, "-10", "0")],
    [x.abs(), money("1.25", null, "9.75", "0")],
    [x.sign(), money("1", null, "-1", "0")],
  ),
  exprCase("sign: a Decimal without whole digits", { x: decimal(2, 2)("-0.25") }, x.sign(), money("-1")),
  exprCase(
    "ceil: a Decimal that overflows",
    { x: decimal(38, 1)(`${"9".repeat(37)}.5`) },
    x.ceil(),
    ComputeError,
  ),
  outputsCase(
    "round: integers stay exact",
    { x: i64(wide, null) },
    [x.round(), i64(wide, null)],
    [x.ceil(), i64(wide, null)],
    [x.floor(), i64(wide, null)],
    [x.roundSigFigs(18), i64(4611686018427387910n, null)],
  ),
  outputsCase(
    "round: ties and extremes",
    { x: f64(2.675, 1.005, 0.125, 1e308, 0.49999999999999994) },
    [x.round(2), f64(2.68, 1, 0.12, 1e308, 0.5)],
    [x.round(), f64(3, 1, 0, 1e308, 0)],
    [x.round(400), f64(2.675, 1.005, 0.125, 1e308, 0.49999999999999994)],
  ),
  exprCase(
    "roundSigFigs: integers",
    { x: i32(15, 25, -35, 1251, 0, 7) },
    x.roundSigFigs(1),
    i32(20, 30, -40, 1000, 0, 7),
  ),
  exprCase(
    "roundSigFigs: large and small floats",
    { x: f64(1234.5, -0.012345, 1.26e300) },
    x.roundSigFigs(2),
    f64(1200, -0.012, 1.3e300),
  ),
  exprCase("roundSigFigs: an integer that overflows", { x: i8(127) }, x.roundSigFigs(2), ComputeError),
  outputsCase(
    "sqrt: Float32 stays, and other numbers give Float64",
    { x: f32(2.25), y: i32(4), z: money("6.25"), n: nulls(null) },
    [x.sqrt(), f32(1.5)],
    [x.round(1), f32(2.2)],
    [y.sqrt(), f64(2)],
    [y.log(2), f64(2)],
    [af.col("z").sqrt(), f64(2.5)],
    [af.col("n").exp(), f64(null)],
  ),
  outputsCase(
    "isNan: integers",
    { x: i32(1, null) },
    [x.isNan(), bool(false, null)],
    [x.isFinite(), bool(true, null)],
    [x.isInfinite(), bool(false, null)],
    [x.fillNan(0), i32(1, null)],
  ),
  outputsCase(
    "fillNan: with null and with a column",
    { x: f64(NAN, 1, null), y: i32(5, 6, 7) },
    [x.fillNan(null), f64(null, 1, null)],
    [x.fillNan(y), f64(5, 1, null)],
  ),
  outputsCase(
    "clip: one bound, columns, and bounds that limit nothing",
    { x: i32(1, 5, 9, null), y: i32(2, null, 3, 0) },
    [x.clip(4), i32(4, 5, 9, null)],
    [x.clip(null, 4), i32(1, 4, 4, null)],
    [x.clip("y", 8), i32(2, 5, 8, null)],
    [x.clip(undefined, y), i32(1, 5, 3, null)],
    [x.clip(), i32(1, 5, 9, null)],
    [x.clip(NAN, NAN), f64(1, 5, 9, null)],
  ),
  exprCase("clip: a fraction is not cut off", { x: i32(1, 5) }, x.clip(1.5, 4.5), f64(1.5, 4.5)),
  outputsCase(
    "clip: dates, Decimals and wide integers",
    { x: date("2020-01-01", "2021-01-01"), y: money("-1.25", "9.75"), z: i64(wide, wide + 2n) },
    [x.clip(new Date("2020-06-01")), date("2020-06-01", "2021-01-01")],
    [y.clip(0, 2), money("0", "2")],
    [af.col("z").clip(0, wide + 1n), i64(wide, wide + 1n)],
  ),
  exprCase(
    "clip: to a statistic of the group",
    { g: str("a", "a", "b"), x: f64(1, 3, 9) },
    x.clip(null, x.mean()).over("g"),
    f64(1, 2, 9),
  ),
  outputsCase(
    "isClose: tolerances, infinities and NaN",
    { x: f64(1, 100, INF, INF, NAN, null, 1), y: f64(1.05, 104, INF, -INF, NAN, 1, INF) },
    [x.isClose(y), bool(false, false, true, false, false, null, false)],
    [x.isClose(y, { absTol: 0.1 }), bool(true, false, true, false, false, null, false)],
    [x.isClose(y, { relTol: 0.04, nansEqual: true }), bool(false, true, true, false, true, null, false)],
  ),
  exprCase(
    "isClose: unsigned integers do not wrap",
    { x: u8(1, 9) },
    x.isClose(2, { absTol: 1 }),
    bool(true, false),
  ),
  outputsCase(
    "lowerBound: of several dtypes",
    { x: i8(1, 2), y: f32(1, 2), z: date(null, null) },
    [x.lowerBound(), i8(-128)],
    [y.lowerBound(), f32(-INF)],
    [af.col("z").lowerBound(), i32(-(2 ** 31))],
  ),
  outputsCase(
    "upperBound: without rows",
    { x: u64(), y: f64() },
    [x.upperBound(), u64(2n ** 64n - 1n)],
    [y.upperBound(), f64(INF)],
  ),
  exprCase("lowerBound: text is refused", { x: str("a") }, x.lowerBound(), InvalidOperationError),
  outputsCase(
    "toPhysical: times and text",
    {
      x: date("1969-12-31", null),
      y: of(af.Datetime("ms"))(new Date(5), null),
      t: time("00:00:01", null),
      s: str("a", null),
    },
    [x.toPhysical(), i32(-1, null)],
    [y.toPhysical(), i64(5, null)],
    [af.col("t").toPhysical(), i64(1e9, null)],
    [af.col("s").toPhysical(), str("a", null)],
  ),
  outputsCase(
    "toPhysical: Decimal and Enum",
    { x: money("-1.25", null), y: of(size)("l", null) },
    [x.toPhysical(), i128(-125, null)],
    [y.toPhysical(), u8(2, null)],
  ),
  exprCase(
    "toPhysical: inside lists and structs",
    { x: of(af.List(af.Struct({ d: af.Date })))([{ d: "1970-01-03" }], null) },
    x.toPhysical(),
    of(af.List(af.Struct({ d: af.Int32 })))([{ d: 2 }], null),
  ),
  exprCase(
    "toPhysical: a Categorical is refused",
    { x: cat("a") },
    x.toPhysical(),
    raises(InvalidOperationError, /Enum/),
  ),
  refused("round: negative decimals", () => x.round(-1), /decimals must be/),
  refused("roundSigFigs: no digits", () => x.roundSigFigs(0), /digits must be/),
  refused("log: a base that is no number", () => x.log("2" as never), /base must be/),
  refused("isClose: a negative tolerance", () => x.isClose(y, { absTol: -1 }), /absTol must be/),
  refused("isClose: a relative tolerance of 1", () => x.isClose(y, { relTol: 1 }), /relTol must be/),
  refused("fillNan: with text", () => x.fillNan("a" as never), /expected a number/),
  exprCase(
    "arctanh: at and near both ends of its domain",
    { a: f64(-1, 2 ** -53 - 1, 1 - 2 ** -53, 1) },
    a.arctanh(),
    f64(-Infinity, -27 * Math.LN2, 27 * Math.LN2, Infinity),
  ),
  outputsCase(
    "arcsinh, arccosh: of the largest floats",
    { a: f64(2 ** 1023, -(2 ** 1023)) },
    [a.arcsinh(), f64(1024 * Math.LN2, -1024 * Math.LN2)],
    [a.arccosh(), f64(1024 * Math.LN2, Number.NaN)],
  ),
  outputsCase(
    "neg, abs: keep all 38 digits",
    { a: widest(`-${DIGITS}`) },
    [a.neg(), widest(DIGITS)],
    [a.abs(), widest(DIGITS)],
  ),
  exprCase(
    "round: keeps the last digit of a float that has no more decimals",
    { a: f64(1e21, -1e21, 123456789012345.67) },
    a.round(2).eq(a),
    bool(true, true, true),
  ),
  outputsCase(
    "pow: an exponent of 0.5 is no square root for -Infinity",
    { a: f64(-Infinity, 4), b: f64(0.5, 0.5) },
    [a.pow(0.5), f64(Infinity, 2)],
    [a.pow(b.first()), f64(Infinity, 2)],
  ),
  exprCase("pow: an exponent beyond 32 bits", { a: i64(1, -1, 0) }, a.pow(2 ** 32 + 1), i64(1, -1, 0)),
];
