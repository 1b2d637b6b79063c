import { type Column, dt, numberColumn, takeOrNull } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { sortedRows } from "../keys/sorting.ts";
import { cumulativeKernels, orderKeys } from "./cumulative.ts";
import { ewmKernels } from "./ewm.ts";
import { interpolationKernels, nearestValidRows } from "./interpolation.ts";
import { prefixKernels } from "./prefixes.ts";
import { rollingKernels } from "./rolling.ts";

function fill(backward: boolean): Kernel<{ readonly limit: number | undefined }> {
  return ([column], { groups, options }) =>
    column.validity === null
      ? column
      : takeOrNull(column, nearestValidRows(column, groups, backward, options.limit));
}

function ranks(
  column: Column,
  groups: Groups,
  method: "average" | "min" | "max" | "dense" | "ordinal",
  descending: boolean,
): Column {
  const order = sortedRows([{ column, descending, nullsLast: true }], groups);
  const keys = method === "ordinal" ? undefined : orderKeys(column);
  const { validity } = column;
  const ties = (a: number, b: number) =>
    keys !== undefined && (keys[a] === keys[b] || Object.is(keys[a], keys[b])) && validity?.[b] !== 0;
  const out = new Float64Array(column.length);
  groups.forEach((start, end) => {
    for (let first = start, next = first + 1, dense = 1; first < end; first = next++, dense++) {
      while (next < end && ties(order[first], order[next])) next++;
      const lowest = first - start + 1;
      const highest = next - start;
      const rank =
        method === "dense"
          ? dense
          : method === "min"
            ? lowest
            : method === "max"
              ? highest
              : (lowest + highest) / 2;
      for (let i = first; i < next; i++) out[order[i]] = rank;
    }
  });
  return numberColumn(method === "average" ? dt.Float64 : dt.Int64, out, validity);
}

export const windowKernels = {
  ...cumulativeKernels,
  ...ewmKernels,
  ...interpolationKernels,
  ...prefixKernels,
  ...rollingKernels,
  shift: ([column], { groups, length, options: { n } }) => {
    const rows = new Int32Array(length).fill(-1);
    groups.forEach((start, end) => {
      const stop = Math.min(end, end + n);
      for (let row = Math.max(start, start + n); row < stop; row++) rows[row] = row - n;
    });
    return takeOrNull(column, rows);
  },
  forwardFill: fill(false),
  backwardFill: fill(true),
  tiedRank: ([column], { groups, options }) => ranks(column, groups, options.method, options.descending),
  ordinalRank: ([column], { groups, options }) => ranks(column, groups, "ordinal", options.descending),
} satisfies Partial<Kernels>;
