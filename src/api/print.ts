// The table that `toString`, `console.log` and notebooks show.
import { type Column, textOfRow } from "../column/column.ts";
import { scalarFormatter } from "../column/format.ts";
import { Selection } from "../column/slot.ts";
import type { Table } from "../column/table.ts";
import { isValid } from "../column/validity.ts";
import type { StructType } from "../types/dtypes.ts";
import { show } from "../types/values.ts";

const ROWS_AT_EACH_END = 5;
const COLUMNS_AT_EACH_END = 4;
const WIDEST_CELL = 32;
const GAP = "…";

/** Node calls a method of this name to show an object. */
export const inspectKey: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Jupyter's JavaScript kernels call a method of this name for an object's forms, by media type. */
export const displayKey: unique symbol = Symbol.for("Jupyter.display");

/** The positions to show among `count`, with -1 in place of those left out. */
function shownPositions(count: number, atEachEnd: number): number[] {
  if (count <= 2 * atEachEnd + 1) return Array.from({ length: count }, (_, index) => index);
  const first = Array.from({ length: atEachEnd }, (_, index) => index);
  return [...first, -1, ...first.map((index) => count - atEachEnd + index)];
}

function cellText(column: Column, row: number): string {
  if (!isValid(column, row)) return "null";
  switch (column.layout) {
    case "text":
      return JSON.stringify(textOfRow(column, row).slice(0, 2 * WIDEST_CELL));
    case "list": {
      const [start, end] = column.offsets.subarray(row, row + 2);
      const shown = shownPositions(end - start, 2).map((item) =>
        item < 0 ? GAP : cellText(column.child, start + item),
      );
      return `[${shown.join(", ")}]`;
    }
    case "struct": {
      const { fields } = column.dtype as StructType;
      return `{${column.children.map((child, index) => `${fields[index].name}: ${cellText(child, row)}`).join(", ")}}`;
    }
    case "object": {
      const cell = column.values[row];
      if (column.dtype.kind !== "Binary") return show(cell);
      return `0x${Array.from((cell as Uint8Array).subarray(0, WIDEST_CELL), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
    }
    default:
      return scalarFormatter(column.dtype)(column.values[row]);
  }
}

/** One line without control characters, which could steer a terminal. */
function clipped(text: string): string {
  const escaped = text.replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const characters = [...escaped];
  return characters.length > WIDEST_CELL ? characters.slice(0, WIDEST_CELL - 1).join("") + GAP : escaped;
}

/** A column as it is shown: its name, its dtype, then its cells. */
interface ShownColumn {
  readonly lines: readonly string[];
  readonly numeric: boolean;
}

/** The corners of a table as text. Only the rows that are shown are formatted. */
function shownColumns({ slots, height }: Table): ShownColumn[] {
  const rows = shownPositions(height, ROWS_AT_EACH_END);
  const selection = new Selection(Int32Array.from(rows, (row) => Math.max(row, 0)));
  const entries = [...slots];
  return shownPositions(entries.length, COLUMNS_AT_EACH_END).map((position) => {
    if (position < 0) return { lines: [GAP, "", ...rows.map(() => GAP)], numeric: false };
    const [name, slot] = entries[position];
    const column = slot.take(selection).read();
    const cells = rows.map((row, index) => (row < 0 ? GAP : cellText(column, index)));
    return { lines: [name, String(slot.dtype), ...cells].map(clipped), numeric: slot.dtype.isNumeric() };
  });
}

export function printTable(title: string, table: Table): string {
  const columns = shownColumns(table);
  if (columns.length === 0) return title;
  const widths = columns.map(({ lines }) => Math.max(...lines.map((line) => [...line].length)));
  const rule = (left: string, middle: string, right: string) =>
    left + widths.map((width) => "─".repeat(width + 2)).join(middle) + right;
  const lines = columns[0].lines.map((_, line) => {
    const cells = columns.map(({ lines, numeric }, index) => {
      const padding = " ".repeat(widths[index] - [...lines[line]].length);
      return numeric ? padding + lines[line] : lines[line] + padding;
    });
    return `│ ${cells.join(" │ ")} │`;
  });
  return [
    title,
    rule("┌", "┬", "┐"),
    ...lines.slice(0, 2),
    rule("├", "┼", "┤"),
    ...lines.slice(2),
    rule("└", "┴", "┘"),
  ].join("\n");
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function htmlTable(title: string, table: Table): string {
  const columns = shownColumns(table);
  const rows = (columns[0]?.lines ?? []).map((_, line) => {
    const tag = line < 2 ? "th" : "td";
    const cells = columns.map(
      ({ lines, numeric }) =>
        `<${tag} align="${numeric ? "right" : "left"}">${escapeHtml(lines[line])}</${tag}>`,
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  const [head, body] = [rows.slice(0, 2).join(""), rows.slice(2).join("")];
  return `<table><caption>${escapeHtml(title)}</caption><thead>${head}</thead><tbody>${body}</tbody></table>`;
}
