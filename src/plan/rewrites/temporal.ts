import * as dt from "../../types/dt.ts";
import type { DatetimeType } from "../../types/dtypes.ts";
import { coerce } from "../bind.ts";
import { dated, datetime } from "../operations/temporal.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";

// A cast between Datetimes keeps the instant, which is all that these need.
export const temporalRewrites = {
  convertTimeZone: rewrite({
    options: { timeZone: option.string },
    expand: ([value], { timeZone }) =>
      coerce(value, dt.Datetime((datetime(value) as DatetimeType).timeUnit, timeZone)),
  }),
  timestamp: rewrite({
    options: { unit: option.withDefault(option.oneOf("ms", "us", "ns"), "us") },
    expand: ([value], { unit }) => {
      const dtype = dated(value);
      const inUnit = dt.Datetime(unit, dtype.kind === "Datetime" ? dtype.timeZone : null);
      return coerce(coerce(value, inUnit), dt.Int64);
    },
  }),
};
