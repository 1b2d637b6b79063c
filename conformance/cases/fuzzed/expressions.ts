import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase } from "../../kit/case.ts";
import { bool, f32, f64, i32, i64, i128, nulls, of, str } from "../../kit/data.ts";

const [a, b] = [af.col("a"), af.col("b")];
const floats = of(af.List(af.Float64));
const ROWS = Array.from({ length: 50 }, (_, row) => row);
const cents = of(af.Decimal(9, 2));
const wide = of(af.Decimal(38, 19));
const DIGITS = "1234567890123456789.0123456789012345678";

export const fuzzedExpressions: readonly Case[] = [
  outputsCase(
    "floorDiv, mod: of a constant by a constant 0",
    { a: i32(1) },
    [af.lit(5, af.Int32).floorDiv(0), i32(null)],
    [af.lit(5, af.Int32).mod(0), i32(null)],
  ),
  frameCase(
    "last: with orderBy keeps its dtype when a later filter leaves no group",
    { a: f64(3), b: nulls(null) },
    (df) =>
      df
        .groupBy("a")
        .agg(b)
        .groupBy("b")
        .agg(a.last({ orderBy: "a" }))
        .filter(b.list.first())
        .select(a.sum()),
    { a: f64(0) },
  ),
  eagerCase(
    "over: a key that fails raises, even if the expression has no use for it",
    { a: i32(1), b: floats([]) },
    (df) => df.select(a.over({ orderBy: b.list.get(2) })),
    af.ComputeError,
  ),
  exprCase(
    "div: by the smallest float",
    { a: f64(0, 3 * Number.MIN_VALUE) },
    a.div(Number.MIN_VALUE),
    f64(0, 3),
  ),
  exprCase(
    "product: of a test with a constant, over interleaved groups",
    { a: bool(true, false, true), b: i32(2, 1, 2) },
    a.and(true).product().over("b"),
    i64(1, 0, 1),
  ),
  exprCase("sumHorizontal: of -0 is 0", { a: f64(-0) }, af.lit(1).div(af.sumHorizontal(a)), f64(Infinity)),
  exprCase(
    "str.toLowercase: a sigma beside ASCII letters",
    { a: str("ΑΣab", "aΣ", "aΣa", "aΣ. aΣ'b", "Σ", "ΣΣΣ", null) },
    a.str.toLowercase(),
    str("ασab", "aς", "aσa", "aς. aσ'b", "σ", "σσς", null),
  ),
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
  ...Object.entries({
    "lt: a constant": [af.lit(false).lt(b), true],
    "ge: an aggregate": [a.all().ge(b), false],
    "eq: an aggregate": [b.eq(a.any()), true],
    "and: an aggregate": [b.and(a.all()), false],
    "or: an aggregate": [a.all().or(b), true],
    "xor: an aggregate": [b.xor(a.any()), false],
  } as const).map(([name, [expr, expected]]) =>
    frameCase(
      `${name} beside a column that repeats one value`,
      { a: bool(true, false) },
      (df) => df.withColumns({ b: a.any() }).select({ result: expr }),
      { result: bool(expected, expected) },
    ),
  ),
  frameCase(
    "count: leaves out the nulls of a window in groups",
    { a: i32(1, 1, 2), b: i32(5, 6, 7) },
    (df) => df.groupBy("a").agg(b.shift(1).count()),
    { a: i32(1, 2), b: i64(1, 0) },
  ),
  exprCase(
    "list.sum: of an empty list of integers",
    { a: of(af.List(af.Int64))([], [3, 5], null) },
    a.list.sum(),
    i64(0, 8, null),
  ),
  outputsCase(
    "neg, abs: keep all 38 digits",
    { a: wide(`-${DIGITS}`) },
    [a.neg(), wide(DIGITS)],
    [a.abs(), wide(DIGITS)],
  ),
  exprCase(
    "reverse: of a sort moves the nulls too",
    { a: i32(null, 2, 1) },
    a.sort().reverse(),
    i32(2, 1, null),
  ),
  outputsCase(
    "list.max, list.sort, list.unique: as many items as lists, some of them empty",
    { a: floats([3, 2], [5, 1], [], []) },
    [a.list.max(), f64(3, 5, null, null)],
    [a.list.sort(), floats([2, 3], [1, 5], [], [])],
    [a.list.unique(), floats([3, 2], [5, 1], [], [])],
  ),
  exprCase(
    "round: keeps the last digit of a float that has no more decimals",
    { a: f64(1e21, -1e21, 123456789012345.67) },
    a.round(2).eq(a),
    bool(true, true, true),
  ),
  exprCase(
    "list.contains: null in shifted lists",
    { a: floats([null, 2], [0, 1]) },
    a.shift(-1).list.contains(null),
    bool(false, null),
  ),
  outputsCase(
    "when: takes a sorted or reversed column within an over",
    { a: i32(2, 1), b: i32(0, 1) },
    [af.when(b.isNotNull()).then(a.sort()).over({ orderBy: "b" }), i32(1, 2)],
    [af.when(b.isNotNull()).then(a.reverse()).over({ orderBy: "b" }), i32(1, 2)],
  ),
  exprCase(
    "over: a key of dtype Null makes one group",
    { a: i32(1, 2), b: nulls(null, null) },
    a.reverse().over("b"),
    i32(2, 1),
  ),
  exprCase(
    "argSort: many ties keep their order",
    { a: i32(...ROWS.map((row) => row % 2)) },
    a.argSort(),
    i64(...ROWS.filter((row) => row % 2 === 0), ...ROWS.filter((row) => row % 2 === 1)),
  ),
  exprCase(
    "cumSum: Decimals in reverse",
    { a: cents("1", "2") },
    a.cumSum({ reverse: true }),
    of(af.Decimal(38, 2))("3.00", "2.00"),
  ),
  exprCase(
    "var: a group of one null rank",
    { a: i32(null), b: i32(1) },
    a.rank().var({ ddof: 0 }).over("b"),
    f64(null),
  ),
  frameCase(
    "list.unique: a constant list in groups",
    { a: i32(1, 2) },
    (df) => df.groupBy("a").agg({ b: af.lit([1, 1], af.List(af.Float64)).list.unique() }),
    { a: i32(1, 2), b: floats([1], [1]) },
  ),
  exprCase(
    "gather: places beyond small groups",
    { a: f64(1, 2, 3, 4), b: i32(0, 0, 1, 2) },
    a.gather([1, 3], { nullOnOob: true }).nanMin().over("b"),
    f64(2, 2, null, null),
  ),
  exprCase(
    "over: the extreme of a window reaches the rows of its own group",
    { a: f64(4, 3, -1, 5), b: i32(0, 1, 0, 1) },
    a.shift(1).nanMin().over("b"),
    f64(4, 3, 4, 3),
  ),
  frameCase(
    "agg: arithmetic on an aggregate and a time given as text",
    { a: i32(1), b: of(af.Datetime("us", "UTC"))("2024-01-01T00:00:01Z") },
    (df) => df.groupBy("a").agg(b.max().sub(af.lit("2024-01-01T00:00:00Z")).dt.totalMilliseconds()),
    { a: i32(1), b: i64(1000) },
  ),
  frameCase(
    "withRowIndex: many ties between lists keep their order",
    { a: floats(...ROWS.map((row) => [row % 2])) },
    (df) => df.withRowIndex("b", { orderBy: "a" }).select("b"),
    { b: i64(...ROWS.map((row) => (row >> 1) + (row % 2) * 25)) },
  ),
  exprCase(
    "or: with true still has a value for each row",
    { a: bool(false, null), b: i32(1, 2) },
    b.sortBy(a.or(true)),
    i32(1, 2),
  ),
  exprCase(
    "std: a group of one infinite sum",
    { a: f64(Infinity), b: i32(1) },
    a.cumSum().std({ ddof: 0 }).over("b"),
    f64(Number.NaN),
  ),
  outputsCase(
    "floorDiv, mod: Float32 rounds each step",
    { a: f32(70), b: f32(0.1) },
    [a.floorDiv(b), f32(700)],
    [a.mod(b), f32(0)],
  ),
  exprCase(
    "quantile: a midpoint does not overflow",
    { a: f64(2 ** 1023, 1.5 * 2 ** 1023) },
    a.quantile(0.5, "midpoint"),
    f64(1.25 * 2 ** 1023),
  ),
  outputsCase(
    "pow: an exponent of 0.5 is no square root for -Infinity",
    { a: f64(-Infinity, 4), b: f64(0.5, 0.5) },
    [a.pow(0.5), f64(Infinity, 2)],
    [a.pow(b.first()), f64(Infinity, 2)],
  ),
  exprCase("pow: an exponent beyond 32 bits", { a: i64(1, -1, 0) }, a.pow(2 ** 32 + 1), i64(1, -1, 0)),
  exprCase(
    "over: descending by only nulls keeps the order of the rows",
    { a: i32(1, 2, 3), b: f64(null, null, null) },
    a.shift(1).over({ orderBy: "b", descending: true }),
    i32(null, 1, 2),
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
  // A tolerance would hide the last digit, so these compare with the floats that the same digits spell.
  ...[
    [
      af.Decimal(38, 10),
      ["9007199254740991", "4503599627370497.3", "123456789012.3456789012", "0.1"],
    ] as const,
    [af.Decimal(18, 2), ["9007199254740991.01", "1234567890123456.78", "987654321098765.43"]] as const,
    [af.Decimal(38, 30), ["0.000000000000000000001234567891", "0.3", "12345.678"]] as const,
  ].map(([dtype, digits]) =>
    outputsCase(
      `cast: ${dtype} to the nearest floats`,
      { a: of(dtype)(...digits), b: f64(...digits.map(Number)) },
      [a.cast(af.Float64).eq(b).all(), bool(true)],
      [a.cast(af.Float32).eq(b.cast(af.Float32)).all(), bool(true)],
    ),
  ),
  exprCase(
    "cast: Int128 to the nearest float, just past a tie",
    { a: i128(2n ** 64n + 2n ** 63n + 2n ** 11n + 1n) },
    a.cast(af.Float64).eq(2 ** 64 + 2 ** 63 + 2 ** 12),
    bool(true),
  ),
  exprCase(
    "rollingSkew: of evenly spaced values is 0, also after a wider window",
    { a: f64(-9.875, -9.25, -9.125, -9) },
    a.rollingSkew(3).last(),
    f64(0),
  ),
  frameCase(
    "over: within groups, by a key that depends on other rows",
    { a: i32(1, 2, 4, 8), b: i32(0, 0, 1, 0) },
    (df) => df.groupBy("b").agg(a.sum().over(a.gt(a.min())).max()),
    { b: i32(0, 1), a: i64(10, 4) },
  ),
];
