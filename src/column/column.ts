import type { DType } from "../types/dtypes.ts";
import { integerTraits } from "../types/traits.ts";
import type { Utf8 } from "./utf8.ts";

/** One byte a row: 1 for a value, 0 for null. Null in place of the array means that no row is null. */
export type Validity = Uint8Array | null;

/**
 * Numbers are held in just three array types, so that V8 keeps each loop specialised: Uint8Array for
 * Boolean and Null, Float64Array for floats, and either Int32Array or Float64Array for anything integral.
 */
export type NumberArray = Uint8Array | Int32Array | Float64Array;
export type BigArray = BigInt64Array | BigUint64Array | readonly bigint[];

interface BaseColumn {
  readonly dtype: DType;
  readonly length: number;
  readonly validity: Validity;
}

/**
 * Booleans, floats, and integral values that are all safe integers: days for Date, nanoseconds for Time,
 * units for Datetime and Duration, unscaled digits for Decimal. A null row holds any value of the dtype.
 */
export interface NumberColumn extends BaseColumn {
  readonly layout: "number";
  readonly values: NumberArray;
}

/** Integral values of which some may lie beyond 2^53. */
export interface BigColumn extends BaseColumn {
  readonly layout: "big";
  readonly values: BigArray;
}

/**
 * String, Categorical and Enum: row i is `dictionary[codes[i]]`. The dictionary may hold entries that no row
 * uses; an Enum's is its categories. A null row holds 0 or any other code.
 */
export interface TextColumn extends BaseColumn {
  readonly layout: "text";
  readonly codes: Int32Array;
  readonly dictionary: readonly string[];
  /** True when the dictionary is known to have no repeats, so that equal text has equal codes. */
  readonly distinct: boolean;
  /**
   * The dictionary as bytes, where it arrived so. `dictionary` is then a getter that decodes all of it when first
   * read. This property is not enumerable, so a spread or a structured clone is a plain column of strings.
   * @internal
   */
  readonly utf8?: Utf8;
}

/** List and Array: row i is `child` from `offsets[i]` to `offsets[i + 1]`. They span the whole child, and a null row is empty. */
export interface ListColumn extends BaseColumn {
  readonly layout: "list";
  readonly offsets: Int32Array;
  readonly child: Column;
}

/** Struct: one column a field, each of them null wherever the struct is. */
export interface StructColumn extends BaseColumn {
  readonly layout: "struct";
  readonly children: readonly Column[];
}

/** Binary (Uint8Array cells), Object and Unknown. */
export interface ObjectColumn extends BaseColumn {
  readonly layout: "object";
  readonly values: readonly unknown[];
}

/** The backend-neutral form of a column. It is never changed once made, so its arrays can be shared. */
export type Column = NumberColumn | BigColumn | TextColumn | ListColumn | StructColumn | ObjectColumn;

export function numberColumn(dtype: DType, values: NumberArray, validity: Validity = null): NumberColumn {
  return { layout: "number", dtype, length: values.length, validity, values };
}

/** Integral values, held as plain numbers when they all fit so that later loops avoid BigInt. */
export function bigColumn(
  dtype: DType,
  values: BigArray,
  validity: Validity = null,
): NumberColumn | BigColumn {
  const narrow = allocateNumbers(dtype, values.length);
  for (let i = 0; i < values.length; i++) {
    if (validity !== null && !validity[i]) continue;
    const value = Number(values[i]);
    if (!Number.isSafeInteger(value))
      return { layout: "big", dtype, length: values.length, validity, values };
    narrow[i] = value;
  }
  return numberColumn(dtype, narrow, validity);
}

export function textColumn(
  dtype: DType,
  codes: Int32Array,
  dictionary: readonly string[],
  distinct: boolean,
  validity: Validity = null,
): TextColumn {
  return { layout: "text", dtype, length: codes.length, validity, codes, dictionary, distinct };
}

/** All columns share one getter, so that V8 gives them one shape. */
const DECODED_DICTIONARY = {
  enumerable: true,
  get(this: { readonly utf8: Utf8 }) {
    return this.utf8.strings();
  },
};

/** A text column whose dictionary is held as bytes, which must be valid UTF-8. */
export function utf8Column(
  dtype: DType,
  codes: Int32Array,
  utf8: Utf8,
  distinct: boolean,
  validity: Validity = null,
): TextColumn {
  const column = { layout: "text", dtype, length: codes.length, validity, codes, distinct };
  Object.defineProperty(column, "utf8", { value: utf8 });
  return Object.defineProperty(column, "dictionary", DECODED_DICTIONARY) as TextColumn;
}

/** Other rows over the same dictionary. Unlike a spread, this decodes nothing. */
export function withCodes(
  column: TextColumn,
  codes: Int32Array,
  validity: Validity,
  dtype = column.dtype,
): TextColumn {
  return column.utf8
    ? utf8Column(dtype, codes, column.utf8, column.distinct, validity)
    : textColumn(dtype, codes, column.dictionary, column.distinct, validity);
}

/** The column with another validity mask, which must leave its nested columns consistent. */
export function withValidity(column: Column, validity: Validity): Column {
  return column.layout === "text" ? withCodes(column, column.codes, validity) : { ...column, validity };
}

/** The length of the dictionary, without decoding it. */
export function countEntries(column: TextColumn): number {
  return (column.utf8 ?? column.dictionary).length;
}

/** The text of a row that is not null, without decoding the others. */
export function textOfRow(column: TextColumn, row: number): string {
  return column.utf8?.at(column.codes[row]) ?? column.dictionary[column.codes[row]];
}

export function listColumn(
  dtype: DType,
  offsets: Int32Array,
  child: Column,
  validity: Validity = null,
): ListColumn {
  return { layout: "list", dtype, length: offsets.length - 1, validity, offsets, child };
}

export function structColumn(
  dtype: DType,
  length: number,
  children: readonly Column[],
  validity: Validity = null,
): StructColumn {
  return { layout: "struct", dtype, length, validity, children };
}

export function objectColumn(
  dtype: DType,
  values: readonly unknown[],
  validity: Validity = null,
): ObjectColumn {
  return { layout: "object", dtype, length: values.length, validity, values };
}

/** A zeroed array that can hold any value of the dtype up to 2^53. */
export function allocateNumbers(dtype: DType, length: number): NumberArray {
  if (dtype.kind === "Boolean" || dtype.kind === "Null") return new Uint8Array(length);
  if (dtype.isFloat() || dtype.kind === "Decimal") return new Float64Array(length);
  const { bits, signed } = integerTraits(dtype);
  return bits < 32 || (bits === 32 && signed) ? new Int32Array(length) : new Float64Array(length);
}

/** A column of nothing but nulls. */
export function nullColumn(dtype: DType, length: number): Column {
  const validity = new Uint8Array(length);
  switch (dtype.kind) {
    case "String":
    case "Categorical":
      return textColumn(dtype, new Int32Array(length), [], true, validity);
    case "Enum":
      return textColumn(dtype, new Int32Array(length), dtype.categories, true, validity);
    case "List":
    case "Array":
      return listColumn(dtype, new Int32Array(length + 1), nullColumn(dtype.inner, 0), validity);
    case "Struct": {
      const children = dtype.fields.map((field) => nullColumn(field.dtype, length));
      return structColumn(dtype, length, children, validity);
    }
    case "Binary":
    case "Object":
    case "Unknown":
      return objectColumn(dtype, new Array(length).fill(null), validity);
    default:
      return numberColumn(dtype, allocateNumbers(dtype, length), validity);
  }
}

/** The values of an integral column as bigints, whichever way it holds them. */
export function bigValues(column: NumberColumn | BigColumn): BigArray {
  return column.layout === "big" ? column.values : Array.from(column.values, (value) => BigInt(value));
}

/** The integers from `start` up to, and without, `end`. */
export function range(start: number, end: number): Int32Array {
  const indices = new Int32Array(Math.max(end - start, 0));
  for (let i = 0; i < indices.length; i++) indices[i] = start + i;
  return indices;
}
