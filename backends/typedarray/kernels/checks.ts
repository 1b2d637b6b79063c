import { ComputeError, isValid } from "../../../src/backend/index.ts";
import type { Kernels } from "../kernel.ts";
import { bitsOf } from "../numbers.ts";

export const checkKernels = {
  ensure: ([passes], { options }) => {
    if (bitsOf(passes).some((bit, row) => !bit && isValid(passes, row)))
      throw new ComputeError(options.message);
    return passes;
  },
} satisfies Partial<Kernels>;
