// Kernels that sort numbers into bins. Null and NaN belong to none.
import {
  type Column,
  copyValidity,
  type DType,
  DuplicateError,
  dt,
  type EnumType,
  numberColumn,
  structColumn,
  textColumn,
  trimValidity,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { floatsOf } from "../numbers.ts";
import { offsetsFor } from "./placing.ts";
import { interpolate } from "./quantiles.ts";

/** How many of the rising breaks lie below a value; with `leftClosed`, one that equals it counts too. */
function binOf(breaks: Float64Array, value: number, leftClosed: boolean): number {
  let [low, high] = [0, breaks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (breaks[middle] < value || (leftClosed && breaks[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A mask of the rows that are neither null nor NaN. */
function numberRows(column: Column): Uint8Array {
  const values = floatsOf(column);
  const mask = copyValidity(column);
  for (let i = 0; i < mask.length; i++) if (Number.isNaN(values[i])) mask[i] = 0;
  return mask;
}

type BreaksOf = (start: number, end: number, mask: Uint8Array) => Float64Array;

function binned(
  column: Column,
  groups: Groups,
  dtype: DType,
  leftClosed: boolean,
  breaksOf: BreaksOf,
): Column {
  const [values, mask, { length }] = [floatsOf(column), numberRows(column), column];
  const codes = new Int32Array(length);
  const uppers = dtype.kind === "Struct" ? new Float64Array(length) : undefined;
  groups.forEach((start, end) => {
    const breaks = breaksOf(start, end, mask);
    for (let i = start; i < end; i++) {
      codes[i] = binOf(breaks, values[i], leftClosed);
      if (uppers) uppers[i] = codes[i] < breaks.length ? breaks[codes[i]] : Infinity;
    }
  });
  const validity = trimValidity(mask);
  const labels = (dtype.kind === "Struct" ? dtype.fields[1].dtype : dtype) as EnumType;
  const categories = textColumn(labels, codes, labels.categories, true, validity);
  return uppers
    ? structColumn(dtype, length, [numberColumn(dt.Float64, uppers, validity), categories])
    : categories;
}

export const binKernels = {
  cut: ([column], { dtype, length, options }) =>
    binned(column, Groups.whole(length), dtype, options.leftClosed, () => Float64Array.from(options.breaks)),
  qcut: ([column], { groups, dtype, length, options }) => {
    const values = floatsOf(column);
    const numbers = new Float64Array(length);
    const breaks = new Float64Array(options.quantiles.length);
    return binned(column, groups, dtype, options.leftClosed, (start, end, mask) => {
      let count = 0;
      for (let i = start; i < end; i++) if (mask[i]) numbers[count++] = values[i];
      numbers.subarray(0, count).sort();
      for (let i = 0; count > 0 && i < breaks.length; i++) {
        const position = (count - 1) * options.quantiles[i];
        const lower = numbers[Math.floor(position)];
        const between = interpolate(lower, numbers[Math.ceil(position)], position % 1);
        breaks[i] = Number.isNaN(between) ? lower : between;
        if (i > 0 && breaks[i] === breaks[i - 1] && !options.allowDuplicates)
          throw new DuplicateError(`two quantiles are both ${breaks[i]}; pass { allowDuplicates: true }`);
      }
      return breaks;
    });
  },
  hist: ([column], { groups, options }) => {
    const [values, mask, edges] = [floatsOf(column), numberRows(column), Float64Array.from(options.edges)];
    const uppers = edges.subarray(1);
    const offsets = offsetsFor(groups, () => uppers.length);
    const counts = new Int32Array(offsets[groups.count]);
    groups.forEach((start, end, group) => {
      for (let i = start; i < end; i++) {
        const bin = binOf(uppers, values[i], false);
        if (mask[i] && values[i] >= edges[0] && bin < uppers.length) counts[offsets[group] + bin]++;
      }
    });
    return { column: numberColumn(dt.Int64, counts), offsets };
  },
} satisfies Partial<Kernels>;
