import * as dt from "../../types/dt.ts";
import { integerTraits, integerType } from "../../types/traits.ts";
import { allOf, callsOf, coerce } from "../bind.ts";
import { measurable } from "../operations/math.ts";
import { periods, windowOperations } from "../operations/window.ts";
import { rewrite } from "../rewrite.ts";
import { floating } from "../rules.ts";
import type { Typed } from "../typed.ts";
import { fillValue, withZero } from "./nulls.ts";

const call = callsOf(windowOperations);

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
