// Changes the case of ASCII letters in place, and leaves texts with other characters to JavaScript.
import {
  countBytes,
  encodeUtf8,
  MAX_TEXT_BYTES,
  pack,
  positionsOf,
  range,
  type Utf8,
  utf8OfPacked,
} from "../../../../src/backend/index.ts";
import { countCharacters } from "./cuts.ts";

const LETTERS = 26;

/** Flips the case of the 26 letters from `firstLetter` on, and tells whether all bytes were ASCII. */
function flipLetters({ bytes, view }: Utf8, firstLetter: number): boolean {
  // Adding these to seven bits sets the eighth from the first letter on, and after the last.
  const fromFirst = Math.imul(0x80 - firstLetter, 0x01010101);
  const afterLast = Math.imul(0x80 - firstLetter - LETTERS, 0x01010101);
  let seen = 0;
  let at = 0;
  for (const { length } = bytes; at + 4 <= length; at += 4) {
    const word = view.getInt32(at, true);
    const low = word & 0x7f7f7f7f;
    const letters = ((low + fromFirst) ^ (low + afterLast)) & ~word & 0x80808080;
    view.setInt32(at, word ^ (letters >>> 2), true);
    seen |= word;
  }
  for (; at < bytes.length; at++) {
    seen |= bytes[at];
    if (bytes[at] >= firstLetter && bytes[at] < firstLetter + LETTERS) bytes[at] ^= 0x20;
  }
  return (seen & 0x80808080) === 0;
}

function changeCase(texts: Utf8, firstLetter: string, change: (text: string) => string): Utf8 | undefined {
  const changed = utf8OfPacked(pack([texts]));
  if (flipLetters(changed, firstLetter.charCodeAt(0))) return changed;
  const counts = countCharacters(texts);
  const others = positionsOf(
    new Uint8Array(texts.length).map((_, i) => +(counts[i] < texts.ends[i] - texts.starts[i])),
  );
  const mended = encodeUtf8(texts.take(others).strings().map(change));
  if (!mended || countBytes([changed, mended]) > MAX_TEXT_BYTES) return undefined;
  const entries = range(0, texts.length);
  for (let i = 0; i < others.length; i++) entries[others[i]] = texts.length + i;
  return utf8OfPacked(pack([changed, mended])).take(entries);
}

export function toLowerCase(texts: Utf8): Utf8 | undefined {
  return changeCase(texts, "A", (text) => text.toLowerCase());
}

export function toUpperCase(texts: Utf8): Utf8 | undefined {
  return changeCase(texts, "a", (text) => text.toUpperCase());
}
