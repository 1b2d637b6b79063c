import { type Column, isValid, range } from "../../src/backend/index.ts";
import { refuse, whole } from "./fragments.ts";
import type { Writer } from "./writer.ts";

/** One row of a column as a constant, in the type in which its dtype is held. */
export function literalAt(column: Column, row: number, sql: Writer): string {
  const { dtype } = column;
  if (dtype.kind === "Null" || !isValid(column, row)) return sql.nullOf(dtype);
  switch (column.layout) {
    case "text":
      return dtype.kind === "Enum"
        ? sql.cast(whole(column.codes[row]), dtype)
        : sql.text(column.dictionary[column.codes[row]]);
    case "list": {
      const items = Array.from(range(column.offsets[row], column.offsets[row + 1]), (item) =>
        literalAt(column.child, item, sql),
      );
      return items.length > 0 ? sql.fn.list(items) : sql.cast(sql.fn.list([]), dtype);
    }
    case "struct":
      return sql.cast(sql.fn.struct(column.children.map((child) => literalAt(child, row, sql))), dtype);
    case "object":
      if (dtype.kind !== "Binary") refuse(`SQL has no type for ${dtype}`);
      return sql.fn.bytes(
        Array.from(column.values[row] as Uint8Array, (byte) => byte.toString(16).padStart(2, "0")).join(""),
      );
    default: {
      const value = column.values[row];
      if (dtype.kind === "Boolean") return value ? "TRUE" : "FALSE";
      if (!dtype.isFloat()) return sql.restored(whole(value), dtype);
      return dtype.kind === "Float32" ? sql.cast(sql.float(Number(value)), dtype) : sql.float(Number(value));
    }
  }
}

/** Every row of a column as a constant. */
export function literalsOf(column: Column, sql: Writer): string[] {
  return Array.from({ length: column.length }, (_, row) => literalAt(column, row, sql));
}
