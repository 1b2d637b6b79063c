import { type DType, dt } from "../../../src/backend/index.ts";
import { allOf, anyOf, bool, call, Expr, int, positions, when } from "../expr.ts";
import { ALL_ROWS } from "../internals.ts";
import { distinguishable } from "../keys.ts";
import { type Call, type Lowerings, refuse } from "../lowering.ts";
import { reversed, sortedPositions } from "../sorting.ts";
import { shift } from "./window.ts";

/** A literal count or offset that Polars takes as it is. */
function literalAmount({ operands }: Call, index: number): number | undefined {
  const operand = operands[index];
  const value = operand.kind === "literal" ? operand.value : undefined;
  return typeof value === "number" && Math.abs(value) <= ALL_ROWS ? value : undefined;
}

function slice(input: Expr, offset: number, length: number): Expr {
  return new Expr({ kind: "Slice" }, [input, int(offset), int(length)]);
}

const sizeOf = (x: Expr) => x.len().cast(dt.Int64);
const required = (amount: Expr) => amount.failingIf(amount.test("IsNull"));
const isNegative = (amount: Expr) => amount.op("Lt", int(0));
const fromEnd = (place: Expr, x: Expr) => when(isNegative(place), place.op("Plus", sizeOf(x)), place);

export function firstsOf(x: Expr, dtype: DType): Expr {
  return distinguishable(x, dtype).test("IsFirstDistinct");
}

function uniqueCounts(x: Expr, dtype: DType): Expr {
  return distinguishable(x, dtype).call("UniqueCounts").cast(dt.Int64);
}

function runStarts(x: Expr, dtype: DType): Expr {
  const key = distinguishable(x, dtype);
  return anyOf(key.op("NotEqValidity", shift(key, 1)), positions(x.len()).op("Eq", int(0)));
}

export function explode(input: Expr, emptyAsNull: boolean, keepNulls: boolean): Expr {
  return new Expr({ kind: "Explode", emptyAsNull, keepNulls }, [input]);
}

const append = (first: Expr, second: Expr) => first.call({ Append: { upcast: false } }, second);

export const shapeLowerings = {
  isDuplicated: ([x], { input }) => distinguishable(x, input).test("IsDuplicated"),
  isFirstDistinct: ([x], { input }) => firstsOf(x, input),
  isLastDistinct: ([x], { input, grouped }) => reversed(firstsOf(reversed(x, grouped), input), grouped),
  mode: ([x], { input }) => {
    const counts = uniqueCounts(x, input);
    return x.filter(firstsOf(x, input)).filter(counts.op("Eq", counts.agg("Max")));
  },
  uniqueCounts: ([x], { input }) => uniqueCounts(x, input),
  rleId: ([x], { input }) =>
    runStarts(x, input)
      .call({ CumSum: { reverse: false } })
      .cast(dt.Int64)
      .op("Minus", int(1)),
  rle: ([x], { input }) => {
    const starts = positions(x.len()).filter(runStarts(x, input));
    const lengths = shift(starts, -1).fillNull(sizeOf(x)).op("Minus", starts);
    return call("AsStruct", [lengths.alias("len"), x.filter(runStarts(x, input)).alias("value")]);
  },
  argSort: ([x], { input, options, grouped }) =>
    sortedPositions([{ ...options, values: x, dtype: input }], grouped).cast(dt.Int64),
  argTrue: ([x]) => positions(x.len()).filter(x),
  reverse: ([x], { grouped }) => reversed(x, grouped),
  head: ([, n], call) => {
    const [x, count] = [call.spread(0), literalAmount(call, 1)];
    if (count !== undefined && count >= 0) return slice(x, 0, count);
    return x.filter(positions(x.len()).op("Lt", fromEnd(required(n), x)));
  },
  tail: ([, n], call) => {
    const [x, count] = [call.spread(0), literalAmount(call, 1)];
    if (count !== undefined && count >= 0) return slice(x, -count, count);
    return x.filter(positions(x.len()).op("GtEq", sizeOf(x).op("Minus", fromEnd(required(n), x))));
  },
  slice: ([, offset, length], call) => {
    const [x, start, count] = [call.spread(0), literalAmount(call, 1), literalAmount(call, 2)];
    if (start !== undefined && count !== undefined && count >= 0) return slice(x, start, count);
    const place = positions(x.len()).op("Minus", fromEnd(required(offset), x));
    const isBeforeEnd = place.op("Lt", length.failingIf(isNegative(length))).fillNull(bool(true));
    return x.filter(allOf(place.op("GtEq", int(0)), isBeforeEnd));
  },
  gather: (_, { spread, options }) => {
    // Within groups, Polars' `gather` is unreliable for negative indices and `null_on_oob`, so the indices are resolved
    // here.
    const [expr, places] = [spread(0), fromEnd(spread(1), spread(0))];
    const isInside = allOf(places.op("GtEq", int(0)), places.op("Lt", sizeOf(expr)));
    return expr.gather((options.nullOnOob ? places.onlyIf(isInside) : places).cast(dt.UInt32));
  },
  gatherEvery: ([x], { options }) => x.call({ GatherEvery: options }),
  append: (_, { spread }) => append(spread(0), spread(1)),
  extendConstant: ([, value], call) => {
    const count = literalAmount(call, 2);
    if (count === undefined || count < 0 || count >= 2 ** 30)
      return refuse("n is not a literal of a safe size");
    return append(call.spread(0), value.repeat(int(count)));
  },
  explode: ([x], { options }) => explode(x, options.emptyAsNull, options.keepNulls),
  reshape: ([x], { options: { dimensions }, grouped }) => {
    if (grouped || dimensions[0] === 0) return refuse("Polars reshapes neither groups nor to no rows");
    return x.call({ Reshape: dimensions.map((size) => (size < 0 ? "Infer" : { Specified: size + 1 })) });
  },
} satisfies Lowerings;
