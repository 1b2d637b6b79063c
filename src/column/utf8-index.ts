// Finds equal texts among UTF-8 bytes, with a hash table that uses open addressing.
import type { Utf8 } from "./utf8.ts";

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashEntries({ bytes, view, starts, ends, length }: Utf8): Int32Array {
  const hashes = new Int32Array(length);
  for (let entry = 0; entry < length; entry++) {
    const end = ends[entry];
    let at = starts[entry];
    let hash = mix(0, end - at);
    if (end - at < 4) {
      for (; at < end; at++) hash = mix(hash, bytes[at]);
    } else {
      for (; at < end - 4; at += 4) hash = mix(hash, view.getInt32(at, true));
      // The last word may overlap the one before it.
      hash = mix(hash, view.getInt32(end - 4, true));
    }
    hashes[entry] = Math.imul(hash, 0x85ebca6b);
  }
  return hashes;
}

/** Whether `size` bytes of `a` from position `atA` are those of `b` from `atB`. */
export function sameBytes(a: DataView, atA: number, b: DataView, atB: number, size: number): boolean {
  let i = 0;
  for (; i + 4 <= size; i += 4) if (a.getInt32(atA + i, true) !== b.getInt32(atB + i, true)) return false;
  for (; i < size; i++) if (a.getUint8(atA + i) !== b.getUint8(atB + i)) return false;
  return true;
}

export class Utf8Index {
  /** For each entry, the first one that equals it. */
  readonly firsts: Int32Array;
  private readonly texts: Utf8;
  /** A free place is 0. A used one has an entry plus one in its low bits, and part of the hash in the others. */
  private readonly table: Int32Array;

  constructor(texts: Utf8) {
    this.texts = texts;
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * texts.length + 64)));
    this.firsts = this.probe(texts, true);
  }

  /** For each of some texts, the first indexed entry that equals it, or else a number of its own above those. */
  find(sought: Utf8): Int32Array {
    return sought === this.texts ? this.firsts : this.probe(sought, false);
  }

  private probe(sought: Utf8, inserts: boolean): Int32Array {
    const { table, texts } = this;
    const { view, starts, ends } = texts;
    const firstUnmatched = inserts ? 0 : texts.length;
    const last = table.length - 1;
    const shift = Math.clz32(last);
    // Hashing first keeps this loop short, so that the processor waits for several cache misses at once.
    const found = hashEntries(sought);
    for (let entry = 0; entry < found.length; entry++) {
      const tag = found[entry] << (32 - shift);
      let match = -1;
      let place = found[entry] >>> shift;
      for (; table[place] !== 0; place = (place + 1) & last) {
        if ((table[place] & ~last) !== tag) continue;
        const other = (table[place] & last) - 1;
        const size = ends[other] - starts[other];
        const start = sought.starts[entry];
        if (sought.ends[entry] - start === size && sameBytes(view, starts[other], sought.view, start, size)) {
          match = other;
          break;
        }
      }
      if (inserts && match < 0) table[place] = tag | (entry + 1);
      found[entry] = match >= 0 ? match : firstUnmatched + entry;
    }
    return found;
  }
}
