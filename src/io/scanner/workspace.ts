// The scratch memory in which a block of a text file is cut into cells, and the cells are converted.
import { type TextBuffer, textBuffer } from "../../column/bytes.ts";
import * as memory from "./memory.ts";
import { MODULE_BASE64 } from "./module.ts";

/**
 * Loops in WebAssembly SIMD. Those that take a `row` go on from there for as long as the text has its usual forms, and
 * give the row at which they stopped. The caller reads that row by the full rules, as it does all rows without them.
 */
export interface Primitives {
  countByte(end: number, byte: number): number;
  /** How many characters are beyond ASCII, or -1 if the text is not valid UTF-8. */
  countWideCharacters(end: number): number;
  csvRows(
    from: number,
    to: number,
    row: number,
    maxRows: number,
    width: number,
    separator: number,
    quote: number,
    comment: number,
  ): number;
  jsonRows(from: number, row: number, maxRows: number, width: number): number;
  /** The start of the row at which `csvRows` or `jsonRows` stopped. */
  reached(): number;
  /** These four fill `values`, and clear the flag of an empty cell. */
  integers(
    column: number,
    width: number,
    row: number,
    rows: number,
    quote: number,
    lowest: number,
    highest: number,
  ): number;
  floats(column: number, width: number, row: number, rows: number, quote: number, mark: number): number;
  dates(column: number, width: number, row: number, rows: number, quote: number): number;
  datetimes(
    column: number,
    width: number,
    row: number,
    rows: number,
    quote: number,
    unitDigits: number,
    isZoned: boolean,
  ): number;
  /** Copies cells to `packed` without their quotes and escapes, and flags those that were quoted. */
  texts(column: number, width: number, row: number, rows: number, quote: number, escaper: number): number;
  /** Fills `codes` from the cache, and gives how many cells it missed. Those it lists, by row and by span. */
  cachedCodes(column: number, width: number, rows: number, owner: number): number;
  /** Puts the missed cells in the cache, once `codes` has theirs too. */
  cacheCodes(missed: number, owner: number): void;
}

/** All reads share one workspace, so nothing in it outlasts an `await` or the next `load`. */
export class Workspace {
  readonly simd: Primitives | undefined;
  readonly text: TextBuffer;
  readonly packed: TextBuffer;
  readonly spans: Int32Array;
  readonly values: Float64Array;
  readonly codes: Int32Array;
  readonly missedRows: Int32Array;
  readonly offsets: Int32Array;
  readonly flags: Uint8Array;
  readonly kinds: Int32Array;
  readonly keyOffsets: Int32Array;
  readonly keys: Uint8Array;
  /** How many bytes of `text` are loaded. */
  length = 0;
  /** The loaded text with one character for each byte, once a cell has been needed as a string. */
  private characters: string | undefined;

  constructor(buffer: ArrayBuffer, simd?: Primitives, bytes = 0, cells = 0) {
    const { CAPACITY, PADDING } = memory;
    const room = (start: number) =>
      textBuffer(
        bytes > CAPACITY
          ? new Uint8Array(bytes + PADDING)
          : new Uint8Array(buffer, start, CAPACITY + PADDING),
      );
    this.simd = simd;
    this.text = room(memory.TEXT);
    this.packed = room(memory.PACKED);
    this.spans =
      cells > CAPACITY ? new Int32Array(2 * cells) : new Int32Array(buffer, memory.SPANS, 4 * CAPACITY);
    this.values = new Float64Array(buffer, memory.VALUES, CAPACITY);
    this.codes = new Int32Array(buffer, memory.CODES, CAPACITY);
    this.missedRows = new Int32Array(buffer, memory.MISSED_ROWS, CAPACITY);
    this.offsets = new Int32Array(buffer, memory.OFFSETS, CAPACITY + 1);
    this.flags = new Uint8Array(buffer, memory.FLAGS, CAPACITY);
    this.kinds = new Int32Array(buffer, memory.KINDS, memory.MAX_KEYS);
    this.keyOffsets = new Int32Array(buffer, memory.KEY_OFFSETS, memory.MAX_KEYS + 1);
    this.keys = new Uint8Array(buffer, memory.KEYS, memory.KEY_CAPACITY);
  }

  fill(bytes: Uint8Array): this {
    this.text.bytes.set(bytes);
    this.text.bytes.fill(0, bytes.length, bytes.length + memory.PADDING);
    this.length = bytes.length;
    this.characters = undefined;
    return this;
  }

  /** How many rows of so many cells there is room for. */
  maxRows(width: number): number {
    return Math.max(Math.floor(memory.CAPACITY / Math.max(width, 1)), 1);
  }

  countByte(end: number, byte: number): number {
    if (this.simd) return this.simd.countByte(end, byte);
    const { bytes } = this.text;
    const words = this.words(end >> 2);
    const sought = Math.imul(byte, 0x01010101);
    let count = 0;
    for (let i = 0; i < words.length; i++) {
      // The top bit of each byte that matches is set, and the product adds those bits up.
      const differences = words[i] ^ sought;
      const matches = ~(((differences & 0x7f7f7f7f) + 0x7f7f7f7f) | differences) & 0x80808080;
      count += Math.imul(matches >>> 7, 0x01010101) >>> 24;
    }
    return count + countByte(bytes.subarray(end & ~3, end), byte);
  }

  isAscii(): boolean {
    const words = this.words(Math.ceil(this.length / 4));
    let bits = 0;
    for (let i = 0; i < words.length; i++) bits |= words[i];
    return (bits & 0x80808080) === 0;
  }

  private words(count: number): Int32Array {
    return new Int32Array(this.text.bytes.buffer, this.text.bytes.byteOffset, count);
  }

  /** Cutting a short cell out of one string is many times faster than a call of the decoder. */
  decode(start: number, end: number): string {
    const { bytes } = this.text;
    if (start === end) return "";
    for (let at = start; at < end; at++)
      if (bytes[at] >= 0x80) return utf8.decode(bytes.subarray(start, end));
    if (this.characters === undefined) {
      const ascii = this.words(Math.ceil(this.length / 4)).slice();
      for (let i = 0; i < ascii.length; i++) ascii[i] &= 0x7f7f7f7f;
      this.characters = utf8.decode(ascii);
    }
    return this.characters.slice(start, end);
  }
}

export const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export function countByte(bytes: Uint8Array, byte: number): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) count++;
  return count;
}

const PAGE_BYTES = 1 << 16;

/** Undefined where WebAssembly SIMD is missing or forbidden. */
function simdWorkspace(): Workspace | undefined {
  // WebAssembly is little-endian everywhere, while typed arrays follow the processor.
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 0) return undefined;
  try {
    const pages = Math.ceil(memory.MEMORY_BYTES / PAGE_BYTES);
    const env = { memory: new WebAssembly.Memory({ initial: pages, maximum: pages }) };
    const compiled = new WebAssembly.Module(
      Uint8Array.from(atob(MODULE_BASE64), (byte) => byte.charCodeAt(0)),
    );
    const { exports } = new WebAssembly.Instance(compiled, { env });
    return new Workspace(env.memory.buffer, exports as unknown as Primitives);
  } catch {
    return undefined;
  }
}

let shared: Workspace | undefined;

export function sharedWorkspace(): Workspace {
  shared ??= simdWorkspace() ?? new Workspace(new ArrayBuffer(memory.MEMORY_BYTES));
  return shared;
}

/** Makes the next read ask for WebAssembly again, so that tests can take both paths. */
export function dropWorkspace(): void {
  shared = undefined;
}

/** A workspace that holds the bytes, with room for a row of `width` cells. One beyond the usual size has no SIMD. */
export function load(bytes: Uint8Array, width = 1): Workspace {
  const usual = sharedWorkspace();
  if (Math.max(bytes.length, width) <= memory.CAPACITY) return usual.fill(bytes);
  return new Workspace(usual.values.buffer as ArrayBuffer, undefined, bytes.length, width).fill(bytes);
}
