import * as dt from "./dt.ts";
import type { DType, StructType, TimeUnit } from "./dtypes.ts";
import { integerTraits, integerType, isTextual, UNITS_PER_MS } from "./traits.ts";

/** The common supertype of two dtypes, to which both are cast when they are combined. Undefined if there is none. */
export function supertype(a: DType, b: DType): DType | undefined {
  if (a.equals(b) || b.kind === "Null") return a;
  if (a.kind === "Null") return b;
  if (isTextual(a) && isTextual(b)) return dt.String;
  if (a.isNumeric() && b.isNumeric()) return numericSupertype(a, b);
  return orderedSupertype(a, b) ?? orderedSupertype(b, a);
}

/** The more precise of two time units, so that converting to it loses nothing. */
export function finerUnit(a: TimeUnit, b: TimeUnit): TimeUnit {
  return UNITS_PER_MS[a] >= UNITS_PER_MS[b] ? a : b;
}

function orderedSupertype(a: DType, b: DType): DType | undefined {
  if (a.kind === "Boolean" && b.isNumeric()) return b;
  if (a.kind === "Date" && b.kind === "Datetime") return b;
  if (a.kind === "Datetime" && b.kind === "Datetime" && a.timeZone === b.timeZone) {
    return dt.Datetime(finerUnit(a.timeUnit, b.timeUnit), a.timeZone);
  }
  if (a.kind === "Duration" && b.kind === "Duration") return dt.Duration(finerUnit(a.timeUnit, b.timeUnit));
  if (a.kind === "Struct" && b.kind === "Struct") return structSupertype(a, b);
  if ("inner" in a && "inner" in b) {
    const inner = supertype(a.inner, b.inner);
    const sameSize = a.kind === "Array" && b.kind === "Array" && a.size === b.size;
    return inner && (sameSize ? dt.Array(inner, a.size) : dt.List(inner));
  }
  return undefined;
}

function structSupertype(a: StructType, b: StructType): DType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: [string, DType][] = [];
  for (const [index, { name, dtype }] of a.fields.entries()) {
    const common = name === b.fields[index].name ? supertype(dtype, b.fields[index].dtype) : undefined;
    if (!common) return undefined;
    fields.push([name, common]);
  }
  return dt.Struct(fields);
}

function numericSupertype(a: DType, b: DType): DType {
  if (a.isFloat() || b.isFloat()) return fitsFloat32(a) && fitsFloat32(b) ? dt.Float32 : dt.Float64;
  if (a.kind === "Decimal" || b.kind === "Decimal") return dt.Decimal(38, Math.max(scaleOf(a), scaleOf(b)));
  const [x, y] = [integerTraits(a), integerTraits(b)];
  if (x.signed === y.signed) return x.bits > y.bits ? a : b;
  const [signed, unsigned] = x.signed ? [x, y] : [y, x];
  return integerType(Math.max(signed.bits, unsigned.bits * 2), true);
}

function fitsFloat32(dtype: DType): boolean {
  return dtype.kind === "Float32" || (dtype.isInteger() && integerTraits(dtype).bits <= 16);
}

function scaleOf(dtype: DType): number {
  return dtype.kind === "Decimal" ? dtype.scale : 0;
}
