// The grammar of a CSV row, on bytes. The SIMD scanner takes only rows that need none of its special cases.
import { encoder } from "../scanner/cells.ts";
import { NO_BYTE } from "../scanner/memory.ts";
import { utf8 } from "../scanner/workspace.ts";

export interface Syntax {
  readonly separator: string;
  readonly quote: string | null;
  readonly commentPrefix: string | undefined;
  readonly trim: boolean;
}

/** A fault in the structure of a row. */
export interface Fault {
  readonly at: number;
  readonly problem: string;
  /** The start of the cell that has it. */
  readonly cell: number;
}

const [LF, CR, SPACE] = [10, 13, 32];

/** A cell takes eight bytes here, so a damaged file of nothing but separators must not be taken at its word. */
const MAX_CELLS = 1 << 21;

/** The text of a cell, from what is written between its separators. */
export function unquoted(written: string, { quote, trim }: Syntax): string {
  if (quote !== null && written[0] === quote)
    return written.slice(1, -1).replaceAll(quote + quote, () => quote);
  return trim ? written.trim() : written;
}

/** Reads one row at a time. Its fields describe the latest. */
export class RowReader {
  readonly separator: number;
  readonly quote: number;
  readonly comment: Uint8Array | undefined;
  /** How many cells the row has, which is none for a comment. */
  count = 0;
  /** The start and end of each cell, with its quotes. */
  spans = new Int32Array(64);
  /** Where the next row starts. */
  end = 0;
  private readonly bytes: Uint8Array;
  private readonly isLast: boolean;
  private readonly trim: boolean;

  /** `isLast` says whether the file ends with these bytes. */
  constructor(bytes: Uint8Array, isLast: boolean, { separator, quote, commentPrefix, trim }: Syntax) {
    this.bytes = bytes;
    this.isLast = isLast;
    this.separator = separator.charCodeAt(0);
    this.quote = quote?.charCodeAt(0) ?? NO_BYTE;
    this.comment = commentPrefix === undefined ? undefined : encoder.encode(commentPrefix);
    this.trim = trim;
  }

  /** Reads the row at `start`, of any width. False if the bytes end before it is whole. */
  read(start: number): boolean | Fault {
    const { bytes, separator, quote, trim } = this;
    const { length } = bytes;
    if (start >= length) return false;
    this.count = 0;
    if (this.comment !== undefined && this.isComment(start, this.comment)) return this.skipLine(start);
    for (let at = start, count = 0; ; at++) {
      const cell = at;
      if (trim) at = this.skipSpaces(at);
      const first = at;
      let last: number;
      if (at < length && bytes[at] === quote) {
        last = this.closingQuote(at + 1) + 1;
        if (last === 0) return this.isLast && { at: cell, cell, problem: "this quote is never closed" };
        at = separator === SPACE ? last : this.skipSpaces(last);
      } else {
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === separator || (byte <= CR && (byte === LF || byte === CR))) break;
        }
        last = at;
        while (trim && last > first && bytes[last - 1] === SPACE) last--;
      }
      if (count === MAX_CELLS) return { at: cell, cell, problem: `the row has more than ${MAX_CELLS} cells` };
      if (2 * count === this.spans.length) this.grow();
      this.spans[2 * count] = first;
      this.spans[2 * count + 1] = last;
      count++;
      if (at < length && bytes[at] === separator) continue;
      this.count = count;
      if (at === length || bytes[at] === LF || bytes[at] === CR) return this.endLine(at);
      const problem = "text follows a closing quote; if quotes mean nothing here, pass { quoteChar: null }";
      return { at, cell, problem };
    }
  }

  /** Ends the row with the line that holds this position, whatever its quotes. */
  skipLine(from: number): boolean {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    return this.endLine(at);
  }

  /** What is written for each cell, with its quotes. */
  allWritten(): string[] {
    const { spans, count } = this;
    const [first, last] = count === 0 ? [0, 0] : [spans[0], spans[2 * count - 1]];
    const line = utf8.decode(this.bytes.subarray(first, last));
    const isAscii = line.length === last - first;
    return Array.from({ length: count }, (_, cell) =>
      isAscii ? line.slice(spans[2 * cell] - first, spans[2 * cell + 1] - first) : this.written(cell),
    );
  }

  private written(cell: number): string {
    return utf8.decode(this.bytes.subarray(this.spans[2 * cell], this.spans[2 * cell + 1]));
  }

  /** Whether the cells from this one on have only white space. A quoted cell is never blank. */
  isBlankFrom(first: number): boolean {
    const { bytes, spans } = this;
    for (let cell = first; cell < this.count; cell++) {
      if (spans[2 * cell] === spans[2 * cell + 1]) continue;
      const byte = bytes[spans[2 * cell]];
      if ((byte > SPACE && byte < 0x80) || this.written(cell).trim() !== "") return false;
    }
    return true;
  }

  /** A line ends with LF, CR, CR LF, or the CR CR LF that a second conversion for Windows leaves. */
  private endLine(at: number): boolean {
    const { bytes } = this;
    if (at === bytes.length) this.end = at;
    else if (bytes[at] === LF) this.end = at + 1;
    else if (bytes[at + 1] === LF) this.end = at + 2;
    else this.end = bytes[at + 1] === CR && bytes[at + 2] === LF ? at + 3 : at + 1;
    return this.isLast || (this.end > at && (bytes[this.end - 1] === LF || this.end + 1 < bytes.length));
  }

  private isComment(start: number, prefix: Uint8Array): boolean {
    for (let i = 0; i < prefix.length; i++) if (this.bytes[start + i] !== prefix[i]) return false;
    return true;
  }

  private skipSpaces(from: number): number {
    let at = from;
    while (at < this.bytes.length && this.bytes[at] === SPACE) at++;
    return at;
  }

  private closingQuote(from: number): number {
    const { bytes, quote } = this;
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] !== quote) continue;
      if (at + 1 === bytes.length || bytes[at + 1] !== quote) return at;
      at++;
    }
    return -1;
  }

  private grow(): void {
    const spans = new Int32Array(2 * this.spans.length);
    spans.set(this.spans);
    this.spans = spans;
  }
}
