import * as dt from "../../types/dt.ts";
import { integerTraits, integerType } from "../../types/traits.ts";
import { allOf, callsOf, coerce } from "../bind.ts";
import { measurable } from "../operations/math.ts";
import { periods, windowOperations } from "../operations/window.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { floating } from "../rules.ts";
import type { Typed } from "../typed.ts";
import { fillValue, withZero } from "./nulls.ts";

const call = callsOf(windowOperations);

/** Unsigned integers give signed differences. One that does not fit Int64 is null. */
function difference(given: Typed, n: number): Typed {
  const dtype = measurable(given);
  const isUnsigned = dtype.kind.startsWith("UInt");
  const value = isUnsigned ? coerce(given, integerType(integerTraits(dtype).bits * 2, true)) : given;
  const change = call("sub", [value, call("shift", [value], { n })]);
  return dtype.kind === "UInt64" ? call("cast", [change], { dtype: dt.Int64, strict: false }) : change;
}

/** Whether the row that is `n` before each row lies outside the group. */
function isOutside(value: Typed, n: number): Typed {
  return call("isNull", [call("shift", [call("isNull", [value])], { n })]);
}

function shifted(value: Typed, n: number, fill: Typed): Typed {
  return call("when", [isOutside(value, n), fill, call("shift", [value], { n })]);
}

/** As in Polars, the rows beyond both ends count as 0. */
function peak(comparison: "lt" | "gt") {
  return rewrite({
    expand: ([given]) => {
      const value = coerce(given, withZero(given));
      const beats = (n: number) => call(comparison, [value, shifted(value, n, fillValue(value, "zero"))]);
      return allOf([beats(1), beats(-1)]);
    },
  });
}

export const windowRewrites = {
  shiftAndFill: rewrite({
    arity: 2,
    options: periods,
    expand: ([value, fill], { n }) => shifted(value, n, fill),
  }),
  diff: rewrite({
    options: { ...periods, nullBehavior: option.optional(option.oneOf("ignore", "drop")) },
    expand: ([value], { n, nullBehavior }) => {
      const changes = difference(value, n);
      return nullBehavior === "drop"
        ? call("filter", [changes, call("not", [isOutside(value, n)])])
        : changes;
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
