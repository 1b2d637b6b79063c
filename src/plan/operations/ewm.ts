// Exponentially weighted windows.

import { always, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, floating } from "../rules.ts";
import { samplesSoFar } from "./aggregates.ts";
import { measurable } from "./math.ts";

export const decayOptions = {
  adjust: option.flag(true),
  minSamples: samplesSoFar,
  ignoreNulls: option.flag(false),
};

const decaying = { inputs: accept(floating), returns: sameAsInput, neverFails: always };

export const ewmOperations = {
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
};
