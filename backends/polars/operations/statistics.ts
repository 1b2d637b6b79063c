// Polars' `skew` and `kurtosis` treat a variance near zero as zero, so these are computed from their formulas.
import { dt } from "../../../src/backend/index.ts";
import { allOf, anyOf, call, type Expr, float, positions, when } from "../expr.ts";
import { countOf } from "../keys.ts";
import { type Call, type Lowerings, refuse } from "../lowering.ts";
import { extremeOf } from "./aggregates.ts";

const times = (a: Expr, b: Expr) => a.op("Multiply", b);
const over = (a: Expr, b: Expr) => a.op("TrueDivide", b);
const plus = (a: Expr, b: number) => a.op("Plus", float(b));
const power = (a: Expr, exponent: number) => a.call({ Pow: "Generic" }, float(exponent));
const root = (a: Expr) => a.call({ Pow: "Sqrt" });

/** The deviations from the mean. The first value is subtracted beforehand, so that equal values give exactly 0. */
function deviations(values: Expr): Expr {
  const doubles = values.cast(dt.Float64);
  const shifted = doubles.op("Minus", doubles.agg("FirstNonNull"));
  return shifted.op("Minus", shifted.agg("Mean"));
}

/**
 * The count, and the standardized moment: the central moment of that order, divided by the standard deviation to that
 * power.
 */
function standardMoment(values: Expr, order: 3 | 4): [count: Expr, moment: Expr] {
  const moment = (exponent: number) => power(deviations(values), exponent).agg("Mean");
  return [countOf(values).cast(dt.Float64), over(moment(order), power(moment(2), order / 2))];
}

/** Both sides in the rows that have both values, and how many those are. */
function paired([a, b]: Expr[]) {
  const isComplete = allOf(a.test("IsNotNull"), b.test("IsNotNull"));
  return {
    sides: [a, b].map((side) => side.onlyIf(isComplete)),
    count: isComplete.agg("Sum").cast(dt.Float64),
  };
}

/**
 * The first value whose key is the minimum or maximum. Polars' `arg_max` may pick NaN, or the last of equal values in a
 * sorted column.
 */
function atExtreme(values: Expr, key: Expr, name: "Min" | "Max", { operands }: Call): Expr {
  const { dtype } = operands[operands.length - 1];
  const isExtreme = dtype.kind === "Null" ? key.test("IsNotNull") : key.op("Eq", extremeOf(key, name, dtype));
  return values.filter(isExtreme).agg("First");
}

export const statisticsLowerings = {
  skew: ([x], { options: { bias } }) => {
    const [n, biased] = standardMoment(x, 3);
    if (bias) return biased;
    return over(times(biased, root(times(n, plus(n, -1)))), plus(n, -2)).onlyIf(n.op("Gt", float(2)));
  },
  kurtosis: ([x], { options: { bias, fisher } }) => {
    const [n, moment] = standardMoment(x, 4);
    const scaled = times(plus(times(plus(n, 1), plus(moment, -3)), 6), plus(n, -1));
    const excess = bias
      ? plus(moment, -3)
      : over(scaled, times(plus(n, -2), plus(n, -3))).onlyIf(n.op("Gt", float(3)));
    return fisher ? excess : plus(excess, 3);
  },
  product: ([x], { dtype }) =>
    dtype.kind === "Decimal" ? refuse("Polars has no product of Decimals") : x.call("Product"),
  pearson: (args, { dtype }) => {
    const { sides, count } = paired(args);
    // Quirk "correlation-of-constants": a column of 0.1 gets a correlation near 0, where it should be NaN.
    const isFlat = anyOf(...sides.map((side) => extremeOf(side, "Min").op("Eq", extremeOf(side, "Max"))));
    const ratio = call(
      { Correlation: { method: "Pearson" } },
      args.map((arg) => arg.cast(dt.Float64)),
    );
    const clipped = ratio.call({ Clip: { has_min: true, has_max: true } }, float(-1), float(1));
    return when(isFlat, float(NaN), clipped)
      .onlyIf(count.op("Gt", float(0)))
      .cast(dtype);
  },
  cov: (args, { dtype, options: { ddof } }) => {
    const { sides, count } = paired(args);
    const sum = times(deviations(sides[0]), deviations(sides[1])).agg("Sum");
    return over(sum, plus(count, -ddof))
      .onlyIf(count.op("Gt", float(ddof)))
      .cast(dtype);
  },
  argMin: ([x], call) => atExtreme(positions(x.len()), x, "Min", call),
  argMax: ([x], call) => atExtreme(positions(x.len()), x, "Max", call),
  minBy: ([x, key], call) => atExtreme(x, key, "Min", call),
  maxBy: ([x, key], call) => atExtreme(x, key, "Max", call),
  anyValue: ([x], { options }) => (options.ignoreNulls ? x.filter(x.test("IsNotNull")) : x).agg("First"),
} satisfies Lowerings;
