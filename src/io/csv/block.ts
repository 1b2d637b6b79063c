// Cuts the bytes of a CSV file into blocks of whole rows, and those into cells.
import { ParseError } from "../../types/errors.ts";
import { changedError, placeIn } from "../input.ts";
import type { Grid } from "../scanner/cells.ts";
import { CAPACITY, NO_BYTE } from "../scanner/memory.ts";
import { PlainRows } from "../scanner/plain-rows.ts";
import { inWindows, type Parsed } from "../scanner/windows.ts";
import { countByte, load, utf8 } from "../scanner/workspace.ts";
import { type Fault, RowReader, type Syntax } from "./rows.ts";

/** A row that `onBadRow` is told of, and that is then left out. */
export interface BadRow {
  /** The name of the file, as errors give it. */
  readonly file: string;
  /** The line on which the row starts, counted from 1. */
  readonly line: number;
  /** The row as it is written, without its line break. */
  readonly text: string;
  /** What is wrong with it. */
  readonly problem: string;
}

export interface Shape extends Syntax {
  readonly width: number;
  readonly skipBlankRows: boolean;
  readonly allowRaggedRows: boolean;
  readonly skipsBadRows: boolean;
  readonly nullTokens: readonly string[];
  /** Whether every cell is quoted, so that quotes do not tell text from null. */
  readonly quotesAll: boolean;
}

const [LF, CR, SPACE] = [10, 13, 32];

const countLines = (bytes: Uint8Array) => countByte(bytes, LF) || countByte(bytes, CR);

export function placeAt(file: string, bytes: Uint8Array, at: number, firstLine: number): string {
  const before = bytes.subarray(0, at);
  const lineStart = Math.max(before.lastIndexOf(LF), before.lastIndexOf(CR)) + 1;
  return placeIn(file, firstLine + countLines(before), utf8.decode(before.subarray(lineStart)).length + 1);
}

/** The whole rows of a block. */
interface Split extends Grid {
  /** Where they end. */
  readonly end: number;
  readonly skipped: readonly { readonly start: number; readonly end: number; readonly problem: string }[];
}

/** Bytes that start at a row. It keeps no cells, and can be split again. */
export class Block {
  private readonly file: string;
  private readonly bytes: Uint8Array;
  private readonly firstLine: number;
  private readonly shape: Shape;
  private readonly isLast: boolean;
  private readonly limit: number;

  constructor(
    file: string,
    bytes: Uint8Array,
    firstLine: number,
    shape: Shape,
    isLast: boolean,
    limit: number,
  ) {
    this.file = file;
    this.bytes = bytes;
    this.firstLine = firstLine;
    this.shape = shape;
    this.isLast = isLast;
    this.limit = limit;
  }

  split(): Split {
    const { bytes, shape } = this;
    const { width } = shape;
    const workspace = load(bytes, width);
    const { spans } = workspace;
    const reader = new RowReader(bytes, this.isLast, shape);
    const { separator, quote } = reader;
    const usual =
      shape.trim || width === 0 || separator === quote
        ? undefined
        : (workspace.simd ?? new PlainRows(workspace));
    const comment = reader.comment?.[0] ?? NO_BYTE;
    const maxRows = Math.min(this.limit, workspace.maxRows(width));
    const skipped: Split["skipped"][number][] = [];
    let [at, rows, nextFilled] = [0, 0, 0];
    while (rows < maxRows) {
      if (usual) {
        rows = usual.csvRows(at, bytes.length, rows, maxRows, width, separator, quote, comment);
        at = usual.reached();
        if (rows === maxRows) break;
      }
      const outcome = reader.read(at);
      if (outcome === false) break;
      const isLeftOut = outcome === true && this.isLeftOut(reader);
      const fault = outcome !== true ? outcome : isLeftOut ? undefined : this.widthFault(reader);
      if (fault) {
        if (!shape.skipsBadRows) throw new ParseError(`${this.place(fault.at)}: ${fault.problem}`);
        // A stray quote swallows the lines after it, and those may be good rows.
        if (outcome !== true && !reader.skipLine(fault.cell)) break;
        skipped.push({ start: at, end: reader.end, problem: fault.problem.split(";")[0] });
      } else if (!isLeftOut) {
        const given = 2 * Math.min(reader.count, width);
        const first = 2 * width * rows++;
        for (let i = 0; i < given; i++) spans[first + i] = reader.spans[i];
        if (given < 2 * width) spans.fill(0, first + given, first + 2 * width);
      } else if (width === 1 && reader.count === 1) {
        // In a file of one column an empty line is a null, unless only empty lines follow.
        if (nextFilled <= at) nextFilled = this.nextFilledRow(at);
        if (nextFilled < 0) break;
        spans.fill(0, 2 * rows, 2 * ++rows);
      }
      at = reader.end;
    }
    return { workspace, width, rows, quote, end: at, skipped };
  }

  private isLeftOut(reader: RowReader): boolean {
    return reader.count === 0 || (this.shape.skipBlankRows && reader.isBlankFrom(0));
  }

  private nextFilledRow(from: number): number {
    const reader = new RowReader(this.bytes, this.isLast, this.shape);
    for (let at = from; ; at = reader.end) {
      const outcome = reader.read(at);
      if (outcome === false) return -1;
      if (outcome !== true || !this.isLeftOut(reader)) return at;
    }
  }

  private widthFault(reader: RowReader): Fault | undefined {
    const { width, allowRaggedRows } = this.shape;
    const { count, spans } = reader;
    if (count === width || allowRaggedRows || reader.isBlankFrom(count < width ? 0 : width)) return undefined;
    const at = spans[Math.max(2 * Math.min(count, width) - 1, 0)];
    const remedy = "check separator and skipRows, or pass { allowRaggedRows: true }";
    return { at, cell: at, problem: `the row has ${count} cells where ${width} are expected; ${remedy}` };
  }

  badRows({ skipped }: Split): BadRow[] {
    let [line, counted] = [this.firstLine, 0];
    return skipped.map(({ start, end, problem }) => {
      line += countLines(this.bytes.subarray(counted, start));
      counted = start;
      const text = utf8.decode(this.bytes.subarray(start, end)).replace(/\r{0,2}\n$|\r$/, "");
      return { file: this.file, line, text, problem };
    });
  }

  place(at: number): string {
    return placeAt(this.file, this.bytes, at, this.firstLine);
  }

  placeOfCell(row: number, index: number): string {
    const { workspace, width } = this.split();
    let at = workspace.spans[2 * (row * width + index)];
    while (this.shape.trim && this.bytes[at - 1] === SPACE) at--;
    return this.place(at);
  }
}

const MANY_COLUMNS = 100;

/** An unclosed quote must not pull the rest of a huge file into memory. */
const MAX_ROW_BYTES = 1 << 27;

export interface Reading {
  /** The most rows to read. */
  readonly limit?: number;
  readonly onBadRow?: (row: BadRow) => void;
}

/** What `use` makes of each block of the rows after the preamble. The grid is valid only while it runs. */
export function blocksOf<Result>(
  file: string,
  chunks: AsyncIterable<Uint8Array>,
  layout: Shape & { readonly preamble: Uint8Array },
  { limit = Infinity, onBadRow }: Reading,
  use: (block: Block, grid: Grid) => Result,
): AsyncGenerator<Result> {
  let { preamble } = layout;
  let [line, left] = [1 + countLines(preamble), limit];
  const parse = (window: Uint8Array, isLast: boolean): Parsed<Result> => {
    if (preamble.some((byte, at) => byte !== window[at])) throw changedError(file);
    const bytes = window.subarray(preamble.length);
    const block = new Block(file, bytes, line, layout, isLast, left);
    const split = block.split();
    const { workspace, rows, end } = split;
    if (rows === 0 && bytes.length - end >= MAX_ROW_BYTES)
      throw new ParseError(`${block.place(end)}: the row never ends; is a quote left open?`);
    line += workspace.countByte(end, LF) || workspace.countByte(end, CR);
    left -= rows;
    const used = preamble.length + end;
    preamble = preamble.subarray(0, 0);
    const result = use(block, split);
    if (onBadRow) for (const row of block.badRows(split)) onBadRow(row);
    return { result, used, isDone: left <= 0 };
  };
  // Each column has a fixed cost for each block, so a wide file gets the longest blocks that fit.
  return inWindows(chunks, preamble.length + 1, parse, layout.width > MANY_COLUMNS ? CAPACITY : undefined);
}
