import {
  type Column,
  columnToValues,
  countNulls,
  type DType,
  dt,
  fieldPosition,
  InvalidOperationError,
  isValid,
  type ListColumn,
  listColumn,
  maskColumn,
  nullColumn,
  type StructColumn,
  type StructType,
  show,
  sliceColumn,
  structColumn,
} from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { floatsOf } from "../numbers.ts";
import { castNumbers } from "./cast-numbers.ts";
import { castObjects } from "./cast-objects.ts";
import { castBytes, castText, formatNumbers } from "./cast-text.ts";

/** The column in another dtype. A value that has no place there is an error, or without `strict` a null. */
export function castColumn(column: Column, dtype: DType, strict = true): Column {
  if (column.dtype.equals(dtype)) return column;
  const converted = convert(column, dtype, strict);
  if (strict && converted.validity !== column.validity && countNulls(converted) > countNulls(column)) {
    const row = (converted.validity as Uint8Array).findIndex(
      (valid, index) => !valid && isValid(column, index),
    );
    throw new InvalidOperationError(
      `${describeCell(column, row)} of ${column.dtype} cannot be cast to ${dtype}`,
    );
  }
  return converted;
}

function describeCell(column: Column, row: number): string {
  const cell = sliceColumn(column, row, row + 1);
  const isNumber = cell.layout === "number" || cell.layout === "big";
  return isNumber ? String(columnToValues(formatNumbers(cell))[0]) : show(columnToValues(cell, "auto")[0]);
}

function convert(column: Column, dtype: DType, strict: boolean): Column {
  if (column.dtype.kind === "Null" || dtype.kind === "Null") return nullColumn(dtype, column.length);
  switch (column.layout) {
    case "list":
      return castLists(column, dtype, strict);
    case "struct":
      return castStructs(column, dtype as StructType, strict);
    case "text":
      return castText(column, dtype);
    case "object":
      if (column.dtype.kind === "Binary") return castBytes(column);
      return castObjects(column, dtype, (part, target) => castColumn(part, target, false));
    default:
      if (dtype.kind === "String" || dtype.kind === "Binary") return castText(formatNumbers(column), dtype);
      return castNumbers(column, dtype);
  }
}

function castLists({ offsets, child, validity, length }: ListColumn, dtype: DType, strict: boolean): Column {
  const inner = "inner" in dtype ? dtype.inner : dt.Null;
  const lists = listColumn(dtype, offsets, castColumn(child, inner, strict), validity);
  if (dtype.kind !== "Array") return lists;
  const fits = Uint8Array.from({ length }, (_, row) => +(offsets[row + 1] - offsets[row] === dtype.size));
  return maskColumn(lists, fits);
}

function castStructs(column: StructColumn, dtype: StructType, strict: boolean): Column {
  const children = dtype.fields.map((field) =>
    castColumn(column.children[fieldPosition(column.dtype as StructType, field.name)], field.dtype, strict),
  );
  return structColumn(dtype, column.length, children, column.validity);
}

export const castKernels = {
  cast: ([column], { options }) => castColumn(column, options.dtype, options.strict),
  castWhole: ([column], { dtype }) => {
    const row = floatsOf(column).findIndex(
      (value, index) => !Number.isInteger(value) && isValid(column, index),
    );
    if (row >= 0)
      throw new InvalidOperationError(`expected a whole number, got ${describeCell(column, row)}`);
    return castColumn(column, dtype);
  },
} satisfies Partial<Kernels>;
