// Makes text columns that hold bytes. `anyframe/core` makes none, and only calls the methods of those it is given,
// which keeps the code for bytes out of its bundle.
import type { DType } from "../types/dtypes.ts";
import { type Column, range, type TextColumn, utf8Column, type Validity } from "./column.ts";
import { compactText, distinctText, withoutUnused } from "./dictionary.ts";
import { checkUtf8, encodeUtf8, type Packed, type Utf8, utf8OfPacked } from "./utf8.ts";

/** For fewer entries than this, neither encoding strings nor sampling bytes saves time. */
const MANY_ENTRIES = 512;

/** A String or Categorical column from bytes with an entry for each row. They are checked, and coded if they repeat. */
export function textOfBytes(dtype: DType, rows: Packed, validity: Validity = null): TextColumn {
  const texts = utf8OfPacked(rows);
  const whole = utf8Column(dtype, range(0, texts.length), texts, false, validity);
  const column = validity === null ? whole : withoutUnused(whole);
  if (!repeatsOften(column.utf8 as Utf8)) {
    checkUtf8(rows);
    return column;
  }
  const { codes, utf8 } = distinctText(column);
  const entries = (utf8 as Utf8).pack();
  checkUtf8(entries);
  return utf8Column(dtype, codes, utf8OfPacked(entries), true, validity);
}

/**
 * Whether the average text seems to occur about three times or more. Among 8√n entries drawn at random from n, about
 * 32 equal an earlier one if all texts differ, and k times as many if each occurs k times.
 */
export function repeatsOften(texts: Utf8): boolean {
  if (texts.length < MANY_ENTRIES) return true;
  let random = 1;
  const sample = new Int32Array(Math.ceil(8 * Math.sqrt(texts.length))).map(() => {
    random = (Math.imul(random, 1664525) + 1013904223) >>> 0;
    return (random / 2 ** 32) * texts.length;
  });
  const { firsts } = texts.take(sample).index();
  return firsts.filter((first, entry) => first !== entry).length > 80;
}

const encodings = new WeakMap<readonly string[], Utf8 | undefined>();

/** The dictionary as bytes, if it is held so or is long enough to repay encoding, which is then done once. */
export function utf8Of(column: TextColumn): Utf8 | undefined {
  if (column.utf8 || column.dictionary.length < MANY_ENTRIES) return column.utf8;
  if (!encodings.has(column.dictionary)) encodings.set(column.dictionary, encodeUtf8(column.dictionary));
  return encodings.get(column.dictionary);
}

/** The same values, with a long dictionary of strings as bytes, which are faster to hash and to sort. */
export function preferringBytes(column: Column): Column {
  if (column.layout !== "text" || column.utf8 || column.dtype.kind === "Enum") return column;
  const compact = compactText(column);
  const utf8 = utf8Of(compact);
  return utf8 ? utf8Column(compact.dtype, compact.codes, utf8, compact.distinct, compact.validity) : compact;
}
