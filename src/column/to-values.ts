import type { DType, StructType } from "../types/dtypes.ts";
import { ComputeError } from "../types/errors.ts";
import { integerTraits, MS_PER_DAY, UNITS_PER_MS } from "../types/traits.ts";
import { setOwn } from "../types/values.ts";
import type { BigColumn, Column, NumberColumn } from "./column.ts";
import { formatDecimal } from "./decimal.ts";
import { type Integral, splitIntegral } from "./integers.ts";
import { formatIsoTime } from "./iso.ts";

/**
 * How integers of 64 bits and more come out: as numbers (an error beyond 2^53), as bigints, or as bigints
 * only when the column has a value that needs one.
 */
export type WideIntegers = "number" | "bigint" | "auto";

/** Converts a column to fresh JavaScript values, with null for null. */
export function columnToValues(column: Column, wide: WideIntegers = "number"): unknown[] {
  const { length, validity } = column;
  if (validity === null && column.dtype.isFloat()) {
    // V8 keeps floats unboxed only in arrays made where nothing else is stored.
    const floats = new Array<unknown>(length);
    for (let i = 0; i < length; i++) floats[i] = (column as NumberColumn).values[i];
    return floats;
  }
  const read = cellReader(column, wide);
  const values = new Array<unknown>(length);
  for (let i = 0; i < length; i++) values[i] = validity === null || validity[i] ? read(i) : null;
  return values;
}

function cellReader(column: Column, wide: WideIntegers): (row: number) => unknown {
  switch (column.layout) {
    case "text": {
      const { codes, utf8 } = column;
      if (utf8) return utf8.rowReader(codes);
      const { dictionary } = column;
      return (row) => dictionary[codes[row]];
    }
    case "object":
      if (column.dtype.kind !== "Binary") return (row) => column.values[row];
      return (row) => new Uint8Array(column.values[row] as Uint8Array);
    case "list": {
      const items = columnToValues(column.child, wide);
      return (row) => items.slice(column.offsets[row], column.offsets[row + 1]);
    }
    case "struct": {
      const names = (column.dtype as StructType).fields.map((field) => field.name);
      const children = column.children.map((child) => columnToValues(child, wide));
      return (row) => rowObject(names, children, row);
    }
    default: {
      const { values } = column;
      const convert = scalarConverter(column.dtype, wide === "auto" ? widthNeeded(column) : wide);
      return convert ? (row) => convert(values[row]) : (row) => values[row];
    }
  }
}

/** One row of some columns of JavaScript values, as a plain object. */
export function rowObject(
  names: readonly string[],
  columns: readonly ArrayLike<unknown>[],
  row: number,
): Record<string, unknown> {
  const object = {};
  for (let i = 0; i < names.length; i++) setOwn(object, names[i], columns[i][row]);
  return object;
}

function widthNeeded(column: NumberColumn | BigColumn): "number" | "bigint" {
  if (column.layout === "number") return "number";
  const isUnsafe = (value: bigint, row: number) =>
    column.validity?.[row] !== 0 && !Number.isSafeInteger(Number(value));
  return column.values.some(isUnsafe) ? "bigint" : "number";
}

function scalarConverter(
  dtype: DType,
  wide: "number" | "bigint",
): ((value: Integral) => unknown) | undefined {
  switch (dtype.kind) {
    case "Boolean":
      return (value) => value === 1;
    case "Decimal":
      return (value) => formatDecimal(value, dtype.scale);
    case "Date":
      return (value) => toDate(Number(value) * MS_PER_DAY);
    case "Datetime":
      return (value) => toDate(splitIntegral(value, UNITS_PER_MS[dtype.timeUnit])[0]);
    case "Time":
      return (value) => formatIsoTime(Number(value));
    case "Duration": {
      const perMs = UNITS_PER_MS[dtype.timeUnit];
      return (value) =>
        typeof value === "number" ? value / perMs : Number(formatDecimal(value, Math.log10(perMs)));
    }
    default:
      if (!dtype.isInteger() || integerTraits(dtype).bits < 64) return undefined;
      return wide === "bigint" ? BigInt : toSafeNumber;
  }
}

/** The engine holds such a time, so a step that meets one in a library is borrowed. */
export class BeyondDatesError extends ComputeError {}

function toDate(epochMs: number): Date {
  if (Math.abs(epochMs) > 8.64e15)
    throw new BeyondDatesError(`${epochMs} ms from 1970 is beyond the range of a Date`);
  return new Date(epochMs);
}

function toSafeNumber(value: Integral): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw new ComputeError(
    `${value} is too large for a JavaScript number; cast it to String, or read it by a method that takes { bigint: true }`,
  );
}
