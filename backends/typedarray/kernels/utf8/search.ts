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
  findIn({ bytes, view }: Utf8, from: number, to: number): number {
    const { size, firstBytes, lastBytes } = this;
    const last = to - size;
    const lastWord = Math.min(last, bytes.length - size - 3);
    let at = from;
    // Four positions are tried at once: a byte of `differences` is 0 where the first and the last byte both match.
    for (; at <= lastWord; at += 4) {
      const differences =
        (view.getInt32(at, true) ^ firstBytes) | (view.getInt32(at + size - 1, true) ^ lastBytes);
      let candidates = (differences - EACH_BYTE) & ~differences & HIGH_BITS;
      for (; candidates !== 0; candidates &= candidates - 1) {
        const position = at + ((31 - Math.clz32(candidates & -candidates)) >> 3);
        if (position <= last && this.isAt(view, position)) return position;
      }
    }
    for (; at <= last; at++) if (this.isAt(view, at)) return at;
    return -1;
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

export function contains(texts: Utf8, part: Needle): Uint8Array {
  const { starts, ends, length } = texts;
  const found = new Uint8Array(length);
  if (part.size === 0) return found.fill(1);
  for (let i = 0; i < length; i++) found[i] = +(part.findIn(texts, starts[i], ends[i]) >= 0);
  return found;
}
