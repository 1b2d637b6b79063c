// The expected values of the table are those of Polars.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase, value } from "../../kit/case.ts";
import { bool, date, f32, f64, i8, i32, i64, of, str } from "../../kit/data.ts";
import { NAN, type Row, refused, x, y } from "./common.ts";

/** Groups: ordinary, with nulls, with NaN, all null, and a single row. */
const keys = str("a", "b", "c", "d", "e");
const groups = {
  g: str("a", "b", "c", "d", "e", "a", "b", "c", "a", "b", "c", "a", "b", "a"),
  x: f64(8, null, NAN, null, 7, 1, 3, 5, 4, 6, 2, 2, 1, 9),
  y: f64(1, 2, 3, null, 2, 5, null, 1, 2, 9, 8, 7, 4, 3),
};

/** What each gives for those groups, and last for no rows. */
const table: Row[] = [
  ["skew", "defaults", x.skew(), f64(0.1823080252724, 0.2390631469295, NAN, null, NAN, null)],
  [
    "skew",
    "{ bias: false }",
    x.skew({ bias: false }),
    f64(0.2717687582353, 0.5855827262814, NAN, null, null, null),
  ],
  ["kurtosis", "defaults", x.kurtosis(), f64(-1.670066340133, -1.5, NAN, null, NAN, null)],
  [
    "kurtosis",
    "{ fisher: false, bias: false }",
    x.kurtosis({ fisher: false, bias: false }),
    f64(0.3197346394693, null, null, null, null, null),
  ],
  ["product", "defaults", x.product(), f64(576, 18, NAN, 1, 7, 1)],
  ["dot", "y", x.dot(y), f64(62, 58, NAN, 0, 14, 0)],
  ["entropy", "defaults", x.entropy(), f64(1.372136108054, 0.8979457248568, NAN, NAN, 0, NAN)],
  [
    "entropy",
    "{ base: 2, normalize: false }",
    x.entropy({ base: 2, normalize: false }),
    f64(-62.52932501298, -20.26466250649, NAN, 0, -19.6514844544, 0),
  ],
  ["nanMin", "defaults", x.nanMin(), f64(1, 1, NAN, null, 7, null)],
  ["nanMax", "defaults", x.nanMax(), f64(9, 6, NAN, null, 7, null)],
  ["minBy", "y", x.minBy(y), f64(8, null, 5, null, 7, null)],
  ["maxBy", "y", x.maxBy(y), f64(2, 6, 2, null, 7, null)],
  ["argMin", "defaults", x.argMin(), i64(1, 3, 2, null, 0, null)],
  ["argMax", "defaults", x.argMax(), i64(4, 2, 1, null, 0, null)],
  ["hasNulls", "defaults", x.hasNulls(), bool(false, true, false, true, false, false)],
  ["anyValue", "defaults", x.anyValue(), f64(8, null, NAN, null, 7, null)],
  ["anyValue", "{ ignoreNulls: true }", x.anyValue({ ignoreNulls: true }), f64(8, 3, NAN, null, 7, null)],
  ["corr", "x, y", af.corr(x, y), f64(-0.7107452693503, 1, NAN, null, NAN, null)],
  [
    "corr",
    "x, y, { method: 'spearman' }",
    af.corr(x, y, { method: "spearman" }),
    f64(-0.6, 1, -0.5, null, NAN, null),
  ],
  ["cov", "x, y", af.cov(x, y), f64(-6.1, 12.5, NAN, null, null, null)],
  ["cov", "x, y, { ddof: 0 }", af.cov(x, y, { ddof: 0 }), f64(-4.88, 6.25, NAN, null, 0, null)],
];

const tableCases = table.flatMap(([member, what, expr, { dtype, values }]) => {
  const [name, column] = [`${member}: ${what}`, of(dtype)];
  const perRow = groups.g.values.map((key) => values[keys.values.indexOf(key)]);
  return [
    frameCase(`${name}, in groups`, groups, (df) => df.groupBy("g").agg(expr), {
      g: keys,
      x: column(...values.slice(0, -1)),
    }),
    exprCase(`${name}, over groups`, groups, expr.over("g"), column(...perRow)),
    frameCase(`${name}, of a whole column`, groups, (df) => df.filter({ g: "b" }).select(expr), {
      x: column(values[1]),
    }),
    exprCase(`${name}, of no rows`, { x: f64(), y: f64() }, expr, column(values.at(-1))),
  ];
});

const money = of(af.Decimal(5, 2));
const wide = 2n ** 62n;
const needNumbers = {
  skew: x.skew(),
  kurtosis: x.kurtosis(),
  product: x.product(),
  dot: x.dot(x),
  entropy: x.entropy(),
  corr: af.corr(x, x, { method: "spearman" }),
  cov: af.cov(x, x),
};
const needOrder = {
  nanMin: x.nanMin(),
  nanMax: x.nanMax(),
  argMin: x.argMin(),
  argMax: x.argMax(),
  minBy: x.minBy(x),
  maxBy: x.maxBy(x),
};

const a = af.col("a");

export const statisticsCases: Case[] = [
  ...tableCases,
  ...Object.entries(needNumbers).map(([member, expr]) =>
    exprCase(`${member}: text is refused`, { x: str("1") }, expr, af.InvalidOperationError),
  ),
  ...Object.entries(needOrder).map(([member, expr]) =>
    exprCase(
      `${member}: lists are refused`,
      { x: of(af.List(af.Int8))([1]) },
      expr,
      af.InvalidOperationError,
    ),
  ),
  outputsCase(
    "skew: equal values have no shape",
    { x: f64(0.1, 0.1, 0.1), y: f64(1, 2, 3) },
    [x.skew(), f64(NAN)],
    [x.kurtosis(), f64(NAN)],
    [af.corr(x, y), f64(NAN)],
  ),
  outputsCase("kurtosis: two values", { x: f32(1, 2) }, [x.skew(), f64(0)], [x.kurtosis(), f64(-2)]),
  outputsCase(
    "cov: large values that lie close together",
    { x: f64(1e15, 1e15 + 1, 1e15 + 2), y: i32(6, 4, 2) },
    [af.cov(x, y), f64(-2)],
    [af.corr("x", "y"), f64(-1)],
    [x.skew(), f64(0)],
  ),
  outputsCase(
    "product: integers widen, and Booleans count",
    { x: i8(100, null, -100), y: bool(true, false, null) },
    [x.product(), i64(-10000)],
    [y.product(), i64(0)],
    [x.dot("x"), i64(20000)],
  ),
  outputsCase(
    "product: exact past 2^53, and wraps past 2^63",
    { x: i64(3037000499, 3037000499), y: i64(wide, 2) },
    [x.product(), i64(9223372030926249001n)],
    [y.product(), i64(-2n * wide)],
  ),
  outputsCase(
    "product: Decimal",
    { x: money("1.25", null, "-9.75") },
    [x.product(), of(af.Decimal(38, 2))("-12.19")],
    [x.dot(x), of(af.Decimal(38, 2))("96.62")],
  ),
  exprCase(
    "product: a Decimal that overflows",
    { x: of(af.Decimal(38, 0))("1e20", "1e20") },
    x.product(),
    af.ComputeError,
  ),
  exprCase("entropy: a zero adds nothing", { x: i32(0, 2, 2) }, x.entropy(), f64(Math.LN2)),
  outputsCase(
    "argMax: the first of equal values, of text and of wide integers",
    { x: str("b", "c", "c", "a", "a"), y: i64(wide, wide + 1n, null, wide - 1n, wide + 1n) },
    [x.argMax(), i64(1)],
    [x.argMin(), i64(3)],
    [y.argMax(), i64(1)],
    [y.argMin(), i64(3)],
  ),
  outputsCase(
    "minBy: text by dates",
    { x: str("p", "q", "r"), y: date("2020-05-01", null, "2019-01-01") },
    [x.minBy("y"), str("r")],
    [x.maxBy("y"), str("p")],
    [y.nanMax(), date("2020-05-01")],
  ),
  eagerCase(
    "argMax: a Series gives plain values",
    { x: i64(wide, 2, null) },
    (df) => {
      const series = df.getColumn("x");
      return [series.argMax(), series.hasNulls(), series.anyValue({ bigint: true }), series.minBy(series)];
    },
    value([0, true, wide, 2]),
  ),
  refused("corr: an unknown method", () => af.corr(x, y, { method: "kendall" as never }), /method must be/),
  refused("cov: a negative ddof", () => af.cov(x, y, { ddof: -1 }), /ddof must be/),
  refused("skew: of a single value", () => x.sum().skew(), /single value/),
  refused("anyValue: an unknown option", () => x.anyValue({ ignoreNull: true } as never), /ignoreNulls/),
  exprCase(
    "product: of a test with a constant, over interleaved groups",
    { a: bool(true, false, true), b: i32(2, 1, 2) },
    a.and(true).product().over("b"),
    i64(1, 0, 1),
  ),
  exprCase(
    "var: a group of one null rank",
    { a: i32(null), b: i32(1) },
    a.rank().var({ ddof: 0 }).over("b"),
    f64(null),
  ),
  exprCase(
    "std: a group of one infinite sum",
    { a: f64(Infinity), b: i32(1) },
    a.cumSum().std({ ddof: 0 }).over("b"),
    f64(Number.NaN),
  ),
  exprCase(
    "quantile: a midpoint does not overflow",
    { a: f64(2 ** 1023, 1.5 * 2 ** 1023) },
    a.quantile(0.5, "midpoint"),
    f64(1.25 * 2 ** 1023),
  ),
];
