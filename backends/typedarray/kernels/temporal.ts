import type { Kernels } from "../kernel.ts";

export const temporalKernels = {} satisfies Partial<Kernels>;
