import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { always, fixed, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";
import { accept, type DTypeSet } from "../rules.ts";
import { multipliable, rankable, samplesSoFar, summable } from "./aggregates.ts";
import { unlessDecimal } from "./math.ts";

export const periods = { n: option.withDefault(option.whole, 1) };

const moving = { returns: sameAsInput, takesObjects: true, neverFails: always };
const reversible = { reverse: option.flag(false) };

function cumulative(within: DTypeSet, neverFails: typeof unlessDecimal = always) {
  return window({ options: reversible, inputs: accept(within), returns: sameAsInput, neverFails });
}

export const windowOperations = {
  shift: window({ ...moving, options: periods }),
  cumSum: cumulative(summable, unlessDecimal),
  cumProd: cumulative(multipliable, unlessDecimal),
  cumMin: cumulative(rankable),
  cumMax: cumulative(rankable),
  cumCount: window({ ...moving, options: reversible, returns: fixed(dt.Int64) }),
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
