import * as dt from "./dt.ts";
import type { DType, IntegerKind, TimeUnit } from "./dtypes.ts";

export interface IntegerTraits {
  readonly bits: number;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

function traits(bits: number, signed: boolean): IntegerTraits {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return { bits, signed, min: signed ? -span : 0n, max: span - 1n };
}

const integers: Record<IntegerKind, IntegerTraits> = {
  Int8: traits(8, true),
  Int16: traits(16, true),
  Int32: traits(32, true),
  Int64: traits(64, true),
  Int128: traits(128, true),
  UInt8: traits(8, false),
  UInt16: traits(16, false),
  UInt32: traits(32, false),
  UInt64: traits(64, false),
};

export const NANOS_PER_DAY = 86_400e9;
export const MS_PER_DAY = 86_400_000;

/** How many of each unit make a millisecond. */
export const UNITS_PER_MS: Readonly<Record<TimeUnit, number>> = { ms: 1, us: 1e3, ns: 1e6 };

/** The width and range of the integers that hold a dtype's values: days for Date, unscaled digits for Decimal. */
export function integerTraits(dtype: DType): IntegerTraits {
  switch (dtype.kind) {
    case "Date":
      return integers.Int32;
    case "Datetime":
    case "Duration":
      return integers.Int64;
    case "Time":
      return { bits: 64, signed: true, min: 0n, max: BigInt(NANOS_PER_DAY) - 1n };
    case "Decimal": {
      const max = 10n ** BigInt(dtype.precision) - 1n;
      return { bits: 128, signed: true, min: -max, max };
    }
    default:
      return integers[dtype.kind as IntegerKind];
  }
}

/** The integer dtype of a width; anything wider than 64 bits is Int128. */
export function integerType(bits: number, signed: boolean): DType {
  if (bits > 64) return dt.Int128;
  const widths = signed
    ? [dt.Int8, dt.Int16, dt.Int32, dt.Int64]
    : [dt.UInt8, dt.UInt16, dt.UInt32, dt.UInt64];
  return widths[Math.log2(bits) - 3];
}

/** String, Categorical or Enum. */
export function isTextual(dtype: DType): boolean {
  return dtype.kind === "String" || dtype.kind === "Categorical" || dtype.kind === "Enum";
}

/** Whether the dtype is, or holds, values that cannot be compared or computed on. */
export function isOpaque(dtype: DType): boolean {
  if (dtype.kind === "List" || dtype.kind === "Array") return isOpaque(dtype.inner);
  if (dtype.kind === "Struct") return dtype.fields.some((field) => isOpaque(field.dtype));
  return dtype.kind === "Object" || dtype.kind === "Unknown";
}
