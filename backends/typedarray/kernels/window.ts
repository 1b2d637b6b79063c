import { takeOrNull } from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { cumulativeKernels } from "./cumulative.ts";
import { prefixKernels } from "./prefixes.ts";

export const windowKernels = {
  ...cumulativeKernels,
  ...prefixKernels,
  shift: ([column], { groups, length, options: { n } }) => {
    const rows = new Int32Array(length).fill(-1);
    groups.forEach((start, end) => {
      const stop = Math.min(end, end + n);
      for (let row = Math.max(start, start + n); row < stop; row++) rows[row] = row - n;
    });
    return takeOrNull(column, rows);
  },
} satisfies Partial<Kernels>;
