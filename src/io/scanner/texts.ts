// Turns cells into a text column whose dictionary is bytes.
import { textBuffer } from "../../column/bytes.ts";
import { type TextColumn, textColumn, utf8Column } from "../../column/column.ts";
import { utf8OfPacked } from "../../column/utf8.ts";
import type { DType } from "../../types/dtypes.ts";
import { checkRowCount } from "../../types/limits.ts";
import { joinBytes } from "../input.ts";
import { Cells, encoder, type NullTokens } from "./cells.ts";
import { CAPACITY, PADDING } from "./memory.ts";
import { checkTextBytes, TextTable } from "./text-table.ts";
import type { Primitives, Workspace } from "./workspace.ts";

/** How a text was written, which decides whether it may be a null token. */
export const [BARE, QUOTED, NEVER_NULL] = [0, 1, 2];

/** It may stand before a formula, so a cell that starts with one always goes to `unescape`. */
export const APOSTROPHE = 39;

export interface TextRules {
  readonly dtype: DType;
  readonly nulls: NullTokens;
  /** Whether a quoted empty cell or null token is text. */
  readonly quotesMarkText: boolean;
  /** The byte that stands before a quote within quotes. Undefined if each cell must go to `unescape`. */
  readonly escaper: number | undefined;
  /** Copies a cell's text to `packed` at `at`, and sets its flag. Gives its end, or -1 if UTF-8 cannot hold it. */
  unescape(cells: Cells, row: number, at: number): number;
}

/** After this many rows, text that has hardly repeated is no longer looked up. */
const SAMPLE_ROWS = 1 << 15;
/** A dictionary shorter than this is decoded at once. */
const FEW_ENTRIES = 512;

/** The rows of a block, with either their codes or their own texts end to end. */
interface Part {
  readonly rows: number;
  readonly validity: Uint8Array | null;
  readonly codes?: Int32Array;
  readonly own?: { readonly bytes: Uint8Array; readonly ends: Int32Array };
}

/** Numbers the builders, which share one cache of codes. */
let builders = 0;

export class TextBuilder {
  private readonly rules: TextRules;
  private readonly table = new TextTable();
  private readonly parts: Part[] = [];
  private rows = 0;
  private isCoding = true;
  private readonly id = ++builders | 0;
  private cacheHelps = true;
  private hasCachedNull = false;

  constructor(rules: TextRules) {
    this.rules = rules;
    for (const category of rules.dtype.kind === "Enum" ? rules.dtype.categories : []) {
      const bytes = joinBytes([encoder.encode(category), new Uint8Array(PADDING)]);
      this.table.code(textBuffer(bytes), Int32Array.of(0, bytes.length - PADDING), 1, null);
    }
  }

  /** Gives the row of the first cell that does not fit, if there is one. */
  add(cells: Cells): number | undefined {
    const { workspace, rows } = cells;
    this.isCoding &&= this.rules.dtype.kind === "Enum" || this.repaysCoding();
    // A scan has a builder for each block, which would find nothing in the cache.
    const simd = this.isCoding && this.cacheHelps && this.rows > 0 ? workspace.simd : undefined;
    const part = simd ? this.readThroughCache(cells, simd) : this.read(cells);
    if (typeof part === "number") return part;
    this.rows += rows;
    this.parts.push(part);
    return undefined;
  }

  private read(cells: Cells): Part | number {
    const { workspace, rows } = cells;
    const { packed, offsets } = workspace;
    const { dtype } = this.rules;
    const misfit = this.pack(cells);
    if (misfit !== undefined) return misfit;
    const validity = this.findNulls(workspace, rows);
    if (!this.isCoding)
      return {
        rows,
        validity,
        own: { bytes: packed.bytes.slice(0, offsets[rows]), ends: offsets.slice(1, rows + 1) },
      };
    const codes = this.table.code(packed, offsets, rows, validity);
    if (dtype.kind === "Enum" && this.table.count > dtype.categories.length)
      return codes.findIndex((code, row) => code === dtype.categories.length && validity?.[row] !== 0);
    return { rows, validity, codes };
  }

  /** Reads only the cells that the cache does not know. There a null has the code -1. */
  private readThroughCache(
    { workspace, column, width, rows, quote }: Cells,
    simd: Primitives,
  ): Part | number {
    const { missedRows } = workspace;
    const missed = simd.cachedCodes(column, width, rows, this.id);
    this.cacheHelps = 2 * missed <= rows || this.rows < SAMPLE_ROWS;
    if (missed > 0) {
      const part = this.read(new Cells({ workspace, width: 1, rows: missed, quote }, CAPACITY));
      if (typeof part === "number") return missedRows[part];
      const { codes: found, validity } = part as Required<Part>;
      for (let i = 0; i < missed; i++) workspace.codes[missedRows[i]] = validity?.[i] === 0 ? -1 : found[i];
      this.hasCachedNull ||= validity !== null;
      simd.cacheCodes(missed, this.id);
    }
    const codes = workspace.codes.slice(0, rows);
    return { rows, codes, validity: this.hasCachedNull ? takeNulls(codes) : null };
  }

  addNulls(rows: number): void {
    this.rows += rows;
    this.parts.push({ rows, validity: new Uint8Array(rows) });
  }

  /** Long texts cost more to look up, and are more often free text, so they must repeat more. */
  private repaysCoding(): boolean {
    const { count, offsets } = this.table;
    if (this.rows < SAMPLE_ROWS) return true;
    if (offsets[count] > 16 * count) return count <= 0.75 * this.rows;
    return this.rows < 2 * SAMPLE_ROWS || count <= 0.9 * this.rows;
  }

  private pack(cells: Cells): number | undefined {
    const { workspace, column, width, rows, quote } = cells;
    const { simd, offsets } = workspace;
    const { escaper } = this.rules;
    offsets[0] = 0;
    for (let row = 0; row < rows; row++) {
      if (escaper !== undefined)
        row = simd ? simd.texts(column, width, row, rows, quote, escaper) : packBare(cells, row);
      if (row === rows) break;
      offsets[row + 1] = this.rules.unescape(cells, row, offsets[row]);
      if (offsets[row + 1] < 0) return row;
    }
    return undefined;
  }

  private findNulls({ packed: { bytes }, offsets, flags }: Workspace, rows: number): Uint8Array | null {
    const { nulls, quotesMarkText } = this.rules;
    const mostQuoted = quotesMarkText ? BARE : QUOTED;
    let validity: Uint8Array | null = null;
    for (let row = 0; row < rows; row++) {
      if (!nulls.has(bytes, offsets[row], offsets[row + 1]) || flags[row] > mostQuoted) continue;
      validity ??= new Uint8Array(rows).fill(1);
      validity[row] = 0;
    }
    return validity;
  }

  /** The cells so far. */
  column(): TextColumn {
    const { parts, table } = this;
    const { dtype } = this.rules;
    const codes = new Int32Array(checkRowCount(this.rows));
    const validity = parts.some((part) => part.validity) ? new Uint8Array(this.rows).fill(1) : null;
    const offsets = new Int32Array(
      parts.reduce((sum, { own }) => sum + (own?.ends.length ?? 0), table.count + 1),
    );
    offsets.set(table.offsets.subarray(0, table.count + 1));
    const texts = [table.texts.bytes.subarray(0, offsets[table.count])];
    let [row, entry] = [0, table.count];
    for (const part of parts) {
      if (part.validity) validity?.set(part.validity, row);
      if (part.codes) codes.set(part.codes, row);
      if (part.own) {
        checkTextBytes(offsets[entry] + part.own.bytes.length);
        appendEntries(part.own.ends, offsets.subarray(entry), codes.subarray(row), entry);
        texts.push(part.own.bytes);
        entry += part.rows;
      }
      row += part.rows;
    }
    if (dtype.kind === "Enum") return textColumn(dtype, codes, dtype.categories, true, validity);
    const utf8 = utf8OfPacked({ bytes: joinBytes(texts), offsets });
    return entry < FEW_ENTRIES
      ? textColumn(dtype, codes, utf8.strings(), this.isCoding, validity)
      : utf8Column(dtype, codes, utf8, this.isCoding, validity);
  }
}

function appendEntries(ends: Int32Array, offsets: Int32Array, codes: Int32Array, firstEntry: number): void {
  const start = offsets[0];
  for (let i = 0; i < ends.length; i++) {
    offsets[i + 1] = start + ends[i];
    codes[i] = firstEntry + i;
  }
}

/** The validity of codes in which -1 is null. Those codes become 0. */
function takeNulls(codes: Int32Array): Uint8Array | null {
  const validity = new Uint8Array(codes.length);
  let signs = 0;
  for (let row = 0; row < codes.length; row++) {
    const sign = codes[row] >> 31;
    validity[row] = sign + 1;
    codes[row] &= ~sign;
    signs |= sign;
  }
  return signs === 0 ? null : validity;
}

/** The twin of the SIMD primitive `texts`, for cells without quotes. It may copy three bytes too many. */
function packBare({ workspace, column, width, rows, quote }: Cells, from: number): number {
  const { spans, offsets, flags } = workspace;
  const source = workspace.text.view;
  const target = workspace.packed.view;
  for (let row = from, at = offsets[from]; row < rows; row++) {
    const start = spans[2 * (row * width + column)];
    const size = spans[2 * (row * width + column) + 1] - start;
    const first = source.getUint8(start);
    if (size > 0 && (first === quote || first === APOSTROPHE)) return row;
    for (let i = 0; i < size; i += 4) target.setInt32(at + i, source.getInt32(start + i, true), true);
    at += size;
    offsets[row + 1] = at;
    flags[row] = BARE;
  }
  return rows;
}
