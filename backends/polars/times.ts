// Checks that keep dates and times within the range where Polars' calendar and zone rules agree with ours.
import {
  type DatetimeType,
  type DType,
  daysFromCivil,
  dt,
  integerTraits,
  MS_PER_DAY,
  UNITS_PER_MS,
} from "../../src/backend/index.ts";
import { serializeZone } from "./dtypes.ts";
import { anyOf, type Expr, int, text } from "./expr.ts";
import { type Call, refuse } from "./lowering.ts";

export function unitsPerDay(dtype: DType): number {
  if (dtype.kind === "Date") return 1;
  return MS_PER_DAY * UNITS_PER_MS["timeUnit" in dtype ? dtype.timeUnit : "ns"];
}

/** The zone of a Datetime, unless it has none or is UTC. */
export function shiftingZone(dtype: DType): string | undefined {
  return dtype.kind === "Datetime" && dtype.timeZone !== "UTC" ? (dtype.timeZone ?? undefined) : undefined;
}

/** Where a year starts, in stored units, or the nearest value that there is. */
function startOf(year: number, dtype: DType): Expr {
  const { min, max } = integerTraits(dt.Int64);
  const start = BigInt(daysFromCivil(year, 1, 1)) * BigInt(unitsPerDay(dtype));
  return int(start < min ? min : start > max ? max : start);
}

/** Whether a Date or Datetime lies outside the years from `first` up to, and without, `end`. */
export function isOutside(x: Expr, dtype: DType, first: number, end: number): Expr {
  return anyOf(x.physical().op("Lt", startOf(first, dtype)), x.physical().op("GtEq", startOf(end, dtype)));
}

/**
 * Borrows for a zone name that Polars may not know. Quirk "zone-rules-end": it has no daylight saving time after 2099.
 */
export function checkZoneRules(x: Expr, dtype: DType, zone: string | undefined, call: Call): void {
  if (zone === undefined) return;
  if (!/^[A-Z]\w*(?:\/[A-Z][\w+-]*)+$/.test(zone)) refuse(`Polars may not know the zone ${zone}`);
  call.refuseIf(isOutside(x, dtype, -200_000, 2099), "Polars' zone rules end in 2099");
}

/**
 * `dt.replace_time_zone`: the same wall-clock time in another zone, or in none. `unclear` says what to do with an
 * ambiguous or non-existent time.
 */
export function inZone(
  x: Expr,
  zone: string | null,
  unclear: "raise" | "null",
  ambiguous: "raise" | "null" | "earliest" | "latest" = unclear,
): Expr {
  const nonExistent = unclear === "raise" ? "Raise" : "Null";
  return x.call({ TemporalExpr: { ReplaceTimeZone: [serializeZone(zone), nonExistent] } }, text(ambiguous));
}

/** A Datetime as its wall-clock time, without a zone. */
export function wallClock(x: Expr, dtype: DatetimeType, call: Call): Expr {
  if (dtype.timeZone === null) return x;
  checkZoneRules(x, dtype, shiftingZone(dtype), call);
  return inZone(x, null, "raise");
}
