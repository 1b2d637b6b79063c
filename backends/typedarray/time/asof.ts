// Matches rows by nearness.
import {
  type Column,
  ComputeError,
  concatColumns,
  type Integral,
  type JoinAsofStep,
  show,
} from "../../../src/backend/index.ts";
import { Groups } from "../groups.ts";
import type { KeyCodes } from "../keys/matching.ts";
import { denseRanks } from "../keys/sorting.ts";
import { integralsOf } from "../numbers.ts";
import { plus } from "./timeline.ts";

type Values = ArrayLike<Integral>;

/** NaN comes after every number. */
const precedes = (a: Integral, b: Integral) => a < b || (Number.isNaN(b) && !Number.isNaN(a));

/** Checks that the values of `rows` ascend within each group. */
export function checkSorted(
  values: Values,
  rows: Int32Array,
  groups: Groups,
  name: string | undefined,
): void {
  groups.forEach((start, end) => {
    for (let at = start + 1; at < end; at++) {
      if (!precedes(values[rows[at]], values[rows[at - 1]])) continue;
      const where = groups.count > 1 ? " within its group" : "";
      throw new ComputeError(`${show(name)} must be sorted, but row ${rows[at]} is out of order${where}`);
    }
  });
}

/** The rows that can match, group by group. The last two codes are those of null keys. */
function matchable({ validity }: Column, codes: Int32Array, size: number) {
  const usable = codes.map((code, row) => (validity?.[row] === 0 ? size - 2 : Math.min(code, size - 2)));
  const { order, offsets } = Groups.ofIds(usable, size - 1);
  return { rows: order, groups: Groups.ofOffsets(offsets.subarray(0, size - 1)) };
}

function comparable(left: Column, right: Column): [Values, Values] {
  if (left.layout !== "text") return [integralsOf(left), integralsOf(right)];
  const ranks = denseRanks(concatColumns([left, right]));
  return [ranks.subarray(0, left.length), ranks.subarray(left.length)];
}

/** The right row for each left row, or -1. */
export function asofRows(step: JoinAsofStep, left: Column, right: Column, codes: KeyCodes): Int32Array {
  const { strategy, tolerance } = step;
  const [keys, values] = comparable(left, right);
  const lefts = matchable(left, codes.left, codes.size);
  const { rows, groups } = matchable(right, codes.right, codes.size);
  checkSorted(keys, lefts.rows, lefts.groups, step.leftOn.source);
  checkSorted(values, rows, groups, step.rightOn.source);
  const isFloat = left.dtype.isFloat();
  const distance = (low: Integral, high: Integral): Integral => {
    if (!precedes(low, high)) return 0;
    return isFloat ? Number(high) - Number(low) || Infinity : plus(high, low, -1);
  };
  const matches = new Int32Array(left.length).fill(-1);
  groups.forEach((start, end, group) => {
    let next = start;
    let lastEqual = start;
    for (let at = lefts.groups.offsets[group]; at < lefts.groups.offsets[group + 1]; at++) {
      const key = keys[lefts.rows[at]];
      if (strategy === "forward") while (next < end && precedes(values[rows[next]], key)) next++;
      else while (next < end && !precedes(key, values[rows[next]])) next++;
      let match = strategy === "forward" ? next : next - 1;
      if (strategy === "nearest" && next < end) {
        lastEqual = Math.max(lastEqual, next);
        while (lastEqual + 1 < end && !precedes(values[rows[next]], values[rows[lastEqual + 1]])) lastEqual++;
        if (match < start || distance(key, values[rows[next]]) <= distance(values[rows[match]], key))
          match = lastEqual;
      }
      if (match < start || match >= end) continue;
      const value = values[rows[match]];
      if (tolerance !== undefined && (distance(value, key) || distance(key, value)) > tolerance) continue;
      matches[lefts.rows[at]] = rows[match];
    }
  });
  return matches;
}
