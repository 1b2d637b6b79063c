// Kernels about equal values: repeats, runs and places in an order.

import {
  type Column,
  dt,
  numberColumn,
  positionsOf,
  range,
  structColumn,
} from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { groupRows, rowCodes } from "../keys/grouping.ts";
import { booleanColumn, truthOf } from "../numbers.ts";
import { lastRowsOf } from "./picks.ts";
import { positionsInGroups } from "./placing.ts";
import { keepRows } from "./rows.ts";

function maskOf(rows: Int32Array, length: number): Uint8Array {
  const mask = new Uint8Array(length);
  for (let i = 0; i < rows.length; i++) mask[rows[i]] = 1;
  return mask;
}

/** How often each row's value occurs in its group, and a mask of where each value first does. */
function occurrences(column: Column, groups: Groups): { counts: Int32Array; firsts: Uint8Array } {
  const { groups: equals, firstRows } = groupRows([column], groups);
  const { ids, offsets } = equals;
  const counts = new Int32Array(ids.length);
  for (let i = 0; i < ids.length; i++) counts[i] = offsets[ids[i] + 1] - offsets[ids[i]];
  return { counts, firsts: maskOf(firstRows, ids.length) };
}

/** A mask of the rows that begin a run of equal values. */
function runStarts(column: Column, groups: Groups): Uint8Array {
  const { codes } = rowCodes([column]);
  const starts = new Uint8Array(codes.length);
  groups.forEach((start, end) => {
    for (let i = start; i < end; i++) starts[i] = +(i === start || codes[i] !== codes[i - 1]);
  });
  return starts;
}

export const distinctKernels = {
  isDuplicated: ([column], { groups, length }) => {
    const { counts } = occurrences(column, groups);
    const bits = new Uint8Array(length);
    for (let i = 0; i < length; i++) bits[i] = +(counts[i] > 1);
    return booleanColumn(bits);
  },
  isFirstDistinct: ([column], { groups, length }) =>
    booleanColumn(maskOf(groupRows([column], groups).firstRows, length)),
  isLastDistinct: ([column], { groups, length }) =>
    booleanColumn(maskOf(lastRowsOf(groupRows([column], groups).groups), length)),
  uniqueCounts: ([column], { groups }) => {
    const { counts, firsts } = occurrences(column, groups);
    return keepRows(numberColumn(dt.Int64, counts), groups, firsts);
  },
  mode: ([column], { groups }) => {
    const { counts, firsts } = occurrences(column, groups);
    groups.forEach((start, end) => {
      let most = 0;
      for (let i = start; i < end; i++) most = Math.max(most, counts[i]);
      for (let i = start; i < end; i++) if (counts[i] < most) firsts[i] = 0;
    });
    return keepRows(column, groups, firsts);
  },
  rleId: ([column], { groups, length }) => {
    const starts = runStarts(column, groups);
    const ids = new Int32Array(length);
    groups.forEach((start, end) => {
      for (let i = start + 1; i < end; i++) ids[i] = ids[i - 1] + starts[i];
    });
    return numberColumn(dt.Int64, ids);
  },
  rle: ([column], { groups, dtype, length }) => {
    const starts = runStarts(column, groups);
    const { column: values, offsets } = keepRows(column, groups, starts);
    const lengths = positionsOf(starts).map((row, run, rows) => (rows[run + 1] ?? length) - row);
    return { column: structColumn(dtype, values.length, [numberColumn(dt.Int64, lengths), values]), offsets };
  },
  argTrue: ([column], { groups, length }) =>
    keepRows(positionsInGroups(range(0, length), groups), groups, truthOf(column)),
} satisfies Partial<Kernels>;
