import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, outputsCase, raises } from "../../kit/case.ts";
import {
  bool,
  cat,
  f32,
  f64,
  i8,
  i16,
  i32,
  i64,
  i128,
  nulls,
  of,
  str,
  u8,
  u32,
  u64,
} from "../../kit/data.ts";

const { col, lit, InvalidOperationError } = af;
const [x, y] = [col("x"), col("y")];
const [NAN, INF] = [Number.NaN, Number.POSITIVE_INFINITY];
const money = of(af.Decimal(9, 2));
const wideMoney = of(af.Decimal(38, 2));
const floats = { x: f64(7.5, -2.5, null, NAN, 1), y: f64(2, 2, 1, 1, null) };
const ints = { x: i32(7, -7, 7, -7, 5, null), y: i32(2, 2, -2, -2, 0, 1) };
const byZero = { x: f64(1, -1, 0), y: f64(0, 0, 0) };
const prices = { x: money("1.25", "-2.35", null), y: of(af.Decimal(5, 1))("0.3", "0.7", "1.0") };
const a = af.col("a");
const b = af.col("b");

export const arithmeticCases: Case[] = [
  exprCase("add: floats", floats, x.add(y), f64(9.5, -0.5, null, NAN, null)),
  exprCase("sub: floats", floats, x.sub(y), f64(5.5, -4.5, null, NAN, null)),
  exprCase("mul: floats", floats, x.mul(y), f64(15, -5, null, NAN, null)),
  exprCase("div: floats", floats, x.div(y), f64(3.75, -1.25, null, NAN, null)),
  exprCase("floorDiv: floats", floats, x.floorDiv(y), f64(3, -2, null, NAN, null)),
  exprCase("mod: floats", floats, x.mod(y), f64(1.5, 1.5, null, NAN, null)),
  exprCase("pow: floats", floats, x.pow(y), f64(56.25, 6.25, null, NAN, null)),
  exprCase("neg: floats", floats, x.neg(), f64(-7.5, 2.5, null, NAN, -1)),
  exprCase("div: floats by zero", byZero, x.div(y), f64(INF, -INF, NAN)),
  exprCase("floorDiv: floats by zero", byZero, x.floorDiv(y), f64(INF, -INF, NAN)),
  exprCase("mod: floats by zero", byZero, x.mod(y), f64(NAN, NAN, NAN)),
  exprCase(
    "pow: outside the domain, and one",
    { x: f64(-1, 1, 0, NAN), y: f64(0.5, NAN, -1, 0) },
    x.pow(y),
    f64(NAN, 1, INF, 1),
  ),

  exprCase("add: integers", ints, x.add(y), i32(9, -5, 5, -9, 5, null)),
  exprCase("sub: integers", ints, x.sub(y), i32(5, -9, 9, -5, 5, null)),
  exprCase("mul: integers", ints, x.mul(y), i32(14, -14, -14, 14, 0, null)),
  exprCase("div: integers give floats", ints, x.div(y), f64(3.5, -3.5, -3.5, 3.5, INF, null)),
  exprCase(
    "floorDiv: integers round down, and by zero is null",
    ints,
    x.floorDiv(y),
    i32(3, -4, -4, 3, null, null),
  ),
  exprCase("mod: integers", ints, x.mod(y), i32(1, 1, -1, -1, null, null)),
  exprCase(
    "pow: integers keep their dtype",
    { x: i32(2, -3, 0, null), y: i32(10, 3, 0, 1) },
    x.pow(y),
    i32(1024, -27, 1, null),
  ),
  exprCase("pow: an integer to a fraction", { x: i32(4, 9) }, x.pow(0.5), f64(2, 3)),
  exprCase("pow: a negative integer exponent", { x: i32(2), y: i32(-1) }, x.pow(y), InvalidOperationError),
  exprCase("neg: integers", ints, x.neg(), i32(-7, 7, -7, 7, -5, null)),
  exprCase("neg: refuses unsigned", { x: u8(1) }, x.neg(), InvalidOperationError),
  exprCase("div: an integer zero has no sign", { x: i32(0), y: i32(-3) }, lit(1).div(x.mul(y)), f64(INF)),

  exprCase("add: Int8 wraps", { x: i8(127, -128), y: i8(1, -1) }, x.add(y), i8(-128, 127)),
  exprCase("sub: UInt8 wraps", { x: u8(0, 5) }, x.sub(1), u8(255, 4)),
  exprCase("mul: Int32 wraps exactly", { x: i32(2147483647, 65536) }, x.mul(x), i32(1, 0)),
  exprCase("mul: UInt32 wraps exactly", { x: u32(4294967295, 3) }, x.mul(x), u32(1, 9)),
  exprCase("add: Int64 is exact past 2^53", { x: i64(2n ** 53n - 1n, 1) }, x.add(2), i64(2n ** 53n + 1n, 3)),
  exprCase("add: Int64 wraps", { x: i64(2n ** 63n - 1n) }, x.add(1), i64(-(2n ** 63n))),
  exprCase("sub: UInt64 wraps", { x: u64(0, 7) }, x.sub(1), u64(2n ** 64n - 1n, 6)),
  exprCase(
    "mul: Int64 is exact past 2^53",
    { x: i64(3037000499, null) },
    x.mul(x),
    i64(9223372030926249001n, null),
  ),
  exprCase("floorDiv: Int64 past 2^53", { x: i64(-(2n ** 62n) - 1n) }, x.floorDiv(2), i64(-(2n ** 61n) - 1n)),
  exprCase("mod: Int64 past 2^53", { x: i64(2n ** 62n + 1n, -(2n ** 62n) - 1n) }, x.mod(10), i64(5, 5)),
  exprCase("pow: Int64 past 2^53", { x: i64(3) }, x.pow(39), i64(4052555153018976267n)),
  exprCase("add: Int128", { x: i128(2n ** 100n, null) }, x.add(x), i128(2n ** 101n, null)),

  exprCase("add: a whole literal takes the integer's dtype", { x: i8(1) }, x.add(2), i8(3)),
  exprCase("add: a literal that does not fit widens", { x: i8(1) }, x.add(300), i16(301)),
  exprCase("add: a negative literal widens unsigned", { x: u8(1) }, x.add(-2), i16(-1)),
  exprCase("add: a fraction makes Float64", { x: i32(1) }, x.add(0.5), f64(1.5)),
  exprCase("sub: a literal on the left", { x: i32(1, null) }, lit(10).sub(x), i32(9, null)),
  exprCase("add: a typed literal keeps its dtype", { x: i8(1) }, x.add(lit(2, af.Int64)), i64(3)),
  exprCase("add: a null literal", { x: i32(1, 2) }, x.add(null), i32(null, null)),
  exprCase("add: signed and unsigned meet", { x: i8(-1), y: u8(255) }, x.add(y), i16(254)),
  exprCase(
    "add: Int64 and UInt64 meet in Int128",
    { x: i64(-1), y: u64(2n ** 64n - 1n) },
    x.add(y),
    i128(2n ** 64n - 2n),
  ),
  exprCase("add: an integer and a float", { x: i32(1), y: f32(0.5) }, x.add(y), f64(1.5)),
  exprCase(
    "add: Float32 stays and rounds",
    { x: f32(16777216, 0.5), y: f32(1, 0.25) },
    x.add(y),
    f32(16777216, 0.75),
  ),
  exprCase(
    "add: Booleans count",
    { x: bool(true, true, null), y: bool(true, false, true) },
    x.add(y),
    i64(2, 1, null),
  ),
  exprCase("mul: a Boolean and a number", { x: bool(true, false), y: f64(2.5, 2.5) }, x.mul(y), f64(2.5, 0)),
  exprCase("add: a Null column", { x: nulls(null), y: i32(1) }, x.add(y), i32(null)),
  exprCase("add: no rows", { x: i32(), y: f64() }, x.add(y).mul(2), f64()),
  exprCase(
    "add: joins text",
    { x: str("a", "", null), y: cat("b", "c", "d") },
    x.add(y).add("!"),
    str("ab!", "c!", null),
  ),

  exprCase("add: Decimals", prices, x.add(y), wideMoney("1.55", "-1.65", null)),
  exprCase("sub: a Decimal and a literal", prices, x.sub(0.05), wideMoney("1.20", "-2.40", null)),
  exprCase("mul: Decimals round half to even", prices, x.mul(y), wideMoney("0.38", "-1.64", null)),
  exprCase("div: Decimals", prices, x.div(y), wideMoney("4.17", "-3.36", null)),
  exprCase("floorDiv: Decimals", prices, x.floorDiv(y), wideMoney("4.00", "-4.00", null)),
  exprCase("mod: Decimals", prices, x.mod(y), wideMoney("0.05", "0.45", null)),
  exprCase("neg: Decimals", prices, x.neg(), money("-1.25", "2.35", null)),
  exprCase("add: a Decimal and a float", { x: money("0.25"), y: f64(1) }, x.add(y), f64(1.25)),
  exprCase(
    "mul: Decimal overflow",
    { x: of(af.Decimal(38, 0))(`1${"0".repeat(30)}`) },
    x.mul(x),
    af.ComputeError,
  ),

  exprCase(
    "add: text and a number",
    { x: str("1") },
    x.add(1),
    raises(InvalidOperationError, /add of "x".*String/),
  ),
  ...(["sub", "mul", "div", "floorDiv", "mod", "pow"] as const).map((op) =>
    exprCase(`${op}: refuses text`, { x: str("1") }, x[op](x), InvalidOperationError),
  ),
  frameCase("add: two literals give one row", { x: i32(1, 2) }, (df) => df.select(lit(1).add(2)), {
    literal: f64(3),
  }),
  outputsCase(
    "floorDiv, mod: of a constant by a constant 0",
    { a: i32(1) },
    [af.lit(5, af.Int32).floorDiv(0), i32(null)],
    [af.lit(5, af.Int32).mod(0), i32(null)],
  ),
  exprCase(
    "div: by the smallest float",
    { a: f64(0, 3 * Number.MIN_VALUE) },
    a.div(Number.MIN_VALUE),
    f64(0, 3),
  ),
  outputsCase(
    "floorDiv, mod: Float32 rounds each step",
    { a: f32(70), b: f32(0.1) },
    [a.floorDiv(b), f32(700)],
    [a.mod(b), f32(0)],
  ),
  ...Object.entries({ constant: af.lit(49, af.Float64), aggregate: a.min() }).map(([name, single]) =>
    frameCase(
      `mod, div: by a column that repeats one ${name}`,
      { a: f64(49, 98) },
      (df) => df.withColumns({ b: single }).select({ rest: a.mod(b), isWhole: a.div(b).isIn([1, 2]) }),
      { rest: f64(0, 0), isWhole: bool(true, true) },
    ),
  ),
  exprCase(
    "add: an Int128 wraps around before it is compared",
    { a: i128(2n ** 127n - 1n) },
    a.add(5).ge(2),
    bool(false),
  ),
];
