// Gives equal texts equal codes, as they arrive, with a hash table that uses open addressing.
import { copyText, sameBytes, type TextBuffer, textBuffer } from "../../column/bytes.ts";
import { MAX_TEXT_BYTES } from "../../column/utf8.ts";
import { LimitError } from "../../types/errors.ts";

/** A text of up to this many bytes is its own key, so that comparing it takes no loop. */
const SHORT = 12;
/** For each size of a short text, the masks that keep its bytes in three words. */
const MASKS = Int32Array.from({ length: 4 * (SHORT + 1) }, (_, at) => {
  const kept = Math.min(Math.max((at >> 2) - 4 * (at & 3), 0), 4);
  return 2 ** (8 * kept) - 1;
});

function hashOfKey(a: number, b: number, c: number, size: number): number {
  const hash =
    Math.imul(a, 0x9e3779b1) ^ Math.imul(b ^ (b >>> 15), 0x85ebca6b) ^ Math.imul(c ^ (c >>> 13), 0xc2b2ae35);
  return Math.imul(hash ^ (hash >>> 15) ^ size, 0x27d4eb2f);
}

function hashOfLong(view: DataView, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end - 4; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

export function checkTextBytes(size: number): void {
  if (size > MAX_TEXT_BYTES)
    throw new LimitError(
      "a column holds at most 2^31 − 1 bytes of text; scan the file instead of reading it whole",
    );
}

export class TextTable {
  count = 0;
  /** The distinct texts end to end, and where each starts. */
  texts: TextBuffer = textBuffer(new Uint8Array(64));
  offsets = new Int32Array(9);
  /** For each text, three words and its size. */
  private keys = new Int32Array(4 * 8);
  /** A free place is 0, and a used one has a code plus one. At most a quarter are used. */
  private places = new Int32Array(4 * 8);

  /** The code of a text, which is entered if it is new. The source must have 12 bytes to spare after it. */
  codeOf(source: TextBuffer, start: number, end: number): number {
    const { view } = source;
    const { keys, places } = this;
    const size = end - start;
    let a = view.getInt32(start, true);
    let b: number;
    let c: number;
    if (size <= SHORT) {
      a &= MASKS[4 * size];
      b = view.getInt32(start + 4, true) & MASKS[4 * size + 1];
      c = view.getInt32(start + 8, true) & MASKS[4 * size + 2];
    } else {
      b = hashOfLong(view, start, end);
      c = view.getInt32(end - 4, true);
    }
    const last = places.length - 1;
    let place = hashOfKey(a, b, c, size) >>> Math.clz32(last);
    for (let code = places[place] - 1; code >= 0; code = places[place] - 1) {
      const key = 4 * code;
      const mayMatch =
        ((keys[key] ^ a) | (keys[key + 1] ^ b) | (keys[key + 2] ^ c) | (keys[key + 3] ^ size)) === 0;
      if (mayMatch && (size <= SHORT || sameBytes(view, start, this.texts.view, this.offsets[code], size)))
        return code;
      place = (place + 1) & last;
    }
    const key = 4 * this.count;
    keys[key] = a;
    keys[key + 1] = b;
    keys[key + 2] = c;
    keys[key + 3] = size;
    places[place] = this.count + 1;
    return this.enter(source, start, end);
  }

  private enter(source: TextBuffer, start: number, end: number): number {
    const used = this.offsets[this.count];
    const needed = used + end - start;
    if (needed > this.texts.bytes.length) {
      checkTextBytes(needed);
      const bytes = new Uint8Array(Math.min(2 * needed, MAX_TEXT_BYTES));
      bytes.set(this.texts.bytes.subarray(0, used));
      this.texts = textBuffer(bytes);
    }
    this.offsets[++this.count] = copyText(source, start, end, this.texts, used);
    if (4 * this.count === this.keys.length) this.grow();
    return this.count - 1;
  }

  private grow(): void {
    const keys = new Int32Array(2 * this.keys.length);
    const offsets = new Int32Array(2 * this.count + 1);
    const places = new Int32Array(keys.length);
    keys.set(this.keys);
    offsets.set(this.offsets);
    const last = places.length - 1;
    for (let key = 0; key < this.keys.length; key += 4) {
      let place = hashOfKey(keys[key], keys[key + 1], keys[key + 2], keys[key + 3]) >>> Math.clz32(last);
      while (places[place] !== 0) place = (place + 1) & last;
      places[place] = key / 4 + 1;
    }
    this.keys = keys;
    this.offsets = offsets;
    this.places = places;
  }
}
