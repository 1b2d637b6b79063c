// Builds the dictionaries of text columns, and takes repeats and unused entries out of them.
import type { DType } from "../types/dtypes.ts";
import { countEntries, type TextColumn, textColumn, utf8Column, type Validity } from "./column.ts";
import { takeCells, takeInts } from "./take.ts";
import { TextCoder } from "./text-coder.ts";

/** After this many rows, text that has hardly repeated is no longer looked up. */
const SAMPLE_ROWS = 1 << 16;

/** Codes strings into a String or Categorical column. Rows that `validity` marks null are not read. */
export function encodeText(dtype: DType, strings: ArrayLike<string>, validity: Validity = null): TextColumn {
  const codes = new Int32Array(strings.length);
  const dictionary: string[] = [];
  let known: TextCoder | undefined = new TextCoder();
  for (let i = 0, { length } = strings; i < length; i++) {
    if (i % SAMPLE_ROWS === 0 && dictionary.length > 0.9 * i) known = undefined;
    if (validity !== null && !validity[i]) continue;
    const code = known ? known.codeOf(strings[i]) : dictionary.length;
    if (code === dictionary.length) dictionary.push(strings[i]);
    codes[i] = code;
  }
  return textColumn(dtype, codes, dictionary, known !== undefined, validity);
}

/** The column with new codes, into some of its entries. */
function withEntries(column: TextColumn, codes: Int32Array, entries: Int32Array, distinct: boolean) {
  const { dtype, utf8, validity } = column;
  return utf8
    ? utf8Column(dtype, codes, utf8.take(entries), distinct, validity)
    : textColumn(dtype, codes, takeCells(column.dictionary, entries), distinct, validity);
}

/** Whether row i is entry i, as in text that hardly repeats, of a dictionary with so many entries. */
export function isUncoded(codes: Int32Array, entries: number): boolean {
  if (codes.length !== entries) return false;
  let row = 0;
  while (row < entries && codes[row] === row) row++;
  return row === entries;
}

/** A number for each row, from one for each entry. */
export function forRows(ofEntries: Int32Array, codes: Int32Array): Int32Array {
  return isUncoded(codes, ofEntries.length) ? ofEntries : takeInts(ofEntries, codes);
}

/** The same text with a dictionary that has no repeats. */
export function distinctText(column: TextColumn): TextColumn {
  if (column.distinct) return column;
  const compact = compactText(column);
  const firsts = compact.utf8?.index().firsts;
  const known = new TextCoder();
  // Each entry's code takes the place of its first equal, which has been given its own by then.
  const recoded = firsts ?? new Int32Array(compact.dictionary.length);
  const kept = new Int32Array(recoded.length);
  let count = 0;
  for (let entry = 0; entry < recoded.length; entry++) {
    if (!firsts) recoded[entry] = known.codeOf(compact.dictionary[entry]);
    else recoded[entry] = firsts[entry] === entry ? count : recoded[firsts[entry]];
    if (recoded[entry] === count) kept[count++] = entry;
  }
  if (count === recoded.length && compact.utf8)
    return utf8Column(compact.dtype, compact.codes, compact.utf8, true, compact.validity);
  const codes = forRows(recoded, compact.codes);
  return withEntries(compact, codes, kept.subarray(0, count), true);
}

/** The same text with a dictionary no longer than the column, so that work on it is bounded by the rows. */
export function compactText(column: TextColumn): TextColumn {
  return countEntries(column) <= column.length || column.dtype.kind === "Enum"
    ? column
    : withoutUnused(column);
}

/** The same text, without a dictionary or a buffer of bytes that is far larger than its rows need. */
export function trimmedText(column: TextColumn): TextColumn {
  const compact = column.utf8 && column.utf8.length < 8 * column.length ? column : compactText(column);
  const { dtype, codes, utf8, distinct, validity } = compact;
  return utf8 ? utf8Column(dtype, codes, utf8.trimmed(), distinct, validity) : compact;
}

/** The same text with only the entries that its rows use. */
export function withoutUnused(column: TextColumn): TextColumn {
  const { codes, validity, length } = column;
  const compact = new Int32Array(length);
  const kept = new Int32Array(length);
  // Each new code plus one. Few rows of a long dictionary are kept sparsely, so that the work stays bounded by them.
  const recoded: Record<number, number> =
    countEntries(column) > 64 * length ? {} : new Int32Array(countEntries(column));
  let count = 0;
  for (let i = 0; i < length; i++) {
    if (validity !== null && !validity[i]) continue;
    recoded[codes[i]] ||= ++count;
    compact[i] = recoded[codes[i]] - 1;
    kept[compact[i]] = codes[i];
  }
  return withEntries(column, compact, kept.subarray(0, count), column.distinct);
}

/** Orders strings by code point. JavaScript's `<` orders UTF-16 units, which puts emoji before U+FFFF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return codePointRank(x) - codePointRank(y);
  }
  return a.length - b.length;
}

function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}
