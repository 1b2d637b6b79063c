import type { Kernels } from "../kernel.ts";

export const textKernels = {} satisfies Partial<Kernels>;
