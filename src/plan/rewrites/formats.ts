import * as dt from "../../types/dt.ts";
import type { DatetimeType } from "../../types/dtypes.ts";
import { callsOf, coerce, literal } from "../bind.ts";
import { calendarOperations, clockChanges } from "../operations/calendar.ts";
import { codesToRead, formatOperations, parsedDatetime } from "../operations/formats.ts";
import { textOperations } from "../operations/text.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import type { Typed } from "../typed.ts";

const call = callsOf({ ...calendarOperations, ...formatOperations, ...textOperations });

/** The end of a text whose time of day is followed by an offset from UTC. */
const ENDS_IN_OFFSET = /(?:Z|(?:[:T .]\d+|m)\s*[+-][\d:]+)$/iu;

export const formatRewrites = {
  /** `toDatetime` with options. In a time zone, text with an offset is an instant, and other text a local time. */
  parseDatetime: rewrite({
    options: {
      format: option.optional(option.string),
      strict: option.flag(true),
      timeUnit: option.optional(option.oneOf("ms", "us", "ns")),
      timeZone: option.optional(option.string),
      ambiguous: clockChanges.ambiguous,
    },
    expand: (args, { format, strict, timeUnit, timeZone, ambiguous }) => {
      const codes = codesToRead(format);
      const usual = parsedDatetime(codes) as DatetimeType;
      const unit = timeUnit ?? usual.timeUnit;
      const read = call("strptime", args, { format, strict, dtype: dt.Datetime(unit, usual.timeZone) });
      if (timeZone === undefined) return read;
      const instant = coerce(read, dt.Datetime(unit, timeZone));
      if (usual.timeZone || codes.includes("s")) return instant;
      const local = (values: Typed) =>
        ambiguous === "raise"
          ? call("replaceTimeZone", [values], { timeZone })
          : call("localize", [values], { timeZone, ambiguous });
      if (format !== undefined) return local(read);
      const hasOffset = call("strMatches", args, { pattern: ENDS_IN_OFFSET });
      return call("when", [hasOffset, instant, local(call("when", [hasOffset, literal(null), read]))]);
    },
  }),
  /** `separator` stands between the date and the time. */
  isoText: rewrite({
    options: { separator: option.oneOf(" ", "T") },
    expand: (args, { separator }) => {
      const [{ dtype }] = args;
      if (dtype.kind !== "Datetime")
        return call("strftime", args, { format: dtype.kind === "Time" ? "%T%.f" : "%F" });
      const digits = { ms: 3, us: 6, ns: 9 }[dtype.timeUnit];
      return call("strftime", args, { format: `%F${separator}%T%.${digits}f${dtype.timeZone ? "%:z" : ""}` });
    },
  }),
};
