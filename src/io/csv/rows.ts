// uDSV splits and unquotes the cells. It trusts its input, so patterns first find where rows end and how wide they are.
import { initParser, type SchemaColumn } from "udsv";

export interface Syntax {
  readonly separator: string;
  readonly quote: string | null;
  readonly commentPrefix: string | undefined;
  readonly trim: boolean;
}

/** Put at the start of a quoted cell where the quoting matters, since uDSV does not tell. Decoded text never has it. */
export const QUOTED = "\udc00";

export function unmarked(cell: string): string {
  return cell.charCodeAt(0) === 0xdc00 ? cell.slice(1) : cell;
}

/** The most rows that one match takes, which bounds the pattern's stack. */
export const RUN_ROWS = 32;

/** A fault in the structure of a row. */
export interface Fault {
  readonly at: number;
  readonly problem: string;
}

export interface Row {
  /** None for a comment. Every quoted one is marked. */
  readonly cells: string[];
  /** Where the next row starts. */
  readonly end: number;
}

const literal = (text: string) =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export class Dialect {
  private readonly syntax: Syntax;
  /** The sources of patterns. */
  private readonly parts: Readonly<Record<"separator" | "lead" | "quoted" | "bare" | "comment", string>>;
  private readonly anyCell: RegExp;
  private readonly quotedCells: RegExp;
  private readonly lineEnd = /\r{0,2}\n|\r|$/y;
  private readonly restOfLine = /[^\r\n]*/y;

  constructor(syntax: Syntax) {
    this.syntax = syntax;
    const separator = literal(syntax.separator);
    const quote = syntax.quote === null ? "[]" : literal(syntax.quote);
    const inside = syntax.quote === null ? "" : `[^${quote}]*`;
    const lead = syntax.trim ? " *" : "";
    const quoted = `${quote}${inside}(?:${quote}${quote}${inside})*${quote}(?!${quote})`;
    const bare = `(?!${lead}${quote})[^${separator}\\r\\n]*`;
    const padded = `${lead}(${quoted})${syntax.separator === " " ? "" : " *"}`;
    const comment = syntax.commentPrefix === undefined ? "[]" : literal(syntax.commentPrefix);
    this.parts = { separator, lead, quoted, bare, comment };
    this.anyCell = new RegExp(`${padded}|${bare}`, "y");
    this.quotedCells = new RegExp(`(?<=^|[${separator}\\r\\n])${padded}`, "g");
  }

  /** Matches rows that uDSV can take as they are: `width` cells, not all blank, and one kind of line break. */
  regularRows(width: number, lineBreak: string, hasQuotes: boolean): RegExp {
    const { separator, lead, quoted, bare, comment } = this.parts;
    // uDSV takes a row of one cell for an empty line wherever there are quotes.
    const cell =
      width === 1 || !hasQuotes
        ? `[^${separator}\\r\\n${literal(this.syntax.quote ?? "")}]*`
        : `(?:${bare}|${lead}${quoted})`;
    const start = `(?![${separator} \\t]*[\\r\\n]|${comment})`;
    const end = lineBreak === "\r" ? "\\r(?![\\r\\n]|$)" : literal(lineBreak);
    return new RegExp(
      `(?:${start}${cell}(?:${separator}${cell}){${Math.max(width - 1, 0)}}${end}){1,${RUN_ROWS}}`,
      "y",
    );
  }

  /** Marks the quoted cells whose content passes the test, and drops the spaces around their quotes. */
  markQuoted(text: string, matters: (content: string) => boolean): string {
    return text.replace(this.quotedCells, (_, cell: string) =>
      matters(cell.slice(1, -1)) ? cell[0] + QUOTED + cell.slice(1) : cell,
    );
  }

  /** Hands each row of well-formed text to `take`. */
  split(text: string, width: number, lineBreak: string, take: (row: string[]) => void): void {
    const { separator, quote, trim } = this.syntax;
    const encl = quote !== null && text.includes(quote) ? quote : "";
    const schema = {
      skip: 0,
      col: separator,
      row: lineBreak,
      encl,
      esc: encl,
      trim,
      cols: new Array<SchemaColumn>(width),
    };
    // uDSV drops one byte-order mark.
    initParser(schema).stringArrs<string[]>(text.charCodeAt(0) === 0xfeff ? `\ufeff${text}` : text, take);
  }

  /** Where the cell that starts at `at` ends, or -1 if its quote is not closed. */
  cellEnd(text: string, at: number): number {
    this.anyCell.lastIndex = at;
    return this.anyCell.test(text) ? this.anyCell.lastIndex : -1;
  }

  /** The one row at `start`, of any width. Undefined if the text ends before it is whole. */
  rowAt(text: string, start: number, isLast: boolean): Row | Fault | undefined {
    if (start >= text.length) return undefined;
    const { separator, commentPrefix } = this.syntax;
    let [at, width] = [start, 0];
    if (commentPrefix !== undefined && text.startsWith(commentPrefix, start)) {
      this.restOfLine.lastIndex = start;
      this.restOfLine.test(text);
      at = this.restOfLine.lastIndex;
    } else {
      do {
        const from = width++ === 0 ? at : at + 1;
        at = this.cellEnd(text, from);
        if (at < 0) return isLast ? { at: from, problem: "this quote is never closed" } : undefined;
      } while (text[at] === separator);
    }
    this.lineEnd.lastIndex = at;
    if (!this.lineEnd.test(text))
      return {
        at,
        problem: "text follows a closing quote; if quotes mean nothing here, pass { quoteChar: null }",
      };
    const end = this.lineEnd.lastIndex;
    if (!isLast && text[end - 1] !== "\n" && end + 1 >= text.length) return undefined;
    if (!isLast && end === at) return undefined;
    const rows: string[][] = [];
    // One more cell keeps uDSV from passing over a row of one.
    const line = `${this.markQuoted(text.slice(start, at), () => true)}${separator}\n`;
    if (width > 0) this.split(line, width + 1, "\n", (row) => void rows.push(row));
    return { cells: rows[0]?.slice(0, width) ?? [], end };
  }
}
