import { type Column, listColumn, structColumn, textColumn } from "../column/column.ts";
import { trimmedText } from "../column/dictionary.ts";

/** The same column, holding none of the text of the rows that were filtered out of its batch. */
export function retain(column: Column): Column {
  const { dtype, validity } = column;
  if (column.layout === "list") return listColumn(dtype, column.offsets, retain(column.child), validity);
  if (column.layout === "struct")
    return structColumn(dtype, column.length, column.children.map(retain), validity);
  if (column.layout !== "text" || dtype.kind === "Enum") return column;
  const text = trimmedText(column);
  if (text.utf8) return text;
  // V8 keeps the whole of a string alive for as long as a slice of it lives, so the slices are copied.
  return textColumn(dtype, text.codes, structuredClone(text.dictionary), text.distinct, validity);
}
