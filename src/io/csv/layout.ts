// Guesses, from the start of a CSV file, whatever the options leave open.
import * as option from "../../plan/options.ts";
import { ParseError } from "../../types/errors.ts";
import { type TextReadOptions, textSpec } from "../options.ts";
import { placeAt, type Shape } from "./block.ts";
import { Dialect, type Fault, QUOTED, type Syntax, unmarked } from "./rows.ts";

/** Options of `readCsv` and `scanCsv`. Whatever has no stated default is guessed. */
export interface CsvReadOptions extends TextReadOptions {
  /** One ASCII character. Comma, semicolon, tab, pipe and a `sep=` line are recognised. */
  readonly separator?: string;
  /** `"` by default; null if nothing is quoted. */
  readonly quoteChar?: string | null;
  /** True by default. Without a header, columns take the names of `schema`, or `column_1` and so on. */
  readonly hasHeader?: boolean;
  /** How many rows, blank ones included, stand above the header. */
  readonly skipRows?: number;
  /** Lines that start with this are left out. */
  readonly commentPrefix?: string;
  /** What stands for null, beside an empty cell. */
  readonly nullValues?: string | readonly string[];
  /** Whether one and a half is written `1,5`. */
  readonly decimalComma?: boolean;
  /** Whether ISO dates and times get their dtypes. True by default. */
  readonly tryParseDates?: boolean;
  /** With false, every column without a declared dtype is String. */
  readonly inferSchema?: boolean;
  /** Whether spaces around text are dropped. */
  readonly trim?: boolean;
  /** Whether rows with nothing in any cell are left out. True by default. */
  readonly skipBlankRows?: boolean;
  /** Fills short rows with nulls and cuts long ones, instead of raising an error. */
  readonly allowRaggedRows?: boolean;
  /** Whether the apostrophe that `writeCsv` puts before a formula is removed. True by default. */
  readonly escapeFormulas?: boolean;
}

export const character = option.checked<string>(
  "one ASCII character other than a line break",
  (value) => typeof value === "string" && /^[^\r\n\x80-\uffff]$/.test(value),
);

export const csvSpec = {
  ...textSpec,
  separator: option.optional(character),
  quoteChar: (value: unknown, name: string) => (value === null ? null : character(value ?? '"', name)),
  hasHeader: option.flag(true),
  skipRows: option.optional(option.wholeFrom(0)),
  commentPrefix: option.optional(
    option.checked<string>(
      "a string that is not empty",
      (value) => typeof value === "string" && value !== "",
    ),
  ),
  nullValues: option.optional(option.listOf(option.string)),
  decimalComma: option.optional(option.boolean),
  tryParseDates: option.flag(true),
  inferSchema: option.flag(true),
  trim: option.optional(option.boolean),
  skipBlankRows: option.flag(true),
  allowRaggedRows: option.flag(false),
  escapeFormulas: option.flag(true),
};

export type CsvSettings = option.Parsed<typeof csvSpec>;

export interface Layout extends Shape {
  readonly names: readonly string[];
  /** The rows above the header, and the characters before the data. */
  readonly skipRows: number;
  readonly offset: number;
  /** The decimal mark that some cell at the start of the file proves. */
  readonly decimalMark: "." | "," | undefined;
}

export const NULL_TOKENS = ["NA", "N/A", "n/a", "#N/A", "NULL", "null", "\\N"];

/** Text that a spreadsheet would run, or that would pass for such text escaped. */
export const FORMULA = /^'*[=+\-@\t\r]/;

export function unescapeFormula(text: string): string {
  return text.charCodeAt(0) === 39 && FORMULA.test(text) ? text.slice(1) : text;
}

/** Whether a number's mark must be a decimal one. In 1,234 it may group thousands. */
export function provesDecimal(text: string, mark: string): boolean {
  return (
    text.includes(mark) &&
    /^ *[+-]?\d*[.,]\d+(e[+-]?\d+)? *$/i.test(text) &&
    !/^ *[+-]?[1-9]\d{0,2}[.,]\d{3} *$/.test(text)
  );
}

interface Row {
  readonly cells: readonly string[];
  readonly filled: number;
  readonly quoted: number;
  readonly end: number;
}

const SAMPLE_ROWS = 100;

/** The rows up to any fault. That may only show that the separator is the wrong one. */
function sampleRows(
  head: string,
  ended: boolean,
  syntax: Syntax,
  count: number,
): { rows: Row[]; fault?: Fault } {
  const dialect = new Dialect(syntax);
  const rows: Row[] = [];
  while (rows.length < count) {
    const row = dialect.rowAt(head, rows.at(-1)?.end ?? 0, ended);
    if (row === undefined || "problem" in row) return { rows, fault: row };
    const quoted = row.cells.filter((cell) => cell.startsWith(QUOTED)).length;
    const filled = row.cells.filter((cell) => cell.trim() !== "").length;
    rows.push({ cells: row.cells.map(unmarked), filled, quoted, end: row.end });
  }
  return { rows };
}

function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells, filled } of rows)
    if (filled > 0) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

const isNumeric = (cell: string) => /^\s*[+-]?[.,]?\d[\d.,:-]*\s*$/.test(cell);

/** The index of the header: the first row with anything in it, unless that is a title. */
function findHeader(rows: readonly Row[]): number {
  const first = Math.max(
    rows.findIndex((row) => row.filled > 0),
    0,
  );
  const width = usualWidth(rows);
  const isNarrow = ({ cells, filled }: Row) =>
    cells.length < width || filled === 0 || (filled === 1 && cells[0] !== "");
  const index = rows.findIndex((row) => !isNarrow(row));
  if (width < 2 || index <= first) return first;
  const { cells } = rows[index];
  const standsApart = rows[index - 1].filled === 0;
  const headsNumbers = rows
    .slice(index + 1)
    .some((row) => row.cells.some((cell, at) => isNumeric(cell) && !isNumeric(cells[at] ?? "")));
  const isBare = width > 2 && rows.slice(first, index).every((row) => row.cells.length <= 1);
  if (cells.some(isNumeric)) return standsApart && headsNumbers ? index : first;
  return standsApart || headsNumbers || (isBare && rows.length > index + 1) ? index : first;
}

/** How well a separator explains the rows: the share that are as wide as the header, then that width. */
function fitOf(rows: readonly Row[], header: number): [share: number, width: number] {
  const width = rows[header]?.cells.length ?? 0;
  const body = rows.slice(header).filter((row) => row.filled > 0);
  if (width < 2) return [0, 0];
  return [(1 + body.filter((row) => row.cells.length === width).length) / (1 + body.length), width];
}

function distinctNames(header: readonly string[]): string[] {
  const taken = new Set(header);
  const uses = new Map<string, number>();
  return header.map((given, index) => {
    const stem = given === "" ? `column_${index + 1}` : given;
    let use = uses.get(stem) ?? (given === "" && taken.has(stem) ? 1 : 0);
    while (use > 0 && taken.has(`${stem}_${use}`)) use++;
    uses.set(stem, use + 1);
    const name = use === 0 ? stem : `${stem}_${use}`;
    taken.add(name);
    return name;
  });
}

/** Undefined if `head` is too short to hold the header. */
export function guessLayout(
  file: string,
  head: string,
  ended: boolean,
  settings: CsvSettings,
): Layout | undefined {
  const { hasHeader, quoteChar, commentPrefix, schema, skipBlankRows, allowRaggedRows } = settings;
  const [sepLine = "", , stated] = /^("?)sep=([^\r\n\x80-\uffff])\1[,;\t]*(?:\r\n?|\n|$)/i.exec(head) ?? [];
  const text = head.slice(sepLine.length);
  const attempt = (separator: string, trim: boolean) => {
    const syntax = { separator, quote: quoteChar, commentPrefix, trim: trim && separator !== " " };
    const { rows, fault } = sampleRows(text, ended, syntax, SAMPLE_ROWS + (settings.skipRows ?? 0));
    let header = settings.skipRows ?? (hasHeader ? findHeader(rows) : 0);
    while (rows[header]?.filled === 0 && (hasHeader || rows[header].cells.length === 0)) header++;
    return { separator, syntax, rows, fault, header, fit: fitOf(rows, header) };
  };
  const known = settings.separator ?? stated;
  // On a tie the comma comes last, since it also turns up inside names and numbers.
  const [best] = (known ? [known] : ["\t", ";", "|", ","])
    .map((separator) => attempt(separator, settings.trim ?? true))
    .sort((a, b) => b.fit[0] - a.fit[0] || b.fit[1] - a.fit[1]);
  const separator = known ?? (best.fit[0] > 0 ? best.separator : ",");
  const plain = attempt(separator, settings.trim ?? false);
  const later = plain.rows[plain.header]?.cells.slice(1) ?? [];
  const isPadded =
    later.length > 0 && plain.rows[plain.header].quoted <= 1 && later.every((cell) => cell.startsWith(" "));
  const { syntax, rows, fault, header } =
    isPadded && settings.trim === undefined ? attempt(separator, true) : plain;
  if (header >= rows.length) {
    if (fault) throw new ParseError(`${placeAt(file, text, fault.at, sepLine ? 2 : 1)}: ${fault.problem}`);
    if (!ended) return undefined;
  }
  const body = rows.slice(header + 1).filter((row) => row.filled > 0);
  const cells = [...(rows[header]?.cells ?? [])];
  const endsInSeparator = () =>
    body.length > 0 && [cells, ...body.map((row) => row.cells)].every((row) => !row[cells.length - 1]);
  while (hasHeader && cells.length > 1 && endsInSeparator()) cells.pop();
  const given = hasHeader
    ? cells.map((cell) => (settings.escapeFormulas ? unescapeFormula(cell) : cell))
    : cells.map(() => "");
  const names = schema && (!hasHeader || cells.length === 0) ? [...schema.keys()] : distinctNames(given);
  const proves = (mark: string) => body.some((row) => row.cells.some((cell) => provesDecimal(cell, mark)));
  const [point, comma] = [proves("."), proves(",")];
  return {
    ...syntax,
    names,
    width: names.length,
    skipBlankRows,
    allowRaggedRows,
    nullTokens: settings.nullValues ?? NULL_TOKENS,
    skipRows: header + (sepLine ? 1 : 0),
    offset: Math.min(
      sepLine.length + (rows[Math.min(hasHeader ? header : header - 1, rows.length - 1)]?.end ?? 0),
      head.length,
    ),
    quotesAll: [rows[header], ...body].every((row) => row && row.quoted === row.cells.length),
    decimalMark: point === comma ? undefined : point ? "." : ",",
  };
}
