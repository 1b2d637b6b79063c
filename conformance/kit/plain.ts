// Plain JavaScript values state no dtype: 1 may be an Int32, "a" an Enum, and null anything.
import { findState } from "../../src/api/state.ts";
import { type Column, columnFromValues, columnToValues, nullColumn } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import type { NamedColumns } from "./compare.ts";

/** One side of an assertion. */
export interface Operand {
  readonly columns: NamedColumns;
  /** If it is plain data, the columns whose dtypes were inferred from their values. */
  readonly plain: ReadonlySet<string> | undefined;
}

/** `Operand.plain` for a value and the frame that wraps it. A typed array does state its dtype. */
export function plainColumnsOf(value: unknown, frame: af.DataFrame): Set<string> | undefined {
  if (frame.implementation !== "rows" || findState(value)) return undefined;
  const isPlain = (name: string) =>
    Array.isArray(value) || Array.isArray((value as Record<string, unknown>)[name]);
  return new Set(frame.columns.filter(isPlain));
}

const WRITTEN_AS_TEXT = ["Categorical", "Enum", "Decimal", "Date", "Datetime", "Time"];

/** Whether plain values inferred as `inferred` are a valid way to write values of `dtype`, as numbers are for Int32. */
function standsFor(inferred: af.DType, dtype: af.DType): boolean {
  switch (inferred.kind) {
    case "Null":
      return true;
    case "Float64":
      return dtype.isNumeric() || dtype.kind === "Duration";
    case "String":
      return dtype.kind === "String" || WRITTEN_AS_TEXT.includes(dtype.kind);
    case "Datetime":
      return dtype.kind === "Datetime" || dtype.kind === "Date";
    case "List":
      return "inner" in dtype && standsFor(inferred.inner, dtype.inner);
    case "Struct":
      return (
        dtype.kind === "Struct" &&
        inferred.fields.every(({ name, dtype: inner }) =>
          dtype.fields.some((field) => field.name === name && standsFor(inner, field.dtype)),
        )
      );
    default:
      return inferred.isInteger() ? dtype.isInteger() : inferred.equals(dtype);
  }
}

/**
 * Converts a column of plain values to `dtype` if it can. Otherwise it is left unchanged, and the comparison reports
 * that the dtypes differ.
 */
function readAs(column: Column, dtype: af.DType): Column {
  if (column.dtype.equals(dtype) || !(dtype.kind === "Object" || standsFor(column.dtype, dtype)))
    return column;
  try {
    return columnFromValues(columnToValues(column, "bigint"), dtype);
  } catch (error) {
    if (error instanceof af.AnyframeError) return column;
    throw error;
  }
}

function inDTypesOf({ columns, plain }: Operand, other: Operand): NamedColumns {
  if (!plain) return columns;
  // An empty array of rows cannot even state the names.
  if (columns.length === 0) return other.columns.map(([name, { dtype }]) => [name, nullColumn(dtype, 0)]);
  const stated = new Map(other.columns.filter(([name]) => !other.plain?.has(name)));
  return columns.map(([name, column]) => {
    const dtype = plain.has(name) ? stated.get(name)?.dtype : undefined;
    return [name, dtype ? readAs(column, dtype) : column];
  });
}

/** Both sides, with plain values read in the dtypes that the other side states. */
export function restated(actual: Operand, expected: Operand): [NamedColumns, NamedColumns] {
  return [inDTypesOf(actual, expected), inDTypesOf(expected, actual)];
}
