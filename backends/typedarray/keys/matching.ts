// Codes for the keys of two frames, equal exactly where the keys are.
import {
  type Column,
  compactText,
  concatColumns,
  distinctText,
  type TextColumn,
  takeInts,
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
    if (a.length >= b.length) return sharedCodes(a, b);
    const { left, right, size } = sharedCodes(b, a);
    return { left: right, right: left, size };
  }
  if (a.layout !== "number" || b.layout !== "number") return undefined;
  const [[left, ...leftRest], [right, ...rightRest]] = [numberWords(a), numberWords(b)];
  if (leftRest.length + rightRest.length > 0) return undefined;
  const size = (bitsInUse(left) | bitsInUse(right)) + 1;
  return size > 0 && isAddressable(size, left.length + right.length) ? { left, right, size } : undefined;
}

function sharedCodes(kept: TextColumn, recoded: TextColumn): KeyCodes {
  const [own, other] = [distinctText(compactText(kept)), compactText(recoded)];
  const known = new Map<string, number>();
  for (const text of own.dictionary) known.set(text, known.size);
  const codes = new Int32Array(Math.max(other.dictionary.length, 1));
  for (const [entry, text] of other.dictionary.entries()) {
    codes[entry] = known.get(text) ?? known.set(text, known.size).size - 1;
  }
  return { left: own.codes, right: takeInts(codes, other.codes), size: Math.max(known.size, 1) };
}

/** A mask of the rows whose code is among the others, or with `wanted` 0, is not. */
export function matching(codes: Int32Array, others: Int32Array, size: number, wanted: 0 | 1): Uint8Array {
  const present = new Uint8Array(size);
  for (let i = 0; i < others.length; i++) present[others[i]] = 1;
  const mask = new Uint8Array(codes.length);
  for (let i = 0; i < mask.length; i++) mask[i] = present[codes[i]] ^ wanted ^ 1;
  return mask;
}
