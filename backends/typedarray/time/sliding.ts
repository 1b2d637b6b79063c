// Aggregates of overlapping windows, in time that does not grow with their length.
import {
  type Column,
  type DType,
  dt,
  numberColumn,
  type OperationName,
  type OptionsOf,
  takeOrNull,
  type Validity,
} from "../../../src/backend/index.ts";
import { inverse } from "../groups.ts";
import { refusingOverflow } from "../kernels/arithmetic.ts";
import { interpolate, quantilePosition } from "../kernels/quantiles.ts";
import { countsAbove } from "../kernels/sums.ts";
import { groupRows } from "../keys/grouping.ts";
import { denseRanks, sortedRows } from "../keys/sorting.ts";
import {
  booleanColumn,
  floatColumn,
  floatsOf,
  integralColumn,
  integralsOf,
  truthOf,
  wrapperFor,
} from "../numbers.ts";
import { plus } from "./timeline.ts";
import type { Windows } from "./windows.ts";

type Sliding<Options = unknown> = (
  column: Column,
  windows: Windows,
  dtype: DType,
  options: Options,
) => Column;

/** One number of a partial result, for each row, each suffix, nothing, the running prefix, and each window. */
function stateFor(
  rows: number,
  { starts }: Windows,
  empty: number,
  leaf: (row: number) => number,
): Float64Array {
  const state = new Float64Array(2 * rows + 2 + starts.length).fill(empty);
  for (let row = 0; row < rows; row++) state[row] = leaf(row);
  return state;
}

/**
 * Merges each window from a suffix before a pivot and a prefix after it, and gives where the results start in the
 * state. Nothing is ever subtracted, so there is no drift, and NaN leaves with its row.
 */
function slide(rows: number, { starts, ends }: Windows, merge: (into: number, a: number, b: number) => void) {
  const [nothing, prefix, results] = [2 * rows, 2 * rows + 1, 2 * rows + 2];
  let [low, pivot, high] = [0, 0, 0];
  for (let window = 0; window < starts.length; window++) {
    const start = starts[window];
    const end = ends[window];
    if (start >= pivot || end < high) {
      low = pivot = high = end;
      merge(prefix, nothing, nothing);
    }
    for (; low > start; low--) merge(rows + low - 1, low - 1, low < pivot ? rows + low : nothing);
    for (; high < end; high++) merge(prefix, prefix, high);
    if (start < end) merge(results + window, rows + start, prefix);
  }
  return results;
}

function countsIn({ starts, ends }: Windows, mask: Validity): Int32Array {
  if (mask === null) return ends.map((end, window) => end - starts[window]);
  const before = new Int32Array(mask.length + 1);
  for (let row = 0; row < mask.length; row++) before[row + 1] = before[row] + mask[row];
  return ends.map((end, window) => before[end] - before[starts[window]]);
}

function floatSums(column: Column, windows: Windows): Float64Array {
  const [values, { validity, length }] = [floatsOf(column), column];
  const sums = stateFor(length, windows, 0, (row) => (validity?.[row] === 0 ? 0 : values[row]));
  return sums.slice(
    slide(length, windows, (into, a, b) => {
      sums[into] = sums[a] + sums[b];
    }),
  );
}

function exactSums(column: Column, { starts, ends }: Windows) {
  const [values, before] = [integralsOf(column), [plus(0, 0)]];
  for (let row = 0; row < column.length; row++) {
    before.push(column.validity?.[row] === 0 ? before[row] : plus(before[row], values[row]));
  }
  return (window: number) => plus(before[ends[window]], before[starts[window]], -1);
}

function extreme(sign: 1 | -1): Sliding {
  return (column, windows) => {
    const values = column.layout === "number" ? floatsOf(column) : new Float64Array(denseRanks(column));
    const best = stateFor(column.length, windows, -1, (row) => (column.validity?.[row] === 0 ? -1 : row));
    const results = slide(column.length, windows, (into, a, b) => {
      const x = best[a];
      const y = best[b];
      best[into] =
        x < 0 || (y >= 0 && (values[y] * sign > values[x] * sign || Number.isNaN(values[x]))) ? y : x;
    });
    return takeOrNull(column, new Int32Array(best.subarray(results)));
  };
}

function spread(finish: (variance: number) => number): Sliding<{ readonly ddof: number }> {
  return (column, windows, dtype, { ddof }) => {
    const [values, { validity, length }] = [floatsOf(column), column];
    const counts = stateFor(length, windows, 0, (row) => validity?.[row] ?? 1);
    // Means are kept as distances from one of their own values, so that values far from 0 keep their digits.
    const origins = stateFor(length, windows, 0, (row) => values[row]);
    const means = new Float64Array(counts.length);
    const squares = stateFor(length, windows, 0, (row) => (counts[row] ? values[row] * 0 : 0));
    const results = slide(length, windows, (into, a, b) => {
      const count = counts[a] + counts[b];
      const base = counts[a] ? a : b;
      const gap = counts[a] && counts[b] ? origins[b] - origins[a] + (means[b] - means[a]) : 0;
      const share = counts[b] / (count || 1);
      squares[into] = squares[a] + squares[b] + gap * gap * counts[a] * share;
      means[into] = means[base] + gap * share;
      origins[into] = origins[base];
      counts[into] = count;
    });
    const spreads = squares
      .subarray(results)
      .map((sum, window) => finish(sum / (counts[results + window] - ddof)));
    return floatColumn(dtype, spreads, countsAbove(countsIn(windows, validity), ddof));
  };
}

/** Tells `change` of each row that enters (1) or leaves (-1), and calls `visit` once a window is complete. */
function follow(
  { starts, ends }: Windows,
  change: (row: number, by: 1 | -1) => void,
  visit: (window: number) => void,
): void {
  let [low, high] = [0, 0];
  for (let window = 0; window < starts.length; window++) {
    while (high < ends[window]) change(high++, 1);
    while (low > starts[window]) change(--low, 1);
    while (low < starts[window]) change(low++, -1);
    while (high > ends[window]) change(--high, -1);
    visit(window);
  }
}

function distinctCounts(column: Column, windows: Windows): Int32Array {
  const { ids, count } = groupRows([column]).groups;
  const [seen, counts] = [new Int32Array(count), new Int32Array(windows.starts.length)];
  let distinct = 0;
  const change = (row: number, by: number) => {
    const before = seen[ids[row]];
    seen[ids[row]] += by;
    if (before === 0 || before + by === 0) distinct += by;
  };
  follow(windows, change, (window) => {
    counts[window] = distinct;
  });
  return counts;
}

/** A Fenwick tree counts the window's rows by their place among all values, and so finds any rank in log time. */
const quantiles: Sliding<OptionsOf<"quantile">> = (column, windows, dtype, options) => {
  const order = sortedRows([{ column, descending: false, nullsLast: true }]);
  const [places, tree] = [inverse(order), new Int32Array(column.length + 1)];
  const highestBit = 2 ** (31 - Math.clz32(tree.length));
  const change = (row: number, by: number) => {
    for (let node = places[row] + 1; node < tree.length; node += node & -node) tree[node] += by;
  };
  const rowOfRank = (rank: number) => {
    let place = 0;
    for (let bit = highestBit, left = rank; bit > 0; bit >>>= 1) {
      if (place + bit >= tree.length || tree[place + bit] > left) continue;
      place += bit;
      left -= tree[place];
    }
    return order[place];
  };
  const counts = countsIn(windows, column.validity);
  const [values, results] = [floatsOf(column), new Float64Array(counts.length)];
  follow(windows, change, (window) => {
    if (counts[window] === 0) return;
    const position = quantilePosition(counts[window], options);
    const lower = values[rowOfRank(Math.floor(position))];
    results[window] =
      position % 1 ? interpolate(lower, values[rowOfRank(Math.ceil(position))], position % 1) : lower;
  });
  return floatColumn(dtype, results, countsAbove(counts, 0));
};

export const sizesOf = (windows: Windows): Column => numberColumn(dt.Int64, countsIn(windows, null));

/** Those of quantiles take only floats. */
export const slidingKernels: { readonly [Name in OperationName]?: Sliding<OptionsOf<Name>> } = {
  len: (_, windows) => sizesOf(windows),
  count: ({ validity }, windows, dtype) => numberColumn(dtype, countsIn(windows, validity)),
  nullCount: ({ validity, length }, windows, dtype) =>
    numberColumn(dtype, countsIn(windows, validity?.map((valid) => valid ^ 1) ?? new Uint8Array(length))),
  nUnique: (column, windows, dtype) => numberColumn(dtype, distinctCounts(column, windows)),
  sum: (column, windows, dtype) => {
    if (dtype.isFloat()) return floatColumn(dtype, floatSums(column, windows));
    const [sumOf, wrap] = [exactSums(column, windows), wrapperFor(dtype)];
    const sums = integralColumn(dtype, windows.starts.length, null, (window) => {
      const sum = sumOf(window);
      return typeof sum === "number" || dtype.kind === "Decimal" ? sum : wrap(sum);
    });
    return refusingOverflow(sums, null);
  },
  mean: (column, windows, dtype) => {
    const counts = countsIn(windows, column.validity);
    const validity = countsAbove(counts, 0);
    if (dtype.isFloat()) {
      return floatColumn(
        dtype,
        floatSums(column, windows).map((sum, window) => sum / counts[window]),
        validity,
      );
    }
    const sumOf = exactSums(column, windows);
    return integralColumn(
      dtype,
      counts.length,
      validity,
      (window) => BigInt(sumOf(window)) / BigInt(counts[window]),
    );
  },
  median: (column, windows, dtype) =>
    quantiles(column, windows, dtype, { quantile: 0.5, interpolation: "linear" }),
  quantile: quantiles,
  min: extreme(-1),
  max: extreme(1),
  std: spread(Math.sqrt),
  var: spread((variance) => variance),
  firstValue: (column, { starts, ends }) =>
    takeOrNull(
      column,
      starts.map((start, window) => (start < ends[window] ? start : -1)),
    ),
  lastValue: (column, { starts, ends }) =>
    takeOrNull(
      column,
      ends.map((end, window) => (starts[window] < end ? end - 1 : -1)),
    ),
  any: (column, windows) => booleanColumn(Uint8Array.from(countsIn(windows, truthOf(column)), Math.sign)),
  all: (column, windows) => {
    const [truths, counts] = [countsIn(windows, truthOf(column)), countsIn(windows, column.validity)];
    return booleanColumn(Uint8Array.from(truths, (count, window) => +(count === counts[window])));
  },
};
