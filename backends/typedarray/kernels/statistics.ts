import {
  bothValid,
  type Column,
  columnFromValues,
  concatColumns,
  dt,
  type NumberArray,
  numberColumn,
  take,
  takeOrNull,
  trimValidity,
  type Validity,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { floatColumn, floatsOf, numbersOf } from "../numbers.ts";
import { extremeRows, firstRowsOf } from "./picks.ts";
import { accumulate } from "./running.ts";
import { countRows, countsAbove, meansOf, sumFloats } from "./sums.ts";

/** For each group, its first row (`step` 1) or last (-1) that is not null; -1 if it has none. */
function endmostValid({ validity }: Pick<Column, "validity">, groups: Groups, step: 1 | -1): Int32Array {
  const { ids, count } = groups;
  const rows = new Int32Array(count).fill(-1);
  let missing = countRows(groups, validity).reduce((filled, size) => filled + +(size > 0), 0);
  for (let i = step > 0 ? 0 : ids.length - 1; missing > 0; i += step) {
    if (rows[ids[i]] >= 0 || (validity !== null && validity[i] === 0)) continue;
    rows[ids[i]] = i;
    missing--;
  }
  return rows;
}

/** Each value less its group's mean. The first value is taken off before, so that equal values give exactly 0. */
function deviationsOf(column: Column, groups: Groups, counts: Int32Array): Float64Array {
  const [values, ids, firsts] = [floatsOf(column), groups.ids, endmostValid(column, groups, 1)];
  const deviations = new Float64Array(values.length);
  for (let i = 0; i < ids.length; i++) deviations[i] = values[i] - values[Math.max(firsts[ids[i]], 0)];
  const means = meansOf(numberColumn(dt.Float64, deviations, column.validity), groups, counts);
  for (let i = 0; i < ids.length; i++) deviations[i] -= means[ids[i]];
  return deviations;
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const products = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) products[i] = a[i] * b[i];
  return products;
}

/** The skewness of `count` values, from the sums of their squared and cubed deviations. */
export function skewness(count: number, squares: number, cubes: number, bias: boolean): number {
  const biased = cubes / count / (squares / count) ** 1.5;
  return bias ? biased : (biased * Math.sqrt(count * (count - 1))) / (count - 2);
}

/** A statistic of the sums of the deviations to the second power and to a higher one. */
function shape(
  column: Column,
  groups: Groups,
  power: 3 | 4,
  bias: boolean,
  finish: (count: number, squares: number, higher: number) => number,
): Column {
  const counts = countRows(groups, column.validity);
  const deviations = deviationsOf(column, groups, counts);
  const squared = times(deviations, deviations);
  const [squares, higher] = [squared, times(squared, power === 3 ? deviations : squared)].map((terms) =>
    sumFloats(terms, column.validity, groups),
  );
  const results = squares.map((sum, group) => finish(counts[group], sum, higher[group]));
  return floatColumn(dt.Float64, results, countsAbove(counts, bias ? 0 : power - 1));
}

// A group's cells lie together: its first pair, the means of the pairs less that, and the sums of their products.
const FIRST = 0;
const MEAN = 2;
const SQUARES = 4;
const PRODUCTS = 6;
const WIDTH = 8;

function addOffsets(
  cells: Float64Array,
  xs: NumberArray,
  ys: NumberArray,
  ids: Int32Array,
  validity: Validity,
): void {
  for (let i = 0, { length } = ids; i < length; i++) {
    if (validity !== null && validity[i] === 0) continue;
    const at = ids[i] * WIDTH;
    cells[at + MEAN] += xs[i] - cells[at + FIRST];
    cells[at + MEAN + 1] += ys[i] - cells[at + FIRST + 1];
  }
}

function addProducts(
  cells: Float64Array,
  xs: NumberArray,
  ys: NumberArray,
  ids: Int32Array,
  validity: Validity,
): void {
  for (let i = 0, { length } = ids; i < length; i++) {
    if (validity !== null && validity[i] === 0) continue;
    const at = ids[i] * WIDTH;
    const x = xs[i] - cells[at + FIRST] - cells[at + MEAN];
    const y = ys[i] - cells[at + FIRST + 1] - cells[at + MEAN + 1];
    cells[at + SQUARES] += x * x;
    cells[at + SQUARES + 1] += y * y;
    cells[at + PRODUCTS] += x * y;
  }
}

/** Sums of the products of two columns' deviations, over the rows in which both have a value. */
function paired([a, b]: readonly Column[], groups: Groups) {
  const validity = bothValid(a.validity, b.validity);
  const [xs, ys, counts] = [numbersOf(a), numbersOf(b), countRows(groups, validity)];
  const cells = new Float64Array(groups.count * WIDTH);
  // A group's first values are taken off all, so that equal values give exactly 0.
  endmostValid({ validity }, groups, 1).forEach((row, group) => {
    cells[group * WIDTH + FIRST] = xs[row];
    cells[group * WIDTH + FIRST + 1] = ys[row];
  });
  addOffsets(cells, xs, ys, groups.ids, validity);
  counts.forEach((count, group) => {
    cells[group * WIDTH + MEAN] /= count;
    cells[group * WIDTH + MEAN + 1] /= count;
  });
  addProducts(cells, xs, ys, groups.ids, validity);
  const sums = (cell: number) =>
    new Float64Array(groups.count).map((_, group) => cells[group * WIDTH + cell]);
  return { counts, first: sums(SQUARES), second: sums(SQUARES + 1), products: sums(PRODUCTS) };
}

function positionOfExtreme(sign: 1 | -1): Kernel {
  return ([column], { groups }) => {
    const [rows, { ids }] = [extremeRows(column, groups, sign), groups];
    const positions = new Int32Array(groups.count);
    for (let i = 0; i < ids.length; i++) positions[ids[i]] += +(i < rows[ids[i]]);
    return numberColumn(dt.Int64, positions, trimValidity(Uint8Array.from(rows, (row) => +(row >= 0))));
  };
}

export const statisticsKernels = {
  skew: ([column], { groups, options: { bias } }) =>
    shape(column, groups, 3, bias, (count, squares, cubes) => skewness(count, squares, cubes, bias)),
  kurtosis: ([column], { groups, options: { bias, fisher } }) =>
    shape(column, groups, 4, bias, (n, squares, fourths) => {
      const biased = (n * fourths) / (squares * squares) - 3;
      const excess = bias ? biased : (((n + 1) * biased + 6) * (n - 1)) / ((n - 2) * (n - 3));
      return fisher ? excess : excess + 3;
    }),
  product: ([column], { groups, dtype }) => {
    const products = accumulate(column, groups, "mul", false);
    const one = columnFromValues([1], dtype);
    const rows = endmostValid(column, groups, -1).map((row) => row + 1);
    return take(concatColumns([one, products]), rows);
  },
  pearson: (args, { groups, dtype }) => {
    const { counts, first, second, products } = paired(args, groups);
    const results = products.map((sum, group) => {
      const scale = Math.sqrt(first[group] * second[group]);
      const inRange = scale > 0 && Number.isFinite(scale);
      const ratio = sum / (inRange ? scale : Math.sqrt(first[group]) * Math.sqrt(second[group]));
      return Math.max(-1, Math.min(ratio, 1));
    });
    return floatColumn(dtype, results, countsAbove(counts, 0));
  },
  cov: (args, { groups, dtype, options: { ddof } }) => {
    const { counts, products } = paired(args, groups);
    const results = products.map((sum, group) => sum / (counts[group] - ddof));
    return floatColumn(dtype, results, countsAbove(counts, ddof));
  },
  argMin: positionOfExtreme(-1),
  argMax: positionOfExtreme(1),
  minBy: ([column, key], { groups }) => takeOrNull(column, extremeRows(key, groups, -1)),
  maxBy: ([column, key], { groups }) => takeOrNull(column, extremeRows(key, groups, 1)),
  anyValue: ([column], { groups, options }) =>
    takeOrNull(column, options.ignoreNulls ? endmostValid(column, groups, 1) : firstRowsOf(groups)),
} satisfies Partial<Kernels>;
