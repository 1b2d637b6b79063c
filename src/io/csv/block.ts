// Finds the cells of CSV bytes. It makes no strings and no object for a row.
import { ParseError } from "../../types/errors.ts";
import { joinBytes, placeIn } from "../source.ts";
import { CR, countLines, LF, positionOf, utf8 } from "../text.ts";

export const SPACE = 32;

/** How cells are marked. Characters are bytes, and -1 stands for none. */
export interface Syntax {
  readonly separator: number;
  readonly quote: number;
  readonly commentPrefix: Uint8Array | undefined;
  readonly trim: boolean;
}

export interface Shape {
  readonly width: number;
  readonly skipBlankRows: boolean;
  readonly allowRaggedRows: boolean;
}

/** After this many cells of a block, slicing its whole text is cheaper than decoding each. */
const FEW_CELLS = 500;

/** Whole rows of a file. */
export class Block {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly firstLine: number;
  /** The start and end of each cell, row by row. A quoted cell has the start of its content, inverted with `~`. */
  cells = new Int32Array(1024);
  rows = 0;
  /** Where reading goes on, and how many line breaks lie before that. */
  at = 0;
  lines = 0;
  private readonly syntax: Syntax;
  private readonly isLast: boolean;
  private decoded = 0;
  private whole: string | undefined;

  constructor(file: string, bytes: Uint8Array, firstLine: number, syntax: Syntax, isLast: boolean) {
    this.file = file;
    this.bytes = bytes;
    this.firstLine = firstLine;
    this.syntax = syntax;
    this.isLast = isLast;
  }

  place(at: number): string {
    return placeIn(this.file, ...positionOf(this.bytes, at, this.firstLine));
  }

  text(start: number, end: number): string {
    if (++this.decoded === FEW_CELLS) {
      const whole = utf8.decode(this.bytes);
      if (whole.length === this.bytes.length) this.whole = whole;
    }
    return this.whole === undefined
      ? utf8.decode(this.bytes.subarray(start, end))
      : this.whole.slice(start, end);
  }

  /** The text of the cell at an index of `cells`, without its quoting. */
  cellText(index: number): string {
    const start = this.cells[index];
    if (start >= 0) return this.text(start, this.cells[index + 1]);
    const quote = String.fromCharCode(this.syntax.quote);
    const text = this.text(~start, this.cells[index + 1]);
    return text.includes(quote) ? text.split(quote + quote).join(quote) : text;
  }

  private reserve(length: number) {
    if (length <= this.cells.length) return this.cells;
    // The share of the bytes read so far tells how much more room the rest needs.
    const growth = this.rows < 8 ? 2 : Math.min(Math.max((1.1 * this.bytes.length) / this.at, 1.2), 1024);
    const grown = new Int32Array(Math.ceil(length * growth));
    grown.set(this.cells);
    this.cells = grown;
    return grown;
  }

  /** Stores the next row's cells from `first` on and gives their number: 0 for a comment, -1 if no whole row is left. */
  readRow(first: number): number {
    const { bytes, isLast } = this;
    const { separator, quote, trim, commentPrefix } = this.syntax;
    const { length } = bytes;
    let { cells, at: i } = this;
    if (i >= length) return -1;
    let next = first;
    let breaks = 1;
    if (commentPrefix !== undefined && startsWith(bytes, i, commentPrefix)) {
      while (i < length && bytes[i] !== LF && bytes[i] !== CR) i++;
    } else {
      for (; ; i++) {
        if (trim) while (i < length && bytes[i] === SPACE) i++;
        let start = i;
        let end: number;
        if (i < length && bytes[i] === quote) {
          for (i++; i < length; i++) {
            const byte = bytes[i];
            if (byte === quote) {
              if (i + 1 === length || bytes[i + 1] !== quote) break;
              i++;
            } else if (byte <= CR && (byte === LF || (byte === CR && bytes[i + 1] !== LF))) breaks++;
          }
          if (i >= length) return isLast ? this.fail(start, "this quote is never closed") : -1;
          start = ~(start + 1);
          end = i++;
          while (i < length && bytes[i] === SPACE && separator !== SPACE) i++;
          if (i < length && bytes[i] !== separator && bytes[i] !== LF && bytes[i] !== CR)
            this.fail(
              i,
              "text follows a closing quote; if quotes mean nothing here, pass { quoteChar: null }",
            );
        } else {
          for (; i < length; i++) {
            const byte = bytes[i];
            if (byte === separator || (byte <= CR && (byte === LF || byte === CR))) break;
          }
          end = i;
          if (trim) while (end > start && bytes[end - 1] === SPACE) end--;
        }
        if (next + 2 > cells.length) cells = this.reserve(next + 2);
        cells[next++] = start;
        cells[next++] = end;
        if (i >= length || bytes[i] !== separator) break;
      }
    }
    if (i < length && bytes[i] === CR) {
      if (i + 1 < length && bytes[i + 1] === LF) i++;
      // Writing through a text layer twice leaves CR CR LF.
      else if (i + 2 < length && bytes[i + 1] === CR && bytes[i + 2] === LF) i += 2;
      else if (i + 2 >= length && !isLast) return -1;
    } else if (i >= length && !isLast) return -1;
    this.at = i + 1;
    this.lines += breaks;
    return (next - first) >> 1;
  }

  private isBlank(from: number, to: number): boolean {
    const { cells, bytes } = this;
    for (let index = from; index < to; index += 2) {
      if (cells[index] < 0) return false;
      for (let i = cells[index]; i < cells[index + 1]; i++) if (bytes[i] > SPACE) return false;
    }
    return true;
  }

  /** Reads up to `limit` rows of data. */
  readRows({ width, skipBlankRows, allowRaggedRows }: Shape, limit: number): void {
    // In a file of one column an empty line is a null, unless only empty lines follow.
    let [solidRows, solidAt, solidLines] = [0, this.at, this.lines];
    while (solidRows < limit) {
      const first = 2 * width * this.rows;
      const start = this.at;
      const count = this.readRow(first);
      if (count < 0) break;
      const [end, full] = [first + 2 * count, first + 2 * width];
      const skipped = count === 0 || (skipBlankRows && this.isBlank(first, end));
      if (skipped && width === 1 && count === 1) {
        this.rows++;
        continue;
      }
      if (!skipped) {
        if (count !== width && !allowRaggedRows && !this.isBlank(count < width ? first : full, end)) {
          const at = count > width ? this.cells[full - 1] : this.cells[end - 1];
          const problem = `the row has ${count} cells where ${width} are expected`;
          this.fail(at, `${problem}; check separator and skipRows, or pass { allowRaggedRows: true }`);
        }
        if (count < width) this.reserve(full).fill(start, end, full);
        this.rows++;
      } else if (this.rows > solidRows) continue;
      solidRows = this.rows;
      solidAt = this.at;
      solidLines = this.lines;
    }
    [this.rows, this.at, this.lines] = [Math.min(solidRows, limit), solidAt, solidLines];
  }

  private fail(at: number, problem: string): never {
    throw new ParseError(`${this.place(at)}: ${problem}`);
  }
}

export function startsWith(bytes: Uint8Array, at: number, prefix: Uint8Array): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[at + i] !== prefix[i]) return false;
  return true;
}

/** An unclosed quote must not pull the rest of a huge file into memory. */
const MAX_ROW_BYTES = 1 << 28;

/** The rows of data, which start `offset` bytes into the text. */
export async function* blocksOf(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  layout: Syntax & Shape & { readonly offset: number },
  limit = Number.POSITIVE_INFINITY,
): AsyncGenerator<Block> {
  let parts: Uint8Array[] = [];
  let [held, wanted, skip, line, left] = [0, layout.offset + 1, layout.offset, 1, limit];
  const cut = (isLast: boolean) => {
    const bytes = joinBytes(parts);
    line += countLines(bytes, skip);
    const block = new Block(file, bytes.subarray(skip), line, layout, isLast);
    block.readRows(layout, left);
    parts = [block.bytes.subarray(block.at)];
    // A row longer than a chunk is tried again only at twice the length, which keeps the work linear.
    [held, wanted, skip] = [parts[0].length, 2 * parts[0].length, 0];
    if (held > MAX_ROW_BYTES)
      throw new ParseError(`${block.place(block.at)}: the row never ends; is a quote left open?`);
    line += block.lines;
    left -= block.rows;
    return block;
  };
  for await (const chunk of chunks) {
    parts.push(chunk);
    held += chunk.length;
    if (held >= wanted) yield cut(false);
    if (left <= 0) return;
  }
  yield cut(true);
}
