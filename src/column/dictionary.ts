import type { DType } from "../types/dtypes.ts";
import { type TextColumn, textColumn, type Validity } from "./column.ts";

/** After this many rows, text that has hardly repeated is no longer looked up. */
const SAMPLE_ROWS = 1 << 16;

/** Codes strings into a String or Categorical column. Rows that `validity` marks null are not read. */
export function encodeText(dtype: DType, strings: ArrayLike<string>, validity: Validity = null): TextColumn {
  const codes = new Int32Array(strings.length);
  const dictionary: string[] = [];
  let known: Map<string, number> | undefined = new Map();
  for (let i = 0, { length } = strings; i < length; i++) {
    if (i % SAMPLE_ROWS === 0 && dictionary.length > 0.9 * i) known = undefined;
    if (validity !== null && !validity[i]) continue;
    const text = strings[i];
    let code = known?.get(text);
    if (code === undefined) {
      code = dictionary.push(text) - 1;
      known?.set(text, code);
    }
    codes[i] = code;
  }
  return textColumn(dtype, codes, dictionary, known !== undefined, validity);
}

/** The same text with a dictionary that has no repeats. */
export function distinctText(column: TextColumn): TextColumn {
  if (column.distinct) return column;
  const { dtype, codes, dictionary, validity } = compactText(column);
  const known = new Map<string, number>();
  const recoded = new Int32Array(Math.max(dictionary.length, 1));
  for (let entry = 0; entry < dictionary.length; entry++) {
    let code = known.get(dictionary[entry]);
    if (code === undefined) {
      code = known.size;
      known.set(dictionary[entry], code);
    }
    recoded[entry] = code;
  }
  if (known.size === dictionary.length) return textColumn(dtype, codes, dictionary, true, validity);
  const distinctCodes = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) distinctCodes[i] = recoded[codes[i]];
  return textColumn(dtype, distinctCodes, [...known.keys()], true, validity);
}

/** The same text with a dictionary no longer than the column, so that work on it is bounded by the rows. */
export function compactText(column: TextColumn): TextColumn {
  if (column.dictionary.length <= column.length || column.dtype.kind === "Enum") return column;
  const { dtype, codes, validity, distinct } = column;
  const dictionary: string[] = [];
  const compact = new Int32Array(codes.length);
  // Each new code plus one. Few rows of a long dictionary are kept sparsely, so that the work stays bounded by them.
  const recoded: Record<number, number> =
    column.dictionary.length > 64 * codes.length ? {} : new Int32Array(column.dictionary.length);
  for (let i = 0; i < codes.length; i++) {
    if (validity !== null && !validity[i]) continue;
    recoded[codes[i]] ||= dictionary.push(column.dictionary[codes[i]]);
    compact[i] = recoded[codes[i]] - 1;
  }
  return textColumn(dtype, compact, dictionary, distinct, validity);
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
