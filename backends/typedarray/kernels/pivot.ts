import { ComputeError, CROWDED_CELL } from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { pickKernels } from "./picks.ts";

export const pivotKernels = {
  onlyValue: (args, context) => {
    const { offsets, count } = context.groups;
    for (let group = 0; group < count; group++)
      if (offsets[group + 1] - offsets[group] > 1) throw new ComputeError(CROWDED_CELL);
    return pickKernels.firstValue(args, context);
  },
} satisfies Partial<Kernels>;
