// The twin of the SIMD scanner of CSV rows. It too stops at a row that needs the full rules.
import type { Primitives, Workspace } from "./workspace.ts";

const LF = 10;
const CR = 13;
const SPACE = 32;

export class PlainRows implements Pick<Primitives, "csvRows" | "reached"> {
  private readonly bytes: Uint8Array;
  private readonly spans: Int32Array;
  private rowStart = 0;

  constructor({ text, spans }: Workspace) {
    this.bytes = text.bytes;
    this.spans = spans;
  }

  reached(): number {
    return this.rowStart;
  }

  csvRows(
    from: number,
    to: number,
    firstRow: number,
    maxRows: number,
    width: number,
    separator: number,
    quote: number,
    comment: number,
  ): number {
    const { bytes, spans } = this;
    for (let row = firstRow, at = from; ; row++, at++) {
      this.rowStart = at;
      let byte = bytes[at];
      // Only a row that starts like this can be blank.
      if (row === maxRows || byte === comment || byte <= SPACE || byte === separator || byte >= 0x80)
        return row;
      for (let span = 2 * row * width, last = span + 2 * width - 2; ; span += 2) {
        spans[span] = at;
        if (byte === quote) {
          for (; byte === quote; byte = bytes[++at]) {
            do at++;
            while (at < to && bytes[at] !== quote);
            if (at >= to) return row;
          }
        } else {
          // The zeros after the block end a cell, as any control character does.
          while (byte > CR && byte !== separator) byte = bytes[++at];
        }
        spans[span + 1] = at;
        if (span === last) break;
        if (byte !== separator || at >= to) return row;
        byte = bytes[++at];
      }
      if (byte === CR) byte = bytes[++at];
      if (byte !== LF) return row;
    }
  }
}
