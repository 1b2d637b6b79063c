import * as dt from "../../types/dt.ts";
import type { DatetimeType } from "../../types/dtypes.ts";
import { checkDurationFits, checkGrid, durationOption, positiveDuration } from "../durations.ts";
import { elementwise, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept } from "../rules.ts";
import { dated, datetime } from "./temporal.ts";

function isZoneOrNull(value: unknown): boolean {
  return value === null || typeof value === "string";
}

export const calendarOperations = {
  replaceTimeZone: elementwise({
    options: { timeZone: option.checked<string | null>("a time zone or null", isZoneOrNull) },
    inputs: accept(datetime),
    returns: ([dtype], { timeZone }) => dt.Datetime((dtype as DatetimeType).timeUnit, timeZone),
  }),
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
