// Bugs in arithmetic, statistics and rolling windows.
import { dt } from "../../../src/backend/index.ts";
import { call, col, Expr, float, int } from "../expr.ts";
import type { Rolling, RollingParameters } from "../nodes.ts";
import { ALWAYS, type Quirk } from "./quirk.ts";

const x = col("x");
const y = col("y");

const ROWS = Array.from({ length: 500 }, (_, row) => row);

const LARGE = Array.from({ length: 50 }, (_, row) => 1e15 + 1234567.125 * row);

const LONG_DECIMALS = Array.from({ length: 50 }, (_, row) => `${123456789012 + 7919 * row}.1234567`);

function rolling(name: Rolling, size: number, parameters?: RollingParameters): Expr {
  const options = { window_size: size, min_periods: size, center: false, fn_params: parameters };
  return x.call({ RollingExpr: { function: name, options } });
}

export const numberQuirks: readonly Quirk[] = [
  {
    name: "scalar-division",
    problem: "Division by a scalar multiplies by its reciprocal, so 49 / 49 is not 1.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: [49, 49] }, x.op("TrueDivide", float(49))),
    right: [1, 1],
  },
  {
    name: "scalar-column",
    problem: "A column that repeats one value is held as a scalar, and gets the shortcuts for scalars.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        bare.lazy({ x: [49, 49] }).withColumns(bare.load(float(49).alias("y"))),
        x.op("TrueDivide", y),
      ),
    right: [1, 1],
  },
  {
    name: "scalar-zero",
    problem: "Adding a scalar 0 is skipped, so -0 + 0 stays -0.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: [-0, 1] }, x.op("Plus", float(0))),
    right: [0, 1],
  },
  {
    name: "sum-negative-zero",
    problem: "A group's sum may start from its first value and not from 0, so it can be -0.",
    seen: ALWAYS,
    show: (bare) => bare.agg({ g: [1, 2], x: [-0, 1] }, x.agg("Sum")),
    right: [0, 1],
  },
  {
    name: "folded-division-by-zero",
    problem: "Constant folding makes 0 of an integer divided by 0, where a column gives null.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) => bare.select({}, int(1).op("FloorDivide", int(0))),
    right: [null],
  },
  {
    name: "power-of-a-half",
    problem: "`pow` with a scalar exponent of 0.5 takes the square root, which is NaN for -Infinity.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: [-Infinity, 4] }, x.call({ Pow: "Generic" }, float(0.5))),
    right: [Infinity, 2],
  },
  {
    name: "round-large",
    problem: "`round` scales a float that has no such decimals, and scaling back changes its last digit.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: LARGE }, x.call({ Round: { decimals: 2, mode: "HalfToEven" } })),
    right: LARGE,
  },
  {
    name: "log10-inexact",
    problem: "`log` to base 10 divides two logarithms, which leaves that of 1000 short of 3.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: [1000] }, x.call("Log", float(10))),
    right: [3],
  },
  {
    name: "arcsinh-overflow",
    problem: "`arcsinh` and `arccosh` overflow near the largest floats.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: [1.7e308] }, x.call({ Trigonometry: "ArcCosh" }).test("IsFinite")),
    right: [true],
  },
  {
    name: "arctanh-near-minus-one",
    problem: "`arctanh` loses digits near -1, though not near 1.",
    seen: ALWAYS,
    show: (bare) => {
      const [low, high] = bare.select(
        { x: [-0.999999999, 0.999999999] },
        x.call({ Trigonometry: "ArcTanh" }),
      );
      return Math.abs(Number(low) + Number(high)) < 1e-12;
    },
    right: true,
  },
  {
    name: "horizontal-nan",
    problem: "`min_horizontal` or `max_horizontal` prefers NaN to a number, unlike `min` and `max`.",
    seen: ALWAYS,
    show: (bare) =>
      (["MinHorizontal", "MaxHorizontal"] as const).map((name) =>
        bare.select({ x: [NaN, 1], y: [1, NaN] }, call(name, [x, y])),
      ),
    right: [
      [1, 1],
      [1, 1],
    ],
  },
  {
    name: "midpoint-overflow",
    problem: "The midpoint quantile halves the sum of two values, which overflows.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [2 ** 1023, 1.5 * 2 ** 1023] },
        new Expr({ kind: "Quantile", method: "Midpoint" }, [x, float(0.5)]),
      ),
    right: [1.25 * 2 ** 1023],
  },
  {
    name: "quantile-infinity",
    problem: "A linear rolling quantile between two equal infinities is NaN.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [Infinity, Infinity] },
        rolling("Quantile", 2, { Quantile: { prob: 0.5, method: "Linear" } }),
      ),
    right: [null, Infinity],
  },
  {
    name: "rolling-drift",
    problem:
      "Rolling sums subtract the value that leaves the window, so digits that a large value rounded away stay lost.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: [1e40, 1e20, 1, 1, 1, 1] }, rolling("Sum", 3)).at(-1),
    right: 3,
  },
  {
    name: "rolling-weights",
    problem: "A weighted rolling window panics on nulls.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [1, null, 2] },
        x.call({
          RollingExpr: {
            function: "Sum",
            options: { window_size: 2, min_periods: 2, center: false, weights: [1, 2] },
          },
        }),
      ),
    right: [null, null, null],
    fails: /weights/,
  },
  {
    name: "rolling-skew-empty",
    problem: "`rolling_skew` panics on no rows.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(bare.lazy({ x: [1] }).slice(0, 0), rolling("Skew", 3, { Skew: { bias: true } })),
    right: [],
    fails: /out of range/,
  },
  {
    name: "ewm-infinity",
    problem: "`ewm_mean` turns an infinite mean into NaN.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [Infinity, 1] },
        x.call({
          EwmMean: { options: { alpha: 0.5, adjust: true, bias: false, min_periods: 1, ignore_nulls: true } },
        }),
      ),
    right: [Infinity, Infinity],
  },
  {
    name: "correlation-of-constants",
    problem: "Rounding in the mean gives a constant column a correlation.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: ROWS.map(() => 0.1), y: ROWS.map((row) => row / 7) },
        call({ Correlation: { method: "Pearson" } }, [x, y]),
      ),
    right: [NaN],
  },
  {
    name: "decimal-reverse-sum",
    problem: "`cum_sum` of Decimals ignores `reverse`.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: [1, 2] },
        x
          .cast(dt.Decimal(5, 0))
          .call({ CumSum: { reverse: true } })
          .cast(dt.Float64),
      ),
    right: [3, 2],
  },
  {
    name: "decimal-to-float",
    problem: "A cast of a Decimal to Float64 divides two floats, which rounds twice beyond 15 digits.",
    seen: ALWAYS,
    show: (bare) => bare.select({ x: LONG_DECIMALS }, x.cast(dt.Decimal(30, 7)).cast(dt.Float64)),
    right: LONG_DECIMALS.map(Number),
  },
  {
    name: "temporal-mean",
    problem: "The mean of Durations or Datetimes is computed in floats.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: ["9007199254740993"] },
        x.cast(dt.Int64).cast(dt.Duration("ns")).agg("Mean").physical().cast(dt.String),
      ),
    right: ["9007199254740993"],
  },
];
