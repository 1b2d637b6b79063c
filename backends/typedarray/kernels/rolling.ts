import {
  type Column,
  columnFromValues,
  columnToValues,
  isValid,
  maskColumn,
  type OptionsOf,
  takeOrNull,
  trimValidity,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { floatColumn, floatsOf, integralColumn, integralsOf, wrappedColumn, wrapperFor } from "../numbers.ts";
import { refusingOverflow } from "./arithmetic.ts";
import { valuesBetween } from "./interpolation.ts";
import { interpolate, quantilePosition } from "./quantiles.ts";
import { orderKeys } from "./running.ts";
import {
  extremeRowOf,
  type Frame,
  momentsOf,
  quantileRows,
  rowsBefore,
  slide,
  slideSums,
  type Windows,
  windowsOf,
} from "./sliding.ts";
import { skewness } from "./statistics.ts";

type Weighted = Frame & { readonly weights: readonly number[] | undefined };
type Quantile = OptionsOf<"quantile">;

/** A statistic of the first `count` values and their weights. */
type Weigh = (values: Float64Array, weights: Float64Array, count: number) => number;

/** Every weight meets every row, so this takes a window's size in steps for each row. */
function weighEach(column: Column, windows: Windows, frame: Weighted, weigh: Weigh): Column {
  const [values, all, before] = [floatsOf(column), Float64Array.from(frame.weights ?? []), rowsBefore(frame)];
  const [held, weights] = [new Float64Array(windows.widest), new Float64Array(windows.widest)];
  const results = values.map((_, i) => {
    let count = 0;
    for (let row = windows.starts[i]; windows.validity[i] && row < windows.ends[i]; row++) {
      held[count] = values[row];
      weights[count] = all[row - i + before];
      count += +isValid(column, row);
    }
    return count === 0 ? 0 : weigh(held, weights, count);
  });
  return floatResult(column, windows, results);
}

function floatResult({ dtype }: Column, { validity }: Windows, results: Float64Array): Column {
  return floatColumn(dtype, results, trimValidity(validity));
}

function total(count: number, termAt: (index: number) => number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += termAt(i);
  return sum;
}

const weightedSum: Weigh = (values, weights, count) => total(count, (i) => values[i] * weights[i]);
const weightedMean: Weigh = (values, weights, count) =>
  weightedSum(values, weights, count) / total(count, (i) => weights[i]);

/** The sorted values stand apart by their weights, and the quantile is a fraction of the way along them. */
function weightedQuantile({ quantile, interpolation }: Quantile): Weigh {
  return (values, weights, count) => {
    const order = Array.from({ length: count }, (_, i) => i)
      .filter((i) => weights[i] > 0)
      .sort((a, b) => values[a] - values[b] || +Number.isNaN(values[a]) - +Number.isNaN(values[b]));
    let way = quantile * total(order.length - 1, (i) => weights[order[i + 1]]);
    let rank = 0;
    while (rank + 1 < order.length && way >= weights[order[rank + 1]]) way -= weights[order[++rank]];
    const [lower, upper] = [order[rank], order[rank + 1] ?? order[rank]];
    if (lower === undefined) return NaN;
    const fraction = quantilePosition(2, { quantile: way / weights[upper], interpolation });
    return fraction === 1 ? values[upper] : interpolate(values[lower], values[upper], fraction);
  };
}

/** Each window's exact sum, from the sums of all rows so far. */
function bigSums(column: Column, { starts, ends }: Windows): (row: number) => bigint {
  const [values, sums] = [integralsOf(column), [0n]];
  for (let i = 0; i < values.length; i++)
    sums.push(isValid(column, i) ? sums[i] + BigInt(values[i]) : sums[i]);
  return (row) => sums[ends[row]] - sums[starts[row]];
}

function integralSums(column: Column, groups: Groups, frame: Frame): Column {
  const { dtype, length } = column;
  const limit = Number.MAX_SAFE_INTEGER / Math.min(frame.windowSize, length);
  if (column.layout === "number" && floatsOf(column).every((value) => Math.abs(value) < limit))
    return wrappedColumn(dtype, ...slideSums(column, groups, frame)) as Column;
  const windows = windowsOf(column, groups, frame);
  const validity = trimValidity(windows.validity);
  const [sumAt, wrap] = [bigSums(column, windows), wrapperFor(dtype)];
  const valueAt = dtype.kind === "Decimal" ? sumAt : (row: number) => wrap(sumAt(row));
  return refusingOverflow(integralColumn(dtype, length, validity, valueAt), validity);
}

function extreme(sign: 1 | -1): Kernel<Weighted> {
  const weigh: Weigh = (values, weights, count) => {
    let best = -Infinity;
    for (let i = 0; i < count; i++) best = Math.max(best, values[i] * weights[i] * sign);
    return best * sign;
  };
  return ([column], { groups, options }) => {
    const windows = windowsOf(column, groups, options);
    if (options.weights) return weighEach(column, windows, options, weigh);
    const rows = new Int32Array(slide(windows, column, extremeRowOf(orderKeys(column), sign)));
    return maskColumn(takeOrNull(column, rows), trimValidity(windows.validity));
  };
}

function spread(finish: (variance: number) => number): Kernel<OptionsOf<"rollingVar">> {
  return ([column], { groups, options }) => {
    const windows = windowsOf(column, groups, options, options.ddof + 1);
    const fromSquares = (count: number, squares: number) => finish(squares / (count - options.ddof));
    if (!options.weights)
      return floatResult(column, windows, slide(windows, column, momentsOf(floatsOf(column), fromSquares)));
    return weighEach(column, windows, options, (values, weights, count) => {
      const mean = weightedMean(values, weights, count);
      for (let i = 0; i < count; i++) values[i] = (values[i] - mean) ** 2;
      return fromSquares(count, weightedMean(values, weights, count) * count);
    });
  };
}

function quantiles(column: Column, groups: Groups, options: Weighted & Quantile): Column {
  const windows = windowsOf(column, groups, options);
  return options.weights
    ? weighEach(column, windows, options, weightedQuantile(options))
    : valuesBetween(column, quantileRows(windows, column, options));
}

export const rollingKernels = {
  rollingSum: ([column], { groups, options, dtype }) => {
    if (options.weights) return weighEach(column, windowsOf(column, groups, options), options, weightedSum);
    if (!dtype.isFloat()) return integralSums(column, groups, options);
    return floatColumn(dtype, ...slideSums(column, groups, options));
  },
  rollingMean: ([column], { groups, options, dtype, length }) => {
    if (dtype.isFloat() && !options.weights)
      return floatColumn(dtype, ...slideSums(column, groups, options, true));
    const windows = windowsOf(column, groups, options);
    if (options.weights) return weighEach(column, windows, options, weightedMean);
    const sumAt = bigSums(column, windows);
    return integralColumn(dtype, length, windows.validity, (row) => sumAt(row) / BigInt(windows.counts[row]));
  },
  rollingMin: extreme(-1),
  rollingMax: extreme(1),
  rollingVar: spread((variance) => variance),
  rollingStd: spread(Math.sqrt),
  rollingMedian: ([column], { groups, options }) =>
    quantiles(column, groups, { ...options, quantile: 0.5, interpolation: "linear" }),
  rollingQuantile: ([column], { groups, options }) => quantiles(column, groups, options),
  rollingSkew: ([column], { groups, options }) => {
    const windows = windowsOf(column, groups, options, options.bias ? 1 : 3);
    const moments = momentsOf(floatsOf(column), (count, squares, cubes) =>
      skewness(count, squares, cubes, options.bias),
    );
    return floatResult(column, windows, slide(windows, column, moments));
  },
  rollingMap: ([column], { groups, options, dtype }) => {
    const { starts, ends, validity } = windowsOf(column, groups, options);
    const [values, { fn, weights }, before] = [columnToValues(column), options, rowsBefore(options)];
    const results = values.map((_, i) => {
      if (!validity[i]) return null;
      const window = values.slice(starts[i], ends[i]);
      if (!weights) return fn(window);
      const first = starts[i] - i + before;
      return fn(window.map((value, at) => (value === null ? null : Number(value) * weights[first + at])));
    });
    return columnFromValues(results, dtype);
  },
} satisfies Partial<Kernels>;
