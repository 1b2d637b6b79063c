// The rules by which the cells of one CSV column become values, a block at a time.
import { copyText } from "../../column/bytes.ts";
import { type Column, nullColumn } from "../../column/column.ts";
import { concatColumns } from "../../column/concat.ts";
import type { DType } from "../../types/dtypes.ts";
import { isTextual } from "../../types/traits.ts";
import { joinBytes } from "../input.ts";
import { Cells, encoder, NullTokens } from "../scanner/cells.ts";
import { NO_BYTE } from "../scanner/memory.ts";
import { numbersReader } from "../scanner/numbers.ts";
import { APOSTROPHE, BARE, NEVER_NULL, QUOTED, TextBuilder, type TextRules } from "../scanner/texts.ts";
import { load } from "../scanner/workspace.ts";
import { unescapeFormula } from "./layout.ts";
import { type Respell, withoutGrouping } from "./local.ts";
import { type Syntax, unquoted } from "./rows.ts";
import { scalarReader } from "./scalars.ts";

/** How one column is read. */
export interface ColumnPlan {
  readonly syntax: Syntax;
  readonly dtype: DType;
  readonly guessed: boolean;
  readonly decimalMark: string;
  readonly thousands: string | undefined;
  /** For numbers and dates in a local format. */
  readonly respell?: Respell;
  readonly nullTokens: readonly string[];
  /** Whether a quoted empty cell or null token is text. */
  readonly quotesMarkText: boolean;
  readonly escapeFormulas: boolean;
}

export interface ColumnBuilder {
  readonly plan: ColumnPlan;
  /** Gives the row of the first cell that does not fit, if there is one. */
  add(cells: Cells): number | undefined;
  /** The cells so far. */
  column(): Column;
}

export function textOf(cells: Cells, row: number, syntax: Syntax): string {
  return unquoted(cells.workspace.decode(cells.start(row), cells.end(row)), syntax);
}

const knownNulls = new WeakMap<readonly string[], NullTokens>();

/** The columns and batches of a file share one list of tokens. */
function nullsOf(tokens: readonly string[]): NullTokens {
  const nulls = knownNulls.get(tokens) ?? new NullTokens(tokens);
  knownNulls.set(tokens, nulls);
  return nulls;
}

function scalarsBuilder(plan: ColumnPlan): ColumnBuilder {
  const { syntax, dtype, guessed, decimalMark, thousands, nullTokens } = plan;
  const readPlain = scalarReader(dtype, guessed, decimalMark);
  const respell =
    plan.respell ?? (thousands && dtype.isNumeric() ? withoutGrouping(thousands, decimalMark) : undefined);
  const read = respell ? (text: string) => readPlain(respell(text) ?? "") : readPlain;
  const readPart = numbersReader({
    dtype,
    decimalMark,
    nulls: nullsOf(nullTokens),
    takesUsualForms: plan.respell === undefined,
    // The readers of bytes give a number wherever one holds the value.
    doubtful: nullTokens.flatMap((token) => read(token) ?? []).flatMap((value) => [value, Number(value)]),
    read(cells, row) {
      const text = textOf(cells, row, syntax).trim();
      return text === "" || nullTokens.includes(text) ? null : read(text);
    },
  });
  const parts: Column[] = [];
  return {
    plan,
    add(cells) {
      const part = readPart(cells);
      if (typeof part === "number") return part;
      parts.push(part);
      return undefined;
    },
    column: () => (parts.length === 0 ? nullColumn(dtype, 0) : concatColumns(parts)),
  };
}

const mayBeSpace = (byte: number) => byte <= 32 || byte >= 0x80;

function unescaper({
  syntax,
  escapeFormulas,
  nullTokens,
  quotesMarkText,
}: ColumnPlan): TextRules["unescape"] {
  return (cells, row, at) => {
    const { text, packed, flags } = cells.workspace;
    const { bytes } = text;
    const start = cells.start(row);
    const end = cells.end(row);
    const isQuoted = start < end && bytes[start] === cells.quote;
    flags[row] = isQuoted ? QUOTED : BARE;
    if (start === end) return at;
    const mayBeFormula = escapeFormulas && bytes[isQuoted ? start + 1 : start] === APOSTROPHE;
    if (mayBeFormula || (syntax.trim && (mayBeSpace(bytes[start]) || mayBeSpace(bytes[end - 1])))) {
      const given = textOf(cells, row, syntax);
      const isNull = nullTokens.includes(given) && !(isQuoted && quotesMarkText);
      const plain = escapeFormulas && !isNull ? unescapeFormula(given) : given;
      if (plain !== given) flags[row] = NEVER_NULL;
      return at + encoder.encodeInto(plain, packed.bytes.subarray(at)).written;
    }
    if (!isQuoted) return copyText(text, start, end, packed, at);
    let out = at;
    for (let from = start + 1; from < end - 1; from += bytes[from] === cells.quote ? 2 : 1)
      packed.bytes[out++] = bytes[from];
    return out;
  };
}

export function columnBuilder(plan: ColumnPlan): ColumnBuilder {
  const { syntax, dtype, nullTokens, quotesMarkText } = plan;
  if (!isTextual(dtype)) return scalarsBuilder(plan);
  const texts = new TextBuilder({
    dtype,
    nulls: nullsOf(nullTokens),
    quotesMarkText,
    escaper: syntax.trim ? undefined : (syntax.quote?.charCodeAt(0) ?? 0),
    unescape: unescaper(plan),
  });
  return { plan, add: (cells) => texts.add(cells), column: () => texts.column() };
}

const TEXTS_A_BLOCK = 256;

/** Texts that are read as bare cells would be. Undefined if one is no value of the dtype. */
export function columnOfTexts(
  texts: readonly string[],
  rules: Pick<ColumnPlan, "dtype" | "guessed" | "nullTokens">,
): Column | undefined {
  const builder = columnBuilder({
    ...rules,
    syntax: { separator: ",", quote: null, commentPrefix: undefined, trim: false },
    decimalMark: ".",
    thousands: undefined,
    quotesMarkText: false,
    escapeFormulas: false,
  });
  for (let first = 0; first < texts.length; first += TEXTS_A_BLOCK) {
    const cells = texts.slice(first, first + TEXTS_A_BLOCK).map((text) => encoder.encode(text));
    const workspace = load(joinBytes(cells));
    let end = 0;
    for (const [row, { length }] of cells.entries()) {
      workspace.spans.set([end, end + length], 2 * row);
      end += length;
    }
    const grid = { workspace, width: 1, rows: cells.length, quote: NO_BYTE };
    if (builder.add(new Cells(grid, 0)) !== undefined) return undefined;
  }
  return builder.column();
}
