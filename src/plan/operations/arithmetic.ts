import * as dt from "../../types/dt.ts";
import type { DType, TimeUnit } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { finerUnit } from "../../types/supertype.ts";
import { isTextual } from "../../types/traits.ts";
import { always, elementwise, type Operand, sameAsInput } from "../operation.ts";
import { accept, adapted, commonType, dtypeSet, numeric, reject } from "../rules.ts";

type Operator = "add" | "sub" | "mul" | "div" | "floorDiv" | "mod";

function binary(operator: Operator) {
  return elementwise({
    arity: 2,
    inputs: (operands) =>
      operands.some(({ dtype }) => dtype.isTemporal())
        ? temporalInputs(operator, operands)
        : new Array(2).fill(plainInput(operator, commonType(scaling(operator, operands)))),
    returns: ([a, b]) => (a.isTemporal() || b.isTemporal() ? temporalResult(operator, a, b) : a),
    neverFails: (dtypes) => dtypes.every((dtype) => dtype.isInteger() || dtype.isFloat()),
  });
}

/**
 * A product or quotient of Decimals is rounded to their scale, so 0.10 * 0.04 would be 0.00. A literal with a fraction
 * therefore stays a float, and makes the result one.
 */
function scaling(operator: Operator, operands: readonly Operand[]): readonly Operand[] {
  if (operator !== "mul" && operator !== "div") return operands;
  return operands.map((operand) =>
    operand.flexible && operand.dtype.isFloat() && !Number.isInteger(operand.value)
      ? { dtype: operand.dtype, extent: operand.extent }
      : operand,
  );
}

function plainInput(operator: Operator, common: DType): DType {
  if (operator === "add" && isTextual(common)) return dt.String;
  if (operator === "add" && common.kind === "Boolean") return dt.Int64;
  if (operator === "div" && (common.isInteger() || common.kind === "Boolean")) return dt.Float64;
  return common.kind === "Decimal"
    ? dt.Decimal(38, common.scale)
    : numeric({ dtype: common, extent: "rows" });
}

const isInstant = (dtype: DType) => dtype.kind === "Date" || dtype.kind === "Datetime";

function inUnit(dtype: DType, unit: TimeUnit): DType {
  if (dtype.kind === "Datetime") return dt.Datetime(unit, dtype.timeZone);
  return dtype.kind === "Duration" ? dt.Duration(unit) : dtype;
}

function temporalInputs(operator: Operator, operands: readonly Operand[]): DType[] {
  const scales = operator === "mul" || operator === "div";
  // An operand of dtype Null takes whichever dtype makes the operation valid, such as Duration in `date + null`.
  const standIn = (other: DType, side: number) => {
    if (scales) return dt.Int64;
    const isSubtracted = operator === "sub" && side === 0 && isInstant(other);
    return isSubtracted || other.kind === "Time" ? other : dt.Duration("ms");
  };
  const [a, b] = operands.map((operand, side) => {
    const other = operands[1 - side].dtype;
    return operand.dtype.kind === "Null" ? standIn(other, side) : adapted(operand, scales ? dt.Int64 : other);
  });
  const unit = [a, b].map((dtype) => ("timeUnit" in dtype ? dtype.timeUnit : "ms")).reduce(finerUnit);
  const asFactor = (dtype: DType) => (dtype.isInteger() ? dt.Int64 : dt.Float64);
  const inputs = [inUnit(a, unit), inUnit(b, unit)];
  const pair = `${a.kind} ${b.kind}`;
  if (operator === "sub" && isInstant(a) && isInstant(b)) {
    return new Array(2).fill(pair === "Date Date" ? dt.Datetime("us") : commonType(operands));
  }
  if (operator === "sub" && pair === "Time Time") return inputs;
  if (operator === "add" && a.kind === "Duration" && isInstant(b)) return inputs;
  if (
    (operator === "add" || operator === "sub") &&
    a.kind !== "Time" &&
    a.isTemporal() &&
    b.kind === "Duration"
  ) {
    return inputs;
  }
  if (operator === "div" && pair === "Duration Duration") return inputs;
  if (scales && a.kind === "Duration" && b.isNumeric()) return [a, asFactor(b)];
  if (operator === "mul" && a.isNumeric() && b.kind === "Duration") return [asFactor(a), b];
  throw new InvalidOperationError(`it is not defined for ${a} and ${b}`);
}

function temporalResult(operator: Operator, a: DType, b: DType): DType {
  if (a.kind === "Time") return dt.Duration("ns");
  if (a.kind === "Datetime" && b.kind === "Datetime") return dt.Duration(a.timeUnit);
  if (operator === "div" && b.kind === "Duration") return dt.Float64;
  return isInstant(b) || !a.isTemporal() ? b : a;
}

function powerInputs(operands: readonly Operand[]): DType[] {
  const [base, exponent] = operands.map((operand, side) => {
    const dtype = numeric({ ...operand, dtype: adapted(operand, operands[1 - side].dtype) });
    return dtype.kind === "Decimal" ? reject("an integer or a float", dtype) : dtype;
  });
  if (base.isInteger() && exponent.isInteger()) return [base, dt.Int64];
  return new Array(2).fill(base.isFloat() ? base : exponent);
}

const signed = dtypeSet("a signed number or a Duration", dt.Float64, (dtype) => {
  return ((dtype.isNumeric() && !dtype.kind.startsWith("UInt")) || dtype.kind === "Duration") && dtype;
});

export const arithmeticOperations = {
  add: binary("add"),
  sub: binary("sub"),
  mul: binary("mul"),
  div: binary("div"),
  floorDiv: binary("floorDiv"),
  mod: binary("mod"),
  pow: elementwise({
    arity: 2,
    inputs: powerInputs,
    returns: sameAsInput,
    neverFails: ([base]) => base.isFloat(),
  }),
  neg: elementwise({ inputs: accept(signed), returns: sameAsInput, neverFails: always }),
};
