import {
  type DecimalType,
  type DType,
  dt,
  type Integral,
  integerTraits,
  isTextual,
  NANOS_PER_DAY,
} from "../../../src/backend/index.ts";
import { serializeDType } from "../dtypes.ts";
import { allOf, anyOf, type Expr, float, ITEM, int, text } from "../expr.ts";
import { itemsAt, listOf, numberLiteral } from "../literals.ts";
import { type Call, type Lowerings, refuse, withinLists } from "../lowering.ts";
import { checkZoneRules, isOutside, shiftingZone, unitsPerDay } from "../times.ts";

const isPlainNumber = (dtype: DType) => dtype.isInteger() || dtype.isFloat() || dtype.kind === "Boolean";

const fitsDouble = ({ precision }: DecimalType) => precision <= 15;

/** Whether Polars' own cast gives our values, and fails on the same ones. */
function agrees(from: DType, to: DType): boolean {
  if (from.equals(to) || from.kind === "Null") return true;
  if ("inner" in from && "inner" in to)
    return (to.kind === "List" || from.kind === "Array") && agrees(from.inner, to.inner);
  if (from.kind === "Struct" && to.kind === "Struct")
    return from.fields.every(
      ({ name, dtype }, i) => name === to.fields[i].name && agrees(dtype, to.fields[i].dtype),
    );
  if (from.kind === "String") return isTextual(to) || to.kind === "Binary" || to.isInteger() || to.isFloat();
  if (to.kind === "String")
    return isTextual(from) || from.isInteger() || from.kind === "Boolean" || from.kind === "Decimal";
  if (to.kind === "Decimal") return from.isInteger() || from.kind === "Decimal";
  if (from.kind === "Decimal") return to.kind === "Float64" && fitsDouble(from);
  return isPlainNumber(from) && isPlainNumber(to);
}

export function matches(x: Expr, pattern: string): Expr {
  return x.call({ StringExpr: { Contains: { literal: false, strict: true } } }, text(pattern));
}

export function floatToText(x: Expr, from: DType, call: Call): Expr {
  const size = x.call("Abs");
  const [least, most] = [float(1e-4, from), float(from.kind === "Float32" ? 1e7 : 1e15, from)];
  const isTiny = allOf(size.op("Lt", least), size.op("Gt", float(0, from)));
  const isHuge = allOf(size.op("GtEq", most), x.test("IsFinite"));
  call.refuseIf(anyOf(isTiny, isHuge), "Polars writes very small and very large floats differently");
  return x.cast(dt.String).call({ StringExpr: "StripSuffix" }, text(".0"));
}

function toText(x: Expr, from: DType, call: Call): Expr {
  // Quirk "lenient-binary-cast": invalid UTF-8 should become null.
  if (from.kind === "Binary")
    return refuse("Polars fails on bytes that are not UTF-8, even in a lenient cast");
  if (from.isFloat()) return floatToText(x, from, call);
  if (from.kind === "Time") return x.call({ TemporalExpr: { ToString: "%H:%M:%S" } });
  if (from.kind === "Date" || from.kind === "Datetime") {
    call.refuseIf(isOutside(x, from, -200_000, 200_000), "a year is beyond Polars' calendar");
    checkZoneRules(x, from, shiftingZone(from), call);
  }
  return x.cast(dt.String);
}

const DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
const CLOCK = "[0-9]{2}:[0-9]{2}:[0-5][0-9]";

export function strptime(x: Expr, dtype: DType, format: string, strict: boolean): Expr {
  const options = { format, strict, exact: true, cache: true };
  return x.call({ StringExpr: { Strptime: [{ Literal: serializeDType(dtype) }, options] } }, text("raise"));
}

/**
 * Parses text. Polars agrees with us only on the usual, zero-padded forms such as "2024-01-05", so any other text has
 * the step borrowed.
 */
function parse(x: Expr, to: DType, call: Call): Expr {
  const expect = (pattern: string) =>
    call.refuseIf(
      matches(x, `^(?:${pattern})$`).test("Not"),
      `Polars reads unusual text as ${to} differently`,
    );
  switch (to.kind) {
    case "Decimal":
      expect("-?[0-9]{1,18}(?:\\.[0-9]{1,18})?");
      return x.cast(to, "NonStrict");
    case "Duration":
      return x.cast(dt.Int64, "NonStrict").cast(to);
    case "Date":
      expect(DATE);
      return strptime(x, to, "%Y-%m-%d", false);
    case "Time":
      expect(`${CLOCK}(?:\\.[0-9]{1,9})?`);
      return strptime(x, to, "%H:%M:%S%.f", false);
    default: {
      if (to.kind !== "Datetime" || to.timeZone !== null)
        return refuse(`Polars reads text as ${to} differently`);
      expect(
        `${to.timeUnit === "ns" ? "(?:1[7-9]|2[01])[0-9]{2}-[0-9]{2}-[0-9]{2}" : DATE}[T ]${CLOCK}(?:\\.[0-9]{1,9})?`,
      );
      const spaced = x.call({ StringExpr: { Replace: { n: 1, literal: true } } }, text("T"), text(" "));
      return strptime(spaced, to, "%Y-%m-%d %H:%M:%S%.f", false);
    }
  }
}

/**
 * Converts stored integers from the unit of `from` to that of `to`, such as days to milliseconds. An overflow gives
 * null.
 */
function rescale(x: Expr, from: DType, to: DType): Expr {
  const [before, after] = [unitsPerDay(from), unitsPerDay(to)];
  if (after === before) return x;
  if (after > before) {
    const most = integerTraits(dt.Int64).max / BigInt(after / before);
    return x
      .op("Multiply", int(after / before))
      .onlyIf(allOf(x.op("LtEq", int(most)), x.op("GtEq", int(-most))));
  }
  return to.kind === "Duration"
    ? truncatingDivide(x, before / after)
    : x.op("FloorDivide", int(before / after));
}

export function truncatingDivide(x: Expr, divisor: Integral, dtype: DType = dt.Int64): Expr {
  const [by, zero] = [numberLiteral(divisor, dtype), numberLiteral(0, dtype)];
  const isInexact = allOf(x.op("Lt", zero), x.op("Modulus", by).op("NotEq", zero));
  return x.op("FloorDivide", by).op("Plus", isInexact.cast(dtype));
}

function toTemporal(x: Expr, from: DType, to: DType): Expr {
  const isPart = from.kind === "Datetime" && to.kind !== "Datetime";
  let stored = x.physical().cast(dt.Int64, "NonStrict");
  if (isPart && to.kind === "Time") stored = stored.op("Modulus", int(unitsPerDay(from)));
  if (from.isTemporal()) stored = rescale(stored, from, to);
  if (to.kind === "Date") return stored.cast(dt.Int32, "NonStrict").cast(to);
  if (to.kind !== "Time" || isPart) return stored.cast(to);
  return stored.onlyIf(allOf(stored.op("GtEq", int(0)), stored.op("Lt", int(NANOS_PER_DAY)))).cast(to);
}

/**
 * Quirk "decimal-to-float": Polars divides the digits by a power of ten as floats, which rounds twice beyond 15 digits.
 * Such values go through text.
 */
function decimalToDouble(x: Expr, from: DecimalType): Expr {
  if (fitsDouble(from)) return x.cast(dt.Float64);
  const parsed = (values: Expr) => values.cast(dt.String).cast(dt.Float64);
  if (from.scale > 22) return parsed(x);
  const isLong = x.physical().call("Abs").op("Gt", int(Number.MAX_SAFE_INTEGER));
  return parsed(x.onlyIf(isLong)).fillNull(x.cast(dt.Float64));
}

/** A cast that Polars lacks or does otherwise, with null for a value that has no place in the target. */
function convert(x: Expr, from: DType, to: DType, call: Call): Expr {
  if (from.isNested()) return refuse(`Polars casts ${from} to ${to} differently`);
  if (to.kind === "Null") return refuse("Polars has no cast to Null");
  if (to.kind === "Enum" && !isTextual(from)) {
    const isCode = allOf(
      x.op("GtEq", numberLiteral(0, from)),
      x.op("Eq", x.cast(dt.Int64, "NonStrict").cast(from)),
    );
    return itemsAt(listOf(to.categories, dt.String), x.cast(dt.Int64, "NonStrict").onlyIf(isCode)).cast(to);
  }
  if (to.kind === "String") return toText(x, from, call);
  if (from.kind === "Enum" && to.isInteger()) return x.physical().cast(to, "NonStrict");
  if (isTextual(from) && isTextual(to)) return x.cast(dt.String).cast(to, "NonStrict");
  if (from.kind === "String") return parse(x, to, call);
  if (to.kind === "Binary") return toText(x, from, call).cast(to);
  if (to.isTemporal()) return toTemporal(x, from, to);
  if (from.isTemporal()) return x.physical().cast(to, "NonStrict");
  if (to.kind === "Decimal" && from.isFloat()) return floatToText(x, from, call).cast(to, "NonStrict");
  if (to.kind === "Decimal") return x.cast(dt.Int8).cast(to, "NonStrict");
  if (from.kind === "Decimal" && to.kind === "Boolean") return x.physical().cast(to);
  if (from.kind === "Decimal" && to.isInteger())
    return truncatingDivide(x.physical(), 10n ** BigInt(from.scale), dt.Int128).cast(to, "NonStrict");
  if (from.kind === "Decimal") return decimalToDouble(x, from).cast(to);
  return refuse(`Polars casts ${from} to ${to} differently`);
}

export function cast(x: Expr, from: DType, to: DType, strict: boolean, call: Call): Expr {
  if (from.kind === "Array" && to.kind === "List" && !from.inner.equals(to.inner)) {
    // Quirk "array-item-cast": in one cast, an Array of Dates would become a List of day numbers as text.
    return cast(x.cast(dt.List(from.inner)), dt.List(from.inner), to, strict, call);
  }
  if (from.kind === "List" && to.kind === "List" && !agrees(from, to)) {
    return x.eachList(cast(ITEM, from.inner, to.inner, strict, withinLists(call, from.inner)));
  }
  if (from.kind === "String" && to.kind.startsWith("UInt")) {
    // Quirk "unsigned-minus-zero": "-0" does not parse as an unsigned integer, so it goes through Int128.
    return x.cast(dt.Int128, strict ? "Strict" : "NonStrict").cast(to, strict ? "Strict" : "NonStrict");
  }
  if (agrees(from, to) || (from.kind === "Binary" && strict))
    return x.cast(to, strict ? "Strict" : "NonStrict");
  const converted = convert(x, from, to, call);
  const mayFail = to.kind !== "String" && !to.isFloat() && to.kind !== "Binary";
  return strict && mayFail
    ? converted.failingIf(allOf(converted.test("IsNull"), x.test("IsNotNull")))
    : converted;
}

export const castLowerings = {
  cast: ([x], call) => cast(x, call.input, call.dtype, call.options.strict, call),
  castWhole: ([x], { dtype }) => x.failingIf(x.call("Floor").op("NotEq", x)).cast(dtype),
} satisfies Lowerings;
