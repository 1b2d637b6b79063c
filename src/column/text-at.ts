import { InvalidOperationError } from "../types/errors.ts";
import { type Column, textOfRow } from "./column.ts";
import { scalarFormatter } from "./format.ts";
import { isValid } from "./validity.ts";

/** One value of a column that is not nested, written out in full. */
export function textAt(column: Column, row: number): string | null {
  if (!isValid(column, row)) return null;
  if (column.layout === "text") return textOfRow(column, row);
  if (column.layout === "number" || column.layout === "big")
    return scalarFormatter(column.dtype)(column.values[row]);
  throw new InvalidOperationError(`a value of dtype ${column.dtype} cannot be written as text`);
}
