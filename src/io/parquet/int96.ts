// INT96, the timestamp of Spark, Hive and Impala: a Julian day, and the nanoseconds into it.
import { bigColumn, type Column } from "../../column/column.ts";
import type { DatetimeType } from "../../types/dtypes.ts";
import { UNITS_PER_MS } from "../../types/traits.ts";

const JULIAN_DAY_OF_1970 = 2_440_588n;
const NANOS_PER_DAY = 86_400_000_000_000n;

export const fitsInt64 = (value: bigint) => BigInt.asIntN(64, value) === value;

/** `count` plain values as nanoseconds since 1970, which may lie beyond 64 bits. */
export function readInt96(view: DataView, count: number): bigint[] {
  if (12 * count > view.byteLength) throw new RangeError("a page has too many values");
  return Array.from({ length: count }, (_, index) => {
    const days = BigInt(view.getInt32(12 * index + 8, true)) - JULIAN_DAY_OF_1970;
    return days * NANOS_PER_DAY + view.getBigInt64(12 * index, true);
  });
}

/** Rounds down to the dtype's unit. */
export function int96Column(nanos: readonly bigint[], dtype: DatetimeType): Column {
  const divisor = BigInt(1e6 / UNITS_PER_MS[dtype.timeUnit]);
  if (divisor === 1n) return bigColumn(dtype, [...nanos]);
  const units = (value: bigint) => {
    // Spark overflows its 64 bits of microseconds near the end of their range, and reads them back the same way.
    const wrapped = BigInt.asIntN(64, value / 1000n) * 1000n + (value % 1000n);
    return wrapped / divisor - (wrapped % divisor < 0n ? 1n : 0n);
  };
  return bigColumn(dtype, nanos.map(units));
}
