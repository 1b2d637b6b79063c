import type { BigColumn, Column, NumberColumn, TextColumn } from "../column/column.ts";
import { scalarFormatter } from "../column/format.ts";

/** The text of each row of a column. */
export type CellWriter = (row: number) => string;

/** Escapes each dictionary entry once, when a row first needs it. */
export function textWriter({ codes, dictionary }: TextColumn, encode: (text: string) => string): CellWriter {
  if (dictionary.length > codes.length) return (row) => encode(dictionary[codes[row]]);
  const encoded = new Array<string | undefined>(dictionary.length);
  return (row) => {
    encoded[codes[row]] ??= encode(dictionary[codes[row]]);
    return encoded[codes[row]] as string;
  };
}

/** Numbers as a cast to String gives them, and Datetimes in ISO 8601. */
export function scalarWriter({ dtype, values }: NumberColumn | BigColumn): CellWriter {
  const format = scalarFormatter(dtype);
  return dtype.kind === "Datetime"
    ? (row) => format(values[row]).replace(" ", "T")
    : (row) => format(values[row]);
}

export function withNulls({ validity }: Column, nullText: string, write: CellWriter): CellWriter {
  return validity ? (row) => (validity[row] ? write(row) : nullText) : write;
}

/** The rows' texts, joined a few at a time so that no string grows large. */
export function* inPieces(height: number, write: CellWriter): Generator<string> {
  for (let row = 0; row < height; ) {
    let piece = "";
    while (row < height && piece.length < 1 << 17) piece += write(row++);
    yield piece;
  }
}
