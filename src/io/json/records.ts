// Cuts lines of JSON records into cells. It raises no error: it gives up, and `parse.ts` then says what is wrong.
import { sameBytes, textBuffer } from "../../column/bytes.ts";
import type { Grid } from "../scanner/cells.ts";
import { BOOLEAN, FLOAT, INTEGER, KEY_CAPACITY, MAX_KEYS, OTHER, STRING } from "../scanner/memory.ts";
import { load, utf8, type Workspace } from "../scanner/workspace.ts";

const [TAB, LF, CR, SPACE, QUOTE, COMMA, MINUS, POINT, ZERO, COLON, BACKSLASH] = Array.from(
  '\t\n\r ",-.0:\\',
  (sign) => sign.charCodeAt(0),
);
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = Array.from("{}[]", (sign) =>
  sign.charCodeAt(0),
);

// The zeros after a block stop each of these loops.

function skipSpaces(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

function skipDigits(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) at++;
  return at;
}

/** The end of the string that starts here, or -1. */
function stringEnd(bytes: Uint8Array, start: number): number {
  for (let at = start + 1; bytes[at] >= SPACE; at++) {
    if (bytes[at] === QUOTE) return at + 1;
    if (bytes[at] !== BACKSLASH || bytes[++at] === QUOTE) continue;
    const escaped = String.fromCharCode(
      bytes[at],
      bytes[at + 1],
      bytes[at + 2],
      bytes[at + 3],
      bytes[at + 4],
    );
    if (!/^(?:[\\/bfnrt]|u[\da-fA-F]{4})/.test(escaped)) return -1;
  }
  return -1;
}

/** Where the brackets that open here are closed, or -1. What lies between them is checked when it is parsed. */
function nestedEnd(bytes: Uint8Array, start: number): number {
  for (let at = start, depth = 0; at >= 0 && (bytes[at] >= SPACE || bytes[at] === TAB); ) {
    const byte = bytes[at];
    at = byte === QUOTE ? stringEnd(bytes, at) : at + 1;
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && --depth === 0) return at;
  }
  return -1;
}

const WORDS = [
  ["null", 0],
  ["true", BOOLEAN],
  ["false", BOOLEAN],
  ["NaN", OTHER],
  ["Infinity", OTHER],
  ["-Infinity", OTHER],
] as const;

function startsWith(bytes: Uint8Array, at: number, word: string): boolean {
  for (let i = 0; i < word.length; i++) if (bytes[at + i] !== word.charCodeAt(i)) return false;
  return true;
}

/** The whole lines of a block, with a column for each key that is known so far. */
export interface Records extends Grid {
  readonly end: number;
  /** The kinds of value in each column, as bits. */
  readonly kinds: Int32Array;
}

const GIVES_UP = -1;
const FOUND_KEY = -2;

/** Knows the keys of a file, in the order in which they first appear. */
export class RecordScanner {
  readonly names: string[] = [];
  /** The keys as they are written, with their quotes. */
  private readonly keys = textBuffer(new Uint8Array(KEY_CAPACITY));
  private readonly keyOffsets = [0];
  private readonly columns = new Map<string, number>();
  /** That of the value that `valueEnd` has last passed. */
  private kind = 0;

  /** Undefined if a line is malformed or repeats a key, or if there are too many keys. */
  split(bytes: Uint8Array, limit: number): Records | undefined {
    const workspace = load(bytes);
    for (;;) {
      const outcome = this.splitByKnownKeys(workspace, limit);
      if (outcome !== FOUND_KEY) return outcome;
    }
  }

  private splitByKnownKeys(workspace: Workspace, limit: number): Records | undefined | typeof FOUND_KEY {
    const { simd, length } = workspace;
    const { bytes } = workspace.text;
    const width = this.names.length;
    const maxRows = Math.min(limit, workspace.maxRows(width));
    const kinds = workspace.kinds.subarray(0, width).fill(0);
    workspace.keys.set(this.keys.bytes.subarray(0, this.keyOffsets[width]));
    workspace.keyOffsets.set(this.keyOffsets);
    let [at, rows] = [0, 0];
    while (at < length && rows < maxRows) {
      if (simd) {
        rows = simd.jsonRows(at, rows, maxRows, width);
        at = simd.reached();
        if (at === length || rows === maxRows) break;
      }
      at = skipSpaces(bytes, at);
      if (bytes[at] === OPEN_BRACE) at = this.readRecord(workspace, at, rows++);
      if (at < 0) return at === FOUND_KEY ? FOUND_KEY : undefined;
      at = skipSpaces(bytes, at);
      while (bytes[at] === CR) at++;
      if (at < length && bytes[at++] !== LF) return undefined;
    }
    return { workspace, width, rows, quote: QUOTE, end: at, kinds };
  }

  /** Gives the end of the record. A new key widens every row, so the block must then be split again. */
  private readRecord(workspace: Workspace, start: number, row: number): number {
    const { spans, kinds } = workspace;
    const { bytes } = workspace.text;
    const width = this.names.length;
    const first = 2 * row * width;
    for (let i = 0; i < width; i++) spans[first + 2 * i] = spans[first + 2 * i + 1] = 0;
    let at = skipSpaces(bytes, start + 1);
    if (bytes[at] === CLOSE_BRACE) return at + 1;
    for (let column = 0; ; column++) {
      if (!this.hasKeyAt(workspace, at, column)) column = this.findKey(workspace, at);
      if (column < 0) return GIVES_UP;
      at = skipSpaces(bytes, at + this.keyOffsets[column + 1] - this.keyOffsets[column]);
      if (bytes[at] !== COLON) return GIVES_UP;
      const value = skipSpaces(bytes, at + 1);
      at = this.valueEnd(bytes, value);
      if (at < 0) return GIVES_UP;
      if (column < width) {
        if (spans[first + 2 * column] !== 0) return GIVES_UP;
        spans[first + 2 * column] = value;
        spans[first + 2 * column + 1] = at;
        kinds[column] |= this.kind;
      }
      at = skipSpaces(bytes, at);
      if (bytes[at] !== COMMA) break;
      at = skipSpaces(bytes, at + 1);
    }
    if (bytes[at] !== CLOSE_BRACE) return GIVES_UP;
    return this.names.length > width ? FOUND_KEY : at + 1;
  }

  private hasKeyAt({ text, length }: Workspace, at: number, column: number): boolean {
    if (column >= this.names.length) return false;
    const size = this.keyOffsets[column + 1] - this.keyOffsets[column];
    return at + size <= length && sameBytes(text.view, at, this.keys.view, this.keyOffsets[column], size);
  }

  /** The column of the key at this position, which is added if it is new; or -1. */
  private findKey(workspace: Workspace, start: number): number {
    const { bytes } = workspace.text;
    const end = bytes[start] === QUOTE ? stringEnd(bytes, start) : -1;
    if (end < 0) return -1;
    const known = this.columns.get(workspace.decode(start, end));
    if (known !== undefined) return known;
    const written = utf8.decode(bytes.subarray(start, end));
    const name: string = JSON.parse(written);
    const column = this.names.length;
    const used = this.keyOffsets[column];
    if (column === MAX_KEYS || used + end - start > KEY_CAPACITY || this.names.includes(name)) return -1;
    this.keys.bytes.set(bytes.subarray(start, end), used);
    this.keyOffsets.push(used + end - start);
    this.columns.set(written, column);
    this.names.push(name);
    return column;
  }

  private valueEnd(bytes: Uint8Array, start: number): number {
    const byte = bytes[start];
    this.kind = byte === QUOTE ? STRING : OTHER;
    if (byte === QUOTE) return stringEnd(bytes, start);
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) return nestedEnd(bytes, start);
    const first = byte === MINUS ? start + 1 : start;
    const whole = bytes[first] === ZERO ? first + 1 : skipDigits(bytes, first);
    if (whole === first) return this.wordEnd(bytes, start);
    let at = bytes[whole] === POINT ? skipDigits(bytes, whole + 1) : whole;
    if (at === whole + 1) return -1;
    if (startsWith(bytes, at, "e") || startsWith(bytes, at, "E")) {
      const exponent = bytes[at + 1] === MINUS || startsWith(bytes, at + 1, "+") ? at + 2 : at + 1;
      at = skipDigits(bytes, exponent);
      if (at === exponent) return -1;
    }
    // The sign of -0 counts only if the column turns out to be floats.
    const isExact = whole - first <= 15 && !(byte === MINUS && bytes[first] === ZERO);
    this.kind = at > whole ? FLOAT : isExact ? INTEGER : OTHER;
    return at;
  }

  private wordEnd(bytes: Uint8Array, start: number): number {
    for (const [word, kind] of WORDS) {
      if (!startsWith(bytes, start, word)) continue;
      this.kind = kind;
      return start + word.length;
    }
    return -1;
  }
}
