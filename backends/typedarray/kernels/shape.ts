// Kernels that pick, reorder or add values.

import {
  type Column,
  ComputeError,
  concatColumns,
  type DType,
  InvalidOperationError,
  isValid,
  listColumn,
  range,
  ShapeError,
  take,
  takeOrNull,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels, Reshaped } from "../kernel.ts";
import { sortedRows } from "../keys/sorting.ts";
import { integralsOf } from "../numbers.ts";
import { offsetsFor, placeRows, positionsInGroups } from "./placing.ts";
import { searchSorted } from "./search.ts";

function amountAt(column: Column, group: number, name: string, least = -Infinity): number {
  const amount = isValid(column, group) ? Number(integralsOf(column)[group]) : null;
  if (amount !== null && amount >= least) return amount;
  throw new InvalidOperationError(
    `${name} must not be ${amount === null ? "null" : `negative, got ${amount}`}`,
  );
}

type Bound = (size: number, group: number) => number;

/** Each group's values from one position up to another. Either may lie outside the group. */
function between(column: Column, groups: Groups, from: Bound, to: Bound, step = 1): Reshaped {
  const clamped = (bound: Bound, size: number, group: number) =>
    Math.min(Math.max(bound(size, group), 0), size);
  return placeRows(
    column,
    groups,
    (size, group) => Math.max(Math.ceil((clamped(to, size, group) - clamped(from, size, group)) / step), 0),
    (rows, at, until, group) => {
      let row = groups.offsets[group] + clamped(from, groups.sizeOf(group), group);
      for (let i = at; i < until; i++, row += step) rows[i] = row;
    },
  );
}

function fromEnd(position: number, size: number): number {
  return position < 0 ? size + position : position;
}

/** The row that each index stands for in its group; -1 for a null index, and if `lenient` for one out of range. */
function rowsAt(indices: Column, [groups, indexGroups]: readonly Groups[], lenient: boolean): Int32Array {
  const values = integralsOf(indices);
  const rows = new Int32Array(indices.length).fill(-1);
  indexGroups.forEach((start, end, group) => {
    const size = groups.sizeOf(group);
    for (let i = start; i < end; i++) {
      if (!isValid(indices, i)) continue;
      const position = fromEnd(Number(values[i]), size);
      if (position >= 0 && position < size) rows[i] = groups.offsets[group] + position;
      else if (!lenient) throw new ComputeError(`index ${values[i]} is out of range for ${size} values`);
    }
  });
  return rows;
}

/** Each group's values, then `count` more of the second column: its next ones, or with `step` 0 always its one. */
function extended(columns: readonly Column[], [own, other]: readonly Groups[], count: Bound, step: 0 | 1) {
  return placeRows(
    concatColumns(columns),
    own,
    (size, group) => size + count(size, group),
    (rows, at, until, group) => {
      let i = at;
      for (let row = own.offsets[group]; row < own.offsets[group + 1]; row++) rows[i++] = row;
      for (let row = own.length + other.offsets[group]; i < until; row += step) rows[i++] = row;
    },
  );
}

function packed(flat: Column, dtype: DType): Column {
  if (dtype.kind !== "Array") return flat;
  const child = packed(flat, dtype.inner);
  const offsets = range(0, child.length / dtype.size + 1).map((row) => row * dtype.size);
  return listColumn(dtype, offsets, child);
}

const scatter: Kernel = ([column, indices, values], { argumentGroups }) => {
  if (values.length !== 1 && values.length !== indices.length)
    throw new ShapeError(`there are ${values.length} values for ${indices.length} indices`);
  const rows = range(0, column.length);
  rowsAt(indices, argumentGroups, false).forEach((row, i) => {
    if (row < 0) throw new InvalidOperationError("an index must not be null");
    rows[row] = column.length + (values.length === 1 ? 0 : i);
  });
  return take(concatColumns([column, values]), rows);
};

export const shapeKernels = {
  argSort: ([column], { groups, options }) =>
    positionsInGroups(sortedRows([{ column, ...options }], groups), groups),
  reverse: ([column], { groups, length }) => {
    const rows = new Int32Array(length);
    groups.forEach((start, end) => {
      for (let i = start; i < end; i++) rows[i] = start + end - 1 - i;
    });
    return take(column, rows);
  },
  head: ([column, n], { groups }) => {
    const end: Bound = (size, group) => fromEnd(amountAt(n, group, "n"), size);
    return between(column, groups, () => 0, end);
  },
  tail: ([column, n], { groups }) => {
    const start: Bound = (size, group) => size - fromEnd(amountAt(n, group, "n"), size);
    return between(column, groups, start, (size) => size);
  },
  slice: ([column, offset, length], { groups }) => {
    const start: Bound = (size, group) => fromEnd(amountAt(offset, group, "offset"), size);
    const end: Bound = (size, group) =>
      isValid(length, group) ? start(size, group) + amountAt(length, group, "length", 0) : size;
    return between(column, groups, start, end);
  },
  gatherEvery: ([column], { groups, options }) => {
    const start = () => options.offset;
    return between(column, groups, start, (size) => size, options.n);
  },
  gather: ([column, indices], { argumentGroups, options }) => ({
    column: takeOrNull(column, rowsAt(indices, argumentGroups, options.nullOnOob)),
    offsets: argumentGroups[1].offsets,
  }),
  scatter,
  append: (columns, { argumentGroups }) =>
    extended(columns, argumentGroups, (_, group) => argumentGroups[1].sizeOf(group), 1),
  extendConstant: ([column, value, n], { argumentGroups }) =>
    extended([column, value], argumentGroups, (_, group) => amountAt(n, group, "n", 0), 0),
  reshape: ([column], { groups, dtype, options: { dimensions } }) => {
    const width = dimensions.slice(1).reduce((product, size) => product * size, 1);
    const offsets = offsetsFor(groups, (size) => {
      if (dimensions[0] < 0 ? size % width === 0 : size === dimensions[0] * width) return size / width;
      throw new ShapeError(`${size} values do not fill the shape [${dimensions.join(", ")}]`);
    });
    return { column: packed(column, dtype), offsets };
  },
  searchSorted,
} satisfies Partial<Kernels>;
