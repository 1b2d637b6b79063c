import * as dt from "../../types/dt.ts";
import { aggregate, always, fixed, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept, type DTypeSet, dtypeSet, floating, logical, reject } from "../rules.ts";

/** Accepts the dtypes that can be summed, and casts to the dtype of the sum. */
export const summable = dtypeSet("a number, Boolean or Duration", dt.Float64, (dtype) => {
  if (dtype.kind === "Decimal") return dt.Decimal(38, dtype.scale);
  if (dtype.isFloat() || dtype.kind === "Duration" || dtype.kind === "UInt64" || dtype.kind === "Int128")
    return dtype;
  return (dtype.isInteger() || dtype.kind === "Boolean") && dt.Int64;
});

/** Accepts the dtypes that can be multiplied, and casts to the dtype of the product. */
export const multipliable: DTypeSet = (operand) => {
  const { dtype } = operand;
  return dtype.isNumeric() || dtype.kind === "Boolean" || dtype.kind === "Null"
    ? summable(operand)
    : reject("a number or a Boolean", dtype);
};

/** Accepts the dtypes that have a mean or median, and casts to its dtype: Date to Datetime, and numbers to floats. */
export const averageable: DTypeSet = (operand) => {
  if (operand.dtype.kind === "Date") return dt.Datetime("us");
  return operand.dtype.isTemporal() ? operand.dtype : floating(operand);
};

/** Accepts the dtypes that have a minimum and a maximum. */
export const rankable = dtypeSet(
  "a dtype that is not nested",
  dt.Null,
  (dtype) => !dtype.isNested() && dtype,
);

export const interpolation = option.oneOf("nearest", "lower", "higher", "midpoint", "linear");
export const bias = option.flag(true);
export const samplesSoFar = option.withDefault(option.wholeFrom(0), 1);
export const ddof = option.withDefault(option.wholeFrom(0), 1);

const counting = { returns: fixed(dt.Int64), takesObjects: true, neverFails: always };
const extreme = aggregate({ inputs: accept(rankable), returns: sameAsInput, neverFails: always });
const spread = aggregate({
  options: { ddof },
  inputs: accept(floating),
  returns: sameAsInput,
  neverFails: always,
});
const end = aggregate({ returns: sameAsInput, takesObjects: true, neverFails: always });
const truth = aggregate({ inputs: accept(logical), returns: sameAsInput, neverFails: always });

export const aggregateOperations = {
  rowCount: aggregate({ ...counting, arity: 0, name: () => "len" }),
  len: aggregate(counting),
  count: aggregate(counting),
  nullCount: aggregate(counting),
  nUnique: aggregate({ ...counting, takesObjects: false }),
  sum: aggregate({
    inputs: accept(summable),
    returns: sameAsInput,
    neverFails: ([dtype]) => dtype.kind !== "Decimal",
  }),
  mean: aggregate({ inputs: accept(averageable), returns: sameAsInput, neverFails: always }),
  median: aggregate({ inputs: accept(averageable), returns: sameAsInput, neverFails: always }),
  quantile: aggregate({
    options: { quantile: option.fraction, interpolation: option.withDefault(interpolation, "nearest") },
    inputs: accept(averageable),
    returns: sameAsInput,
    neverFails: always,
  }),
  min: extreme,
  max: extreme,
  std: spread,
  var: spread,
  firstValue: end,
  lastValue: end,
  any: truth,
  all: truth,
  implode: aggregate({
    returns: ([dtype]) => dt.List(dtype),
    takesObjects: true,
    neverFails: always,
  }),
};
