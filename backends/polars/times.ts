// What keeps Polars' dates and times within the range in which they are ours.
import { type DatetimeType, type DType, dt, MS_PER_DAY, UNITS_PER_MS } from "../../src/backend/index.ts";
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

/** Whether a Date or Datetime lies outside the years from `first` up to, and without, `end`. */
export function isOutside(x: Expr, dtype: DType, first: number, end: number): Expr {
  const start = (year: number) => int(new Date(0).setUTCFullYear(year) / MS_PER_DAY);
  const days = x.cast(dt.Int64).op("FloorDivide", int(unitsPerDay(dtype)));
  return anyOf(days.op("Lt", start(first)), days.op("GtEq", start(end)));
}

/** Borrows where Polars' zone rules may differ from those of `Intl`. They end in 2099, and vary before 1970. */
export function checkZoneRules(x: Expr, dtype: DType, zone: string | undefined, call: Call): void {
  if (zone === undefined) return;
  if (!/^[A-Z]\w*(?:\/[A-Z][\w+-]*)+$/.test(zone)) refuse(`Polars may not know the zone ${zone}`);
  call.refuseIf(isOutside(x, dtype, 1970, 2099), "Polars has other zone rules before 1970 and after 2098");
}

/** A Datetime as the naive one that its clocks show. */
export function wallClock(x: Expr, dtype: DatetimeType, call: Call): Expr {
  if (dtype.timeZone === null) return x;
  checkZoneRules(x, dtype, shiftingZone(dtype), call);
  return x.call({ TemporalExpr: { ReplaceTimeZone: [null, "Raise"] } }, text("raise"));
}
