// Exact arithmetic on the stored values of a temporal or integer column, by its calendar and time zone.
import {
  addMonths,
  ComputeError,
  civilFromDays,
  type DType,
  daysFromCivil,
  floorDivide,
  type Integral,
  type Interval,
  joinIntegral,
  MS_PER_DAY,
  nanosPerUnit,
  splitIntegral,
  type Zone,
  zoneOf,
} from "../../../src/backend/index.ts";

/** Whole milliseconds are exact up to here, with room for a zone's offset. */
const LAST_MS = 9e15;
/** 1970-01-05. */
export const FIRST_MONDAY = 4;

function narrowed(value: bigint): Integral {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** `a + times * b`, exactly. */
export function plus(a: Integral, b: Integral, times: Integral = 1): Integral {
  if (typeof a === "number" && typeof b === "number" && typeof times === "number") {
    const product = b * times;
    if (Math.abs(a) + Math.abs(product) <= Number.MAX_SAFE_INTEGER) return a + product;
  }
  return narrowed(BigInt(a) + BigInt(b) * BigInt(times));
}

/** `a / b` rounded down, exactly. */
export function quotient(a: Integral, b: Integral): Integral {
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b);
  return narrowed(floorDivide(BigInt(a), BigInt(b)));
}

function checkRange(ms: number): number {
  if (Math.abs(ms) <= LAST_MS) return ms;
  throw new ComputeError("a date is more than 285,000 years away, which is out of range");
}

/** A duration as one timeline counts it: by the calendar where lengths vary, and else in stored units. */
export interface Stride {
  readonly months: number;
  readonly days: number;
  readonly units: Integral;
}

export class Timeline {
  readonly zone: Zone | undefined;
  readonly unitsPerDay: number;
  private readonly unitsPerMs: number;

  /** A Date has no timeline of its own: it is counted as a Datetime. */
  constructor(dtype: DType) {
    this.zone = dtype.kind === "Datetime" ? zoneOf(dtype.timeZone) : undefined;
    this.unitsPerMs = 1e6 / nanosPerUnit(dtype);
    this.unitsPerDay = this.unitsPerMs * MS_PER_DAY;
  }

  /** What is finer than the unit is dropped. */
  stride({ months, weeks, days, nanos, index }: Omit<Interval, "text">): Stride {
    const units = plus(narrowed(nanos / BigInt(1e6 / this.unitsPerMs)), index);
    const allDays = 7 * weeks + days;
    if (this.zone) return { months, days: allDays, units };
    return { months, days: 0, units: plus(units, this.unitsPerDay, allDays) };
  }

  /** The units in a stride if every month has 31 days and every day 24 hours. */
  longest({ months, days, units }: Stride): Integral {
    return plus(units, this.unitsPerDay, 31 * months + days);
  }

  /** Moves by months, then days, then units, each `times` over. */
  add(value: Integral, { months, days, units }: Stride, times: Integral = 1): Integral {
    if (months === 0 && days === 0) return plus(value, units, times);
    const [ms, rest] = splitIntegral(value, this.unitsPerMs);
    const offset = this.zone?.offsetAt(checkRange(ms)) ?? 0;
    const from = Math.floor(checkRange(ms + offset) / MS_PER_DAY);
    const to = (months === 0 ? from : addMonths(from, months * Number(times))) + days * Number(times);
    const wall = checkRange(ms + offset + (to - from) * MS_PER_DAY);
    const moved = joinIntegral(this.zone?.instantOf(wall, offset) ?? wall, this.unitsPerMs, rest);
    return plus(moved, units, times);
  }

  /** Rounds values down to multiples of a duration on the local clock, counted from 1970 or its first Monday. */
  truncator(every: Omit<Interval, "text">): (value: Integral) => Integral {
    const { zone, unitsPerMs, unitsPerDay } = this;
    const size = this.longest(this.stride(every)) || 1;
    const origin = every.weeks ? FIRST_MONDAY * unitsPerDay : 0;
    const onClock = every.months
      ? (wall: Integral) =>
          joinIntegral(monthsFloor(Number(quotient(wall, unitsPerDay)), every.months), unitsPerDay)
      : (wall: Integral) => plus(origin, size, quotient(plus(wall, -origin), size));
    if (!zone) return onClock;
    return (value) => {
      const offset = zone.offsetAt(checkRange(Number(quotient(value, unitsPerMs))));
      const floor = onClock(plus(value, offset, unitsPerMs));
      const wallMs = checkRange(Number(quotient(floor, unitsPerMs)));
      return plus(floor, zone.instantOf(wallMs, offset) - wallMs, unitsPerMs);
    };
  }
}

export function monthsFloor(days: number, size: number): number {
  const { year, month } = civilFromDays(days);
  const months = Math.floor(((year - 1970) * 12 + month - 1) / size) * size;
  const years = Math.floor(months / 12);
  return daysFromCivil(1970 + years, months - 12 * years + 1, 1);
}
