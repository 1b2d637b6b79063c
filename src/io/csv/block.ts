// Cuts the text of a CSV file into blocks of whole rows.
import { ParseError } from "../../types/errors.ts";
import { changedError, placeIn } from "../input.ts";
import { utf8 } from "../text.ts";
import { Dialect, RUN_ROWS, type Syntax } from "./rows.ts";

export interface Shape extends Syntax {
  readonly width: number;
  readonly skipBlankRows: boolean;
  readonly allowRaggedRows: boolean;
  readonly nullTokens: readonly string[];
  /** Whether every cell is quoted, so that quotes do not tell text from null. */
  readonly quotesAll: boolean;
}

function countLines(text: string): number {
  const lineBreak = text.includes("\n") ? "\n" : "\r";
  let lines = 0;
  for (let at = text.indexOf(lineBreak); at >= 0; at = text.indexOf(lineBreak, at + 1)) lines++;
  return lines;
}

export function placeAt(file: string, text: string, at: number, firstLine: number): string {
  const before = text.slice(0, at);
  const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r"));
  return placeIn(file, firstLine + countLines(before), at - lineStart);
}

const isBlank = (cells: readonly string[]) => cells.every((cell) => cell.trim() === "");

/** Text that starts at a row. It keeps no cells, and can be split again. */
export class Block {
  private readonly file: string;
  private readonly text: string;
  private readonly firstLine: number;
  private readonly shape: Shape;
  private readonly dialect: Dialect;
  private readonly isLast: boolean;
  private readonly limit: number;

  constructor(file: string, text: string, firstLine: number, shape: Shape, isLast: boolean, limit: number) {
    this.file = file;
    this.text = text;
    this.firstLine = firstLine;
    this.shape = shape;
    this.dialect = new Dialect(shape);
    this.isLast = isLast;
    this.limit = limit;
  }

  /** The cells of the whole rows by column, where those rows end, and where the last began if it was read alone. */
  split(limit = this.limit): { columns: string[][]; rows: number; end: number; lastStart: number } {
    const { text, dialect, shape } = this;
    const { width, quote } = shape;
    const columns = Array.from({ length: width }, (): string[] => []);
    let [at, rows, end, lastStart, gap] = [0, 0, 0, 0, 0];
    const take = (cells: readonly string[]) => {
      for (let index = 0; index < width; index++) columns[index].push(cells[index] ?? "");
      rows++;
    };
    const lineBreak = ["\r\n", "\n"].find((usual) => text.includes(usual)) ?? "\r";
    const hasQuotes = quote !== null && text.includes(quote);
    const regular = dialect.regularRows(width, lineBreak, hasQuotes);
    const nulls = shape.quotesAll || !hasQuotes ? [] : ["", ...shape.nullTokens];
    const hasQuotedNull = nulls.some((token) => text.includes(`${quote}${token}${quote}`));
    while (rows < limit) {
      let runEnd = at;
      regular.lastIndex = at;
      for (let most = rows + RUN_ROWS; gap === 0 && most < limit && regular.test(text); most += RUN_ROWS)
        runEnd = regular.lastIndex;
      if (runEnd > at) {
        const run = text.slice(at, runEnd);
        dialect.split(
          hasQuotedNull ? dialect.markQuoted(run, (content) => nulls.includes(content)) : run,
          width,
          lineBreak,
          take,
        );
        at = end = runEnd;
      }
      const row = dialect.rowAt(text, at, this.isLast);
      if (row === undefined) break;
      if ("problem" in row) throw new ParseError(`${this.place(row.at)}: ${row.problem}`);
      const { cells } = row;
      if (cells.length > 0 && !(shape.skipBlankRows && isBlank(cells))) {
        for (; gap > 0 && rows < limit; gap--) take([]);
        if (rows === limit) break;
        this.checkWidth(cells, at);
        take(cells);
        lastStart = at;
      } else if (width === 1 && cells.length === 1) {
        // In a file of one column an empty line is a null, unless only empty lines follow.
        gap++;
      }
      at = row.end;
      if (gap === 0) end = at;
    }
    return { columns, rows, end, lastStart };
  }

  private checkWidth(cells: readonly string[], start: number): void {
    const { width, allowRaggedRows } = this.shape;
    if (cells.length === width || allowRaggedRows || isBlank(cells.slice(cells.length < width ? 0 : width)))
      return;
    const place = this.place(this.cellStart(start, Math.min(cells.length, width)) - 1);
    const problem = `the row has ${cells.length} cells where ${width} are expected`;
    throw new ParseError(
      `${place}: ${problem}; check separator and skipRows, or pass { allowRaggedRows: true }`,
    );
  }

  private cellStart(rowStart: number, index: number): number {
    let at = rowStart;
    for (let passed = 0; passed < index; passed++) at = this.dialect.cellEnd(this.text, at) + 1;
    return at;
  }

  place(at: number): string {
    return placeAt(this.file, this.text, at, this.firstLine);
  }

  placeOfCell(row: number, index: number): string {
    return this.place(this.cellStart(this.split(row + 1).lastStart, index));
  }
}

/** The cells of a block this short are garbage before the collector has to copy them. */
const BLOCK_LENGTH = 1 << 17;
/** An unclosed quote must not pull the rest of a huge file into memory. */
const MAX_ROW_LENGTH = 1 << 27;

/** The rows of data, which start `offset` characters into the text. */
export async function* blocksOf(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  layout: Shape & { readonly offset: number; readonly preamble: string },
  limit = Infinity,
): AsyncGenerator<{ block: Block; columns: string[][] }> {
  let [held, wanted, skip, line, left] = ["", layout.offset + 1, layout.offset, 1, limit];
  const cut = (isLast: boolean) => {
    if (skip > 0 && !held.startsWith(layout.preamble)) throw changedError(file);
    const text = held.slice(skip);
    line += countLines(held.slice(0, skip));
    const block = new Block(file, text, line, layout, isLast, left);
    const { columns, rows, end } = block.split();
    held = text.slice(end);
    // A row longer than a chunk is tried again only at twice the length, which keeps the work linear.
    [wanted, skip] = [2 * held.length, 0];
    if (held.length > MAX_ROW_LENGTH)
      throw new ParseError(`${block.place(end)}: the row never ends; is a quote left open?`);
    line += countLines(text.slice(0, end));
    left -= rows;
    return { block, columns };
  };
  for await (const chunk of chunks) {
    const text = utf8.decode(chunk);
    for (let at = 0; at < text.length; at += BLOCK_LENGTH) {
      held += text.slice(at, at + BLOCK_LENGTH);
      if (held.length >= wanted) yield cut(false);
      if (left <= 0) return;
    }
  }
  yield cut(true);
}
