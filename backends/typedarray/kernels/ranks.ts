import type { Column } from "../../../src/backend/index.ts";
import { dt, numberColumn } from "../../../src/backend/index.ts";
import type { Groups } from "../groups.ts";
import type { Kernels } from "../kernel.ts";
import { sortedRows } from "../keys/sorting.ts";
import { orderKeys } from "./running.ts";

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

export const rankKernels = {
  tiedRank: ([column], { groups, options }) => ranks(column, groups, options.method, options.descending),
  ordinalRank: ([column], { groups, options }) => ranks(column, groups, "ordinal", options.descending),
} satisfies Partial<Kernels>;
