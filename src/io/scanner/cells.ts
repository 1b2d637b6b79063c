// The cells of one column in a block, as positions in a workspace.
import { copyText } from "../../column/bytes.ts";
import { load, type Workspace } from "./workspace.ts";

/** A block that has been cut into cells. A cell's span includes its quotes, and a missing cell is empty. */
export interface Grid {
  readonly workspace: Workspace;
  readonly width: number;
  readonly rows: number;
  readonly quote: number;
}

export class Cells implements Grid {
  readonly workspace: Workspace;
  readonly width: number;
  readonly rows: number;
  readonly quote: number;
  readonly column: number;

  constructor({ workspace, width, rows, quote }: Grid, column: number) {
    this.workspace = workspace;
    this.width = width;
    this.rows = rows;
    this.quote = quote;
    this.column = column;
  }

  start(row: number): number {
    return this.workspace.spans[2 * (row * this.width + this.column)];
  }

  end(row: number): number {
    return this.workspace.spans[2 * (row * this.width + this.column) + 1];
  }

  /** A copy that outlasts the workspace. Calling it loads the cells again. */
  save(): () => Cells {
    const { rows, quote } = this;
    const spans = new Int32Array(2 * rows);
    const { text, packed } = this.workspace;
    let size = 0;
    for (let row = 0; row < rows; row++) {
      spans[2 * row] = size;
      size = copyText(text, this.start(row), this.end(row), packed, size);
      spans[2 * row + 1] = size;
    }
    const bytes = packed.bytes.slice(0, size);
    return () => {
      const workspace = load(bytes);
      workspace.spans.set(spans);
      return new Cells({ workspace, width: 1, rows, quote }, 0);
    };
  }
}

/** The words that stand for null, beside an empty cell. */
export class NullTokens {
  private readonly tokens: readonly Uint8Array[];
  /** For each first byte, the sizes modulo 32 of the tokens that start with it, as bits. */
  private readonly sizes = new Int32Array(256);

  constructor(tokens: readonly string[]) {
    this.tokens = tokens.map((token) => encoder.encode(token));
    for (const token of this.tokens) this.sizes[token[0] ?? 0] |= 1 << token.length;
  }

  has(bytes: Uint8Array, start: number, end: number): boolean {
    const size = end - start;
    return size === 0 || ((this.sizes[bytes[start]] & (1 << size)) !== 0 && this.search(bytes, start, size));
  }

  private search(bytes: Uint8Array, start: number, size: number): boolean {
    for (const token of this.tokens) {
      let same = 0;
      while (same < size && token[same] === bytes[start + same]) same++;
      if (same === size && token.length === size) return true;
    }
    return false;
  }
}

export const encoder = new TextEncoder();
