// Exponentially weighted windows. Every way to state the decay becomes one number.

import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { callsOf, coerce } from "../bind.ts";
import { fixedLength, nanosPerUnit, positiveDuration } from "../durations.ts";
import { decayOptions, ewmOperations } from "../operations/ewm.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { dtypeSet } from "../rules.ts";
import type { Typed } from "../typed.ts";

const call = callsOf(ewmOperations);

function rate(expected: string, test: (value: number) => boolean) {
  return option.optional(
    option.checked<number>(expected, (value) => Number.isFinite(value) && test(Number(value))),
  );
}

const meanOptions = {
  com: rate("0 or more", (com) => com >= 0),
  span: rate("1 or more", (span) => span >= 1),
  halfLife: rate("above 0", (halfLife) => halfLife > 0),
  alpha: rate("above 0, and at most 1", (alpha) => alpha > 0 && alpha <= 1),
  ...decayOptions,
};
const spreadOptions = { ...meanOptions, bias: option.flag(false) };

function withAlpha<Options extends option.Parsed<typeof meanOptions>>(options: Options) {
  const { com, span, halfLife, alpha, ...others } = options;
  const alphas = [
    com === undefined ? com : 1 / (1 + com),
    span && 2 / (span + 1),
    halfLife && -Math.expm1(-Math.LN2 / halfLife),
    alpha,
  ].filter((given) => given !== undefined);
  if (alphas.length !== 1)
    throw new InvalidOperationError("give exactly one of com, span, halfLife and alpha");
  return { ...others, alpha: alphas[0] };
}

function variance(args: readonly Typed[], options: option.Parsed<typeof spreadOptions>): Typed {
  return call("exponentialVar", args, withAlpha(options));
}

const timeline = dtypeSet("a Date, a Datetime or an integer", dt.Int64, (dtype) => {
  if (dtype.isFloat()) return dt.Int64;
  return (dtype.kind === "Date" || dtype.kind === "Datetime" || dtype.isInteger()) && dtype;
});

export const ewmRewrites = {
  ewmMean: rewrite({
    options: meanOptions,
    expand: (args, options) => call("exponentialMean", args, withAlpha(options)),
  }),
  ewmVar: rewrite({ options: spreadOptions, expand: variance }),
  ewmStd: rewrite({
    options: spreadOptions,
    expand: (args, options) => call("sqrt", [variance(args, options)]),
  }),
  ewmMeanBy: rewrite({
    arity: 2,
    options: { halfLife: positiveDuration },
    expand: ([value, by], options) => {
      const dtype = timeline(by);
      // Counted in nanoseconds first, since a half-life may be a fraction of the stored unit.
      const finest = dtype.isTemporal() ? dt.Datetime("ns") : dtype;
      const halfLife = Number(fixedLength("halfLife", options.halfLife, finest)) / nanosPerUnit(dtype);
      return call("exponentialMeanBy", [value, coerce(by, dtype)], { halfLife });
    },
  }),
};
