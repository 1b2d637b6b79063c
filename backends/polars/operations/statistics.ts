// Polars' own moments take nearly equal values for equal, so these are written out from their formulas.
import { dt } from "../../../src/backend/index.ts";
import { allOf, type Expr, float, positions } from "../expr.ts";
import { type Call, type Lowerings, refuse } from "../lowering.ts";
import { extremeOf } from "./aggregates.ts";

const times = (a: Expr, b: Expr) => a.op("Multiply", b);
const over = (a: Expr, b: Expr) => a.op("TrueDivide", b);
const plus = (a: Expr, b: number) => a.op("Plus", float(b));
const power = (a: Expr, exponent: number) => a.call({ Pow: "Generic" }, float(exponent));
const root = (a: Expr) => a.call({ Pow: "Sqrt" });

/** Each value less the mean. The first value is taken off before, so that equal values give exactly 0. */
function deviations(values: Expr): Expr {
  const doubles = values.cast(dt.Float64);
  const shifted = doubles.op("Minus", doubles.agg("FirstNonNull"));
  return shifted.op("Minus", shifted.agg("Mean"));
}

/** The count, and the moment of an order over that of the variance. */
function standardMoment(values: Expr, order: 3 | 4): [count: Expr, moment: Expr] {
  const moment = (exponent: number) => power(deviations(values), exponent).agg("Mean");
  return [values.count().cast(dt.Float64), over(moment(order), power(moment(2), order / 2))];
}

/** The count of rows that have both values, and the sum of the products of two sides' deviations in them. */
function paired([a, b]: Expr[]) {
  const isComplete = allOf(a.test("IsNotNull"), b.test("IsNotNull"));
  const sides = [a, b].map((side) => deviations(side.onlyIf(isComplete)));
  const sumOf = (i: number, j: number) => times(sides[i], sides[j]).agg("Sum");
  return { count: isComplete.agg("Sum").cast(dt.Float64), sumOf };
}

/** The first of the values whose key is the extreme. Polars' own picks NaN, or the last of a sorted run. */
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
    const { count, sumOf } = paired(args);
    const ratio = over(sumOf(0, 1), times(root(sumOf(0, 0)), root(sumOf(1, 1))));
    const clipped = ratio.call({ Clip: { has_min: true, has_max: true } }, float(-1), float(1));
    return clipped.onlyIf(count.op("Gt", float(0))).cast(dtype);
  },
  cov: (args, { dtype, options: { ddof } }) => {
    const { count, sumOf } = paired(args);
    return over(sumOf(0, 1), plus(count, -ddof))
      .onlyIf(count.op("Gt", float(ddof)))
      .cast(dtype);
  },
  argMin: ([x], call) => atExtreme(positions(x.len()), x, "Min", call),
  argMax: ([x], call) => atExtreme(positions(x.len()), x, "Max", call),
  minBy: ([x, key], call) => atExtreme(x, key, "Min", call),
  maxBy: ([x, key], call) => atExtreme(x, key, "Max", call),
  anyValue: ([x], { options }) => (options.ignoreNulls ? x.filter(x.test("IsNotNull")) : x).agg("First"),
} satisfies Lowerings;
