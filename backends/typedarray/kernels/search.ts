import { ComputeError, concatColumns, dt, isValid, numberColumn } from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { denseRanks } from "../keys/sorting.ts";

/** The first position from `start` up to `end` at which a test holds that, once true, stays true. */
function firstWhere(start: number, end: number, holds: (position: number) => boolean): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const searchSorted: Kernels["searchSorted"] = ([wanted, sorted], { argumentGroups, options }) => {
  const both = concatColumns([sorted, wanted]);
  const ranks = denseRanks(both);
  const sign = options.descending ? -1 : 1;
  const ties = options.side === "right" ? 0 : 1;
  const found = new Int32Array(wanted.length);
  const wantedOffsets = argumentGroups[0].offsets;
  argumentGroups[1].forEach((start, end, group) => {
    // Nulls may lie at either end.
    const nullsLast = end > start && isValid(both, start) && !isValid(both, end - 1);
    const nullRank = nullsLast ? both.length : -both.length;
    const rankAt = (row: number) => (isValid(both, row) ? ranks[row] * sign : nullRank);
    for (let row = start + 1; row < end; row++) {
      if (rankAt(row) < rankAt(row - 1))
        throw new ComputeError(`the values are not sorted: the one at ${row - start} is out of order`);
    }
    for (let i = wantedOffsets[group]; i < wantedOffsets[group + 1]; i++) {
      const rank = rankAt(sorted.length + i);
      found[i] = firstWhere(start, end, (row) => rankAt(row) + ties > rank) - start;
    }
  });
  return numberColumn(dt.Int64, found);
};
