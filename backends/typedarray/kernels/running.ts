// Running totals, and what the kernels that walk rows in order share.
import {
  type Column,
  ComputeError,
  integerTraits,
  isValid,
  roundDivide,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import { denseRanks } from "../keys/sorting.ts";
import { floatColumn, floatsOf, integralColumn, integralsOf, wrappedColumn, wrapperFor } from "../numbers.ts";

type Operator = "add" | "mul";

/** Floats that are in the order of the column's values. */
export function orderKeys(column: Column): Float64Array {
  return column.layout === "number" ? floatsOf(column) : new Float64Array(denseRanks(column));
}

/** For `for (let i = first; i !== stop; i += step)` over all rows. */
export function direction(length: number, reverse: boolean): [first: number, stop: number, step: number] {
  return reverse ? [length - 1, -1, -1] : [0, length, 1];
}

function runningFloats(
  column: Column,
  { ids, count }: Groups,
  operator: Operator,
  reverse: boolean,
): Float64Array {
  const [values, validity, adds] = [floatsOf(column), column.validity, operator === "add"];
  const [first, stop, step] = direction(values.length, reverse);
  const totals = new Float64Array(count).fill(adds ? 0 : 1);
  const out = new Float64Array(values.length);
  for (let i = first; i !== stop; i += step) {
    if (validity !== null && !validity[i]) continue;
    out[i] = adds ? totals[ids[i]] + values[i] : totals[ids[i]] * values[i];
    totals[ids[i]] = out[i];
  }
  return out;
}

function runningBig(column: Column, { ids, count }: Groups, operator: Operator, reverse: boolean): Column {
  const [values, { dtype, length, validity }] = [integralsOf(column), column];
  const [wrap, { min, max }] = [wrapperFor(dtype), integerTraits(dtype)];
  const one = dtype.kind === "Decimal" ? 10n ** BigInt(dtype.scale) : 1n;
  const [first, stop, step] = direction(length, reverse);
  const totals = new Array<bigint>(count).fill(operator === "add" ? 0n : one);
  const out = new Array<bigint>(length).fill(0n);
  for (let i = first; i !== stop; i += step) {
    if (!isValid(column, i)) continue;
    const value = BigInt(values[i]);
    const total = operator === "add" ? totals[ids[i]] + value : roundDivide(totals[ids[i]] * value, one);
    const overflows = total < min || total > max;
    if (overflows && dtype.kind === "Decimal") throw new ComputeError(`a result does not fit ${dtype}`);
    out[i] = overflows ? wrap(total) : total;
    totals[ids[i]] = out[i];
  }
  return integralColumn(dtype, length, validity, (row) => out[row]);
}

/** Each row's running sum or product within its group. The groups need not be contiguous. */
export function accumulate(column: Column, groups: Groups, operator: Operator, reverse: boolean): Column {
  const { dtype, validity } = column;
  if (dtype.isFloat()) return floatColumn(dtype, runningFloats(column, groups, operator, reverse), validity);
  const mayBeExact = column.layout === "number" && (operator === "add" || dtype.kind !== "Decimal");
  const exact =
    mayBeExact && wrappedColumn(dtype, runningFloats(column, groups, operator, reverse), validity);
  return exact || runningBig(column, groups, operator, reverse);
}
