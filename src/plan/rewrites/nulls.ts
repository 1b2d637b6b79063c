import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { call, literal } from "../bind.ts";
import { measurable } from "../operations/math.ts";
import { fillLimit } from "../operations/nulls.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import type { DTypeSet } from "../rules.ts";
import type { Typed } from "../typed.ts";

export const withZero: DTypeSet = (operand) =>
  operand.dtype.kind === "Boolean" ? operand.dtype : measurable(operand);

export function fillValue(value: Typed, strategy: "min" | "max" | "mean" | "zero" | "one"): Typed {
  if (strategy === "min" || strategy === "max") return call(strategy, [value]);
  if (strategy === "mean") return call("cast", [call("mean", [value])], { dtype: measurable(value) });
  return call("cast", [literal(strategy === "one" ? 1 : 0, dt.Int32)], { dtype: withZero(value) });
}

/** The same values with the extent "changed", so that they no longer have to line up with the frame's rows. */
export function loose(values: Typed): Typed {
  return call("filter", [values, literal(true)]);
}

export const nullRewrites = {
  fillNull: rewrite({ arity: 2, expand: (args) => call("coalesce", args) }),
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
  dropNulls: rewrite({ expand: ([values]) => call("filter", [values, call("isNotNull", [values])]) }),
  dropNans: rewrite({
    expand: ([values]) => {
      if (!values.dtype.isFloat()) return loose(values);
      const isNumber = call("ne", [values, literal(NaN, values.dtype)]);
      return call("filter", [values, call("coalesce", [isNumber, literal(true)])]);
    },
  }),
};
