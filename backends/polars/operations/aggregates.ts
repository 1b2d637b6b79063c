import { type DType, directionsOf, dt } from "../../../src/backend/index.ts";
import { Expr, float, int, positions, ROW_COUNT, when } from "../expr.ts";
import { countOf } from "../keys.ts";
import { type Call, type Lowering, type Lowerings, refuse } from "../lowering.ts";
import type { QuantileMethod } from "../nodes.ts";
import { sortedBy } from "../sorting.ts";
import { fromZero } from "../totals.ts";

export function capitalized<Name extends string>(name: Name): Capitalize<Name> {
  return (name[0].toUpperCase() + name.slice(1)) as Capitalize<Name>;
}

/** The midpoint quantile from the lower and the higher one. */
export function midpoint(quantileBy: (method: QuantileMethod) => Expr, { input }: Call): Expr {
  const [lower, upper] = [quantileBy("Lower"), quantileBy("Higher")];
  const half = upper.op("Minus", lower).op("Multiply", float(0.5, input.isFloat() ? input : dt.Float64));
  return when(lower.op("Eq", upper), lower, lower.op("Plus", half));
}

export function quantile(x: Expr, fraction: number, method: QuantileMethod, call: Call): Expr {
  const quantileBy = (method: QuantileMethod) => new Expr({ kind: "Quantile", method }, [x, float(fraction)]);
  // Quirk "midpoint-overflow": Polars computes `(lower + upper) / 2`.
  return method === "Midpoint" ? midpoint(quantileBy, call) : quantileBy(method);
}

/**
 * Computes a quantile on floats. Dates and times go as floats too, and are borrowed beyond 2^52, where a midpoint would
 * be rounded.
 */
export function throughFloats(x: Expr, call: Call, compute: (floats: Expr) => Expr): Expr {
  if (call.input.isFloat()) return compute(x);
  const stored = x.physical();
  call.refuseIf(stored.call("Abs").op("Gt", int(2 ** 52)), `Polars rounds ${call.input} to floats`);
  return compute(stored.cast(dt.Float64)).cast(dt.Int64).cast(call.input);
}

function mean(x: Expr, dtype: DType): Expr {
  if (dtype.isFloat()) return fromZero(x.agg("Mean"), ROW_COUNT, dtype);
  // Quirk "temporal-mean": Polars sums dates and times as floats, so they are summed as Int128 here.
  const sum = x.physical().cast(dt.Int128).agg("Sum");
  const size = sum.call("Abs").op("FloorDivide", countOf(x).cast(dt.Int128));
  return size.op("Multiply", sum.call("Sign")).cast(dt.Int64).cast(dtype);
}

export function extremeOf(x: Expr, name: "Min" | "Max", dtype: DType = dt.Null): Expr {
  // Quirk "sorted-max-nan": `max` of [1, NaN] with the sorted flag is NaN. Multiplying by 1 drops the flag.
  if (dtype.isFloat() && name === "Max") return extremeOf(x.op("Multiply", float(1, dtype)), name);
  // Quirk "categorical-extremes": within groups, `min` and `max` panic on categories.
  if (dtype.kind === "Categorical") return extremeOf(x.cast(dt.String), name).cast(dtype);
  if (dtype.kind === "Enum")
    return x.filter(x.physical().op("Eq", extremeOf(x.physical(), name))).agg("First");
  return x.agg(name);
}

function spread(name: "Std" | "Var"): Lowering<{ readonly ddof: number }> {
  return ([x], { options: { ddof }, grouped }) => {
    if (ddof > 255) return refuse("ddof is above 255");
    const result = new Expr({ kind: name, ddof }, [x]);
    if (!grouped || ddof > 0) return result;
    // Quirk "one-row-variance": Polars gives 0 for a group of one row. `x - x` is null for null and NaN for an
    // infinity.
    return when(x.len().op("Eq", int(1)), x.agg("First").op("Minus", x.agg("First")), result);
  };
}

function extreme(name: "Min" | "Max"): Lowering {
  return ([x], { input }) => (input.kind === "Null" ? x.agg("First") : extremeOf(x, name, input));
}

export const aggregateLowerings = {
  rowCount: () => ROW_COUNT.cast(dt.Int64),
  len: ([x]) => x.len().cast(dt.Int64),
  count: ([x]) => countOf(x).cast(dt.Int64),
  nullCount: ([x]) => x.call("NullCount").cast(dt.Int64),
  nUnique: ([x]) => x.agg("NUnique").cast(dt.Int64),
  sum: ([x], { dtype }) => fromZero(x.agg("Sum"), ROW_COUNT, dtype),
  mean: ([x], { input }) => mean(x, input),
  median: ([x], call) => throughFloats(x, call, (floats) => floats.agg("Median")),
  quantile: ([x], call) => {
    const { quantile: fraction, interpolation } = call.options;
    if (interpolation === "linear" && !call.input.isFloat())
      return refuse(`Polars rounds ${call.input} to floats`);
    return throughFloats(x, call, (floats) => quantile(floats, fraction, capitalized(interpolation), call));
  },
  min: extreme("Min"),
  max: extreme("Max"),
  std: spread("Std"),
  var: spread("Var"),
  firstValue: ([x]) => x.agg("First"),
  lastValue: ([x]) => x.agg("Last"),
  any: ([x]) => x.test({ Any: { ignore_nulls: true } }),
  all: ([x]) => x.test({ All: { ignore_nulls: true } }),
  implode: ([x]) => x.agg("Implode"),
  rowIndex: () => positions(ROW_COUNT),
  sortBy: ([x, ...by], { options, operands, grouped }) => {
    const keys = directionsOf(options, by.length).map((direction, i) => ({
      ...direction,
      values: by[i],
      dtype: operands[i + 1].dtype,
    }));
    return sortedBy(x, keys, grouped);
  },
  filter: ([x, predicate]) => x.filter(predicate),
} satisfies Lowerings;
