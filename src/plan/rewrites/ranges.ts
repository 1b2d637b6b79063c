import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { callsOf, coerce } from "../bind.ts";
import { durationOption, positiveDuration } from "../durations.ts";
import { rangeOperations } from "../operations/ranges.ts";
import { dated } from "../operations/temporal.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { commonType } from "../rules.ts";
import type { Typed } from "../typed.ts";

const call = callsOf(rangeOperations);

/** The values from one single value to another. */
function sequence(ends: readonly Typed[], every: string, closed: "both" | "left" | "right" | "none"): Typed {
  if (ends.some(({ extent }) => extent === "rows" || extent === "changed"))
    throw new InvalidOperationError(
      "the start and the end must be single values, such as a column's min and max",
    );
  const list = call("steps", ends, { every: durationOption(every, "the step"), closed });
  return call("explode", [list], { emptyAsNull: false, keepNulls: false });
}

function timeRange(endType: (common: DType) => DType) {
  return rewrite({
    arity: 2,
    options: {
      interval: (text: unknown, name: string) => positiveDuration(text ?? "1d", name).text,
      closed: option.withDefault(option.closed, "both"),
    },
    expand: (args, { interval, closed }) => {
      const dtype = endType(dated({ dtype: commonType(args), extent: "constant" }));
      const { nanos, index } = durationOption(interval, "interval");
      if (index || (dtype.kind === "Date" && nanos))
        throw new InvalidOperationError(`${show(interval)} is no interval for a ${dtype}`);
      return sequence(
        args.map((end) => coerce(end, dtype)),
        interval,
        closed,
      );
    },
  });
}

export const rangeRewrites = {
  intRange: rewrite({
    arity: 2,
    options: {
      step: option.withDefault(
        option.checked<number>(
          "a whole number other than 0",
          (step) => Number.isSafeInteger(step) && step !== 0,
        ),
        1,
      ),
    },
    expand: (args, { step }) => sequence(args, `${step}i`, "left"),
  }),
  dateRange: timeRange(() => dt.Date),
  datetimeRange: timeRange((common) => (common.kind === "Date" ? dt.Datetime("us") : common)),
};
