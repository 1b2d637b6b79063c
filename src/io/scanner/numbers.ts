// Turns cells into a column of a dtype that is held as numbers.
import { bigColumn, type Column, numberColumn, type Validity } from "../../column/column.ts";
import type { Integral } from "../../column/integers.ts";
import type { DType } from "../../types/dtypes.ts";
import { integerTraits, UNITS_PER_MS } from "../../types/traits.ts";
import type { Cells, NullTokens } from "./cells.ts";
import {
  type ByteReader,
  booleanAt,
  dateAt,
  datetimesWith,
  floatsWith,
  integerAt,
  smallIntegers,
} from "./plain-numbers.ts";
import type { Primitives } from "./workspace.ts";

export interface NumberRules {
  readonly dtype: DType;
  readonly decimalMark: string;
  readonly nulls: NullTokens;
  /** False if a cell in its usual spelling may mean something else, so that each must go to `read`. */
  readonly takesUsualForms: boolean;
  /** Values that a null token spells too, such as -99. */
  readonly doubtful: readonly Integral[];
  /** Reads a cell by the format's full rules. Undefined if it is no value of the dtype. */
  read(cells: Cells, row: number): Integral | null | undefined;
}

interface UsualForm {
  readonly one?: ByteReader;
  readonly many?: (simd: Primitives, cells: Cells, row: number) => number;
}

function usualForm({ dtype, decimalMark }: NumberRules, lowest: number, highest: number): UsualForm {
  if (dtype.kind === "Boolean") return { one: booleanAt };
  if (dtype.isInteger())
    return {
      one: integerAt,
      many: (simd, { column, width, rows, quote }, row) =>
        simd.integers(column, width, row, rows, quote, lowest, highest),
    };
  if (dtype.isFloat()) {
    const mark = decimalMark.charCodeAt(0);
    return {
      one: floatsWith(mark),
      many: (simd, { column, width, rows, quote }, row) => simd.floats(column, width, row, rows, quote, mark),
    };
  }
  if (dtype.kind === "Date")
    return {
      one: dateAt,
      many: (simd, { column, width, rows, quote }, row) => simd.dates(column, width, row, rows, quote),
    };
  if (dtype.kind !== "Datetime") return {};
  const digits = 3 + Math.log10(UNITS_PER_MS[dtype.timeUnit]);
  const isZoned = dtype.timeZone !== null;
  return {
    one: datetimesWith(digits, isZoned),
    many: (simd, { column, width, rows, quote }, row) =>
      simd.datetimes(column, width, row, rows, quote, digits, isZoned),
  };
}

/** The values in half the memory, if they all fit. */
function narrowed(values: Float64Array): Int32Array | undefined {
  const narrow = new Int32Array(values.length);
  for (let i = 0; i < narrow.length; i++) {
    const value = values[i] | 0;
    if (value !== values[i]) return undefined;
    narrow[i] = value;
  }
  return narrow;
}

function columnOf(dtype: DType, values: Float64Array, validity: Validity): Column {
  if (dtype.kind === "Boolean" || dtype.kind === "Null")
    return numberColumn(dtype, new Uint8Array(values), validity);
  if (dtype.kind === "Float32") return numberColumn(dtype, values.map(Math.fround), validity);
  const mayNarrow =
    dtype.kind === "Int64" ||
    (!dtype.isFloat() && dtype.kind !== "Decimal" && integerTraits(dtype).max < 2 ** 31);
  return numberColumn(dtype, (mayNarrow && narrowed(values)) || values.slice(), validity);
}

/** Gives the cells as a column, or the row of the first that is no value of the dtype. */
export function numbersReader(rules: NumberRules): (cells: Cells) => Column | number {
  const { dtype, nulls, doubtful } = rules;
  const range =
    dtype.isFloat() || dtype.kind === "Boolean" || dtype.kind === "Null" ? undefined : integerTraits(dtype);
  const [lowest, highest] = range ? [Number(range.min), Number(range.max)] : [-Infinity, Infinity];
  const { one, many } = rules.takesUsualForms ? usualForm(rules, lowest, highest) : ({} as UsualForm);
  const takesSmallIntegers = one === integerAt && doubtful.length === 0 && lowest < -1e9;
  return (cells) => {
    const { workspace, rows, quote } = cells;
    const { bytes } = workspace.text;
    const simd = doubtful.length === 0 && many ? workspace.simd : undefined;
    const values = workspace.values.subarray(0, rows);
    const flags = workspace.flags.subarray(0, rows).fill(1);
    let wide: bigint[] | undefined;
    for (let row = 0; row < rows; row++) {
      if (simd && many) row = many(simd, cells, row);
      else if (takesSmallIntegers) row = smallIntegers(cells, row);
      if (row === rows) break;
      let start = cells.start(row);
      let end = cells.end(row);
      if (bytes[start] === quote && start < end) {
        start++;
        end--;
      }
      let value: Integral | null | undefined = start < end ? one?.(bytes, start, end) : undefined;
      if (value === undefined || (doubtful.length > 0 && doubtful.includes(value)))
        value = nulls.has(bytes, start, end) ? null : rules.read(cells, row);
      if (value === null) {
        values[row] = 0;
        flags[row] = 0;
      } else if (typeof value === "number") {
        if (value < lowest || value > highest) return row;
        values[row] = value;
      } else {
        if (value === undefined || (range && (value < range.min || value > range.max))) return row;
        values[row] = Number(value);
        if (Number.isSafeInteger(values[row])) continue;
        wide ??= new Array<bigint>(rows).fill(0n);
        wide[row] = value;
      }
    }
    const validity = flags.includes(0) ? flags.slice() : null;
    if (!wide) return columnOf(dtype, values, validity);
    const all = wide.map((value, row) => value || BigInt(values[row]));
    return bigColumn(dtype, all, validity);
  };
}
