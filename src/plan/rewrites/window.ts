import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { integerTraits, integerType } from "../../types/traits.ts";
import { allOf, call, coerce, literal } from "../bind.ts";
import { measurable } from "../operations/math.ts";
import { descending, fillLimit, periods } from "../operations/window.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { type Family, floating } from "../rules.ts";
import type { Typed } from "../typed.ts";
import { ewmRewrites } from "./ewm.ts";
import { prefixRewrites } from "./prefixes.ts";

const withZero: Family = (operand) =>
  operand.dtype.kind === "Boolean" ? operand.dtype : measurable(operand);

function fillValue(value: Typed, strategy: "min" | "max" | "mean" | "zero" | "one"): Typed {
  if (strategy === "min" || strategy === "max") return call(strategy, [value]);
  if (strategy === "mean") return call("cast", [call("mean", [value])], { dtype: measurable(value) });
  return call("cast", [literal(strategy === "one" ? 1 : 0, dt.Int32)], { dtype: withZero(value) });
}

function difference(value: Typed, n: number): Typed {
  return call("sub", [value, call("shift", [value], { n })]);
}

/** As in Polars, the rows beyond both ends count as 0. */
function peak(comparison: "lt" | "gt") {
  return rewrite({
    expand: ([given]) => {
      const value = coerce(given, withZero(given));
      const beats = (n: number) => {
        const isOutside = call("isNull", [call("shift", [call("isNull", [value])], { n })]);
        const neighbour = call("when", [isOutside, fillValue(value, "zero"), call("shift", [value], { n })]);
        return call(comparison, [value, neighbour]);
      };
      return allOf([beats(1), beats(-1)]);
    },
  });
}

export const windowRewrites = {
  ...ewmRewrites,
  ...prefixRewrites,
  fillNullByStrategy: rewrite({
    options: {
      strategy: option.oneOf("forward", "backward", "min", "max", "mean", "zero", "one"),
      limit: fillLimit,
    },
    expand: ([value], { strategy, limit }) => {
      if (strategy === "forward" || strategy === "backward")
        return call(`${strategy}Fill`, [value], { limit });
      if (limit !== undefined)
        throw new InvalidOperationError('limit goes only with the strategies "forward" and "backward"');
      return call("coalesce", [value, fillValue(value, strategy)]);
    },
  }),
  rank: rewrite({
    options: {
      method: option.withDefault(option.oneOf("average", "min", "max", "dense", "ordinal"), "average"),
      descending,
    },
    expand: (args, { method, ...order }) =>
      method === "ordinal" ? call("ordinalRank", args, order) : call("tiedRank", args, { method, ...order }),
  }),
  diff: rewrite({
    options: periods,
    expand: ([value], { n }) => {
      const dtype = measurable(value);
      if (!dtype.kind.startsWith("UInt")) return difference(value, n);
      const signed = difference(coerce(value, integerType(integerTraits(dtype).bits * 2, true)), n);
      return dtype.kind === "UInt64" ? coerce(signed, dt.Int64) : signed;
    },
  }),
  pctChange: rewrite({
    options: periods,
    expand: ([given], { n }) => {
      const value = coerce(given, floating(given));
      const earlier = call("shift", [value], { n });
      return call("div", [call("sub", [value, earlier]), earlier]);
    },
  }),
  peakMin: peak("lt"),
  peakMax: peak("gt"),
};
