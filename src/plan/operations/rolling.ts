import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { type Operand, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { anything, type DTypeSet, floating } from "../rules.ts";
import { averageable, bias, ddof, interpolation, rankable, summable } from "./aggregates.ts";
import { unlessDecimal } from "./math.ts";

const frame = {
  windowSize: option.wholeFrom(1),
  minSamples: option.wholeFrom(1),
  center: option.flag(false),
};

const weightedBy = (weight: option.Parser<number>) => ({
  ...frame,
  weights: option.optional(option.listOf(weight)),
});

/**
 * `scaled` weights multiply the values, so they may be negative. `counted` weights are frequencies, so they may not.
 */
const scaled = weightedBy(option.checked("finite numbers", Number.isFinite));
const counted = weightedBy(
  option.checked("finite numbers, 0 or more", (weight) => Number.isFinite(weight) && Number(weight) >= 0),
);

/** The options that the whole rolling family has. */
export type RollingFrame = option.Parsed<typeof frame> & { readonly weights?: readonly number[] | undefined };

function rolling(within: DTypeSet) {
  const inputs = (
    [value]: readonly Operand[],
    { windowSize, minSamples, weights }: RollingFrame,
  ): DType[] => {
    if (minSamples > windowSize)
      throw new InvalidOperationError(`minSamples is ${minSamples}, but the window holds ${windowSize}`);
    if (weights && weights.length !== windowSize)
      throw new InvalidOperationError(`there are ${weights.length} weights for a window of ${windowSize}`);
    return [weights ? floating(value) : within(value)];
  };
  return { inputs, returns: sameAsInput, neverFails: unlessDecimal };
}

const extreme = window({ ...rolling(rankable), options: scaled });
const spread = window({ ...rolling(floating), options: { ...counted, ddof } });

export const rollingOperations = {
  rollingSum: window({ ...rolling(summable), options: scaled }),
  rollingMean: window({ ...rolling(averageable), options: scaled }),
  /** Unlike `min`, it is NaN while the window holds one. */
  rollingMin: extreme,
  rollingMax: extreme,
  rollingVar: spread,
  rollingStd: spread,
  rollingMedian: window({ ...rolling(averageable), options: counted }),
  rollingQuantile: window({
    ...rolling(averageable),
    options: {
      ...counted,
      quantile: option.fraction,
      interpolation: option.withDefault(interpolation, "nearest"),
    },
  }),
  rollingSkew: window({ ...rolling(floating), options: { ...frame, bias } }),
  rollingMap: window({
    inputs: rolling(anything).inputs,
    options: {
      ...scaled,
      fn: option.callback<(values: unknown[]) => unknown>(),
      returnDtype: option.withDefault(option.dtype, dt.Float64),
    },
    returns: (_, { returnDtype }) => returnDtype,
  }),
};
