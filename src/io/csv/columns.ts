// Turns the cells of one CSV column into typed arrays and dictionary codes, a block at a time.
import {
  bigColumn,
  type Column,
  nullColumn,
  numberColumn,
  type TextColumn,
  textColumn,
  utf8Column,
} from "../../column/column.ts";
import { concatColumns } from "../../column/concat.ts";
import { distinctText } from "../../column/dictionary.ts";
import { LONGEST_HASHED } from "../../column/text-coder.ts";
import { encodeUtf8 } from "../../column/utf8.ts";
import type { DType } from "../../types/dtypes.ts";
import { integerTraits, isTextual } from "../../types/traits.ts";
import { KnownCells } from "./known-cells.ts";
import { unescapeFormula } from "./layout.ts";
import type { Respell } from "./local.ts";
import { unmarked } from "./rows.ts";
import { MAX_COUNT, readCounts, scalarReader } from "./scalars.ts";

/** How one column is read. */
export interface ColumnPlan {
  readonly dtype: DType;
  readonly guessed: boolean;
  readonly decimalMark: string;
  /** For numbers and dates in a local format. */
  readonly respell?: Respell;
  readonly nullTokens: readonly string[];
  /** Whether a quoted empty cell or null token is text. */
  readonly quotesMarkText: boolean;
  readonly escapeFormulas: boolean;
}

/** Gives the cells as a column, or the row of the first that is no value of the dtype. */
type PartReader = (cells: readonly string[]) => Column | number;

function fitsInt32(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if ((values[i] | 0) !== values[i]) return false;
  return true;
}

function scalarsReader({ dtype, guessed, decimalMark, nullTokens, respell }: ColumnPlan): PartReader {
  const readPlain = scalarReader(dtype, guessed, decimalMark);
  const read = respell ? (text: string) => readPlain(respell(text) ?? "") : readPlain;
  const range =
    dtype.isFloat() || dtype.kind === "Boolean" || dtype.kind === "Null" ? undefined : integerTraits(dtype);
  const [lowest, highest] = range ? [Number(range.min), Number(range.max)] : [-Infinity, Infinity];
  const nulls = new Set(["", ...nullTokens]);
  const nullsMayParse = nullTokens.some((token) => read(token) !== undefined);
  const takesCounts = dtype.isInteger() && highest >= MAX_COUNT && !nullsMayParse;
  return (cells) => {
    const counts = takesCounts && readCounts(cells);
    if (counts) return numberColumn(dtype, counts);
    const values = new Float64Array(cells.length);
    let validity: Uint8Array | null = null;
    let wide: bigint[] | undefined;
    for (let row = 0; row < cells.length; row++) {
      let value = nullsMayParse || cells[row].length === 0 ? undefined : read(cells[row]);
      if (value === undefined) {
        const text = unmarked(cells[row]).trim();
        if (nulls.has(text)) {
          validity ??= new Uint8Array(cells.length).fill(1);
          validity[row] = 0;
          continue;
        }
        value = read(text);
      }
      if (typeof value === "number") {
        if (value < lowest || value > highest) return row;
        values[row] = value;
        continue;
      }
      if (value === undefined || (range && (value < range.min || value > range.max))) return row;
      values[row] = Number(value);
      if (Number.isSafeInteger(values[row])) continue;
      wide ??= new Array<bigint>(cells.length).fill(0n);
      wide[row] = value;
    }
    if (wide)
      return bigColumn(
        dtype,
        wide.map((value, at) => value || BigInt(values[at])),
        validity,
      );
    if (dtype.isFloat())
      return numberColumn(dtype, dtype.kind === "Float32" ? values.map(Math.fround) : values, validity);
    if (!range) return numberColumn(dtype, new Uint8Array(values), validity);
    const isNarrow =
      dtype.kind === "Int64" ? fitsInt32(values) : dtype.kind !== "Decimal" && highest < 2 ** 31;
    return numberColumn(dtype, isNarrow ? new Int32Array(values) : values, validity);
  };
}

/** After this many rows, text that has hardly repeated is no longer looked up. */
const SAMPLE_ROWS = 1 << 16;
/** A Map holds no more than 2^24 entries. */
const MAX_KNOWN = 1 << 23;

/** The parts share one growing dictionary. Only the last knows whether it is distinct. */
function textReader({ dtype, nullTokens, quotesMarkText, escapeFormulas }: ColumnPlan): PartReader {
  const categories =
    dtype.kind === "Enum" ? new Map(dtype.categories.map((text, code) => [text, code])) : undefined;
  const dictionary = [...(categories?.keys() ?? [])];
  const nulls = new Set(["", ...nullTokens]);
  const longestNull = nullTokens.reduce((longest, token) => Math.max(longest, token.length), 0);
  let known: KnownCells | undefined = new KnownCells();
  let rows = 0;
  /** The code of a cell that has not been seen, -1 for null, or undefined if it is no category. */
  const enter = (cell: string) => {
    const plain = unmarked(cell);
    if (plain.length <= longestNull && (plain === cell || !quotesMarkText) && nulls.has(plain)) return -1;
    const text = escapeFormulas ? unescapeFormula(plain) : plain;
    if (categories) return categories.get(text);
    return dictionary.push(text) - 1;
  };
  let mayRepeat = false;
  return (cells) => {
    if (
      !categories &&
      ((rows >= SAMPLE_ROWS && dictionary.length > 0.9 * rows) || dictionary.length > MAX_KNOWN)
    )
      known = undefined;
    rows += cells.length;
    const codes = new Int32Array(cells.length);
    let validity: Uint8Array | null = null;
    for (let row = 0; row < cells.length; row++) {
      let code = known?.get(cells[row]);
      if (code === undefined) {
        code = enter(cells[row]);
        if (code === undefined) return row;
        const isLong = cells[row].length > LONGEST_HASHED;
        if (!isLong) known?.set(cells[row], code);
        mayRepeat ||= isLong || (code >= 0 && dictionary[code].length !== cells[row].length);
      }
      if (code >= 0) codes[row] = code;
      else {
        validity ??= new Uint8Array(cells.length).fill(1);
        validity[row] = 0;
      }
    }
    return textColumn(
      dtype,
      codes,
      dictionary,
      categories !== undefined || (known !== undefined && !mayRepeat),
      validity,
    );
  };
}

export class ColumnBuilder {
  readonly plan: ColumnPlan;
  private readonly read: PartReader;
  private readonly parts: Column[] = [];

  constructor(plan: ColumnPlan) {
    this.plan = plan;
    this.read = (isTextual(plan.dtype) ? textReader : scalarsReader)(plan);
  }

  /** Gives the row of the first cell that does not fit, if there is one. */
  add(cells: readonly string[]): number | undefined {
    const part = this.read(cells);
    if (typeof part === "number") return part;
    this.parts.push(part);
    return undefined;
  }

  /** The cells so far. */
  column(): Column {
    const last = this.parts.at(-1);
    if (last === undefined) return nullColumn(this.plan.dtype, 0);
    const whole = concatColumns(this.parts);
    if (last.layout !== "text") return whole;
    const text = { ...(whole as TextColumn), distinct: last.distinct };
    if (text.dictionary.length <= SAMPLE_ROWS || text.dtype.kind === "Enum") return distinctText(text);
    // So many texts are moved off the heap, which also frees the blocks of the file that they were cut from.
    const utf8 = encodeUtf8(text.dictionary);
    return utf8 ? utf8Column(text.dtype, text.codes, utf8, text.distinct, text.validity) : text;
  }
}
