// Turns the cells of one CSV column into typed arrays and dictionary codes.
import { bigColumn, type Column, numberColumn, textColumn } from "../../column/column.ts";
import { distinctText } from "../../column/dictionary.ts";
import type { DType } from "../../types/dtypes.ts";
import { checkRowCount } from "../../types/limits.ts";
import { integerTraits, isTextual } from "../../types/traits.ts";
import { type Block, SPACE, startsWith } from "./block.ts";
import { unescapeFormula } from "./layout.ts";
import { scalarReader } from "./scalars.ts";
import { SeenBytes } from "./seen.ts";

/** How one column is read. */
export interface ColumnPlan {
  readonly index: number;
  readonly width: number;
  readonly dtype: DType;
  readonly guessed: boolean;
  readonly decimalMark: string;
  readonly nullTokens: readonly Uint8Array[];
  /** Whether a quoted empty cell or null token is text. */
  readonly quotesMarkText: boolean;
  readonly escapeFormulas: boolean;
}

/** The first cell that is no value of the dtype. */
export interface Misfit {
  readonly block: Block;
  readonly cell: number;
}

function isNull(bytes: Uint8Array, start: number, end: number, tokens: readonly Uint8Array[]): boolean {
  if (start === end) return true;
  for (const token of tokens)
    if (token.length === end - start && startsWith(bytes, start, token)) return true;
  return false;
}

const FIRST_ROWS = 64;

function extended(values: Float64Array, length: number) {
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}

function readScalars(blocks: readonly Block[], plan: ColumnPlan, height: number): Column | Misfit {
  const { dtype, nullTokens, width } = plan;
  const read = scalarReader(dtype, plan.guessed, plan.decimalMark);
  const range =
    dtype.isFloat() || dtype.kind === "Boolean" || dtype.kind === "Null" ? undefined : integerTraits(dtype);
  const [lowest, highest] = range ? [Number(range.min), Number(range.max)] : [-Infinity, Infinity];
  const tokensMayParse = nullTokens.some(
    (token) =>
      token.some((byte) => byte >= 48 && byte <= 57) ||
      /^-?(nan|inf|true|false)/i.test(String.fromCharCode(...token.subarray(0, 6))),
  );
  // A wrong guess fails in the first rows, so room for the others is made only once those have fitted.
  let values = new Float64Array(Math.min(height, FIRST_ROWS));
  let validity: Uint8Array | null = null;
  let wide: bigint[] | undefined;
  let row = 0;
  for (const block of blocks) {
    const { bytes, cells } = block;
    for (let cell = 2 * plan.index, last = 2 * width * block.rows; cell < last; cell += 2 * width, row++) {
      if (row === FIRST_ROWS) values = extended(values, height);
      let start = cells[cell] < 0 ? ~cells[cell] : cells[cell];
      let end = cells[cell + 1];
      while (start < end && bytes[start] <= SPACE) start++;
      while (start < end && bytes[end - 1] <= SPACE) end--;
      const value =
        start === end || (tokensMayParse && isNull(bytes, start, end, nullTokens))
          ? undefined
          : read(block, start, end);
      if (typeof value === "number") {
        if (value < lowest || value > highest) return { block, cell };
        values[row] = value;
      } else if (value !== undefined) {
        if (range && (value < range.min || value > range.max)) return { block, cell };
        values[row] = Number(value);
        if (Number.isSafeInteger(values[row])) continue;
        wide ??= new Array<bigint>(height).fill(0n);
        wide[row] = value;
      } else {
        if (!isNull(bytes, start, end, nullTokens)) return { block, cell };
        validity ??= new Uint8Array(height).fill(1);
        validity[row] = 0;
      }
    }
  }
  if (wide)
    return bigColumn(
      dtype,
      wide.map((value, at) => value || BigInt(values[at])),
      validity,
    );
  if (dtype.isFloat())
    return numberColumn(dtype, dtype.kind === "Float32" ? values.map(Math.fround) : values, validity);
  const fitsNarrow = dtype.kind === "Int64" && fitsInt32(values);
  if ((range && range.max >= 2 ** 31 && !fitsNarrow) || dtype.kind === "Decimal")
    return numberColumn(dtype, values, validity);
  const narrow = range ? new Int32Array(height) : new Uint8Array(height);
  narrow.set(values);
  return numberColumn(dtype, narrow, validity);
}

function fitsInt32(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if ((values[i] | 0) !== values[i]) return false;
  return true;
}

/** After this many rows, text that has hardly repeated is no longer looked up. */
const SAMPLE_ROWS = 1 << 17;

function readText(blocks: readonly Block[], plan: ColumnPlan, height: number): Column | Misfit {
  const { dtype, nullTokens, width, quotesMarkText, escapeFormulas } = plan;
  const categories =
    dtype.kind === "Enum" ? new Map(dtype.categories.map((text, code) => [text, code])) : undefined;
  const longestNull = nullTokens.reduce((longest, token) => Math.max(longest, token.length), 0);
  const codes = new Int32Array(height);
  const dictionary: string[] = [];
  let seen: SeenBytes | undefined = new SeenBytes();
  let validity: Uint8Array | null = null;
  let rewritten = false;
  let row = 0;
  for (const block of blocks) {
    const { bytes, cells } = block;
    if (row >= SAMPLE_ROWS && dictionary.length > 0.9 * row) seen = undefined;
    for (let cell = 2 * plan.index, last = 2 * width * block.rows; cell < last; cell += 2 * width, row++) {
      const quoted = cells[cell] < 0;
      const start = quoted ? ~cells[cell] : cells[cell];
      const end = cells[cell + 1];
      if (
        end - start <= longestNull &&
        !(quoted && quotesMarkText) &&
        isNull(bytes, start, end, nullTokens)
      ) {
        validity ??= new Uint8Array(height).fill(1);
        validity[row] = 0;
        continue;
      }
      const fresh = dictionary.length;
      codes[row] = seen ? seen.codeOf(bytes, start, end, fresh) : fresh;
      if (codes[row] < fresh) continue;
      const raw = block.cellText(cell);
      const text = escapeFormulas ? unescapeFormula(raw) : raw;
      if (categories && !categories.has(text)) return { block, cell };
      // Different bytes can spell the same text only through an escape, which shortens it.
      rewritten ||= text !== raw || (quoted && text.length < end - start);
      dictionary.push(text);
    }
  }
  if (categories) {
    const recoded = dictionary.map((text) => categories.get(text) ?? 0);
    return textColumn(
      dtype,
      codes.map((code) => recoded[code]),
      [...categories.keys()],
      true,
      validity,
    );
  }
  const column = textColumn(dtype, codes, dictionary, seen?.exact === true && !rewritten, validity);
  return seen && rewritten ? distinctText(column) : column;
}

export function readColumn(blocks: readonly Block[], plan: ColumnPlan): Column | Misfit {
  const height = checkRowCount(blocks.reduce((sum, block) => sum + block.rows, 0));
  return (isTextual(plan.dtype) ? readText : readScalars)(blocks, plan, height);
}
