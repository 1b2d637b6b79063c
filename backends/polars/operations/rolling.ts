import { dt, type OptionsOf } from "../../../src/backend/index.ts";
import { allOf, call, type Expr, float, int } from "../expr.ts";
import { ALL_ROWS } from "../internals.ts";
import { type Call, type Lowerings, refuse } from "../lowering.ts";
import type { QuantileMethod, Rolling, RollingParameters } from "../nodes.ts";
import { fromZero } from "../totals.ts";
import { capitalized, extremeOf, midpoint, throughFloats } from "./aggregates.ts";
import { shift } from "./window.ts";

type Frame = Omit<OptionsOf<"rollingSum">, "weights"> & { readonly weights?: readonly number[] | undefined };

/** A weighted window takes one shifted column for each weight. */
const MOST_WEIGHTS = 32;

function rolling(name: Rolling, x: Expr, frame: Frame, parameters?: RollingParameters, least = 1): Expr {
  const { windowSize, center, weights } = frame;
  const minSamples = Math.max(frame.minSamples, least);
  // Quirk "rolling-weights". Weighted sums and means are computed by `weighted` instead.
  if (weights) return refuse("Polars panics on weights where there are nulls");
  if (windowSize > ALL_ROWS || minSamples > windowSize) return refuse("Polars takes no such window");
  const options = { window_size: windowSize, min_periods: minSamples, center, fn_params: parameters };
  return x.call({ RollingExpr: { function: name, options } });
}

/** A weighted window, computed from one shifted copy of the column for each weight. */
function weighted(
  x: Expr,
  { options, dtype }: Call<Frame>,
  combine: (terms: Expr[], weights: Expr[]) => Expr,
): Expr {
  const { windowSize, minSamples, center, weights = [] } = options;
  if (weights.length > MOST_WEIGHTS) return refuse("there are too many weights");
  const before = center ? windowSize >> 1 : windowSize - 1;
  const places = weights.map((_, place) => shift(x.cast(dt.Float64), before - place));
  const terms = places.map((values, place) => values.op("Multiply", float(weights[place])));
  const present = places.map((values) => values.test("IsNotNull").cast(dt.Float64));
  const used = present.map((isThere, place) => isThere.op("Multiply", float(weights[place])));
  return combine(terms, used)
    .onlyIf(total(present).op("GtEq", float(minSamples)))
    .cast(dtype);
}

function total(terms: Expr[]): Expr {
  return fromZero(
    call({ SumHorizontal: { ignore_nulls: true } }, terms),
    terms[0].test("IsNull"),
    dt.Float64,
  );
}

// Quirk "rolling-drift": Polars adds the value that enters a window and subtracts the one that leaves. After 1e40 has
// passed through, the sum of [1, 1, 1] is wrong. So data of very unequal sizes is borrowed.
const DRIFT = "Polars' running sums would lose digits";

const largestOf = (sizes: Expr) => extremeOf(sizes.onlyIf(sizes.test("IsFinite")), "Max");

/** Whether a size is below a share of the largest finite one. */
function isDwarfed(sizes: Expr, share: number): Expr {
  return sizes.op("Lt", largestOf(sizes).op("Multiply", float(share)));
}

function running(name: "Sum" | "Mean", x: Expr, { input, options, refuseIf }: Call<Frame>): Expr {
  if (input.isFloat()) {
    refuseIf(allOf(isDwarfed(x.call("Abs"), 1e-12), x.op("NotEq", float(0, input))), DRIFT);
    return rolling(name, x, options);
  }
  if (name === "Mean" || input.kind === "Decimal") return refuse(`Polars has no exact window for ${input}`);
  return rolling(name, x.physical(), options).cast(input);
}

/**
 * Whether a window's third moment is so small beside the largest variance that the rounding error left by that one
 * would show.
 */
function isSkewLost(skew: Expr, variance: Expr): Expr {
  const cubed = variance.call({ Pow: "Generic" }, float(1.5));
  const size = skew.call("Abs").op("Plus", float(1e-3)).op("Multiply", cubed);
  return size.op("Lt", largestOf(cubed).op("Multiply", float(1e-4)));
}

function moment(
  name: Rolling,
  x: Expr,
  call: Call<Frame>,
  parameters: RollingParameters,
  least: number,
): Expr {
  const { options, dtype, refuseIf } = call;
  const doubles = x.cast(dt.Float64);
  const centred = doubles.op(
    "Minus",
    doubles.onlyIf(doubles.test("IsFinite")).agg("FirstNonNull").fillNull(float(0)),
  );
  const result = rolling(name, centred, options, parameters, least);
  if (options.windowSize === 1) return result.cast(dtype);
  const variance = rolling("Var", centred, options, { Var: { ddof: 0 } }, 2);
  refuseIf(isDwarfed(variance, 1e-5), DRIFT, true);
  if (name === "Skew") refuseIf(isSkewLost(result, variance), DRIFT, true);
  return result.cast(dtype);
}

function extreme(name: "Min" | "Max", x: Expr, call: Call<Frame>): Expr {
  const { input, options } = call;
  if (input.kind === "Null") return x;
  if (input.isFloat() || input.isInteger()) return rolling(name, x, options);
  if (!input.isTemporal() && input.kind !== "Boolean")
    return refuse(`Polars has no such window for ${input}`);
  return rolling(name, x.cast(dt.Int64), options).cast(input);
}

function spread(name: "Var" | "Std", x: Expr, call: Call<OptionsOf<"rollingVar">>): Expr {
  const { ddof } = call.options;
  return ddof > 255 ? refuse("ddof is above 255") : moment(name, x, call, { Var: { ddof } }, ddof + 1);
}

function quantile(x: Expr, prob: number, method: QuantileMethod, call: Call<Frame>): Expr {
  // Quirk "quantile-infinity": the median of [Infinity, Infinity] is NaN in Polars.
  if (call.input.isFloat())
    call.refuseIf(x.test("IsInfinite"), "Polars makes NaN of a quantile beside an infinity");
  return throughFloats(x, call, (floats) => {
    const quantileBy = (method: QuantileMethod) =>
      rolling("Quantile", floats, call.options, { Quantile: { prob, method } });
    return method === "Midpoint" ? midpoint(quantileBy, call) : quantileBy(method);
  });
}

export const rollingLowerings = {
  rollingSum: ([x], call) => (call.options.weights ? weighted(x, call, total) : running("Sum", x, call)),
  rollingMean: ([x], call) =>
    call.options.weights
      ? weighted(x, call, (terms, weights) => total(terms).op("TrueDivide", total(weights)))
      : running("Mean", x, call),
  rollingMin: ([x], call) => extreme("Min", x, call),
  rollingMax: ([x], call) => extreme("Max", x, call),
  rollingVar: ([x], call) => spread("Var", x, call),
  rollingStd: ([x], call) => spread("Std", x, call),
  rollingMedian: ([x], call) => quantile(x, 0.5, "Linear", call),
  rollingQuantile: ([x], call) =>
    quantile(x, call.options.quantile, capitalized(call.options.interpolation), call),
  rollingSkew: ([x], call) => {
    const { bias } = call.options;
    // Quirk "rolling-skew-empty".
    call.refuseIf(x.len().op("Eq", int(0)), "Polars panics on the skew of no rows");
    return moment("Skew", x, call, { Skew: { bias } }, bias ? 1 : 3);
  },
} satisfies Lowerings;
