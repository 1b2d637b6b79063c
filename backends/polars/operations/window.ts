import {
  type DType,
  dt,
  isTextual,
  operations,
  type Typed,
  type TypedCall,
} from "../../../src/backend/index.ts";
import { anyOf, type Expr, float, int, positions, when } from "../expr.ts";
import { ALL_ROWS } from "../internals.ts";
import { type Call, type Lowering, type Lowerings, refuse } from "../lowering.ts";
import { type Cumulative, type RankMethod, variant } from "../nodes.ts";
import { ranks, reversed, sortedPositions } from "../sorting.ts";
import type { Value } from "../values.ts";
import { capitalized } from "./aggregates.ts";

export function shift(x: Expr, n: number): Expr {
  return x.call("Shift", int(Math.max(-ALL_ROWS, Math.min(n, ALL_ROWS))));
}

export function fill(x: Expr, direction: "Forward" | "Backward", limit?: number): Expr {
  return x.call({
    FillNullWithStrategy: variant(direction, limit === undefined ? null : Math.min(limit, ALL_ROWS)),
  });
}

function isFill(node: Typed): boolean {
  // An `over` with constant keys is not lowered, so a fill inside it is exposed too.
  if (node.kind === "over") return isFill(node.expr);
  return node.kind === "call" && (node.op === "forwardFill" || node.op === "backwardFill");
}

/**
 * Quirk "fill-in-groups": within groups, `forward_fill` only rewrites the row indices of each group, and an elementwise
 * function such as `when` then reads the unfilled rows. `shift(0)` materializes the filled values.
 */
export function withFillsMade(node: TypedCall, args: Value[]): Value[] {
  if (operations[node.op].kind !== "elementwise") return args;
  return args.map((arg, index) => (isFill(node.args[index]) ? { ...arg, expr: shift(arg.expr, 0) } : arg));
}

function cumulative(name: Cumulative): Lowering<{ readonly reverse: boolean }> {
  return ([x], call) => {
    const { dtype, options } = call;
    if (dtype.kind === "Null") return x;
    if (isTextual(dtype) || dtype.kind === "Binary" || (dtype.kind === "Decimal" && name === "CumProd"))
      return refuse(`Polars has no such window for ${dtype}`);
    // Quirk "decimal-reverse-sum": `cum_sum` of Decimals ignores `reverse`.
    if (dtype.kind === "Decimal" && options.reverse)
      return reversed(reversed(x, call.grouped).call(variant(name, { reverse: false })), call.grouped);
    return x.call(variant(name, { reverse: options.reverse }));
  };
}

function rank(x: Expr, method: Uncapitalize<RankMethod>, descending: boolean, { input, dtype }: Call): Expr {
  return ranks(x, input, capitalized(method), descending).cast(dtype);
}

/**
 * For each row: the nearest non-null values before and after it, and its fraction of the way from one to the other.
 */
function gapsOf(x: Expr, places: Expr) {
  const known = places.onlyIf(x.test("IsNotNull"));
  const [start, end] = [fill(known, "Forward"), fill(known, "Backward")];
  const [way, width] = [places, end].map((place) => place.op("Minus", start).cast(dt.Float64));
  const fraction = when(width.op("Eq", float(0)), float(0), way.op("TrueDivide", width));
  return { lower: fill(x, "Forward"), upper: fill(x, "Backward"), fraction };
}

function interpolated(x: Expr, places: Expr, dtype: DType): Expr {
  if (!dtype.isFloat()) return refuse(`Polars interpolates ${dtype} inexactly`);
  const { lower, upper, fraction } = gapsOf(x.cast(dt.Float64), places);
  const between = lower.op("Plus", upper.op("Minus", lower).op("Multiply", fraction));
  return when(anyOf(fraction.op("Eq", float(0)), lower.op("Eq", upper)), lower, between).cast(dtype);
}

interface Decay {
  readonly alpha: number;
  readonly adjust: boolean;
  readonly minSamples: number;
  readonly ignoreNulls: boolean;
}

function exponential(
  name: "EwmMean" | "EwmVar",
  x: Expr,
  bias: boolean,
  { options: decay, refuseIf }: Call<Decay>,
): Expr {
  const { alpha, adjust, minSamples, ignoreNulls } = decay;
  if (alpha === 1) return refuse("Polars divides by zero where nothing of the past is kept");
  // Quirk "ewm-infinity": the mean of [Infinity, 1] should stay infinite.
  refuseIf(x.test("IsInfinite"), "Polars makes NaN of an infinite mean");
  const options = { alpha, adjust, bias, min_periods: minSamples, ignore_nulls: ignoreNulls };
  return x.call(variant(name, { options }));
}

export const windowLowerings = {
  shift: ([x], { options }) => shift(x, options.n),
  forwardFill: ([x], { options }) => fill(x, "Forward", options.limit),
  backwardFill: ([x], { options }) => fill(x, "Backward", options.limit),
  cumSum: cumulative("CumSum"),
  cumProd: cumulative("CumProd"),
  cumMin: cumulative("CumMin"),
  cumMax: cumulative("CumMax"),
  cumCount: ([x], { options }) => x.test("IsNotNull").call({ CumSum: options }).cast(dt.Int64),
  tiedRank: ([x], call) => rank(x, call.options.method, call.options.descending, call),
  ordinalRank: ([x], call) => rank(x, "ordinal", call.options.descending, call),
  interpolate: ([x], { dtype, options }) => {
    if (options.method === "linear") return interpolated(x, positions(x.len()), dtype);
    const { lower, upper, fraction } = gapsOf(x, positions(x.len()));
    return when(fraction.op("GtEq", float(0.5)), upper, lower).onlyIf(fraction.test("IsNotNull"));
  },
  interpolateBy: ([x, by], { dtype, operands, grouped }) => {
    const key = { values: by, dtype: operands[1].dtype, descending: false, nullsLast: true };
    const order = sortedPositions([key], grouped);
    const places = key.dtype.isFloat() ? by.cast(dt.Float64) : by.physical().cast(dt.Int128);
    const sorted = interpolated(x.onlyIf(by.test("IsNotNull")).gather(order), places.gather(order), dtype);
    return x.fillNull(sorted.gather(order.call({ ArgSort: { descending: false, nulls_last: false } })));
  },
  exponentialMean: ([x], call) => exponential("EwmMean", x, false, call),
  exponentialVar: ([x], call) => {
    const variance = exponential("EwmVar", x, call.options.bias, call);
    return call.options.bias
      ? variance
      : variance.onlyIf(x.call({ CumCount: { reverse: false } }).op("Gt", int(1)));
  },
} satisfies Lowerings;
