import type { Kernels } from "../kernel.ts";

export const windowKernels = {} satisfies Partial<Kernels>;
