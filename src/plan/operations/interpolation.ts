import * as dt from "../../types/dt.ts";
import { always, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept } from "../rules.ts";
import { measurable, real } from "./math.ts";

export const interpolationOperations = {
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
};
