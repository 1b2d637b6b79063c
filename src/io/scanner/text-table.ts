// Gives equal texts equal codes, as they arrive, with a hash table that uses open addressing.
import { copyText, sameBytes, type TextBuffer, textBuffer } from "../../column/bytes.ts";
import type { Validity } from "../../column/column.ts";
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

  /** The codes of texts that lie end to end, with 12 bytes to spare after them. New ones are entered. */
  code(source: TextBuffer, offsets: Int32Array, rows: number, validity: Validity): Int32Array {
    const codes = new Int32Array(rows);
    for (let row = 0; row < rows; row++) {
      row = this.findKnown(source.view, offsets, validity, codes, row);
      if (row < rows) codes[row] = this.enter(source, offsets[row], offsets[row + 1]);
    }
    return codes;
  }

  /** Stops at the first new text, whose key and place it notes. No array changes within it, so its loop is tight. */
  private findKnown(
    view: DataView,
    offsets: Int32Array,
    validity: Validity,
    codes: Int32Array,
    from: number,
  ): number {
    const { keys, places } = this;
    const last = places.length - 1;
    const masks = MASKS;
    const short = SHORT;
    const shift = Math.clz32(last);
    for (let row = from; row < codes.length; row++) {
      if (validity !== null && validity[row] === 0) continue;
      const start = offsets[row];
      const size = (offsets[row + 1] - start) | 0;
      let a = view.getInt32(start, true);
      let b = 0;
      let c = 0;
      if (size <= 4) {
        a &= masks[size << 2];
      } else if (size <= short) {
        b = view.getInt32(start + 4, true) & masks[(size << 2) | 1];
        c = view.getInt32(start + 8, true) & masks[(size << 2) | 2];
      } else {
        b = hashOfLong(view, start, start + size);
        c = view.getInt32(start + size - 4, true);
      }
      for (let place = hashOfKey(a, b, c, size) >>> shift; ; place = (place + 1) & last) {
        const code = places[place] - 1;
        if (code < 0) {
          this.note(place, a, b, c, size);
          return row;
        }
        const key = code << 2;
        if (((keys[key] ^ a) | (keys[key | 1] ^ b) | (keys[key | 2] ^ c) | (keys[key | 3] ^ size)) !== 0)
          continue;
        if (size > short && !sameBytes(view, start, this.texts.view, this.offsets[code], size)) continue;
        codes[row] = code;
        break;
      }
    }
    return codes.length;
  }

  private note(place: number, a: number, b: number, c: number, size: number): void {
    const { keys, count } = this;
    keys[4 * count] = a;
    keys[4 * count + 1] = b;
    keys[4 * count + 2] = c;
    keys[4 * count + 3] = size;
    this.places[place] = count + 1;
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
