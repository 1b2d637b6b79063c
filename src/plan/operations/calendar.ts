import * as dt from "../../types/dt.ts";
import type { DatetimeType, DType } from "../../types/dtypes.ts";
import { checkDurationFits, checkGrid, durationOption, positiveDuration } from "../durations.ts";
import { elementwise, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept } from "../rules.ts";
import { dated, datetime } from "./temporal.ts";

function isZoneOrNull(value: unknown): boolean {
  return value === null || typeof value === "string";
}

/** What becomes of a clock reading that a time zone repeats or skips. */
export const clockChanges = {
  ambiguous: option.withDefault(option.oneOf("raise", "earliest", "latest", "null"), "raise"),
  nonExistent: option.withDefault(option.oneOf("raise", "null"), "raise"),
};

const timeZone = option.checked<string | null>("a time zone or null", isZoneOrNull);

const rezoning = {
  inputs: accept(datetime),
  returns: ([dtype]: readonly DType[], options: { readonly timeZone: string | null }) =>
    dt.Datetime((dtype as DatetimeType).timeUnit, options.timeZone),
};

export const calendarOperations = {
  replaceTimeZone: elementwise({ ...rezoning, options: { timeZone } }),
  /** `replaceTimeZone`, with a choice for the readings on which that raises. */
  localize: elementwise({ ...rezoning, options: { timeZone, ...clockChanges } }),
  truncate: elementwise({
    options: { every: positiveDuration },
    inputs: accept(dated),
    returns: ([dtype], { every }) => {
      checkDurationFits("every", every, dtype);
      checkGrid(every);
      return dtype;
    },
  }),
  offsetBy: elementwise({
    options: { by: durationOption },
    inputs: ([operand], { by }) => {
      checkDurationFits("by", by, dated(operand));
      return [dated(operand)];
    },
    returns: sameAsInput,
  }),
};
