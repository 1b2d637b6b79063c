import type { Kernels } from "../kernel.ts";

export const shapeKernels = {} satisfies Partial<Kernels>;
