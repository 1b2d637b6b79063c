// Sizes are those of the values as Arrow would pack them, so that they are the same on every backend.
import type { Column, TextColumn } from "../../column/column.ts";
import { compactText } from "../../column/dictionary.ts";
import type { Table } from "../../column/table.ts";
import { countNulls, isValid } from "../../column/validity.ts";
import { oneOf } from "../../plan/options.ts";
import { integerTraits } from "../../types/traits.ts";

const UNITS = [
  "b",
  "bytes",
  "kb",
  "kilobytes",
  "mb",
  "megabytes",
  "gb",
  "gigabytes",
  "tb",
  "terabytes",
] as const;

/** Each is 1,024 of the one before. */
export type SizeUnit = (typeof UNITS)[number];

const POINTER_BYTES = 8;
const OFFSET_BYTES = 4;

function sumOverValues(column: Column, bytesAt: (row: number) => number): number {
  let bytes = 0;
  for (let row = 0; row < column.length; row++) if (isValid(column, row)) bytes += bytesAt(row);
  return bytes;
}

function textBytes(column: TextColumn): number {
  const { codes, dictionary } = compactText(column);
  const encoder = new TextEncoder();
  const sizes = dictionary.map((text) => encoder.encode(text).length);
  return sumOverValues(column, (row) => sizes[codes[row]]);
}

function valueBytes(column: Column): number {
  const { dtype, length } = column;
  switch (column.layout) {
    case "text":
      return dtype.kind === "String" ? textBytes(column) : length * Int32Array.BYTES_PER_ELEMENT;
    case "list":
      return columnBytes(column.child) + (dtype.kind === "List" ? length * OFFSET_BYTES : 0);
    case "struct":
      return column.children.reduce((bytes, child) => bytes + columnBytes(child), 0);
    case "object":
      if (dtype.kind !== "Binary") return length * POINTER_BYTES;
      return sumOverValues(column, (row) => (column.values[row] as Uint8Array).length);
    default:
      if (dtype.kind === "Boolean") return Math.ceil(length / 8);
      if (dtype.isFloat()) return length * (dtype.kind === "Float32" ? 4 : 8);
      return (length * integerTraits(dtype).bits) / 8;
  }
}

function columnBytes(column: Column): number {
  if (column.dtype.kind === "Null") return 0;
  return valueBytes(column) + (countNulls(column) > 0 ? Math.ceil(column.length / 8) : 0);
}

export function estimatedSize({ slots }: Table, unit: unknown): number {
  const power = UNITS.indexOf(oneOf(...UNITS)(unit, "estimatedSize: the unit")) >> 1;
  return [...slots.values()].reduce((bytes, slot) => bytes + columnBytes(slot.read()), 0) / 1024 ** power;
}
