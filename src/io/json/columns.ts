// Builds columns from the cells of JSON records. Only those that are nested or mixed become JavaScript values first.
import { copyText } from "../../column/bytes.ts";
import { type Column, nullColumn, numberColumn } from "../../column/column.ts";
import { concatColumns } from "../../column/concat.ts";
import { utf8Length } from "../../column/utf8.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { ParseError } from "../../types/errors.ts";
import { Cells, encoder, NullTokens } from "../scanner/cells.ts";
import { BOOLEAN, FLOAT, INTEGER, OTHER, STRING } from "../scanner/memory.ts";
import { numbersReader } from "../scanner/numbers.ts";
import { BARE, QUOTED, TextBuilder, type TextRules } from "../scanner/texts.ts";
import { parseJson } from "./parse.ts";
import type { RecordScanner, Records } from "./records.ts";

const BACKSLASH = 92;
const nulls = new NullTokens(["null"]);

const DTYPES = new Map<number, DType>([
  [STRING, dt.String],
  [INTEGER, dt.Int64],
  [FLOAT, dt.Float64],
  [INTEGER | FLOAT, dt.Float64],
  [BOOLEAN, dt.Boolean],
]);

const tokenOf = (cells: Cells, row: number) => cells.workspace.decode(cells.start(row), cells.end(row));

const textRules: TextRules = {
  dtype: dt.String,
  nulls,
  quotesMarkText: true,
  escaper: BACKSLASH,
  unescape(cells, row, at) {
    const { text, packed, flags } = cells.workspace;
    const start = cells.start(row);
    const end = cells.end(row);
    flags[row] = start < end && text.bytes[start] === cells.quote ? QUOTED : BARE;
    if (flags[row] === BARE) return at;
    let plain = start;
    while (plain < end && text.bytes[plain] !== BACKSLASH) plain++;
    if (plain === end) return copyText(text, start + 1, end - 1, packed, at);
    const value: string = JSON.parse(tokenOf(cells, row));
    return Number.isNaN(utf8Length(value))
      ? -1
      : at + encoder.encodeInto(value, packed.bytes.subarray(at)).written;
  },
};

function readNumbers(cells: Cells, dtype: DType): Column {
  const read = (cells: Cells, row: number) => Number(tokenOf(cells, row));
  // The scanner has seen that each cell is of the dtype.
  return numbersReader({ dtype, decimalMark: ".", nulls, takesUsualForms: true, doubtful: [], read })(
    cells,
  ) as Column;
}

/** The cells of one key, for as long as one flat dtype holds them. */
class KeyColumn {
  kinds = 0;
  /** Set once a string has a lone surrogate, which bytes cannot hold. */
  private needsStrings = false;
  private texts: TextBuilder | undefined;
  /** The blocks that are not text. A number stands for so many nulls. */
  private readonly parts: (Column | number)[];

  constructor(rowsBefore: number) {
    this.parts = [rowsBefore];
  }

  add(cells: Cells, kinds: number): void {
    this.kinds |= kinds;
    const dtype = DTYPES.get(this.kinds);
    if (this.needsStrings || (!dtype && this.kinds !== 0)) return;
    if (dtype?.kind !== "String") {
      this.parts.push(dtype ? readNumbers(cells, dtype) : cells.rows);
      return;
    }
    this.texts ??= new TextBuilder(textRules);
    for (const rows of this.parts.splice(0) as number[]) if (rows > 0) this.texts.addNulls(rows);
    this.needsStrings = this.texts.add(cells) !== undefined;
  }

  /** Undefined if the cells must be parsed to be converted. */
  column(declared: DType | undefined): Column | undefined {
    const own = DTYPES.get(this.kinds);
    const dtype = declared ?? own ?? dt.Null;
    const fits =
      this.kinds === 0 || own?.kind === dtype.kind || (this.kinds === INTEGER && dtype.kind === "Float64");
    if (!fits || this.needsStrings) return undefined;
    if (this.texts) return this.texts.column();
    const parts = this.parts
      .filter((part) => part !== 0)
      .map((part) => {
        if (typeof part === "number") return nullColumn(dtype, part);
        const isWidened = part.layout === "number" && part.dtype.kind !== dtype.kind;
        return isWidened ? numberColumn(dtype, new Float64Array(part.values), part.validity) : part;
      });
    return parts.length > 0 ? concatColumns(parts) : nullColumn(dtype, 0);
  }
}

/** The columns of some blocks of lines. */
export class RecordColumns {
  /** The lines that have been taken. */
  readonly blocks: Uint8Array[] = [];
  private readonly scanner: RecordScanner;
  private readonly wanted: readonly string[] | undefined;
  private readonly keys: KeyColumn[] = [];
  private rows = 0;

  /** Only the `wanted` keys are converted, if they are given. */
  constructor(scanner: RecordScanner, wanted: readonly string[] | undefined) {
    this.scanner = scanner;
    this.wanted = wanted;
  }

  /** Takes up to `limit` records from the start of some whole lines, unless the scanner gives up. */
  add(lines: Uint8Array, limit: number): Records | undefined {
    const records = this.scanner.split(lines, limit);
    if (!records) return undefined;
    for (const [index, name] of this.scanner.names.entries()) {
      this.keys[index] ??= new KeyColumn(this.rows);
      if (this.wanted?.includes(name) === false) this.keys[index].kinds |= records.kinds[index];
      else this.keys[index].add(new Cells(records, index), records.kinds[index]);
    }
    this.rows += records.rows;
    this.blocks.push(lines.subarray(0, records.end));
    return records;
  }

  /** For each name a column, or else its parsed values. Undefined if a nested value is malformed. */
  finish(dtypes: ReadonlyMap<string, DType | undefined>): Map<string, Column | unknown[]> | undefined {
    const { names } = this.scanner;
    const result = new Map<string, Column | unknown[]>();
    for (const [name, dtype] of dtypes) {
      const column = (this.keys[names.indexOf(name)] ?? new KeyColumn(this.rows)).column(dtype);
      if (column) result.set(name, column);
    }
    // A nested value is parsed even if nobody wants it, since nothing else has checked it.
    const unparsed = [...this.keys.keys()].filter(
      (index) => this.keys[index].kinds & OTHER || (dtypes.has(names[index]) && !result.has(names[index])),
    );
    const values = unparsed.length > 0 ? this.parse(unparsed) : [];
    if (!values) return undefined;
    for (const [at, index] of unparsed.entries()) result.set(names[index], values[at]);
    return result;
  }

  private parse(columns: readonly number[]): unknown[][] | undefined {
    const values = columns.map((): unknown[] => []);
    for (let lines of this.blocks) {
      // With the keys that have been found since, fewer rows may fit the workspace at a time.
      while (lines.length > 0) {
        const records = this.scanner.split(lines, Infinity) as Records;
        for (const [at, index] of columns.entries()) {
          const parsed = parseCells(new Cells(records, index));
          if (!parsed) return undefined;
          for (const value of parsed) values[at].push(value);
        }
        lines = lines.subarray(records.end);
      }
    }
    return values;
  }
}

function parseCells(cells: Cells): unknown[] | undefined {
  const tokens = Array.from({ length: cells.rows }, (_, row) => tokenOf(cells, row) || "null");
  try {
    return parseJson(`[${tokens}]`, "", 1) as unknown[];
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
