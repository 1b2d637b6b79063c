import type { Kernels } from "../kernel.ts";

export const statisticsKernels = {} satisfies Partial<Kernels>;
