// Values that lie between those of two rows.

import { type Column, maskColumn, take, takeOrNull, trimValidity } from "../../../src/backend/index.ts";
import { type Groups, inverse } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { sortedRows } from "../keys/sorting.ts";
import { floatColumn, floatsOf, integralColumn, integralsOf } from "../numbers.ts";
import { nearestValidRows } from "./nulls.ts";
import { interpolate } from "./quantiles.ts";

/** For each row: the values of two rows, and how far to go from one to the other. A row of -1 gives a null. */
export interface Between {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly fractions: Float64Array;
}

/** An integral result is cut toward zero, and a Decimal toward the value that it starts from. */
export function valuesBetween(column: Column, { from, to, fractions }: Between): Column {
  const validity = new Uint8Array(from.length);
  for (let i = 0; i < from.length; i++) validity[i] = +(from[i] >= 0 && to[i] >= 0);
  if (column.dtype.isFloat()) {
    const values = floatsOf(column);
    const results = fractions.map((way, i) =>
      validity[i] ? interpolate(values[from[i]], values[to[i]], way) : 0,
    );
    return floatColumn(column.dtype, results, trimValidity(validity));
  }
  const values = integralsOf(column);
  const distance = distancesIn(column);
  return integralColumn(column.dtype, from.length, validity, (i) => {
    if (fractions[i] === 0) return values[from[i]];
    const way = distance(from[i], to[i]) * fractions[i];
    // A fraction such as 1/49 is not exact, and must not cost a whole unit.
    const isWhole = Math.abs(way - Math.round(way)) <= Math.abs(way) * Number.EPSILON;
    const floor = BigInt(values[from[i]]) + BigInt(isWhole ? Math.round(way) : Math.floor(way));
    const roundsUp = column.dtype.kind === "Decimal" ? way < 0 : floor < 0n;
    return roundsUp && !isWhole ? floor + 1n : floor;
  });
}

/** How far one row's value lies beyond another's. Wide integers are subtracted before they are rounded. */
export function distancesIn(column: Column): (from: number, to: number) => number {
  if (column.layout === "big") return (from, to) => Number(column.values[to] - column.values[from]);
  const values = floatsOf(column);
  return (from, to) => values[to] - values[from];
}

/** Computes on each group in the order of `by`, in which its nulls come last, and hands the results back. */
export function inOrderOf(
  column: Column,
  by: Column,
  groups: Groups,
  compute: (column: Column, by: Column) => Column,
): Column {
  const order = sortedRows([{ column: by, descending: false, nullsLast: true }], groups);
  return take(compute(take(column, order), take(by, order)), inverse(order));
}

function gapsOf(column: Column, groups: Groups, distance: (from: number, to: number) => number): Between {
  const [from, to] = [false, true].map((after) => nearestValidRows(column, groups, after));
  const fractions = new Float64Array(column.length);
  for (let i = 0; i < fractions.length; i++) {
    if (from[i] === to[i] || from[i] < 0 || to[i] < 0) continue;
    const width = distance(from[i], to[i]);
    fractions[i] = width === 0 ? 0 : distance(from[i], i) / width;
  }
  return { from, to, fractions };
}

export const interpolationKernels = {
  interpolate: ([column], { groups, options }) => {
    if (column.validity === null) return column;
    const gaps = gapsOf(column, groups, (from, to) => to - from);
    if (options.method === "linear") return valuesBetween(column, gaps);
    const { from, to, fractions } = gaps;
    return takeOrNull(
      column,
      from.map((row, i) => (to[i] < 0 || fractions[i] >= 0.5 ? to[i] : row)),
    );
  },
  interpolateBy: ([values, positions], { groups }) =>
    inOrderOf(values, positions, groups, (column, by) => {
      const gaps = gapsOf(maskColumn(column, by.validity), groups, distancesIn(by));
      // A row without a position keeps what it has.
      for (let i = 0; by.validity !== null && i < by.length; i++) {
        if (by.validity[i] || column.validity?.[i] === 0) continue;
        gaps.from[i] = i;
        gaps.to[i] = i;
      }
      return valuesBetween(column, gaps);
    }),
} satisfies Partial<Kernels>;
