import type { Kernels } from "../kernel.ts";

export const mathKernels = {} satisfies Partial<Kernels>;
