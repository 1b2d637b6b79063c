import type { OptionsOf } from "../../../src/backend/index.ts";
import {
  type DatetimeType,
  type DType,
  dt,
  type Interval,
  nanosPerUnit,
  UNITS_PER_MS,
} from "../../../src/backend/index.ts";
import { allOf, anyOf, type Expr, int, scalar, text } from "../expr.ts";
import { type Call, type Lowering, type Lowerings, refuse } from "../lowering.ts";
import type { DatePart, TemporalFunction } from "../nodes.ts";
import { checkZoneRules, inZone, isOutside, shiftingZone, unitsPerDay, wallClock } from "../times.ts";
import { cast, truncatingDivide } from "./casts.ts";

const temporal = (x: Expr, name: TemporalFunction, ...others: Expr[]) =>
  x.call({ TemporalExpr: name }, ...others);

const CYCLE_DAYS = 146_097n;
const CYCLE_MONTHS = 4800;

/**
 * Quirk "calendar-range": Polars' calendar ends near the year 262,000, but the Gregorian calendar repeats every 400
 * years. This moves a time into the cycle that starts in 1970, and tells by how many cycles. Times in a zone stay as
 * they are, since `checkZoneRules` bounds them.
 */
function inCycle(x: Expr, dtype: DType): { near: Expr; cycles?: Expr } {
  const length = CYCLE_DAYS * BigInt(unitsPerDay(dtype));
  if (length >= 2n ** 63n || shiftingZone(dtype) !== undefined) return { near: x };
  const [stored, size] = [x.physical(), dtype.kind === "Date" ? scalar("Int32", length) : int(length)];
  return { near: stored.op("Modulus", size).cast(dtype), cycles: stored.op("FloorDivide", size) };
}

function part(name: DatePart): Lowering {
  return ([x], call) => {
    checkZoneRules(x, call.input, shiftingZone(call.input), call);
    const { near, cycles } = inCycle(x, call.input);
    const value = temporal(near, name);
    const years = name === "Year" && cycles?.op("Multiply", int(400));
    return (years ? value.op("Plus", years) : value).cast(call.dtype);
  };
}

/** Changes a naive time by one of Polars' calendar functions. */
function byMonths(x: Expr, dtype: DatetimeType, name: "OffsetBy" | "Truncate", months: number): Expr {
  const { near, cycles } = inCycle(x, dtype);
  const moved = temporal(near, name, text(`${months}mo`));
  if (!cycles) return moved;
  return x.physical().op("Plus", moved.physical().op("Minus", near.physical())).cast(dtype);
}

function total(nanos: number): Lowering {
  return ([x], { input }) => {
    const [unit, stored] = [nanosPerUnit(input), x.physical()];
    if (unit === nanos) return stored;
    if (unit < nanos) return truncatingDivide(stored, nanos / unit);
    return stored
      .cast(dt.Int128)
      .op("Multiply", int(unit / nanos))
      .cast(dt.Int64);
  };
}

/**
 * Applies `change` to the wall-clock time, and puts the result back in its zone. A Date goes as its midnight, and comes
 * back as a Date.
 */
function onClock(x: Expr, call: Call, change: (naive: Expr, dtype: DatetimeType) => Expr): Expr {
  const { input } = call;
  if (input.kind !== "Datetime") {
    const midnight = dt.Datetime("ms");
    return cast(change(x.cast(midnight), midnight), midnight, input, true, call);
  }
  const changed = change(wallClock(x, input, call), dt.Datetime(input.timeUnit));
  if (input.timeZone === null) return changed;
  const placed = inZone(changed, input.timeZone, "null");
  if (shiftingZone(input) === undefined) return placed;
  checkZoneRules(changed, input, input.timeZone, call);
  call.refuseIf(allOf(placed.test("IsNull"), x.test("IsNotNull")), "a result falls where the clocks change");
  return placed;
}

/** Adds stored units, and fails where the sum leaves the dtype. */
function plusUnits(x: Expr, units: bigint, dtype: DType): Expr {
  if (units === 0n) return x;
  if (BigInt.asIntN(64, units) !== units) return refuse("the duration is too long");
  const sum = x.physical().op("Plus", int(units));
  return sum.failingIf(sum.op(units > 0n ? "Lt" : "Gt", x.physical())).cast(dtype);
}

function fixedUnits(
  { weeks, days, nanos }: Omit<Interval, "text" | "months" | "index">,
  dtype: DType,
): bigint {
  return BigInt(7 * weeks + days) * BigInt(unitsPerDay(dtype)) + nanos / BigInt(nanosPerUnit(dtype));
}

/** Beyond this, moving by months is an error. */
const LAST_MS = 9n * 10n ** 15n;

function plusMonths(x: Expr, months: number, dtype: DatetimeType): Expr {
  if (Math.abs(months) > 12_000) return refuse("the duration is too long");
  const moved = byMonths(x, dtype, "OffsetBy", months);
  if (dtype.timeUnit === "ns") return moved.failingIf(moved.op(months > 0 ? "Lt" : "Gt", x));
  const last = LAST_MS * BigInt(UNITS_PER_MS[dtype.timeUnit]);
  const [earlier, later] = (months > 0 ? [x, moved] : [moved, x]).map((time) => time.physical());
  return moved.failingIf(
    anyOf(earlier.op("Lt", int(-last)), later.op("Gt", int(last)), later.op("Lt", earlier)),
  );
}

function startOfMonths(x: Expr, months: number, dtype: DatetimeType, call: Call): Expr {
  if (CYCLE_MONTHS % months !== 0) {
    call.refuseIf(isOutside(x, dtype, -200_000, 200_000), "a year is beyond Polars' calendar");
    return temporal(x, "Truncate", text(`${months}mo`));
  }
  const start = byMonths(x, dtype, "Truncate", months);
  return start.failingIf(start.op("Gt", x));
}

const replaceTimeZone: Lowering<Partial<OptionsOf<"localize">>> = ([x], call) => {
  const { input, dtype, options } = call;
  if (input.equals(dtype) && !options.ambiguous) return x;
  const naive = wallClock(x, input as DatetimeType, call);
  checkZoneRules(naive, input, shiftingZone(dtype), call);
  const { timeZone } = dtype as DatetimeType;
  return timeZone === null
    ? naive
    : inZone(naive, timeZone, options.nonExistent ?? "raise", options.ambiguous);
};

export const temporalLowerings = {
  year: part("Year"),
  month: part("Month"),
  day: part("Day"),
  ordinalDay: part("OrdinalDay"),
  weekday: part("WeekDay"),
  hour: part("Hour"),
  minute: part("Minute"),
  second: part("Second"),
  millisecond: part("Millisecond"),
  microsecond: part("Microsecond"),
  nanosecond: part("Nanosecond"),
  date: ([x], call) =>
    cast(
      call.input.kind === "Datetime" ? wallClock(x, call.input, call) : x,
      call.input,
      dt.Date,
      true,
      call,
    ),
  totalMinutes: total(60e9),
  totalSeconds: total(1e9),
  totalMilliseconds: total(1e6),
  totalMicroseconds: total(1e3),
  totalNanoseconds: total(1),
  replaceTimeZone,
  localize: replaceTimeZone,
  truncate: ([x], call) =>
    onClock(x, call, (naive, dtype) => {
      const { every } = call.options;
      if (every.months) return startOfMonths(naive, every.months, dtype, call);
      const size = fixedUnits(every, dtype) || 1n;
      if (size >= 2n ** 62n) return refuse("the duration is too long");
      // Weeks are counted from the first Monday of 1970.
      const stored = naive.physical();
      const counted = every.weeks ? stored.op("Minus", int(4 * unitsPerDay(dtype))) : stored;
      const floor = stored.op("Minus", counted.op("Modulus", int(size)));
      return floor.failingIf(floor.op("Gt", stored)).cast(dtype);
    }),
  offsetBy: ([x], call) => {
    const { input, options } = call;
    const { months, weeks, days, nanos } = options.by;
    // In a zone, months, weeks and days move the wall-clock time, while hours and less add elapsed time. Without a zone
    // the two are the same.
    const isZoned = shiftingZone(input) !== undefined;
    const byCalendar = (naive: Expr, dtype: DatetimeType) =>
      plusUnits(
        months ? plusMonths(naive, months, dtype) : naive,
        fixedUnits({ weeks, days, nanos: isZoned ? 0n : nanos }, dtype),
        dtype,
      );
    if (!isZoned) return onClock(x, call, byCalendar);
    return plusUnits(
      months || weeks || days ? onClock(x, call, byCalendar) : x,
      nanos / BigInt(nanosPerUnit(input)),
      input,
    );
  },
} satisfies Lowerings;
