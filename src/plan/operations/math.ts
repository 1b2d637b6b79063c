import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { integerTraits, integerType } from "../../types/traits.ts";
import { always, elementwise, fixed, MANY, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept, dtypeSet, floating, numeric, unify } from "../rules.ts";
import { rankable, summable } from "./aggregates.ts";

/** Numbers, computed on as floats. Unlike `floating`, it refuses Booleans. */
export const real = dtypeSet("a number", dt.Float64, (dtype) =>
  dtype.isFloat() ? dtype : dtype.isNumeric() && dt.Float64,
);

/** Numbers, dates, times and durations, as they are. */
export const measurable = dtypeSet("a number or a temporal value", dt.Float64, (dtype) => {
  return (dtype.isNumeric() || dtype.isTemporal()) && dtype;
});

/** For `neverFails`: a Decimal raises where an integer would wrap. */
export const unlessDecimal = ([dtype]: readonly DType[]) => dtype.kind !== "Decimal";

export const logBase = option.withDefault(option.number, Math.E);

/** The dtype of the values as they are stored. */
export function physicalType(dtype: DType): DType {
  switch (dtype.kind) {
    case "List":
      return dt.List(physicalType(dtype.inner));
    case "Array":
      return dt.Array(physicalType(dtype.inner), dtype.size);
    case "Struct":
      return dt.Struct(dtype.fields.map((field) => [field.name, physicalType(field.dtype)] as const));
    case "Enum":
      return integerType([8, 16].find((bits) => dtype.categories.length < 2 ** bits) ?? 32, false);
    case "Categorical":
      throw new InvalidOperationError("a Categorical has no fixed codes; cast it to an Enum");
    default:
      return dtype.isTemporal() || dtype.kind === "Decimal"
        ? integerType(integerTraits(dtype).bits, true)
        : dtype;
  }
}

function withPrecision(needed: (precision: number, scale: number) => number) {
  return ([dtype]: readonly DType[]) =>
    dtype.kind === "Decimal"
      ? dt.Decimal(Math.min(needed(dtype.precision, dtype.scale), 38), dtype.scale)
      : dtype;
}

const magnitude = dtypeSet("a number or a Duration", dt.Float64, (dtype) => {
  return (dtype.isNumeric() || dtype.kind === "Duration") && dtype;
});

/** Rounding up may carry into one more digit. */
const rounding = {
  inputs: accept(numeric),
  returns: withPrecision((precision) => precision + 1),
  neverFails: unlessDecimal,
};
const onFloats = { inputs: accept(floating), returns: sameAsInput, neverFails: always };
export const floatFunction = elementwise(onFloats);
const floatTest = elementwise({ inputs: accept(real), returns: fixed(dt.Boolean), neverFails: always });
const across = { arity: [1, MANY], horizontal: true, returns: sameAsInput } as const;
const extremeAcross = elementwise({ ...across, inputs: unify(rankable), neverFails: always });

export const mathOperations = {
  abs: elementwise({ inputs: accept(magnitude), returns: sameAsInput, neverFails: always }),
  sign: elementwise({
    ...rounding,
    returns: withPrecision((precision, scale) => Math.max(precision, scale + 1)),
  }),
  ceil: elementwise(rounding),
  floor: elementwise(rounding),
  /** A tie goes to the even digit. */
  round: elementwise({ ...rounding, options: { decimals: option.withDefault(option.wholeFrom(0), 0) } }),
  /** A tie goes away from zero. */
  roundSigFigs: elementwise({
    ...rounding,
    options: { digits: option.wholeFrom(1) },
    neverFails: ([dtype]) => dtype.isFloat(),
  }),
  log: elementwise({ ...onFloats, options: { base: logBase } }),
  exp: floatFunction,
  log10: floatFunction,
  log1p: floatFunction,
  sqrt: floatFunction,
  cbrt: floatFunction,
  isNan: floatTest,
  isFinite: floatTest,
  isInfinite: floatTest,
  toPhysical: elementwise({ returns: ([dtype]) => physicalType(dtype), neverFails: always }),
  /** Nulls count as 0. */
  sumHorizontal: elementwise({ ...across, inputs: unify(summable), neverFails: unlessDecimal }),
  /** Like `min`, it skips nulls, and NaN unless there is nothing else. */
  minHorizontal: extremeAcross,
  maxHorizontal: extremeAcross,
};
