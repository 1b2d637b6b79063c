// Texts as UTF-8 bytes, which lie outside the JavaScript heap and can be read four at a time.
import { ComputeError, LimitError } from "../types/errors.ts";
import { copyText, prefetchBytes, textBuffer } from "./bytes.ts";
import type { TextColumn, Validity } from "./column.ts";
import { Utf8Index } from "./utf8-index.ts";

/** Positions are 32-bit integers. */
export const MAX_TEXT_BYTES = 2 ** 31 - 1;

/** How many bytes are decoded in one call. A string that is cut from a block keeps all of it alive. */
const BLOCK_BYTES = 1 << 13;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** V8 discards the optimized code for a class whenever a full collection finds no instance of it, so one is kept. */
const keptAlive: Utf8Index[] = [];

export function decodeUtf8(bytes: Uint8Array, from: number, to: number): string {
  try {
    return decoder.decode(bytes.subarray(from, to));
  } catch (cause) {
    throw new ComputeError("the text is not valid UTF-8", { cause });
  }
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/**
 * A list of texts: entry i is `bytes` from `starts[i]` up to `ends[i]`. Entries may lie in any order and leave
 * gaps, so that picking, slicing and splitting them copies no text.
 */
export class Utf8 {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly length: number;
  private decoded: readonly string[] | undefined;
  private singleReads = 0;

  constructor(bytes: Uint8Array, starts: Int32Array, ends: Int32Array) {
    this.bytes = bytes;
    this.view = textBuffer(bytes).view;
    this.starts = starts;
    this.ends = ends;
    this.length = starts.length;
  }

  at(entry: number): string {
    // A caller that reads more than a few is likely to read all, which is far cheaper in blocks.
    if (this.decoded || ++this.singleReads > 16 + this.length / 16) return this.strings()[entry];
    return decodeUtf8(this.bytes, this.starts[entry], this.ends[entry]);
  }

  /** Every entry as a string. They are made on the first call, and kept. */
  strings(): readonly string[] {
    this.decoded ??= decodeAll(this.pack());
    return this.decoded;
  }

  /** Reads the entries that rows have as strings. A few rows of a long list are decoded without the rest. */
  rowReader(codes: Int32Array): (row: number) => string {
    if (!this.decoded && codes.length < this.length) {
      const own = this.take(codes).strings();
      return (row) => own[row];
    }
    const strings = this.strings();
    return (row) => strings[codes[row]];
  }

  take(entries: Int32Array): Utf8 {
    const starts = new Int32Array(entries.length);
    const ends = new Int32Array(entries.length);
    for (let i = 0; i < entries.length; i++) {
      starts[i] = this.starts[entries[i]];
      ends[i] = this.ends[entries[i]];
    }
    return new Utf8(this.bytes, starts, ends);
  }

  /** A copy of the entries. Those that `validity` marks null are left empty. */
  pack(validity: Validity = null): Packed {
    if (validity === null) return pack([this]);
    const ends = this.ends.map((end, entry) => (validity[entry] ? end : this.starts[entry]));
    return pack([new Utf8(this.bytes, this.starts, ends)]);
  }

  /** The same entries, copied if that frees most of their buffer. */
  trimmed(): Utf8 {
    const isSparse = 8 * this.length < this.bytes.length && 8 * countBytes([this]) < this.bytes.length;
    return isSparse ? utf8OfPacked(this.pack()) : this;
  }

  /** A hash table of the entries. */
  index(): Utf8Index {
    keptAlive[0] ??= new Utf8Index(new Utf8(new Uint8Array(0), new Int32Array(0), new Int32Array(0)));
    return new Utf8Index(this);
  }

  /** Another column's dictionary as bytes too, unless it has a lone surrogate. */
  alike(column: TextColumn): Utf8 | undefined {
    return column.utf8 ?? encodeUtf8(column.dictionary);
  }

  /** The dictionaries of some columns end to end, if bytes can hold them. */
  concatAlike(columns: readonly TextColumn[]): Utf8 | undefined {
    const parts = columns.map((column) => this.alike(column));
    const fits = parts.every((part) => part !== undefined) && countBytes(parts) <= MAX_TEXT_BYTES;
    return fits ? utf8OfPacked(pack(parts)) : undefined;
  }

  /** Orders an entry and one of another list by their bytes, which is by code point. */
  compare(entry: number, other: Utf8, otherEntry: number): number {
    let at = this.starts[entry];
    let otherAt = other.starts[otherEntry];
    const end = this.ends[entry];
    const otherEnd = other.ends[otherEntry];
    for (; at < end && otherAt < otherEnd; at++, otherAt++)
      if (this.bytes[at] !== other.bytes[otherAt]) return this.bytes[at] - other.bytes[otherAt];
    return end - at - (otherEnd - otherAt);
  }

  /**
   * Sorts runs of `rows`, each a start and an end, by the entries that `codes` gives them, and returns the runs that
   * are equal. They are read four bytes at a time: `byWord` sorts runs by one word a row, and returns those that tie.
   */
  breakTies(
    rows: Int32Array,
    codes: Int32Array,
    descending: boolean,
    firstRuns: number[],
    byWord: (word: Int32Array, runs: number[]) => number[],
  ): number[] {
    const flip = descending ? -1 : 0;
    const word = new Int32Array(rows.length);
    const equals: number[] = [];
    for (let depth = 0, runs = firstRuns; runs.length > 0; depth += 4) {
      this.readWords(rows, codes, runs, depth, flip, word);
      const ties = byWord(word, runs);
      runs = [];
      for (let run = 0; run < ties.length; run += 2) {
        const hasEnded = ((word[rows[ties[run]]] ^ flip) & 0xff) === 0;
        (hasEnded ? equals : runs).push(ties[run], ties[run + 1]);
      }
    }
    return equals;
  }

  private readWords(
    rows: Int32Array,
    codes: Int32Array,
    runs: number[],
    depth: number,
    flip: number,
    word: Int32Array,
  ) {
    let tied = 0;
    for (let run = 0; run < runs.length; run += 2) tied += runs[run + 1] - runs[run];
    // While many rows tie, reading all in their own order is faster than jumping between those that do.
    if (4 * tied > word.length) {
      for (let row = 0; row < word.length; row++) word[row] = this.wordAt(codes[row], depth) ^ flip;
      return;
    }
    for (let run = 0; run < runs.length; run += 2) {
      for (let i = runs[run]; i < runs[run + 1]; i++)
        word[rows[i]] = this.wordAt(codes[rows[i]], depth) ^ flip;
    }
  }

  /**
   * Four bytes of an entry, from `depth` on, as a signed integer that sorts as they do. Each is raised by one, so
   * that 0 can stand for those past the end. UTF-8 has no byte 0xff, so none carries.
   */
  private wordAt(entry: number, depth: number): number {
    const at = this.starts[entry] + depth;
    const size = this.ends[entry] - at;
    if (size >= 4) return (this.view.getInt32(at) + 0x01010101) ^ 0x80000000;
    let word = 0;
    for (let i = 0; i < size; i++) word |= (this.bytes[at + i] + 1) << (24 - 8 * i);
    return word ^ 0x80000000;
  }
}

/** Texts that lie end to end from the first byte, as in Arrow. */
export interface Packed {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

export function utf8OfPacked({ bytes, offsets }: Packed): Utf8 {
  return new Utf8(bytes, offsets.subarray(0, -1), offsets.subarray(1));
}

export function countBytes(parts: readonly Utf8[]): number {
  let total = 0;
  for (const { starts, ends } of parts) for (let i = 0; i < starts.length; i++) total += ends[i] - starts[i];
  return total;
}

/** How many entries are brought into the cache before they are copied. */
const PREFETCHED = 128;

/** A copy of the entries of all parts, in order. */
export function pack(parts: readonly Utf8[]): Packed {
  const offsets = new Int32Array(parts.reduce((count, part) => count + part.length, 1));
  const size = countBytes(parts);
  if (size > MAX_TEXT_BYTES) throw new LimitError("an array of text holds at most 2^31 − 1 bytes");
  const bytes = new Uint8Array(size);
  const target = textBuffer(bytes);
  let entry = 0;
  for (const part of parts) {
    const { starts, ends, length } = part;
    // Neighbours are copied together.
    for (let i = 0, first = 0; i < length; i++) {
      if (i % PREFETCHED === 0) prefetchBytes(part.bytes, starts, i, Math.min(i + PREFETCHED, length));
      offsets[entry + i + 1] = offsets[entry + i] + ends[i] - starts[i];
      if (i + 1 < length && starts[i + 1] === ends[i]) continue;
      copyText(part, starts[first], ends[i], target, offsets[entry + first]);
      first = i + 1;
    }
    entry += length;
  }
  return { bytes, offsets };
}

/** Calls back with blocks of whole entries. */
function forEachBlock(offsets: Int32Array, visit: (first: number, end: number) => void): void {
  for (let first = 0, end = 1; end < offsets.length; first = end++) {
    while (end + 1 < offsets.length && offsets[end + 1] - offsets[first] < BLOCK_BYTES) end++;
    visit(first, end);
  }
}

/** A call of the decoder costs as much as cutting ten strings out of its result. */
function decodeAll({ bytes, offsets }: Packed): string[] {
  const strings = new Array<string>(offsets.length - 1);
  forEachBlock(offsets, (first, end) => {
    const block = decodeUtf8(bytes, offsets[first], offsets[end]);
    const isAscii = block.length === offsets[end] - offsets[first];
    for (let entry = first, unit = 0; entry < end; entry++) {
      const start = unit;
      if (isAscii) unit += offsets[entry + 1] - offsets[entry];
      else for (let at = offsets[entry]; at < offsets[entry + 1]; at++) unit += unitsBegunBy(bytes[at]);
      strings[entry] = block.slice(start, unit);
    }
  });
  return strings;
}

/** A character of four bytes takes two UTF-16 units. */
function unitsBegunBy(byte: number): number {
  return isContinuation(byte) ? 0 : byte >= 0xf0 ? 2 : 1;
}

/** Throws unless each entry is valid UTF-8. */
export function checkUtf8({ bytes, offsets }: Packed): void {
  forEachBlock(offsets, (first, end) => {
    if (decodeUtf8(bytes, offsets[first], offsets[end]).length === offsets[end] - offsets[first]) return;
    // The block is valid as a whole, but an entry may begin in the middle of a character.
    for (let entry = first; entry < end; entry++)
      if (isContinuation(bytes[offsets[entry]])) decodeUtf8(bytes, offsets[entry], offsets[entry] + 1);
  });
}

/** The number of bytes in a string, or NaN if it has a lone surrogate, which UTF-8 cannot hold. */
export function utf8Length(text: string): number {
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) as number;
    if (point >= 0xd800 && point <= 0xdfff) return NaN;
    length += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (point > 0xffff) i++;
  }
  return length;
}

/** How many UTF-16 units are joined and encoded in one call. */
const BLOCK_UNITS = 1 << 15;

/** Strings as bytes, or undefined if one has a lone surrogate or they do not fit one array. */
export function encodeUtf8(strings: readonly string[]): Utf8 | undefined {
  const encoder = new TextEncoder();
  const offsets = new Int32Array(strings.length + 1);
  const blocks: Uint8Array[] = [];
  for (let entry = 0, end = 0; entry < strings.length; ) {
    let units = 0;
    do units += strings[end++].length;
    while (end < strings.length && units + strings[end].length < BLOCK_UNITS);
    const block = encoder.encode(strings.slice(entry, end).join(""));
    blocks.push(block);
    for (; entry < end; entry++) {
      const next =
        offsets[entry] + (block.length === units ? strings[entry].length : utf8Length(strings[entry]));
      if (Number.isNaN(next) || next > MAX_TEXT_BYTES) return undefined;
      offsets[entry + 1] = next;
    }
  }
  const bytes = new Uint8Array(offsets[strings.length]);
  let at = 0;
  for (const block of blocks) {
    bytes.set(block, at);
    at += block.length;
  }
  return utf8OfPacked({ bytes, offsets });
}
