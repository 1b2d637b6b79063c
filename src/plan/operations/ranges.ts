import * as dt from "../../types/dt.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { durationOption, signOf } from "../durations.ts";
import { elementwise } from "../operation.ts";
import * as option from "../options.ts";
import { integer, unify } from "../rules.ts";
import { dated } from "./temporal.ts";

export const rangeOperations = {
  /** A List of the values from the first argument to the second, `every` apart. Integers may also count down. */
  steps: elementwise({
    arity: 2,
    options: { every: durationOption, closed: option.closed },
    inputs: (operands, { every }) => (every.index ? operands.map(integer) : unify(dated)(operands, {})),
    returns: ([dtype], { every }) => {
      if (signOf(every) === 0) throw new InvalidOperationError("the step must not be zero");
      return dt.List(dtype);
    },
  }),
};
