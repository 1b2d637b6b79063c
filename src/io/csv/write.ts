import type { Column, NumberColumn } from "../../column/column.ts";
import * as option from "../../plan/options.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { type CellWriter, inPieces, scalarWriter, textWriter, withNulls } from "../cells.ts";
import type { Encoder } from "../format.ts";
import { type WriteOptions, writeSpec } from "../options.ts";
import { character, FORMULA, needsQuotes } from "./layout.ts";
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
};

type Settings = option.Parsed<typeof csvWriteSpec>;

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

function escapeText(given: string, { separator, nullValue, escapeFormulas }: Settings): string {
  const text = escapeFormulas && FORMULA.test(given) ? `'${given}` : given;
  return needsQuotes(text, separator) || text === nullValue ? quoted(text) : text;
}

function cellWriter(column: Column, settings: Settings): CellWriter {
  if (column.layout === "text") return textWriter(column, (text) => escapeText(text, settings));
  const write = scalarWriter(column as NumberColumn);
  const comma = settings.decimalComma && column.dtype.isNumeric();
  if (!comma && ",;|\t".includes(settings.separator)) return write;
  return (row) => {
    const text = comma ? write(row).replace(".", ",") : write(row);
    return text.includes(settings.separator) ? quoted(text) : text;
  };
}

export const encodeCsv: Encoder<string, Settings> = async function* (batches, fields, settings) {
  const { separator, lineTerminator, nullValue } = settings;
  if (separator === '"' || /["\r\n]/.test(nullValue) || nullValue.includes(separator))
    throw new InvalidOperationError(
      "separator cannot be a quote, and nullValue cannot hold one, the separator or a line break",
    );
  for (const [name, { dtype }] of fields) checkCsvType(name, dtype);
  if (settings.includeBom) yield "\ufeff";
  if (settings.includeHeader && fields.size > 0)
    yield Array.from(fields.keys(), (name) => escapeText(name, settings)).join(separator) + lineTerminator;
  for await (const { height, slots } of batches) {
    const columns = Array.from(slots.values(), (slot) => slot.read());
    const writers = columns.map((column) => withNulls(column, nullValue, cellWriter(column, settings)));
    // A row of nulls must not look blank. Outside text, every reader takes "" for null.
    const marked = columns.findIndex((column) => column.layout !== "text");
    const nullRow = columns
      .map((_, index) => (index === marked ? '""' : marked < 0 && index === 0 ? "NULL" : ""))
      .join(separator);
    yield* inPieces(height, (row) => {
      let line = writers[0](row);
      for (let index = 1; index < writers.length; index++) line += separator + writers[index](row);
      return (line.length < writers.length ? nullRow : line) + lineTerminator;
    });
  }
};
