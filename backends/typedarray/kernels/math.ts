import {
  type Column,
  concatColumns,
  type DType,
  floorDivide,
  type ListType,
  numberColumn,
  roundDivide,
  type StructType,
  takeOrNull,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import type { Context, Kernel, Kernels } from "../kernel.ts";
import {
  booleanColumn,
  floatColumn,
  floatsOf,
  integralColumn,
  integralsOf,
  wrappedColumn,
  wrapperFor,
} from "../numbers.ts";
import { arithmeticKernels, refusingOverflow } from "./arithmetic.ts";
import { logicKernels } from "./logic.ts";
import { extremeRows } from "./picks.ts";

function mapped(column: Column, fn: (value: number) => number): Float64Array {
  const values = floatsOf(column);
  const out = new Float64Array(values.length);
  for (let i = 0; i < out.length; i++) out[i] = fn(values[i]);
  return out;
}

function mapFloats(column: Column, fn: (value: number) => number): Column {
  return floatColumn(column.dtype, mapped(column, fn), column.validity);
}

/** Maps the stored integers: for a Decimal, its unscaled digits. */
function mapDigits(column: Column, dtype: DType, fn: (digits: bigint) => bigint): Column {
  const [values, { length, validity }] = [integralsOf(column), column];
  return refusingOverflow(
    integralColumn(dtype, length, validity, (row) => fn(BigInt(values[row]))),
    validity,
  );
}

export function onFloats(fn: (value: number) => number): Kernel {
  return ([column]) => mapFloats(column, fn);
}

function floatTest(test: (value: number) => boolean): Kernel {
  return ([column]) => {
    const values = floatsOf(column);
    const bits = new Uint8Array(values.length);
    for (let i = 0; i < bits.length; i++) bits[i] = +test(values[i]);
    return booleanColumn(bits, column.validity);
  };
}

const scaleOf = (dtype: DType) => (dtype.kind === "Decimal" ? dtype.scale : 0);
const magnitude = (value: bigint) => (value < 0n ? -value : value);

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function toDecimals(
  column: Column,
  dtype: DType,
  decimals: number,
  toWhole: (value: number) => number,
  divide: (a: bigint, b: bigint) => bigint,
): Column {
  if (dtype.isFloat()) {
    const scale = Number(`1e${decimals}`);
    // From 2^52 on the scaled value has no fraction, and scaling it back could only add an error.
    const scaled = (value: number) =>
      Math.abs(value * scale) < 2 ** 52 ? toWhole(value * scale) / scale : value;
    return mapFloats(column, decimals === 0 ? toWhole : scaled);
  }
  if (decimals >= scaleOf(dtype)) return { ...column, dtype };
  const step = 10n ** BigInt(scaleOf(dtype) - decimals);
  return mapDigits(column, dtype, (digits) => divide(digits, step) * step);
}

/** The powers of ten that a float holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function floatToFigures(value: number, figures: number): number {
  if (value === 0 || !Number.isFinite(value) || figures > 16) return value;
  const size = Math.abs(value);
  const shift = figures - 1 - Math.floor(Math.log10(size));
  if (Math.abs(shift) >= POWERS.length) return Number(value.toPrecision(figures));
  const scale = POWERS[Math.abs(shift)];
  return Math.sign(value) * (shift < 0 ? Math.round(size / scale) * scale : Math.round(size * scale) / scale);
}

function digitsToFigures(digits: bigint, figures: number): bigint {
  const step = 10n ** BigInt(Math.max(String(magnitude(digits)).length - figures, 0));
  return ((digits + (digits < 0n ? -step : step) / 2n) / step) * step;
}

function asStored(column: Column, dtype: DType): Column {
  if (column.layout === "list")
    return { ...column, dtype, child: asStored(column.child, (dtype as ListType).inner) };
  if (column.layout === "struct") {
    const { fields } = dtype as StructType;
    return {
      ...column,
      dtype,
      children: column.children.map((child, at) => asStored(child, fields[at].dtype)),
    };
  }
  return column.layout === "text" && dtype.isInteger()
    ? numberColumn(dtype, column.codes, column.validity)
    : { ...column, dtype };
}

function sumAcross(args: readonly Column[], context: Context<Record<never, never>>): Column {
  const zero = numberColumn(context.dtype, Float64Array.of(0));
  return args.reduce<Column>((sum, column) => {
    const term = logicKernels.coalesce([column, zero], context) as Column;
    return arithmeticKernels.add([sum, term], context) as Column;
  }, zero);
}

/** Stacks the columns, so that each row is a group. */
function extremeAcross(sign: 1 | -1): Kernel {
  return (args, { length }) => {
    const stacked = concatColumns(args);
    const ids = new Int32Array(stacked.length);
    for (let i = 0; i < ids.length; i++) ids[i] = i % length;
    return takeOrNull(stacked, extremeRows(stacked, Groups.ofIds(ids, length), sign));
  };
}

export const mathKernels = {
  abs: ([column], { dtype }) => {
    if (dtype.isFloat()) return mapFloats(column, Math.abs);
    if (column.layout === "number")
      return wrappedColumn(dtype, mapped(column, Math.abs), column.validity) as Column;
    const wrap = wrapperFor(dtype);
    return mapDigits(column, dtype, (digits) => wrap(magnitude(digits)));
  },
  sign: ([column], { dtype }) => {
    if (column.layout === "number" && dtype.kind !== "Decimal") return mapFloats(column, Math.sign);
    const one = 10n ** BigInt(scaleOf(dtype));
    return mapDigits(column, dtype, (digits) => (digits > 0n ? one : digits < 0n ? -one : 0n));
  },
  ceil: ([column], { dtype }) => toDecimals(column, dtype, 0, Math.ceil, (a, b) => -floorDivide(-a, b)),
  floor: ([column], { dtype }) => toDecimals(column, dtype, 0, Math.floor, floorDivide),
  round: ([column], { dtype, options }) =>
    toDecimals(column, dtype, options.decimals, roundHalfEven, roundDivide),
  roundSigFigs: ([column], { dtype, options }) =>
    dtype.isFloat()
      ? mapFloats(column, (value) => floatToFigures(value, options.digits))
      : mapDigits(column, dtype, (digits) => digitsToFigures(digits, options.digits)),
  log: ([column], { options }) => {
    const divisor = Math.log(options.base);
    return mapFloats(column, (value) => Math.log(value) / divisor);
  },
  exp: onFloats(Math.exp),
  log10: onFloats(Math.log10),
  log1p: onFloats(Math.log1p),
  sqrt: onFloats(Math.sqrt),
  cbrt: onFloats(Math.cbrt),
  isNan: floatTest(Number.isNaN),
  isFinite: floatTest(Number.isFinite),
  isInfinite: floatTest((value) => Math.abs(value) === Infinity),
  toPhysical: ([column], { dtype }) => asStored(column, dtype),
  sumHorizontal: sumAcross,
  minHorizontal: extremeAcross(-1),
  maxHorizontal: extremeAcross(1),
} satisfies Partial<Kernels>;
