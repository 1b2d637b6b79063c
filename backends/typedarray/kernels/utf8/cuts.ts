// Slices, strips and splits UTF-8. Each result is new bounds over the same bytes.
import { decodeUtf8, isContinuation, Utf8 } from "../../../../src/backend/index.ts";
import { stripper } from "../code-points.ts";
import { Positions } from "./positions.ts";
import { type Needle, Scanner } from "./search.ts";

export function countCharacters({ bytes, view, starts, ends, length }: Utf8): Int32Array {
  const counts = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    const end = ends[i];
    let at = starts[i];
    let count = end - at;
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      // A continuation byte begins with the bits 10. Multiplying adds the four flags up in the highest byte.
      count -= Math.imul((word >>> 7) & ~(word >>> 6) & 0x01010101, 0x01010101) >>> 24;
    }
    for (; at < end; at++) count -= +isContinuation(bytes[at]);
    counts[i] = count;
  }
  return counts;
}

/** The size of the character that a byte begins. */
function widthOf(byte: number): number {
  return byte < 0x80 ? 1 : Math.clz32(~byte << 24);
}

function previousCharacter(bytes: Uint8Array, from: number): number {
  let at = from - 1;
  while (isContinuation(bytes[at])) at--;
  return at;
}

function advance(bytes: Uint8Array, from: number, end: number, characters: number): number {
  if (characters >= end - from) return end;
  let at = from;
  for (let left = characters; left > 0 && at < end; left--) at += widthOf(bytes[at]);
  return at;
}

/** A negative offset counts from the end. Whatever part of the range lies outside the text is dropped. */
export function slice(texts: Utf8, offset: number, length = Infinity): Utf8 {
  const { bytes } = texts;
  const [starts, ends] = [texts.starts.slice(), texts.ends.slice()];
  for (let i = 0; i < starts.length; i++) {
    let start = offset < 0 ? ends[i] : advance(bytes, starts[i], ends[i], offset);
    let outside = Math.max(-offset, 0);
    for (; outside > 0 && start > starts[i]; outside--) start = previousCharacter(bytes, start);
    starts[i] = start;
    ends[i] = advance(bytes, start, ends[i], length - outside);
  }
  return new Utf8(bytes, starts, ends);
}

/** Takes some characters, or else white space, off one or both ends. */
export function strip(texts: Utf8, characters: string | null, side: "both" | "start" | "end"): Utf8 {
  const { bytes } = texts;
  const stripText = stripper(characters, side);
  const stripsAscii = new Uint8Array(0x80).map((_, byte) => +(stripText(String.fromCharCode(byte)) === ""));
  const stripsOther = new Map<number, boolean>();
  const stripsAt = (at: number) => {
    if (bytes[at] < 0x80) return stripsAscii[bytes[at]] === 1;
    const end = at + widthOf(bytes[at]);
    let key = 0;
    for (let i = at; i < end; i++) key = (key << 8) | bytes[i];
    if (!stripsOther.has(key)) stripsOther.set(key, stripText(decodeUtf8(bytes, at, end)) === "");
    return stripsOther.get(key);
  };
  const [starts, ends] = [texts.starts.slice(), texts.ends.slice()];
  for (let i = 0; side !== "end" && i < starts.length; i++) {
    while (starts[i] < ends[i] && stripsAt(starts[i])) starts[i] += widthOf(bytes[starts[i]]);
  }
  for (let i = 0; side !== "start" && i < starts.length; i++) {
    while (starts[i] < ends[i] && stripsAt(previousCharacter(bytes, ends[i])))
      ends[i] = previousCharacter(bytes, ends[i]);
  }
  return new Utf8(bytes, starts, ends);
}

/** The pieces of text i are those from `offsets[i]` up to `offsets[i + 1]`. */
export interface Pieces {
  readonly pieces: Utf8;
  readonly offsets: Int32Array;
}

/** Cuts each text at the separators, which must not be empty. */
export function split(texts: Utf8, separator: Needle): Pieces {
  const offsets = new Int32Array(texts.length + 1);
  const scanner = new Scanner(texts, separator);
  const [starts, ends] = [new Positions(8 * texts.length), new Positions(8 * texts.length)];
  for (let i = 0; i < texts.length; i++) {
    const end = texts.ends[i];
    for (let start = texts.starts[i], match = 0; match >= 0; start = match + separator.size) {
      match = scanner.find(start, end);
      starts.push(start);
      ends.push(match < 0 ? end : match);
    }
    offsets[i + 1] = starts.length;
  }
  return { pieces: new Utf8(texts.bytes, starts.toArray(), ends.toArray()), offsets };
}
