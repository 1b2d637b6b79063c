// Builds the result of a reshape whose size is known before its rows are.
import { type Column, checkRowCount, dt, numberColumn, take } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Reshaped } from "../kernel.ts";

type SizeRule = (size: number, group: number) => number;

/** The offsets of groups whose new sizes follow from their present ones. */
export function offsetsFor(groups: Groups, newSize: SizeRule): Int32Array {
  const offsets = new Int32Array(groups.count + 1);
  groups.forEach((start, end, group) => {
    offsets[group + 1] = checkRowCount(offsets[group] + newSize(end - start, group));
  });
  return offsets;
}

/** Takes rows of a column. `place` writes those of one group into `rows`, from `at` up to `until`. */
export function placeRows(
  column: Column,
  groups: Groups,
  newSize: SizeRule,
  place: (rows: Int32Array, at: number, until: number, group: number) => void,
): Reshaped {
  const offsets = offsetsFor(groups, newSize);
  const rows = new Int32Array(offsets[groups.count]);
  for (let group = 0; group < groups.count; group++) place(rows, offsets[group], offsets[group + 1], group);
  return { column: take(column, rows), offsets };
}

/** Rows of the whole column as positions in their groups, in place. */
export function positionsInGroups(rows: Int32Array, groups: Groups): Column {
  groups.forEach((start, end) => {
    for (let i = start; start > 0 && i < end; i++) rows[i] -= start;
  });
  return numberColumn(dt.Int64, rows);
}
