// Guesses, from the start of a CSV file, whatever the options leave open.

import { formatCodes, needOf } from "../../column/strftime.ts";
import * as option from "../../plan/options.ts";
import { InvalidOperationError, ParseError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { type TextReadOptions, textSpec } from "../options.ts";
import { utf8 } from "../scanner/workspace.ts";
import { type BadRow, placeAt, type Shape } from "./block.ts";
import { findHeader, findRowNames, NULL_TOKENS, sampleRows } from "./sample.ts";
import { chooseSeparator, type Reading } from "./separator.ts";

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
  /**
   * Whether `1,250.5`, `1.250,5`, `31.12.2024` and `5 Mar 2024` are numbers and dates, in a column that has one
   * reading. By default they stay text, with a warning.
   */
  readonly localFormats?: boolean;
  /** With `localFormats`, whether `01/02/2024` is the first of February. */
  readonly dayFirst?: boolean;
  /**
   * A format as in `str.toDate`, such as `"%d/%m/%Y"`. A column whose cells all have it is Date, or Datetime if the
   * format has a time. Declared Date and Datetime columns take it too.
   */
  readonly dateFormat?: string;
  /** The character between groups of digits, as in `1,250`. With `"."`, the decimal mark is a comma. */
  readonly thousands?: string;
  /** With false, every column without a declared dtype is String. */
  readonly inferSchema?: boolean;
  /** Whether spaces around text are dropped. */
  readonly trim?: boolean;
  /** Whether rows with nothing in any cell are left out. True by default. */
  readonly skipBlankRows?: boolean;
  /** Fills short rows with nulls and cuts long ones, instead of raising an error. */
  readonly allowRaggedRows?: boolean;
  /**
   * Is told of each row with the wrong number of cells or a stray quote, which is then left out instead of raising an
   * error. It may throw to stop the read. A scan calls it whenever a query reads the row.
   */
  readonly onBadRow?: (row: BadRow) => void;
  /** Whether the apostrophe that `writeCsv` puts before a formula is removed. True by default. */
  readonly escapeFormulas?: boolean;
}

export const character = option.checked<string>(
  "one ASCII character other than a line break",
  (value) => typeof value === "string" && /^[^\r\n\x80-\uffff]$/.test(value),
);

/** A format of `strftime`. An unknown directive is refused before the file is touched. */
export function timeFormat(expected: string, fits: (needs: string[]) => boolean) {
  return option.optional(
    option.checked<string>(
      expected,
      (value) => typeof value === "string" && fits(formatCodes(value).map(needOf)),
    ),
  );
}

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
  localFormats: option.optional(option.boolean),
  dayFirst: option.optional(option.boolean),
  dateFormat: timeFormat('the format of a date, such as "%d/%m/%Y"', (needs) => needs.includes("date")),
  thousands: option.optional(
    option.checked<string>(
      "one character other than a digit, a letter or a sign",
      (value) => typeof value === "string" && /^[^\da-z+\r\n-]$/i.test(value),
    ),
  ),
  inferSchema: option.flag(true),
  trim: option.optional(option.boolean),
  skipBlankRows: option.flag(true),
  allowRaggedRows: option.flag(false),
  onBadRow: option.optional(option.callback<(row: BadRow) => void>()),
  escapeFormulas: option.flag(true),
};

export type CsvSettings = option.Parsed<typeof csvSpec>;

export interface Layout extends Shape {
  readonly names: readonly string[];
  /** The rows above the header. */
  readonly skipRows: number;
  /** The text before the data, by which a later read knows that the columns have not moved. */
  readonly preamble: Uint8Array;
  readonly hasRowNames: boolean;
  /** The decimal mark that some cell at the start of the file proves. */
  readonly decimalMark: "." | "," | undefined;
}

/** Text that a spreadsheet would run, or that would pass for such text escaped. */
export const FORMULA = /^'*[=+\-@\t\r]/;

/** Whether a reader could take the text for null, padding, or a separator of any usual kind. */
export function needsQuotes(text: string, separator: string): boolean {
  return (
    /^$|^\s|\s$|[",;|\t\r\n]|^sep=/i.test(text) || text.includes(separator) || NULL_TOKENS.includes(text)
  );
}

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

const SAMPLE_ROWS = 100;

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

/** Excel's `sep=;` line. In quotes it may as well name a single column, so later lines must use the separator. */
function findSepLine(bytes: Uint8Array): { sepLine: string; stated?: string } {
  if (!/^"?sep=/i.test(utf8.decode(bytes.subarray(0, 5)))) return { sepLine: "" };
  const head = utf8.decode(bytes);
  const match = /^("?)sep=([^\r\n\x80-\uffff])\1[,;\t]*(?:\r\n?|\n|$)/i.exec(head);
  if (!match) return { sepLine: "" };
  const [sepLine, quote, stated] = match;
  const unquoted = () => head.slice(sepLine.length).replace(/"[^"]*"/g, "");
  return quote === "" || unquoted().includes(stated) ? { sepLine, stated } : { sepLine: "" };
}

/** Undefined if `head` is too short to hold the header. */
export function guessLayout(
  file: string,
  head: Uint8Array,
  ended: boolean,
  settings: CsvSettings,
): Layout | undefined {
  const { hasHeader, quoteChar, commentPrefix, schema, skipBlankRows, allowRaggedRows } = settings;
  if (settings.dayFirst !== undefined && !settings.localFormats)
    throw new InvalidOperationError("dayFirst needs { localFormats: true }");
  if (settings.decimalComma !== undefined && settings.thousands === (settings.decimalComma ? "," : "."))
    throw new InvalidOperationError("thousands and the decimal mark must differ");
  const { sepLine, stated } = findSepLine(head);
  const text = head.subarray(sepLine.length);
  const attempt = (separator: string, trim: boolean): Reading => {
    const syntax = { separator, quote: quoteChar, commentPrefix, trim: trim && separator !== " " };
    const { rows, fault } = sampleRows(text, ended, syntax, SAMPLE_ROWS + (settings.skipRows ?? 0));
    const found = hasHeader && settings.skipRows === undefined ? findHeader(rows) : undefined;
    let header = found?.header ?? settings.skipRows ?? 0;
    while (rows[header]?.filled === 0 && (hasHeader || rows[header].cells.length === 0)) header++;
    const body = rows.slice(header + 1).filter((row) => row.filled > 0);
    const mayHaveRowNames = hasHeader && !allowRaggedRows && body.length > 0;
    const rowNames = mayHaveRowNames ? findRowNames(rows[header], body, separator) : undefined;
    return { syntax, rows, fault, header, title: found?.title, rowNames, body };
  };
  const known = settings.separator ?? stated;
  const { separator, doubt } = known
    ? { separator: known, doubt: undefined }
    : chooseSeparator(file, (candidate) => attempt(candidate, settings.trim ?? true));
  const plain = attempt(separator, settings.trim ?? false);
  const later = plain.rows[plain.header]?.cells.slice(1) ?? [];
  const isPadded =
    later.length > 0 &&
    later.every((cell) => cell.startsWith(" ")) &&
    plain.rows[plain.header].bare.slice(-later.length).join() === later.join();
  const { syntax, rows, fault, header, title, rowNames, body } =
    isPadded && settings.trim === undefined ? attempt(separator, true) : plain;
  if (header >= rows.length) {
    if (fault) throw new ParseError(`${placeAt(file, text, fault.at, sepLine ? 2 : 1)}: ${fault.problem}`);
    if (!ended) return undefined;
  }
  const warn = (message: string) => settings.onWarning(`${file}: ${message}`);
  if (doubt) warn(doubt);
  if (title === "width alone") {
    const skipped = show(rows.find((row) => row.filled > 0)?.cells[0]);
    warn(
      `${skipped} was skipped as a title; pass skipRows to confirm that, or another separator if it heads a single column`,
    );
  }
  if (rowNames === "likely")
    warn(
      "every row has one cell more than the header, so the first was taken for a row name; if the last is the extra one, pass { allowRaggedRows: true }",
    );
  const cells = [...(rowNames ? [""] : []), ...(rows[header]?.cells ?? [])];
  const endsInSeparator = () =>
    body.length > 0 && [cells, ...body.map((row) => row.cells)].every((row) => !row[cells.length - 1]);
  while (hasHeader && cells.length > 1 && endsInSeparator()) cells.pop();
  const given = hasHeader
    ? cells.map((cell) => (settings.escapeFormulas ? unescapeFormula(cell) : cell))
    : cells.map(() => "");
  const names = schema && (!hasHeader || cells.length === 0) ? [...schema.keys()] : distinctNames(given);
  const proves = (mark: string) => body.some((row) => row.cells.some((cell) => provesDecimal(cell, mark)));
  const [point, comma] = [proves("."), proves(",")];
  const lastAbove = rows[Math.min(hasHeader ? header : header - 1, rows.length - 1)];
  const offset = Math.min(sepLine.length + (lastAbove?.end ?? 0), head.length);
  return {
    ...syntax,
    names,
    width: names.length,
    skipBlankRows,
    allowRaggedRows,
    skipsBadRows: settings.onBadRow !== undefined,
    nullTokens: settings.nullValues ?? NULL_TOKENS,
    skipRows: header + (sepLine ? 1 : 0),
    preamble: Uint8Array.from(head.subarray(0, offset)),
    hasRowNames: rowNames !== undefined,
    // Quotes that every cell needs do not show a habit of quoting.
    quotesAll:
      [rows[header], ...body].every((row) => row?.bare.length === 0) &&
      [rows[header], ...body].some((row) => row.cells.some((cell) => !needsQuotes(cell, separator))),
    decimalMark: point === comma ? undefined : point ? "." : ",",
  };
}
