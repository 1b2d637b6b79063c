// Columns from the caller's data. Drivers and parsers spell some values in ways that a literal or the result of a
// callback may not: `col("n").eq("9")` is a mistake, but "9" in a column that is declared Int64 is how pg gives it.
import type { DType } from "../types/dtypes.ts";
import { SchemaError } from "../types/errors.ts";
import { MS_PER_DAY } from "../types/traits.ts";
import { isArrayLike, isDate, isPlainObject } from "../types/values.ts";
import { daysFromCivil } from "./calendar.ts";
import type { Column } from "./column.ts";
import { decimalText, INTEGER_TEXT, parseDecimal, parseFloatText } from "./decimal.ts";
import { columnFromValues } from "./from-values.ts";
import { inferDType } from "./infer.ts";

/**
 * Like `columnFromValues`, and also takes numbers as text or as decimal objects, a Date at local midnight for its
 * day, and an invalid Date for null.
 */
export function columnFromData(values: ArrayLike<unknown>, dtype: DType = inferDType(values)): Column {
  try {
    // Most data has none of these, and is spared a pass.
    return columnFromValues(values, dtype);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
  }
  try {
    return columnFromValues(
      Array.from(values, (cell) => respelled(cell, dtype)),
      dtype,
    );
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    throw new SchemaError(`${error.message}; declare a dtype that can, and then cast the column`);
  }
}

/** A value as `columnFromValues` takes it. One that does not fit is left for that to refuse. */
function respelled(cell: unknown, dtype: DType): unknown {
  if (dtype.isNumeric()) {
    const text = typeof cell === "string" ? cell : decimalText(cell);
    return text === undefined ? cell : (numberOfText(text, dtype) ?? text);
  }
  if (isDate(cell) && (dtype.kind === "Date" || dtype.kind === "Datetime")) {
    if (Number.isNaN(cell.getTime())) return null;
    return dtype.kind === "Date" ? dayOfLocalMidnight(cell) : cell;
  }
  if ("inner" in dtype && isArrayLike(cell)) return Array.from(cell, (item) => respelled(item, dtype.inner));
  if (dtype.kind !== "Struct" || !isPlainObject(cell)) return cell;
  const fields = dtype.fields.filter(({ name }) => Object.hasOwn(cell, name));
  return {
    ...cell,
    ...Object.fromEntries(fields.map((field) => [field.name, respelled(cell[field.name], field.dtype)])),
  };
}

function numberOfText(text: string, dtype: DType): number | bigint | undefined {
  if (dtype.kind === "Decimal") return undefined;
  if (INTEGER_TEXT.test(text)) {
    // As a bigint, an integer beyond 2^53 is refused by a float dtype, where a number would be rounded.
    return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  }
  if (dtype.isFloat()) {
    const value = parseFloatText(text);
    const overflows = /\d/.test(text) && !Number.isFinite(value);
    return overflows ? undefined : value;
  }
  const parsed = parseDecimal(text, 0);
  return parsed?.exact ? parsed.digits : undefined;
}

/** Midnight UTC of the day that a Date starts in the process's zone. Where clocks skip midnight, a day starts later. */
function dayOfLocalMidnight(date: Date): Date {
  const startsDay = new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  if (!startsDay || date.getTime() % MS_PER_DAY === 0) return date;
  return new Date(daysFromCivil(date.getFullYear(), date.getMonth() + 1, date.getDate()) * MS_PER_DAY);
}
