// Puts the pages and batches of a file end to end. It is faster than `concatColumns` for what files hold most: text as
// bytes, and 64-bit integers beyond 2^53, such as times in nanoseconds.
import {
  type BigColumn,
  bigColumn,
  type Column,
  countEntries,
  range,
  type TextColumn,
  utf8Column,
} from "../column/column.ts";
import { concatColumns, concatValidity } from "../column/concat.ts";
import { compactText, distinctText } from "../column/dictionary.ts";
import { type Table, tableOfColumns } from "../column/table.ts";
import { countBytes, MAX_TEXT_BYTES, pack, Utf8, utf8OfPacked } from "../column/utf8.ts";
import { lookUp } from "../types/fields.ts";
import { checkRowCount } from "../types/limits.ts";
import { joinBytes } from "./input.ts";

const totalOf = (parts: readonly { readonly length: number }[]) =>
  parts.reduce((sum, { length }) => sum + length, 0);

function copyShifted(source: Int32Array, shift: number, target: Int32Array, at: number): void {
  for (let i = 0; i < source.length; i++) target[at + i] = source[i] + shift;
}

function copyRecoded(source: Int32Array, codes: Int32Array, target: Int32Array, at: number): void {
  for (let i = 0; i < source.length; i++) target[at + i] = codes[source[i]];
}

/** Buffers with few gaps between their entries are copied whole, which is far faster than entry by entry. */
function joinEntries(parts: readonly Utf8[]): Utf8 | undefined {
  const buffers = parts.map((part) => part.bytes);
  const [count, used, size] = [totalOf(parts), countBytes(parts), totalOf(buffers)];
  if (used > MAX_TEXT_BYTES) return undefined;
  if (size > Math.min(1.25 * used + 4 * count, MAX_TEXT_BYTES)) return utf8OfPacked(pack(parts));
  const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
  let [entry, shift] = [0, 0];
  for (const part of parts) {
    copyShifted(part.starts, shift, starts, entry);
    copyShifted(part.ends, shift, ends, entry);
    entry += part.length;
    shift += part.bytes.length;
  }
  return new Utf8(joinBytes(buffers), starts, ends);
}

function joinText(columns: readonly TextColumn[], length: number): Column | undefined {
  const { dtype } = columns[0];
  if (dtype.kind === "Enum" || !columns.every((part) => part.utf8 || countEntries(part) === 0))
    return undefined;
  // Slices of one column share their dictionary already.
  if (columns.every((part) => part.utf8 === columns[0].utf8)) return undefined;
  const parts = columns.map(compactText);
  const entries = joinEntries(parts.flatMap((part) => part.utf8 ?? []));
  if (!entries) return undefined;
  // The parts tend to have the same few texts, and no query should have to find that out again.
  const merged =
    2 * entries.length < length
      ? distinctText(utf8Column(dtype, range(0, entries.length), entries, false))
      : undefined;
  const codes = new Int32Array(length);
  let [row, entry] = [0, 0];
  for (const part of parts) {
    // A part without entries is all null, and its rows keep the code 0.
    const own = countEntries(part) === 0 ? part.codes.subarray(0, 0) : part.codes;
    if (merged) copyRecoded(own, merged.codes.subarray(entry), codes, row);
    else copyShifted(own, entry, codes, row);
    row += part.length;
    entry += countEntries(part);
  }
  const utf8 = merged?.utf8?.trimmed() ?? entries;
  return utf8Column(dtype, codes, utf8, merged !== undefined, concatValidity(columns, length));
}

function joinWide(columns: readonly Column[], length: number): Column | undefined {
  if (!columns.every((part) => part.layout === "big" && part.values instanceof BigInt64Array))
    return undefined;
  const values = new BigInt64Array(length);
  let row = 0;
  for (const part of columns as BigColumn[]) {
    values.set(part.values, row);
    row += part.length;
  }
  return bigColumn(columns[0].dtype, values, concatValidity(columns, length));
}

/** One or more columns of the same dtype, end to end. */
export function joinColumns(columns: readonly Column[]): Column {
  if (columns.length === 1) return columns[0];
  const length = checkRowCount(totalOf(columns));
  const joined =
    columns[0].layout === "text" ? joinText(columns as TextColumn[], length) : joinWide(columns, length);
  return joined ?? concatColumns(columns);
}

/** One or more tables with the same fields, end to end. */
export function joinTables(tables: readonly Table[]): Table {
  const joined = (name: string) => joinColumns(tables.map(({ slots }) => lookUp(slots, name).read()));
  return tableOfColumns(Array.from(tables[0].slots.keys(), (name) => [name, joined(name)]));
}
