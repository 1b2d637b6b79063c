// Copies of values and columns, for frames that must not change along with the caller's data.
import type { DType } from "../types/dtypes.ts";
import { isOpaque } from "../types/traits.ts";
import { isDate, setOwn } from "../types/values.ts";
import { type Column, range } from "./column.ts";
import { trimmedText } from "./dictionary.ts";
import { take } from "./take.ts";

/** A new array of the same values. A typed array keeps its type. */
export function copyCells(cells: ArrayLike<unknown>): ArrayLike<unknown> {
  if (Array.isArray(cells)) return cells.slice();
  // The `slice` of a Node Buffer would share its bytes.
  return ArrayBuffer.isView(cells) ? Uint8Array.prototype.slice.call(cells) : Array.from(cells);
}

/** Whether two arrays hold the very same values. */
export function sameCells(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** A value with new Dates, arrays and structs at every depth. An Object is the caller's own, and stays. */
export function copyCell(cell: unknown, dtype: DType): unknown {
  if (typeof cell !== "object" || cell === null || isOpaque(dtype)) return cell;
  if (isDate(cell)) return new Date(cell);
  if (Array.isArray(cell) && "inner" in dtype) return cell.map((item) => copyCell(item, dtype.inner));
  if (ArrayBuffer.isView(cell)) return copyCells(cell as Uint8Array);
  if (dtype.kind !== "Struct") return cell;
  const struct: Record<string, unknown> = { ...cell };
  for (const field of dtype.fields) {
    if (Object.hasOwn(struct, field.name))
      setOwn(struct, field.name, copyCell(struct[field.name], field.dtype));
  }
  return struct;
}

/** Cells that share neither their array nor a mutable value with the given ones. `isNew` says that the array is ours. */
export function ownCells(
  cells: ArrayLike<unknown>,
  dtype: DType | undefined,
  isNew: boolean,
): ArrayLike<unknown> {
  const mayChange = dtype && (dtype.isTemporal() || dtype.isNested() || dtype.kind === "Binary");
  if (mayChange && Array.isArray(cells)) return cells.map((cell) => copyCell(cell, dtype));
  return isNew ? cells : copyCells(cells);
}

/** A column that keeps no larger arrays alive. With `always`, its values are copied in any case. */
export function ownColumn(column: Column, always: boolean): Column {
  const array = column.layout === "text" ? column.codes : "values" in column && column.values;
  const isView = ArrayBuffer.isView(array) && array.buffer.byteLength > 2 * array.byteLength;
  const own = always || isView ? take(column, range(0, column.length)) : column;
  return own.layout === "text" ? trimmedText(own) : own;
}
