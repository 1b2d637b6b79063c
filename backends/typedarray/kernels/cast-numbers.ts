// Casts between the dtypes that are held as numbers. A value that has no place in the target becomes null.
import {
  type BigColumn,
  type Column,
  type DecimalType,
  type DType,
  type EnumType,
  formatDecimal,
  type Integral,
  integerTraits,
  joinIntegral,
  MS_PER_DAY,
  type NumberColumn,
  numberColumn,
  parseDecimal,
  roundDivide,
  scalarFormatter,
  splitIntegral,
  textColumn,
  trimValidity,
  UNITS_PER_MS,
} from "../../../src/backend/index.ts";
import { booleanColumn, floatColumn, integralColumn } from "../numbers.ts";

type Numbers = NumberColumn | BigColumn;
type Conversion = (value: Integral) => Integral | undefined;

export function castNumbers(column: Numbers, dtype: DType): Column {
  const { values, length, validity } = column;
  if (dtype.isFloat()) return toFloats(column, dtype);
  if (dtype.kind === "Enum") return toCategories(column, dtype);
  if (dtype.kind === "Boolean") {
    const bits = new Uint8Array(length);
    for (let i = 0; i < length; i++) bits[i] = +(Number(values[i]) !== 0);
    return booleanColumn(bits, validity);
  }
  const conversion = conversionFor(column.dtype, dtype);
  if (conversion) return integralColumn(dtype, length, validity, (row) => conversion(values[row]));
  if (column.layout === "number" && column.values instanceof Uint8Array) {
    return numberColumn(dtype, new Int32Array(column.values), validity);
  }
  const [from, to] = [integerTraits(column.dtype), integerTraits(dtype)];
  if (from.min >= to.min && from.max <= to.max) return { ...column, dtype };
  return integralColumn(dtype, length, validity, (row) => values[row]);
}

function toFloats(column: Numbers, dtype: DType): Column {
  const scale = column.dtype.kind === "Decimal" ? column.dtype.scale : 0;
  if (column.layout === "big" && scale === 0) {
    const round = dtype.kind === "Float32" ? roundToOdd : Number;
    return floatColumn(dtype, Float64Array.from(column.values as Iterable<bigint>, round), column.validity);
  }
  // Powers of ten are exact up to 10^22, so that one division rounds correctly.
  if (column.layout === "big" || scale > 22) {
    const floats = Float64Array.from(column.values as Iterable<Integral>, (value) =>
      Number(formatDecimal(value, scale)),
    );
    return floatColumn(dtype, floats, column.validity);
  }
  const floats = new Float64Array(column.values);
  const divisor = Number(`1e${scale}`);
  if (scale > 0) for (let i = 0; i < floats.length; i++) floats[i] /= divisor;
  return floatColumn(dtype, floats, column.validity);
}

/** Marks lost bits in the last one that is kept, so that rounding on to Float32 does not meet a false tie. */
function roundToOdd(value: bigint): number {
  const lost = BigInt(Math.max(value.toString(2).length - 52, 0));
  const kept = value >> lost;
  return Number((kept << lost === value ? kept : kept | 1n) << lost);
}

function toCategories({ values, length, validity: given }: Numbers, dtype: EnumType): Column {
  const codes = new Int32Array(length);
  const validity = new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    const code = Number(values[i]);
    if (given?.[i] === 0 || dtype.categories[code] === undefined) continue;
    codes[i] = code;
    validity[i] = 1;
  }
  return textColumn(dtype, codes, dtype.categories, true, trimValidity(validity));
}

/** How a stored value changes, or undefined if it stays as it is. */
function conversionFor(from: DType, to: DType): Conversion | undefined {
  if (from.isFloat())
    return to.kind === "Decimal" ? floatToDecimal(from, to) : (value) => Math.trunc(Number(value));
  if (from.kind === "Decimal" || to.kind === "Decimal") {
    const [before, after] = [from, to].map((dtype) => (dtype.kind === "Decimal" ? dtype.scale : 0));
    const factor = 10n ** BigInt(Math.abs(after - before));
    if (before === after) return undefined;
    if (after > before) return scaledUp(factor);
    // Fewer decimals round to the nearest, but an integer drops the fraction, as it does a float's.
    return to.isInteger() ? (value) => BigInt(value) / factor : (value) => roundDivide(BigInt(value), factor);
  }
  if (!from.isTemporal() || !to.isTemporal()) return undefined;
  if (from.kind === "Datetime" && to.kind !== "Datetime") return dayPart(from, to);
  const [before, after] = [unitsPerDay(from), unitsPerDay(to)];
  if (after >= before) return after === before ? undefined : scaledUp(BigInt(after / before));
  const factor = before / after;
  return (value) => {
    const [whole, rest] = splitIntegral(value, factor);
    const floor = Number.isSafeInteger(whole) ? whole : (BigInt(value) - BigInt(rest)) / BigInt(factor);
    // An instant rounds down, but a length rounds toward zero.
    return to.kind === "Duration" && rest > 0 && floor < 0 ? BigInt(floor) + 1n : floor;
  };
}

function unitsPerDay(dtype: DType): number {
  if (dtype.kind === "Date") return 1;
  return MS_PER_DAY * UNITS_PER_MS["timeUnit" in dtype ? dtype.timeUnit : "ns"];
}

function scaledUp(factor: bigint): Conversion {
  const small = Number(factor);
  if (!Number.isSafeInteger(small)) return (value) => BigInt(value) * factor;
  return (value) => (typeof value === "number" ? joinIntegral(value, small) : value * factor);
}

/** By way of the shortest text, so that 0.1 is one tenth and not the float nearest to it. */
function floatToDecimal(from: DType, { scale }: DecimalType): Conversion {
  const format = scalarFormatter(from);
  return (value) => parseDecimal(format(value), scale)?.digits;
}

/** The day or the time of day, in UTC whatever the zone: a cast changes no instant. */
function dayPart(from: DType, to: DType): Conversion {
  const perDay = unitsPerDay(from);
  if (to.kind === "Date") return (value) => splitIntegral(value, perDay)[0];
  const nanosPerUnit = unitsPerDay(to) / perDay;
  return (value) => splitIntegral(value, perDay)[1] * nanosPerUnit;
}
