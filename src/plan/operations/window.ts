import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { always, fixed, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, type Family, floating } from "../rules.ts";
import { rankable, summable } from "./aggregates.ts";
import { measurable, real, unlessDecimal } from "./math.ts";
import { rollingOperations } from "./rolling.ts";
import { multipliable } from "./statistics.ts";

export const periods = { n: option.withDefault(option.whole, 1) };
export const fillLimit = option.optional(option.wholeFrom(0));
export const descending = option.flag(false);
export const samplesSoFar = option.withDefault(option.wholeFrom(0), 1);
export const decayOptions = {
  adjust: option.flag(true),
  minSamples: samplesSoFar,
  ignoreNulls: option.flag(false),
};

const moving = { returns: sameAsInput, takesObjects: true, neverFails: always };
const fill = window({ ...moving, options: { limit: fillLimit } });
const decaying = { inputs: accept(floating), returns: sameAsInput, neverFails: always };
const reversible = { reverse: option.flag(false) };

function cumulative(within: Family, neverFails: typeof unlessDecimal = always) {
  return window({ options: reversible, inputs: accept(within), returns: sameAsInput, neverFails });
}

export const windowOperations = {
  ...rollingOperations,
  shift: window({ ...moving, options: periods }),
  forwardFill: fill,
  backwardFill: fill,
  cumSum: cumulative(summable, unlessDecimal),
  cumProd: cumulative(multipliable, unlessDecimal),
  cumMin: cumulative(rankable),
  cumMax: cumulative(rankable),
  cumCount: window({ ...moving, options: reversible, returns: fixed(dt.Int64) }),
  /** The ranks that equal values share, which therefore do not depend on row order. */
  tiedRank: window({
    options: {
      method: option.withDefault(option.oneOf("average", "min", "max", "dense"), "average"),
      descending,
    },
    returns: (_, { method }) => (method === "average" ? dt.Float64 : dt.Int64),
    neverFails: always,
  }),
  ordinalRank: window({ options: { descending }, returns: fixed(dt.Int64), neverFails: always }),
  interpolate: window({
    options: { method: option.withDefault(option.oneOf("linear", "nearest"), "linear") },
    inputs: ([value], { method }) => [
      method === "linear" && value.dtype.isInteger() ? dt.Float64 : measurable(value),
    ],
    returns: sameAsInput,
    neverFails: always,
  }),
  interpolateBy: window({
    arity: 2,
    inputs: accept(real, measurable),
    returns: sameAsInput,
    neverFails: always,
  }),
  exponentialMean: window({ ...decaying, options: { alpha: option.fraction, ...decayOptions } }),
  exponentialVar: window({
    ...decaying,
    options: { alpha: option.fraction, ...decayOptions, bias: option.flag(false) },
  }),
  /** `halfLife` is in the units in which the second argument is stored. */
  exponentialMeanBy: window({
    ...decaying,
    arity: 2,
    options: { halfLife: option.number },
    inputs: accept(floating, measurable),
  }),
  /** `aggregate` is a typed expression of one column, `name`, that holds a group's rows so far. */
  aggregatePrefixes: window({
    options: {
      aggregate: option.checked<{ readonly dtype: DType }>(
        "an expression",
        (value) => value instanceof Object,
      ),
      name: option.string,
      minSamples: samplesSoFar,
    },
    returns: (_, { aggregate }) => aggregate.dtype,
  }),
};
