import {
  type Column,
  ComputeError,
  dt,
  integerTraits,
  isValid,
  numberColumn,
  roundDivide,
  take,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels } from "../kernel.ts";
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

/** As with `min` and `max`, NaN is the extreme only until there is something else. */
function runningExtreme(sign: 1 | -1): Kernel<{ readonly reverse: boolean }> {
  return ([column], { groups: { ids, count }, length, options }) => {
    const [keys, validity] = [orderKeys(column), column.validity];
    const [first, stop, step] = direction(length, options.reverse);
    const best = new Int32Array(count).fill(-1);
    const rows = new Int32Array(length);
    for (let i = first; i !== stop; i += step) {
      rows[i] = i;
      if (validity !== null && !validity[i]) continue;
      const held = best[ids[i]];
      if (held < 0 || keys[i] * sign > keys[held] * sign || Number.isNaN(keys[held])) best[ids[i]] = i;
      else rows[i] = held;
    }
    return take(column, rows);
  };
}

/** Unlike other windows, these take groups of any layout. */
export const cumulativeKernels = {
  cumSum: ([column], { groups, options }) => accumulate(column, groups, "add", options.reverse),
  cumProd: ([column], { groups, options }) => accumulate(column, groups, "mul", options.reverse),
  cumMin: runningExtreme(-1),
  cumMax: runningExtreme(1),
  cumCount: ([{ validity }], { groups, length, options }) => {
    const marks = validity ? new Float64Array(validity) : new Float64Array(length).fill(1);
    return accumulate(numberColumn(dt.Int64, marks), groups, "add", options.reverse);
  },
} satisfies Partial<Kernels>;
