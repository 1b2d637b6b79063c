// The values of the Temporal API. They are told by their tags, so those of any polyfill work too.
import * as dt from "../types/dt.ts";
import type { DType, TimeUnit } from "../types/dtypes.ts";
import { NANOS_PER_DAY, UNITS_PER_MS } from "../types/traits.ts";
import { tagOf } from "../types/values.ts";
import { ianaName } from "../types/zone-names.ts";

/** The members that are read. Each kind of value has only some. */
interface TemporalValue {
  readonly epochNanoseconds: bigint;
  readonly timeZoneId?: string;
  readonly years: number;
  readonly months: number;
  toZonedDateTime(zone: string): TemporalValue;
  since(other: string): TemporalValue;
}

const TAG = /^Temporal\.(Instant|ZonedDateTime|PlainDateTime|PlainDate|PlainTime|Duration)$/;

export type TemporalKind =
  "Instant" | "ZonedDateTime" | "PlainDateTime" | "PlainDate" | "PlainTime" | "Duration";

/** The class of a Temporal value that some dtype can hold. A duration of months or years has no fixed length. */
export function temporalKind(cell: unknown): TemporalKind | undefined {
  if (typeof cell !== "object" || cell === null) return undefined;
  const kind = TAG.exec(tagOf(cell))?.[1] as TemporalKind | undefined;
  if (kind !== "Duration") return kind;
  return (cell as TemporalValue).years || (cell as TemporalValue).months ? undefined : kind;
}

const NANOS_PER = {
  weeks: 7 * NANOS_PER_DAY,
  days: NANOS_PER_DAY,
  hours: 3600e9,
  minutes: 60e9,
  seconds: 1e9,
  milliseconds: 1e6,
  microseconds: 1e3,
  nanoseconds: 1,
};

/** Nanoseconds since 1970, with a plain value read as UTC; or since midnight; or the length of a duration. */
export function temporalNanos(cell: unknown): bigint {
  const value = cell as TemporalValue;
  const kind = temporalKind(cell);
  if (kind === "PlainDate" || kind === "PlainDateTime") return value.toZonedDateTime("UTC").epochNanoseconds;
  if (kind === "Instant" || kind === "ZonedDateTime") return value.epochNanoseconds;
  const parts = (kind === "PlainTime" ? value.since("00:00") : value) as unknown as Record<string, number>;
  let nanos = 0n;
  for (const [part, size] of Object.entries(NANOS_PER)) nanos += BigInt(parts[part]) * BigInt(size);
  return nanos;
}

/** The integer that a temporal dtype stores for a value, or undefined if its unit is too coarse. */
export function temporalUnits(cell: unknown, dtype: DType): bigint | undefined {
  const perUnit =
    "timeUnit" in dtype ? 1e6 / UNITS_PER_MS[dtype.timeUnit] : dtype.kind === "Date" ? NANOS_PER_DAY : 1;
  const nanos = temporalNanos(cell);
  return nanos % BigInt(perUnit) === 0n ? nanos / BigInt(perUnit) : undefined;
}

/** The dtype of values of one kind. Nanoseconds span only the years 1678 to 2261, so they are used only if needed. */
export function inferTemporal(cells: readonly unknown[], kind: TemporalKind): DType {
  if (kind === "PlainDate") return dt.Date;
  if (kind === "PlainTime") return dt.Time;
  const unit: TimeUnit = cells.every((cell) => temporalNanos(cell) % 1000n === 0n) ? "us" : "ns";
  if (kind === "Duration") return dt.Duration(unit);
  if (kind === "PlainDateTime") return dt.Datetime(unit);
  // A column has one zone, so instants of several zones, or of a bare offset, are in UTC.
  const [zone = "UTC", ...others] = new Set((cells as TemporalValue[]).map((cell) => cell.timeZoneId));
  return dt.Datetime(unit, others.length === 0 ? (ianaName(zone) ?? "UTC") : "UTC");
}
