import type { Kernels } from "../kernel.ts";

export const nestedKernels = {} satisfies Partial<Kernels>;
