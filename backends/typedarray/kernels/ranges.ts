import {
  checkRowCount,
  dt,
  InvalidOperationError,
  listColumn,
  MS_PER_DAY,
  signOf,
} from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { validityOfAll } from "../kernel.ts";
import { integralColumn, integralsOf } from "../numbers.ts";
import { plus, quotient, Timeline } from "../time/timeline.ts";

/** How many of 0, 1, 2, … pass a test that, once it has failed, fails for all larger numbers. */
function countWhile(passes: (index: number) => boolean): number {
  let [low, high] = [0, 1];
  for (; passes(high - 1); high *= 2) low = checkRowCount(high);
  while (low < high - 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle - 1)) low = middle;
    else high = middle;
  }
  return low;
}

export const rangeKernels = {
  steps: (args, { dtype, length, options: { every, closed } }) => {
    const items = args[0].dtype;
    // A Date goes as its midnight.
    const perItem = items.kind === "Date" ? MS_PER_DAY : 1;
    const timeline = new Timeline(items.kind === "Datetime" ? items : dt.Datetime("ms"));
    const stride = timeline.stride(every);
    if (timeline.longest(stride) === 0)
      throw new InvalidOperationError(`${every.text} is shorter than the unit of ${items}`);
    const [starts, ends] = args.map(integralsOf);
    const skipped = closed === "right" || closed === "none" ? 1 : 0;
    // Each value is counted from the start, so that a short month does not pull the later ones back.
    const valueAt = (row: number, index: number) =>
      quotient(timeline.add(plus(0, starts[row], perItem), stride, index + skipped), perItem);
    const validity = validityOfAll(args, length);
    const offsets = new Int32Array(length + 1);
    const least = closed === "both" || closed === "right" ? 0 : 1;
    for (let row = 0; row < length; row++) {
      const isWithin = (index: number) =>
        signOf(every) * Number(plus(ends[row], valueAt(row, index), -1)) >= least;
      offsets[row + 1] = checkRowCount(offsets[row] + (validity?.[row] === 0 ? 0 : countWhile(isWithin)));
    }
    let row = 0;
    const values = integralColumn(items, offsets[length], null, (item) => {
      while (item >= offsets[row + 1]) row++;
      return valueAt(row, item - offsets[row]);
    });
    return listColumn(dtype, offsets, values, validity);
  },
} satisfies Partial<Kernels>;
