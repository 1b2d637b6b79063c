import type { Column, NumberColumn } from "../../column/column.ts";
import { compactText } from "../../column/dictionary.ts";
import { formatCodes, needOf } from "../../column/strftime.ts";
import { encodeUtf8 } from "../../column/utf8.ts";
import * as option from "../../plan/options.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import type { Fields } from "../../types/fields.ts";
import { show } from "../../types/values.ts";
import { type CellWriter, inPieces, scalarWriter, textWriter, withNulls } from "../cells.ts";
import type { Encoder } from "../format.ts";
import { type WriteOptions, writeSpec } from "../options.ts";
import { utf8 } from "../text.ts";
import { formattedWriter } from "./formats.ts";
import { character, FORMULA, needsQuotes, timeFormat } from "./layout.ts";
import { type ByteWriter, numberBytes, Output, textBytes } from "./output.ts";
import { checkCsvType } from "./read.ts";

/** Options of `writeCsv` and `sinkCsv`. */
export interface CsvWriteOptions extends WriteOptions {
  /** A comma by default. */
  readonly separator?: string;
  /** True by default. */
  readonly includeHeader?: boolean;
  /** Starts with a byte-order mark, by which Excel knows UTF-8. */
  readonly includeBom?: boolean;
  /** "\n" by default. */
  readonly lineTerminator?: "\n" | "\r\n" | "\r";
  /** What a null is written as; nothing by default. */
  readonly nullValue?: string;
  /** Writes one and a half as `1,5`. */
  readonly decimalComma?: boolean;
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. True by default. */
  readonly escapeFormulas?: boolean;
  /** `"` by default. */
  readonly quoteChar?: string;
  /** A format as in `dt.toString` for Date columns, such as `"%d/%m/%Y"`. ISO 8601 by default. */
  readonly dateFormat?: string;
  /** The same for Datetime columns. */
  readonly datetimeFormat?: string;
  /** Rounds floats to this many places. By default they get the fewest digits that read back exactly. */
  readonly floatPrecision?: number;
}

/** The same, and `compression`, which changes what `writeCsv` gives without a path. */
export interface CsvFileOptions extends CsvWriteOptions {
  /** Compresses the file, as a name that ends in `.gz` does. Without a path, `writeCsv` then gives bytes. */
  readonly compression?: "gzip";
}

export const csvWriteSpec = {
  ...writeSpec,
  separator: option.withDefault(character, ","),
  includeHeader: option.flag(true),
  includeBom: option.flag(false),
  lineTerminator: option.withDefault(option.oneOf("\n", "\r\n", "\r"), "\n"),
  nullValue: option.withDefault(option.string, ""),
  decimalComma: option.flag(false),
  escapeFormulas: option.flag(true),
  quoteChar: option.withDefault(character, '"'),
  dateFormat: timeFormat(
    "the format of a date without a time",
    (needs) => needs.length > 0 && needs.every((need) => need === "date"),
  ),
  datetimeFormat: timeFormat('a format such as "%Y-%m-%d %H:%M"', (needs) => needs.length > 0),
  floatPrecision: option.optional(
    option.checked<number>(
      "a whole number from 0 to 99",
      (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 99,
    ),
  ),
  compression: option.optional(option.oneOf("gzip")),
};

type Settings = option.Parsed<typeof csvWriteSpec>;

function quoted(text: string, { quoteChar }: Settings): string {
  return quoteChar + text.replaceAll(quoteChar, () => quoteChar + quoteChar) + quoteChar;
}

function quotedIfNeeded(text: string, settings: Settings): string {
  const { separator, quoteChar, nullValue } = settings;
  return needsQuotes(text, separator) || text === nullValue || text.includes(quoteChar)
    ? quoted(text, settings)
    : text;
}

function escapeText(text: string, settings: Settings): string {
  return quotedIfNeeded(settings.escapeFormulas && FORMULA.test(text) ? `'${text}` : text, settings);
}

/** Whether no number or ISO date in the column can need quotes or a comma. */
function isPlain({ dtype }: Column, { separator, quoteChar, decimalComma }: Settings): boolean {
  return !(decimalComma && dtype.isNumeric()) && ",;|\t".includes(separator) && `"'`.includes(quoteChar);
}

function cellWriter(column: Column, settings: Settings): CellWriter {
  if (column.layout === "text") return textWriter(column, (text) => escapeText(text, settings));
  const formatted = formattedWriter(column as NumberColumn, settings);
  if (formatted && column.dtype.isTemporal()) return (row) => quotedIfNeeded(formatted(row), settings);
  const write = formatted ?? scalarWriter(column as NumberColumn);
  if (isPlain(column, settings)) return write;
  const comma = settings.decimalComma && column.dtype.isNumeric();
  return (row) => {
    const text = comma ? write(row).replace(".", ",") : write(row);
    return text.includes(settings.separator) || text.includes(settings.quoteChar)
      ? quoted(text, settings)
      : text;
  };
}

/** Undefined for text with a lone surrogate, which bytes cannot hold. */
function byteWriter(out: Output, column: Column, settings: Settings): ByteWriter | undefined {
  if (column.layout === "text") {
    const text = column.utf8 ? column : compactText(column);
    const texts = text.utf8 ?? encodeUtf8(text.dictionary);
    return (
      texts &&
      textBytes(out, text.codes, texts, { ...settings, escapeText: (text) => escapeText(text, settings) })
    );
  }
  const write = cellWriter(column, settings);
  const spelled: ByteWriter = (row, at) => out.text(write(row), at);
  const isUsual =
    column.layout === "number" && isPlain(column, settings) && !formattedWriter(column, settings);
  return isUsual ? numberBytes(out, column, spelled) : spelled;
}

/** A row of nulls must not look blank. Outside text, every reader takes "" for null. */
function nullRowOf(columns: readonly Column[], settings: Settings): string {
  const marked = columns.findIndex((column) => column.layout !== "text");
  const cell = (index: number) =>
    index === marked ? quoted("", settings) : marked < 0 && index === 0 ? "NULL" : "";
  return columns.map((_, index) => cell(index)).join(settings.separator);
}

function rowsAsText(height: number, columns: readonly Column[], settings: Settings): Iterable<string> {
  const writers = columns.map((column) =>
    withNulls(column, settings.nullValue, cellWriter(column, settings)),
  );
  return inPieces(height, (row) => {
    const line = writers.map((write) => write(row)).join(settings.separator);
    return (line.length < writers.length ? nullRowOf(columns, settings) : line) + settings.lineTerminator;
  });
}

/** Each write to a file has a fixed cost, so the pieces are large. */
const PIECE_BYTES = 1 << 20;

function* rowsAsBytes(
  out: Output,
  height: number,
  columns: readonly Column[],
  writers: readonly ByteWriter[],
  settings: Settings,
): Generator<Uint8Array> {
  const { lineTerminator, nullValue } = settings;
  const separator = settings.separator.charCodeAt(0);
  const validities = columns.map((column) => column.validity);
  const nullRow = nullRowOf(columns, settings);
  const writeRow = (row: number, start: number) => {
    let at = start;
    for (let index = 0; index < writers.length; index++) {
      const validity = validities[index];
      at = validity === null || validity[row] ? writers[index](row, at) : out.text(nullValue, at);
      out.bytes[at++] = separator;
    }
    // The line break takes the place of the last separator, and makes room for the next row.
    return out.text(lineTerminator, at - start === writers.length ? out.text(nullRow, start) : at - 1);
  };
  let row = 0;
  const writePiece = () => {
    let end = 0;
    while (row < height && end < PIECE_BYTES) end = writeRow(row++, end);
    return out.bytes.slice(0, end);
  };
  while (row < height) yield writePiece();
}

function checkSettings(
  fields: Fields,
  { separator, quoteChar, nullValue, datetimeFormat = "" }: Settings,
): void {
  if (separator === quoteChar || [separator, quoteChar, "\r", "\n"].some((sign) => nullValue.includes(sign)))
    throw new InvalidOperationError(
      "separator cannot be a quote, and nullValue cannot hold one, the separator or a line break",
    );
  const needsZone = formatCodes(datetimeFormat).some((code) => needOf(code) === "time zone");
  for (const [name, { dtype }] of fields) {
    checkCsvType(name, dtype);
    if (needsZone && dtype.kind === "Datetime" && dtype.timeZone === null)
      throw new InvalidOperationError(`datetimeFormat shows a time zone, but column ${show(name)} has none`);
  }
}

export const encodeCsv: Encoder<string | Uint8Array, Settings> = async function* (batches, fields, settings) {
  const { separator, lineTerminator } = settings;
  checkSettings(fields, settings);
  if (settings.includeBom) yield "\ufeff";
  if (settings.includeHeader && fields.size > 0)
    yield Array.from(fields.keys(), (name) => escapeText(name, settings)).join(separator) + lineTerminator;
  const out = new Output(fields.size);
  for await (const { height, slots } of batches) {
    const columns = Array.from(slots.values(), (slot) => slot.read());
    const writers = columns.map((column) => byteWriter(out, column, settings));
    yield* writers.every((write) => write !== undefined)
      ? rowsAsBytes(out, height, columns, writers, settings)
      : rowsAsText(height, columns, settings);
  }
};

/** The content of a file: its text, or with `compression` its bytes. */
export async function joinCsv(
  parts: (string | Uint8Array)[],
  { compression }: Settings,
): Promise<string | Uint8Array> {
  if (compression === undefined)
    return parts.map((part) => (typeof part === "string" ? part : utf8.decode(part))).join("");
  const compressed = new Blob(parts as BlobPart[]).stream().pipeThrough(new CompressionStream(compression));
  return new Uint8Array(await new Response(compressed).arrayBuffer());
}
