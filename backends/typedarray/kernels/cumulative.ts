import { dt, numberColumn, take } from "../../../src/backend/index.ts";
import type { Kernel, Kernels } from "../kernel.ts";
import { takingScatteredGroups } from "../kernel.ts";
import { accumulate, direction, orderKeys } from "./running.ts";

/** As with `min` and `max`, NaN is the extreme only until there is something else. */
function runningExtreme(sign: 1 | -1): Kernel<{ readonly reverse: boolean }> {
  return ([column], { groups: { ids, count }, length, options }) => {
    const [keys, validity] = [orderKeys(column), column.validity];
    const [first, stop, step] = direction(length, options.reverse);
    const best = new Int32Array(count).fill(-1);
    const rows = new Int32Array(length);
    for (let i = first; i !== stop; i += step) {
      rows[i] = i;
      if (validity !== null && !validity[i]) continue;
      const held = best[ids[i]];
      if (held < 0 || keys[i] * sign > keys[held] * sign || Number.isNaN(keys[held])) best[ids[i]] = i;
      else rows[i] = held;
    }
    return take(column, rows);
  };
}

/** Unlike other windows, these take groups of any layout. */
export const cumulativeKernels = {
  cumSum: takingScatteredGroups(([column], { groups, options }) =>
    accumulate(column, groups, "add", options.reverse),
  ),
  cumProd: takingScatteredGroups(([column], { groups, options }) =>
    accumulate(column, groups, "mul", options.reverse),
  ),
  cumMin: takingScatteredGroups(runningExtreme(-1)),
  cumMax: takingScatteredGroups(runningExtreme(1)),
  cumCount: takingScatteredGroups(([{ validity }], { groups, length, options }) => {
    const marks = validity ? new Float64Array(validity) : new Float64Array(length).fill(1);
    return accumulate(numberColumn(dt.Int64, marks), groups, "add", options.reverse);
  }),
} satisfies Partial<Kernels>;
