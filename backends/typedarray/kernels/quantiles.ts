import type { Column, OptionsOf } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { sortedRows } from "../keys/sorting.ts";
import { floatColumn, floatsOf, integralColumn, integralsOf } from "../numbers.ts";
import { countRows, countsAbove } from "./sums.ts";

type Quantile = OptionsOf<"quantile">;

/** Where a quantile lies among `count` sorted values. A fraction is the way from one value to the next. */
export function quantilePosition(count: number, { quantile, interpolation }: Quantile): number {
  const position = (count - 1) * quantile;
  switch (interpolation) {
    case "nearest":
      return Math.round(position);
    case "lower":
      return Math.floor(position);
    case "higher":
      return Math.ceil(position);
    case "midpoint":
      return (Math.floor(position) + Math.ceil(position)) / 2;
    case "linear":
      return position;
  }
}

export function interpolate(lower: number, upper: number, fraction: number): number {
  return fraction === 0 || lower === upper ? lower : lower + (upper - lower) * fraction;
}

/** Moves the value of a rank to its place in a range without NaN, with nothing larger before it or smaller after. */
export function select(values: Float64Array, start: number, end: number, rank: number): void {
  let [low, high] = [start, end - 1];
  for (let rounds = 0; low < high; rounds++) {
    // Input that defeats the pivot gets a sort instead of quadratic time.
    if (rounds > 64) return void values.subarray(low, high + 1).sort();
    const pivot = values[(low + high) >>> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return;
  }
}

function floatQuantiles(column: Column, groups: Groups, counts: Int32Array, options: Quantile): Float64Array {
  const [values, validity, ids] = [floatsOf(column), column.validity, groups.ids];
  // NaN is left out here but counted, since it ranks above every number.
  const numbers = new Float64Array(values.length);
  const ends = groups.offsets.slice();
  for (let i = 0; i < values.length; i++) {
    if ((validity === null || validity[i]) && !Number.isNaN(values[i])) numbers[ends[ids[i]]++] = values[i];
  }
  const results = new Float64Array(groups.count).fill(NaN);
  groups.forEach((start, _, group) => {
    const position = quantilePosition(counts[group], options);
    const [rank, end] = [start + Math.floor(position), ends[group]];
    if (counts[group] === 0 || start + Math.ceil(position) >= end) return;
    select(numbers, start, end, rank);
    let upper = Infinity;
    if (position % 1 > 0) for (let i = rank + 1; i < end; i++) if (numbers[i] < upper) upper = numbers[i];
    results[group] = interpolate(numbers[rank], upper, position % 1);
  });
  return results;
}

function quantiles(column: Column, groups: Groups, options: Quantile): Column {
  const counts = countRows(groups, column.validity);
  const validity = countsAbove(counts, 0);
  if (column.dtype.isFloat())
    return floatColumn(column.dtype, floatQuantiles(column, groups, counts, options), validity);
  const [values, order] = [
    integralsOf(column),
    sortedRows([{ column, descending: false, nullsLast: true }], groups),
  ];
  return integralColumn(column.dtype, groups.count, validity, (group) => {
    const position = quantilePosition(counts[group], options);
    const valueAt = (rank: number) => BigInt(values[order[groups.offsets[group] + rank]]);
    const lower = valueAt(Math.floor(position));
    const way = Number(valueAt(Math.ceil(position)) - lower) * (position % 1);
    const floor = lower + BigInt(Math.floor(way));
    return floor < 0n && way % 1 > 0 ? floor + 1n : floor;
  });
}

export const quantileKernels = {
  median: ([column], { groups }) => quantiles(column, groups, { quantile: 0.5, interpolation: "linear" }),
  quantile: ([column], { groups, options }) => quantiles(column, groups, options),
} satisfies Partial<Kernels>;
