// Aggregates that pick or collect a group's own values.
import { type Column, listColumn, takeOrNull } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { denseRanks } from "../keys/sorting.ts";

/**
 * The first row with each group's largest value (`sign` 1) or smallest (-1), and -1 where it has none. NaN is
 * picked only when there is nothing else.
 */
export function extremeRows(column: Column, { ids, count }: Groups, sign: 1 | -1): Int32Array {
  const values = column.layout === "number" ? column.values : denseRanks(column);
  const { validity } = column;
  const best = new Float64Array(count).fill(NaN);
  const rows = new Int32Array(count).fill(-1);
  for (let i = 0; i < ids.length; i++) {
    const value = values[i] * sign;
    const group = ids[i];
    if (value <= best[group] || (validity !== null && !validity[i])) continue;
    if (Number.isNaN(value) && rows[group] >= 0) continue;
    best[group] = value;
    rows[group] = i;
  }
  return rows;
}

export function firstRowsOf({ ids, count }: Groups): Int32Array {
  const rows = new Int32Array(count).fill(-1);
  for (let i = ids.length - 1; i >= 0; i--) rows[ids[i]] = i;
  return rows;
}

export function lastRowsOf({ ids, count }: Groups): Int32Array {
  const rows = new Int32Array(count).fill(-1);
  for (let i = 0; i < ids.length; i++) rows[ids[i]] = i;
  return rows;
}

export const pickKernels = {
  min: ([column], { groups }) => takeOrNull(column, extremeRows(column, groups, -1)),
  max: ([column], { groups }) => takeOrNull(column, extremeRows(column, groups, 1)),
  firstValue: ([column], { groups }) => takeOrNull(column, firstRowsOf(groups)),
  lastValue: ([column], { groups }) => takeOrNull(column, lastRowsOf(groups)),
  implode: ([column], { groups, dtype }) => listColumn(dtype, groups.offsets, groups.arrange(column)),
} satisfies Partial<Kernels>;
