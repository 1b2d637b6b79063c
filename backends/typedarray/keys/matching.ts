// Codes for the keys of two frames, equal between the frames exactly where the keys are.
import {
  type Column,
  compactText,
  concatColumns,
  countEntries,
  forRows,
  range,
  TextCoder,
  type TextColumn,
} from "../../../src/backend/index.ts";
import { validityOfAll } from "../kernel.ts";
import { bitsInUse, isAddressable, rowCodes, withNullsAs } from "./grouping.ts";
import { findPairs, hashPairs } from "./hashing.ts";
import { numberWords } from "./words.ts";

/** The keys of both sides as codes below `size`. The last two match nothing, and are the right and the left nulls. */
export interface KeyCodes {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly size: number;
}

/** Integers for the rows of both sides. A key is one or more of these, and is equal where all of them are. */
interface Words {
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** A bound on them, if one is known and none is negative. */
  readonly size?: number;
}

export function keyCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): KeyCodes {
  const [first, ...others] = leftKeys.flatMap((key, index) => wordsOf(key, rightKeys[index]));
  const { left, right, size } =
    others.length === 0
      ? asCodes(first)
      : others.slice(1).reduce<KeyCodes>(matchPairs, matchPairs(first, others[0]));
  return {
    left: withNullsAs(size + 1, left, validityOfAll(leftKeys, left.length)),
    right: withNullsAs(size, right, validityOfAll(rightKeys, right.length)),
    size: size + 2,
  };
}

function wordsOf(a: Column, b: Column): Words[] {
  if (a.layout === "text" && b.layout === "text") {
    const [x, y] = [compactText(a), compactText(b)];
    return [countEntries(x) < countEntries(y) ? sharedCodes(x, y) : swapped(sharedCodes(y, x))];
  }
  if (a.layout === "number" && b.layout === "number") {
    const [lefts, rights] = [numberWords(a), numberWords(b)];
    if (lefts.length === rights.length) return lefts.map((left, index) => ({ left, right: rights[index] }));
  }
  const { codes, size } = rowCodes([concatColumns([a, b])]);
  return [{ left: codes.subarray(0, a.length), right: codes.subarray(a.length), size }];
}

function swapped({ left, right, size }: KeyCodes): KeyCodes {
  return { left: right, right: left, size };
}

/** Small integers are their own codes. */
function asCodes(words: Words): KeyCodes {
  const { left, right, size = (bitsInUse(left) | bitsInUse(right)) + 1 } = words;
  return size > 0 && isAddressable(size, left.length + right.length)
    ? { left, right, size }
    : matchPairs(words, words);
}

/** Hashes the shorter side, and looks the other up. A row without a match gets the code of its side's null keys. */
function matchPairs(high: Words, low: Words): KeyCodes {
  if (high.left.length < high.right.length) {
    const known = hashPairs(high.left, low.left);
    return {
      left: known.codes,
      right: findPairs(known, high.right, low.right, known.size),
      size: known.size,
    };
  }
  const known = hashPairs(high.right, low.right);
  return {
    left: findPairs(known, high.left, low.left, known.size + 1),
    right: known.codes,
    size: known.size,
  };
}

function sharedCodes(shorter: TextColumn, longer: TextColumn): KeyCodes {
  const { left, right, size } = entryCodes(shorter, longer);
  return {
    left: forRows(left, shorter.codes),
    right: forRows(right, longer.codes),
    size: Math.max(size, 1),
  };
}

/** Codes for the entries of two dictionaries. Of bytes, only the shorter goes into a hash table. */
function entryCodes(shorter: TextColumn, longer: TextColumn): KeyCodes {
  const size = countEntries(shorter) + countEntries(longer);
  const index = longer.utf8?.alike(shorter)?.index();
  if (index && longer.utf8) return { left: index.firsts, right: index.find(longer.utf8), size };
  const known = new TextCoder();
  const [left, right] = [shorter, longer].map(({ dictionary }) =>
    range(0, dictionary.length).map((entry) => known.codeOf(dictionary[entry])),
  );
  return { left, right, size };
}

/** A mask of the rows whose code is among the others, or with `wanted` 0, is not. */
export function matching(codes: Int32Array, others: Int32Array, size: number, wanted: 0 | 1): Uint8Array {
  const present = new Uint8Array(size);
  for (let i = 0; i < others.length; i++) present[others[i]] = 1;
  const mask = new Uint8Array(codes.length);
  for (let i = 0; i < mask.length; i++) mask[i] = present[codes[i]] ^ wanted ^ 1;
  return mask;
}
