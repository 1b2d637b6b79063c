// Looks for plain text in UTF-8. No character's bytes occur inside another's, so a match of bytes is one of text.
import { sameBytes, type Utf8 } from "../../../../src/backend/index.ts";

const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** One text to look for: the only entry of a Utf8, from its first byte. */
export class Needle {
  readonly size: number;
  readonly view: DataView;
  private readonly firstBytes: number;
  private readonly lastBytes: number;

  constructor({ bytes, view }: Utf8) {
    this.size = bytes.length;
    this.view = view;
    this.firstBytes = Math.imul(bytes[0], EACH_BYTE);
    this.lastBytes = Math.imul(bytes[bytes.length - 1], EACH_BYTE);
  }

  isAt(view: DataView, at: number): boolean {
    return sameBytes(view, at, this.view, 0, this.size);
  }

  /** The position of the first match between two positions, or -1. The needle must not be empty. */
  findIn(view: DataView, from: number, to: number): number {
    const { size, firstBytes, lastBytes } = this;
    const last = to - size;
    const lastWord = Math.min(last, view.byteLength - size - 3);
    let at = from;
    // Four positions are tried at once: a byte of `differences` is 0 where the first and the last byte both match.
    for (; at <= lastWord; at += 4) {
      const differences =
        (view.getInt32(at, true) ^ firstBytes) | (view.getInt32(at + size - 1, true) ^ lastBytes);
      let candidates = ((differences - EACH_BYTE) | 0) & ~differences & HIGH_BITS;
      for (; candidates !== 0; candidates &= (candidates - 1) | 0) {
        const position = at + ((31 - Math.clz32(candidates & -candidates)) >> 3);
        if (position <= last && this.isAt(view, position)) return position;
      }
    }
    for (; at <= last; at++) if (this.isAt(view, at)) return at;
    return -1;
  }
}

/** Whether each entry follows the one before it, with at most a few bytes between them. */
function liesInOrder({ starts, ends, length }: Utf8): boolean {
  for (let i = 1; i < length; i++) if (starts[i] < ends[i - 1] || starts[i] - ends[i - 1] > 8) return false;
  return true;
}

/** Finds a needle in one entry after another. Where they lie in order, one scan runs on through all that lack it. */
export class Scanner {
  private readonly view: DataView;
  private readonly needle: Needle;
  /** Where the last entry ends, or -1 if they must be scanned one by one. */
  private readonly end: number;
  private nextMatch = -1;

  constructor(texts: Utf8, needle: Needle) {
    this.view = texts.view;
    this.needle = needle;
    this.end = liesInOrder(texts) ? texts.ends[texts.length - 1] : -1;
  }

  /** The first match in the rest of an entry, or -1. */
  find(from: number, to: number): number {
    const { needle, view, end } = this;
    if (end < 0) return needle.findIn(view, from, to);
    if (this.nextMatch < from) {
      const match = needle.findIn(view, from, end);
      this.nextMatch = match < 0 ? end : match;
    }
    return this.nextMatch <= to - needle.size ? this.nextMatch : -1;
  }
}

export function startsWith({ view, starts, ends, length }: Utf8, prefix: Needle): Uint8Array {
  const found = new Uint8Array(length);
  for (let i = 0; i < length; i++)
    found[i] = +(ends[i] - starts[i] >= prefix.size && prefix.isAt(view, starts[i]));
  return found;
}

export function endsWith({ view, starts, ends, length }: Utf8, suffix: Needle): Uint8Array {
  const found = new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    const at = ends[i] - suffix.size;
    found[i] = +(at >= starts[i] && suffix.isAt(view, at));
  }
  return found;
}

export function equals({ view, starts, ends, length }: Utf8, whole: Needle): Uint8Array {
  const found = new Uint8Array(length);
  for (let i = 0; i < length; i++)
    found[i] = +(ends[i] - starts[i] === whole.size && whole.isAt(view, starts[i]));
  return found;
}

export function contains(texts: Utf8, part: Needle): Uint8Array {
  const { starts, ends, length } = texts;
  const found = new Uint8Array(length);
  if (part.size === 0) return found.fill(1);
  const scanner = new Scanner(texts, part);
  for (let i = 0; i < length; i++) found[i] = +(scanner.find(starts[i], ends[i]) >= 0);
  return found;
}
