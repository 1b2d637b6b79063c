// The parts that operations build their `inputs` from.
import { columnFromValues } from "../column/from-values.ts";
import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { AnyframeError, InvalidOperationError } from "../types/errors.ts";
import { supertype } from "../types/supertype.ts";
import { integerTraits, integerType, isTextual } from "../types/traits.ts";
import type { InputRule, Operand } from "./operation.ts";

/** A set of dtypes that an argument accepts. It returns the dtype to cast the argument to, or throws. */
export type DTypeSet = (operand: Operand) => DType;

export function reject(expected: string, dtype: DType): never {
  throw new InvalidOperationError(`expected ${expected}, got ${dtype}`);
}

/**
 * Makes a DTypeSet. `admit` returns the dtype to cast to, or false to refuse. A Null column is always accepted, and cast
 * to `nullAs`.
 */
export function dtypeSet(expected: string, nullAs: DType, admit: (dtype: DType) => DType | false): DTypeSet {
  return ({ dtype }) => (dtype.kind === "Null" ? nullAs : admit(dtype) || reject(expected, dtype));
}

export const anything: DTypeSet = ({ dtype }) => dtype;
export const logical = dtypeSet("a Boolean", dt.Boolean, (dtype) => dtype.kind === "Boolean" && dtype);
export const numeric = dtypeSet("a number", dt.Float64, (dtype) => dtype.isNumeric() && dtype);

/** Numbers and Booleans, computed on as floats. */
export const floating = dtypeSet("a number", dt.Float64, (dtype) =>
  dtype.isFloat() ? dtype : (dtype.isNumeric() || dtype.kind === "Boolean") && dt.Float64,
);

/** Integers as Int64. Floats are taken too, and raise if a value is not whole. */
export const integer = dtypeSet(
  "an integer",
  dt.Int64,
  (dtype) => (dtype.isInteger() || dtype.isFloat()) && dt.Int64,
);

/** String, Categorical and Enum, as String. */
export const text = dtypeSet("text", dt.String, (dtype) => isTextual(dtype) && dt.String);

/** One set for each argument; the last one serves any further arguments. */
export function accept(...sets: DTypeSet[]): InputRule {
  return (operands) => operands.map((operand, index) => sets[Math.min(index, sets.length - 1)](operand));
}

/** Casts all arguments to their common supertype, which `within` must accept. */
export function unify(within: DTypeSet = anything): InputRule {
  return (operands) =>
    new Array(operands.length).fill(within({ dtype: commonType(operands), extent: "rows" }));
}

/** The common supertype of the operands, after untyped literals have adapted to the others. */
export function commonType(operands: readonly Operand[]): DType {
  const meet = (a: DType, b: DType) => {
    const common = supertype(a, b);
    if (!common) throw new InvalidOperationError(`${a} and ${b} have no dtype in common; cast one of them`);
    return common;
  };
  let firm: DType = dt.Null;
  for (const operand of operands) if (!operand.flexible) firm = meet(firm, operand.dtype);
  let common = firm;
  for (const operand of operands) if (operand.flexible) common = meet(common, adapted(operand, firm));
  return common;
}

/** The dtype of an operand when it is combined with another. Only an untyped literal changes its dtype. */
export function adapted({ dtype, flexible, value }: Operand, other: DType): DType {
  if (!flexible || dtype.kind === "Null" || other.isFloat() || other.kind === "Null") return dtype;
  // A string literal takes the Enum dtype even if it is not a category, so that the error can name the string.
  if (isTextual(other)) return dtype.kind === "String" ? other : dtype;
  if (other.kind === "Object" || canHold(other, value)) return other;
  const wider = widerThan(other).find((candidate) => canHold(candidate, value));
  return wider ?? dtype;
}

function widerThan(dtype: DType): DType[] {
  if (dtype.kind === "Decimal") return [dt.Decimal(38, dtype.scale)];
  if (dtype.kind === "Datetime")
    return [dt.Datetime("us", dtype.timeZone), dt.Datetime("ns", dtype.timeZone)];
  if (dtype.kind === "Duration") return [dt.Duration("us"), dt.Duration("ns")];
  if (!dtype.isInteger()) return [];
  const { bits, signed } = integerTraits(dtype);
  const widths = [16, 32, 64, 128].filter((width) => width > bits);
  return widths.flatMap((width) => [integerType(width, signed), integerType(width, true)]);
}

export function canHold(dtype: DType, value: unknown): boolean {
  try {
    columnFromValues([value], dtype);
    return true;
  } catch (error) {
    if (error instanceof AnyframeError) return false;
    throw error;
  }
}

/**
 * The dtype in which two operands are compared. A number beside Float32 is rounded to Float32, so that the 0.1 in a
 * column equals the 0.1 in the code, unless it would become zero or infinite.
 */
export function comparedType(operands: readonly Operand[]): DType {
  const isSingle = ({ dtype, flexible, value }: Operand) => {
    if (!flexible || typeof value !== "number") return dtype.kind === "Float32";
    return value === 0 || Math.abs(Math.fround(value) / value - 1) < 1;
  };
  const hasColumn = operands.some(({ dtype }) => dtype.kind === "Float32");
  return hasColumn && operands.every(isSingle) ? dt.Float32 : commonType(operands);
}
