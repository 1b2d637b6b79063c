// The duration language: "3d12h4m25s", "1mo", "-2w", and "2i" for an integer index.
import type { DType } from "../types/dtypes.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { NANOS_PER_DAY, UNITS_PER_MS } from "../types/traits.ts";
import { isPlainObject, show } from "../types/values.ts";
import type { Parser } from "./options.ts";

/** A parsed duration. Its parts all have one sign. Months, weeks and days follow the calendar. */
export interface Interval {
  /** As it was written, which is also how Polars spells it. */
  readonly text: string;
  readonly months: number;
  readonly weeks: number;
  readonly days: number;
  readonly nanos: bigint;
  /** Steps of an integer index. It never comes together with the other parts. */
  readonly index: number;
}

const UNITS = {
  ns: ["nanos", 1],
  us: ["nanos", 1e3],
  ms: ["nanos", 1e6],
  s: ["nanos", 1e9],
  m: ["nanos", 60e9],
  h: ["nanos", 3600e9],
  d: ["days", 1],
  w: ["weeks", 1],
  mo: ["months", 1],
  q: ["months", 3],
  y: ["months", 12],
  i: ["index", 1],
} as const;

const TERM = /(\d{1,19})(ns|us|ms|mo|[smhdwqyi])/gy;

/** Takes a duration's text, or a duration that it has parsed before. */
export const durationOption: Parser<Interval> = (value, name) => {
  const text = isPlainObject(value) ? value.text : value;
  const refuse = (expected: string) =>
    new InvalidOperationError(`${name} must be ${expected}, got ${show(text ?? value)}`);
  const terms = typeof text === "string" ? text.replace(/^[+-]/, "") : "";
  if (typeof text !== "string" || terms === "" || terms.replace(TERM, "") !== "") {
    throw refuse(`a duration such as "3d12h", in the units ${Object.keys(UNITS).join(" ")}`);
  }
  const sums = { months: 0n, weeks: 0n, days: 0n, nanos: 0n, index: 0n };
  for (const [, count, unit] of terms.matchAll(TERM)) {
    const [part, size] = UNITS[unit as keyof typeof UNITS];
    sums[part] += BigInt(count) * BigInt(text.startsWith("-") ? -size : size);
  }
  const [months, weeks, days, index] = [sums.months, sums.weeks, sums.days, sums.index].map(Number);
  if (![months, weeks, days, index].every(Number.isSafeInteger)) throw refuse("shorter");
  if (index && (months || weeks || days || sums.nanos)) throw refuse('in "i" or in units of time, not both');
  return Object.freeze({ text, months, weeks, days, nanos: sums.nanos, index });
};

/** 1, 0 or -1. */
export function signOf({ months, weeks, days, nanos, index }: Interval): number {
  return Math.sign(months + weeks + days + Number(nanos) + index);
}

/** A duration that is longer than zero. */
export const positiveDuration: Parser<Interval> = (value, name) => {
  const interval = durationOption(value, name);
  if (signOf(interval) > 0) return interval;
  throw new InvalidOperationError(`${name} must be longer than zero, got ${show(interval.text)}`);
};

/** Refuses a duration in "i" for a temporal dtype, and one in units of time for any other. */
export function checkDurationFits(name: string, interval: Interval, dtype: DType): void {
  if (signOf(interval) === 0 || dtype.isTemporal() === (interval.index === 0)) return;
  const example = dtype.isTemporal() ? "2d" : "2i";
  throw new InvalidOperationError(
    `for ${dtype}, ${name} must be a duration such as "${example}", got ${show(interval.text)}`,
  );
}

/** The nanoseconds in one stored unit of a temporal dtype. */
export function nanosPerUnit(dtype: DType): number {
  if ("timeUnit" in dtype) return 1e6 / UNITS_PER_MS[dtype.timeUnit];
  return dtype.kind === "Date" ? NANOS_PER_DAY : 1;
}

/**
 * The length of a duration in a dtype's stored unit, rounded toward zero. A day counts as 24 hours. Months are refused,
 * because their length varies.
 */
export function fixedLength(name: string, interval: Interval, dtype: DType): bigint {
  checkDurationFits(name, interval, dtype);
  const { text, months, weeks, days, nanos, index } = interval;
  if (months) throw new InvalidOperationError(`${name} must have a fixed length, got ${show(text)}`);
  const total = (BigInt(weeks) * 7n + BigInt(days)) * BigInt(NANOS_PER_DAY) + nanos;
  return BigInt(index) + total / BigInt(nanosPerUnit(dtype));
}

/**
 * Refuses an `every` that mixes months, weeks and shorter units, such as "1mo1d". Its multiples are not well defined.
 */
export function checkGrid({ text, months, weeks, days, nanos }: Interval): void {
  if ([months, weeks, days || nanos].filter(Boolean).length <= 1) return;
  throw new InvalidOperationError(`every cannot mix months, weeks and shorter units, got ${show(text)}`);
}
