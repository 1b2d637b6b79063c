// Reading and making the columns that kernels loop over.
import {
  allocateNumbers,
  type BigColumn,
  bigColumn,
  bothValid,
  type Column,
  type DType,
  dt,
  type Integral,
  integerTraits,
  type NumberArray,
  type NumberColumn,
  numberColumn,
  trimValidity,
  type Validity,
} from "../../src/backend/index.ts";

/** The values of a number column in the one array type that float loops take. Do not write to it. */
export function floatsOf(column: Column): Float64Array {
  const { values } = column as NumberColumn;
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** The values of a number column as they are held. Reading several array types costs a loop less than a copy. */
export function numbersOf(column: Column): NumberArray {
  return (column as NumberColumn).values;
}

/** The values of a Boolean column. Those of null rows mean nothing. */
export function bitsOf(column: Column): Uint8Array {
  return (column as NumberColumn).values as Uint8Array;
}

/** The stored values of an integral column, whichever way it holds them. */
export function integralsOf(column: Column): ArrayLike<Integral> {
  return (column as NumberColumn | BigColumn).values;
}

/** A mask of the rows that are true, and so not null. */
export function truthOf(column: Column): Uint8Array {
  return bothValid(bitsOf(column), column.validity) as Uint8Array;
}

export function booleanColumn(bits: Uint8Array, validity: Validity = null): Column {
  return numberColumn(dt.Boolean, bits, validity);
}

/** Floats, rounded in place if the dtype is Float32. */
export function floatColumn(dtype: DType, values: Float64Array, validity: Validity = null): Column {
  if (dtype.kind === "Float32") for (let i = 0; i < values.length; i++) values[i] = Math.fround(values[i]);
  return numberColumn(dtype, values, validity);
}

/**
 * An integral column from a function of the row, which is not asked about null rows. A row for which it gives
 * undefined, or a value outside the dtype, is null.
 */
export function integralColumn(
  dtype: DType,
  length: number,
  given: Validity,
  valueAt: (row: number) => Integral | undefined,
): Column {
  const { min, max } = integerTraits(dtype);
  const lowest = Math.max(Number(min), Number.MIN_SAFE_INTEGER);
  const highest = Math.min(Number(max), Number.MAX_SAFE_INTEGER);
  const narrow = allocateNumbers(dtype, length);
  const validity = new Uint8Array(length);
  const wide: [row: number, value: bigint][] = [];
  for (let row = 0; row < length; row++) {
    const value = given === null || given[row] ? valueAt(row) : undefined;
    if (value === undefined) continue;
    const number = Number(value);
    if (number >= lowest && number <= highest) narrow[row] = number + 0;
    else if (value >= min && value <= max) wide.push([row, BigInt(value)]);
    else continue;
    validity[row] = 1;
  }
  if (wide.length === 0) return numberColumn(dtype, narrow, trimValidity(validity));
  const values = Array.from(narrow, (value) => BigInt(value));
  for (const [row, value] of wide) values[row] = value;
  return bigColumn(dtype, values, trimValidity(validity));
}

/** Wraps a bigint into the range of an integral dtype, as overflow does. */
export function wrapperFor(dtype: DType): (value: bigint) => bigint {
  const { bits, signed } = integerTraits(dtype);
  return signed ? (value) => BigInt.asIntN(bits, value) : (value) => BigInt.asUintN(bits, value);
}

/**
 * Whole floats as a column of an integral dtype, wrapped as overflow does. Undefined if one of them is too large
 * to have been computed exactly, or wraps beyond 2^53. It may write to `values`.
 */
export function wrappedColumn(dtype: DType, values: Float64Array, validity: Validity): Column | undefined {
  const { bits, signed } = integerTraits(dtype);
  const lowest = signed || bits <= 32 ? Number.MIN_SAFE_INTEGER : 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= lowest && values[i] <= Number.MAX_SAFE_INTEGER) values[i] += 0;
    else if (validity === null || validity[i]) return undefined;
    else values[i] = 0;
  }
  if (bits > 32) return numberColumn(dtype, values, validity);
  const wrapped = allocateNumbers(dtype, values.length);
  const spare = 32 - bits;
  if (signed) for (let i = 0; i < values.length; i++) wrapped[i] = (values[i] << spare) >> spare;
  else for (let i = 0; i < values.length; i++) wrapped[i] = (values[i] << spare) >>> spare;
  return numberColumn(dtype, wrapped, validity);
}

/** The floats as 32-bit integers, or undefined unless every row that is not null holds one. */
export function asInt32(values: Float64Array, validity: Validity): Int32Array | undefined {
  const fits = (row: number) => (values[row] | 0) === values[row] || (validity !== null && !validity[row]);
  // Looking at the first row spares most float columns the allocation.
  if (values.length > 0 && !fits(0)) return undefined;
  const ints = new Int32Array(values.length);
  for (let i = 0; i < ints.length; i++) {
    ints[i] = values[i];
    if (ints[i] !== values[i] && !fits(i)) return undefined;
  }
  return ints;
}
