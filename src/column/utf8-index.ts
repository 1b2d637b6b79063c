// Finds equal texts among UTF-8 bytes, with a hash table that uses open addressing.
import { prefetchBytes, sameBytes } from "./bytes.ts";
import type { Utf8 } from "./utf8.ts";

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf(view: DataView, start: number, end: number): number {
  let hash = mix(0, end - start);
  if (end - start < 4) {
    for (let at = start; at < end; at++) hash = mix(hash, view.getUint8(at));
  } else {
    for (let at = start; at < end - 4; at += 4) hash = mix(hash, view.getInt32(at, true));
    // The last word may overlap the one before it.
    hash = mix(hash, view.getInt32(end - 4, true));
  }
  return Math.imul(hash, 0x85ebca6b);
}

/** How many texts are hashed, and then looked up, at a time. */
const BLOCK = 256;

/** With more texts than this, the table and their bytes no longer stay in the processor's cache. */
const CACHED_TEXTS = 1 << 12;

export class Utf8Index {
  /** For each entry, the first one that equals it. */
  readonly firsts: Int32Array;
  private readonly texts: Utf8;
  /** A free place is 0. A used one has an entry plus one in its low bits, and part of the hash in the others. */
  private readonly table: Int32Array;
  private readonly hashes: Int32Array;
  private readonly fetched: Int32Array;
  private size = 0;

  constructor(texts: Utf8) {
    this.texts = texts;
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * texts.length + 16)));
    this.hashes = new Int32Array(BLOCK);
    this.fetched = new Int32Array(BLOCK);
    this.firsts = this.lookUp(texts, true);
  }

  /** For each of some texts, the first indexed entry that equals it, or else a number of its own above those. */
  find(sought: Utf8): Int32Array {
    return sought === this.texts ? this.firsts : this.lookUp(sought, false);
  }

  private lookUp(sought: Utf8, inserts: boolean): Int32Array {
    const found = new Int32Array(sought.length);
    for (let first = 0; first < found.length; first += BLOCK) {
      const count = Math.min(BLOCK, found.length - first);
      this.hashBlock(sought, first, count);
      if (this.size > CACHED_TEXTS) this.prefetch(count);
      this.probeBlock(sought, first, count, found, inserts);
    }
    return found;
  }

  private hashBlock({ view, starts, ends }: Utf8, first: number, count: number): void {
    const { hashes } = this;
    for (let i = 0; i < count; i++) hashes[i] = hashOf(view, starts[first + i], ends[first + i]);
  }

  /**
   * Brings the places, bounds and bytes that a block will need into the cache. A look-up waits for these three cache
   * misses one after another, but in short loops the processor waits for many at once.
   */
  private prefetch(count: number): void {
    const { table, hashes, fetched } = this;
    const { bytes, starts } = this.texts;
    const last = table.length - 1;
    const shift = Math.clz32(last);
    for (let i = 0; i < count; i++) fetched[i] = table[hashes[i] >>> shift];
    let candidates = 0;
    for (let i = 0; i < count; i++) {
      const tag = hashes[i] << (32 - shift);
      let place = hashes[i] >>> shift;
      while (table[place] !== 0 && (table[place] & ~last) !== tag) place = (place + 1) & last;
      if (table[place] !== 0) fetched[candidates++] = (table[place] & last) - 1;
    }
    for (let i = 0; i < candidates; i++) fetched[i] = starts[fetched[i]];
    prefetchBytes(bytes, fetched, 0, candidates);
  }

  private probeBlock(sought: Utf8, first: number, count: number, found: Int32Array, inserts: boolean): void {
    const { table, hashes, texts } = this;
    const { view, starts, ends } = texts;
    const { view: soughtView, starts: soughtStarts, ends: soughtEnds } = sought;
    const firstUnmatched = inserts ? 0 : texts.length;
    const last = table.length - 1;
    const shift = Math.clz32(last);
    for (let i = 0, entry = first; i < count; i++, entry++) {
      const tag = hashes[i] << (32 - shift);
      const start = soughtStarts[entry];
      const size = soughtEnds[entry] - start;
      let match = -1;
      let place = hashes[i] >>> shift;
      for (let held = table[place]; held !== 0; held = table[place]) {
        const other = (held & last) - 1;
        const mayMatch = (held & ~last) === tag && ends[other] - starts[other] === size;
        if (mayMatch && sameBytes(view, starts[other], soughtView, start, size)) {
          match = other;
          break;
        }
        place = (place + 1) & last;
      }
      if (inserts && match < 0) {
        table[place] = tag | (entry + 1);
        this.size++;
      }
      found[entry] = match >= 0 ? match : firstUnmatched + entry;
    }
  }
}
