import {
  type Column,
  directionsOf,
  dt,
  numberColumn,
  positionsOf,
  take,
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
} satisfies Partial<Kernels>;
