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
import { numberWords } from "./words.ts";

/** The keys of both sides as codes below `size`. The last two are for null keys, of the right and the left side. */
export interface KeyCodes {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly size: number;
}

export function keyCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): KeyCodes {
  const { left, right, size } =
    (leftKeys.length === 1 ? ownCodes(leftKeys[0], rightKeys[0]) : undefined) ??
    jointCodes(leftKeys, rightKeys);
  return {
    left: withNullsAs(size + 1, left, validityOfAll(leftKeys, left.length)),
    right: withNullsAs(size, right, validityOfAll(rightKeys, right.length)),
    size: size + 2,
  };
}

function jointCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): KeyCodes {
  const { codes, size } = rowCodes(leftKeys.map((key, index) => concatColumns([key, rightKeys[index]])));
  const split = leftKeys[0].length;
  return { left: codes.subarray(0, split), right: codes.subarray(split), size };
}

/** Small integers are their own codes, and so are those of text, once one side uses the other's dictionary. */
function ownCodes(a: Column, b: Column): KeyCodes | undefined {
  if (a.layout === "text" && b.layout === "text") {
    const [x, y] = [compactText(a), compactText(b)];
    if (countEntries(x) < countEntries(y)) return sharedCodes(x, y);
    const { left, right, size } = sharedCodes(y, x);
    return { left: right, right: left, size };
  }
  if (a.layout !== "number" || b.layout !== "number") return undefined;
  const [[left, ...leftRest], [right, ...rightRest]] = [numberWords(a), numberWords(b)];
  if (leftRest.length + rightRest.length > 0) return undefined;
  const size = (bitsInUse(left) | bitsInUse(right)) + 1;
  return size > 0 && isAddressable(size, left.length + right.length) ? { left, right, size } : undefined;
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
