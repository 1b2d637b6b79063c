// Turns the cells of one CSV column into typed arrays and dictionary codes.
import { allocateNumbers, bigColumn, type Column, numberColumn, textColumn } from "../../column/column.ts";
import { distinctText } from "../../column/dictionary.ts";
import type { DType } from "../../types/dtypes.ts";
import { checkRowCount } from "../../types/limits.ts";
import { integerTraits, isTextual } from "../../types/traits.ts";
import { type Block, SPACE, startsWith } from "./block.ts";
import { unescapeFormula } from "./layout.ts";
import { scalarReader } from "./scalars.ts";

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
  const values = new Float64Array(height);
  let validity: Uint8Array | null = null;
  let wide: bigint[] | undefined;
  let row = 0;
  for (const block of blocks) {
    const { bytes, cells } = block;
    for (let cell = 2 * plan.index, last = 2 * width * block.rows; cell < last; cell += 2 * width, row++) {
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
  const narrow =
    dtype.kind === "Int64" && fitsInt32(values) ? new Int32Array(height) : allocateNumbers(dtype, height);
  narrow.set(values);
  return numberColumn(dtype, narrow, validity);
}

function fitsInt32(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if ((values[i] | 0) !== values[i]) return false;
  return true;
}

/** A cell that collides this often gets a code of its own, so that no input is quadratic. */
const MAX_PROBES = 32;
/** After this many rows, text that has hardly repeated is no longer looked up. */
const SAMPLE_ROWS = 1 << 17;

/** Finds the code of bytes that were seen before, without making a string of them. */
class SeenBytes {
  /** Whether every lookup was complete, so that equal bytes have equal codes. */
  exact = true;
  /** Four numbers a slot: hash, code + 1, and start and length in `pool`. */
  private slots = new Int32Array(1024);
  private pool = new Uint8Array(1024);
  private used = 0;

  /** The code of the bytes, which is `fresh` if they are new. */
  codeOf(bytes: Uint8Array, start: number, end: number, fresh: number): number {
    const { slots, pool } = this;
    const length = end - start;
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    hash ^= hash >>> 15;
    for (let probe = 0; probe < MAX_PROBES && this.used + length < 2 ** 30; probe++) {
      const slot = ((hash + probe) << 2) & (slots.length - 1);
      if (slots[slot + 1] === 0) return this.add(slot, hash, bytes.subarray(start, end), fresh);
      if (slots[slot] !== hash || slots[slot + 3] !== length) continue;
      const held = slots[slot + 2];
      let same = 0;
      while (same < length && pool[held + same] === bytes[start + same]) same++;
      if (same === length) return slots[slot + 1] - 1;
    }
    this.exact = false;
    return fresh;
  }

  private add(slot: number, hash: number, bytes: Uint8Array, code: number): number {
    if (this.used + bytes.length > this.pool.length) {
      const pool = new Uint8Array(2 * (this.used + bytes.length));
      pool.set(this.pool);
      this.pool = pool;
    }
    this.pool.set(bytes, this.used);
    const { slots } = this;
    slots[slot] = hash;
    slots[slot + 1] = code + 1;
    slots[slot + 2] = this.used;
    slots[slot + 3] = bytes.length;
    this.used += bytes.length;
    if (12 * code > slots.length) this.grow();
    return code;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 2) & (slots.length - 1);
      while (slots[slot + 1] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let i = 0; i < 4; i++) slots[slot + i] = old[from + i];
    }
    this.slots = slots;
  }
}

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
