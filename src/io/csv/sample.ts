// The first rows of a CSV file, and which of them is the header.
import { type Fault, RowReader, type Syntax, unquoted } from "./rows.ts";

export const NULL_TOKENS = ["NA", "N/A", "n/a", "#N/A", "NULL", "null", "\\N"];

export interface Row {
  readonly cells: readonly string[];
  /** The cells that have no quotes around them. */
  readonly bare: readonly string[];
  readonly startsQuoted: boolean;
  /** How many cells are not blank. */
  readonly filled: number;
  readonly end: number;
}

/** Up to `count` rows, stopping at a fault. That may only show that the separator is the wrong one. */
export function sampleRows(
  head: Uint8Array,
  ended: boolean,
  syntax: Syntax,
  count: number,
): { rows: Row[]; fault?: Fault } {
  const reader = new RowReader(head, ended, syntax);
  const isQuoted = (written: string) => written[0] === syntax.quote;
  const rows: Row[] = [];
  while (rows.length < count) {
    const outcome = reader.read(rows.at(-1)?.end ?? 0);
    if (outcome !== true) return { rows, fault: outcome || undefined };
    const written = reader.allWritten();
    const cells = written.map((cell) => unquoted(cell, syntax));
    rows.push({
      cells,
      bare: cells.filter((_, at) => !isQuoted(written[at])),
      startsQuoted: isQuoted(written[0] ?? ""),
      filled: written.filter((cell) => cell.trim() !== "").length,
      end: reader.end,
    });
  }
  return { rows };
}

function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells, filled } of rows)
    if (filled > 0) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export const isNumeric = (cell: string) => /^\s*[+-]?[.,]?\d[\d.,:-]*\s*$/.test(cell);

/** Why the lines above the header are taken for a title, from the strongest evidence to the weakest. */
export type TitleEvidence = "a blank line" | "names over numbers" | "width alone";

/** The header is the first row with anything in it, unless that is a title. */
export function findHeader(rows: readonly Row[]): { header: number; title?: TitleEvidence } {
  const first = Math.max(
    rows.findIndex((row) => row.filled > 0),
    0,
  );
  const width = usualWidth(rows);
  const isNarrow = ({ cells, filled }: Row) =>
    cells.length < width || filled === 0 || (filled === 1 && cells[0] !== "");
  const header = rows.findIndex((row) => !isNarrow(row));
  if (width < 2 || header <= first) return { header: first };
  const { cells } = rows[header];
  const standsApart = rows[header - 1].filled === 0;
  const isName = (cell = "") => !isNumeric(cell) && !NULL_TOKENS.includes(cell);
  const headsNumbers = rows
    .slice(header + 1)
    .some((row) => row.cells.some((cell, at) => isNumeric(cell) && isName(cells[at])));
  if (cells.some(isNumeric))
    return standsApart && headsNumbers ? { header, title: "a blank line" } : { header: first };
  if (standsApart) return { header, title: "a blank line" };
  if (headsNumbers) return { header, title: "names over numbers" };
  const isUndivided = rows.slice(first, header).every((row) => row.cells.length <= 1);
  return width > 2 && isUndivided && rows.length > header + 1
    ? { header, title: "width alone" }
    : { header: first };
}

/**
 * Whether each row starts with a name that the header has no cell for, as R's `write.table` saves it. Unquoted commas
 * in the data give the same shape, so it is only "certain" with quotes around the names or tabs between the cells.
 */
export function findRowNames(
  header: Row,
  body: readonly Row[],
  separator: string,
): "certain" | "likely" | undefined {
  const width = header.cells.length + 1;
  const names = new Set(body.map((row) => row.cells[0]));
  const hasShape =
    body.every((row) => row.cells.length === width) && body.some((row) => row.cells[width - 1].trim() !== "");
  if (!hasShape || names.size < body.length || names.has("")) return undefined;
  if (header.bare.length === 0 && body.every((row) => row.startsQuoted)) return "certain";
  if (width < 3) return undefined;
  if (separator === "\t" || separator === " ") return "certain";
  return body.length > 1 && ![...names].some(isNumeric) ? "likely" : undefined;
}
