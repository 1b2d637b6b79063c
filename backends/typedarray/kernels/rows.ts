import type { ListColumn } from "../../../src/backend/index.ts";
import {
  type Column,
  checkRowCount,
  directionsOf,
  dt,
  isValid,
  numberColumn,
  positionsOf,
  take,
  takeOrNull,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels, Reshaped } from "../kernel.ts";
import { sortedRows } from "../keys/sorting.ts";
import { truthOf } from "../numbers.ts";
import { countRows } from "./sums.ts";

/** The rows that a mask marks, still in their groups. */
export function keepRows(column: Column, groups: Groups, mask: Uint8Array): Reshaped {
  const offsets = new Int32Array(groups.count + 1);
  countRows(groups, mask).forEach((count, group) => {
    offsets[group + 1] = offsets[group] + count;
  });
  return { column: take(column, positionsOf(mask)), offsets };
}

const explode: Kernels["explode"] = ([column], { groups, options }) => {
  const { offsets, child, length } = column as ListColumn;
  const starts = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    const givesNull = isValid(column, row) ? options.emptyAsNull : options.keepNulls;
    starts[row + 1] = checkRowCount(starts[row] + (offsets[row + 1] - offsets[row] || +givesNull));
  }
  const groupOffsets = groups.offsets.map((row) => starts[row]);
  if (starts[length] === child.length) return { column: child, offsets: groupOffsets };
  const rows = new Int32Array(starts[length]).fill(-1);
  for (let row = 0; row < length; row++) {
    for (let item = offsets[row], i = starts[row]; item < offsets[row + 1]; item++) rows[i++] = item;
  }
  return { column: takeOrNull(child, rows), offsets: groupOffsets };
};

export const rowKernels = {
  rowIndex: (_, { groups, length }) => {
    const indices = new Int32Array(length);
    groups.forEach((start, end) => {
      for (let row = start; row < end; row++) indices[row] = row - start;
    });
    return numberColumn(dt.Int64, indices);
  },
  sortBy: ([column, ...keys], { groups, options }) => {
    const sortKeys = directionsOf(options, keys.length).map((direction, key) => ({
      ...direction,
      column: keys[key],
    }));
    return take(column, sortedRows(sortKeys, groups));
  },
  filter: ([column, predicate], { groups }) => keepRows(column, groups, truthOf(predicate)),
  explode,
} satisfies Partial<Kernels>;
