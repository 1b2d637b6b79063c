import type { Kernels } from "../kernel.ts";
import { arithmeticKernels } from "./arithmetic.ts";
import { castKernels } from "./cast.ts";
import { compareKernels } from "./compare.ts";
import { logicKernels } from "./logic.ts";
import { mathKernels } from "./math.ts";
import { nestedKernels } from "./nested.ts";
import { pickKernels } from "./picks.ts";
import { quantileKernels } from "./quantiles.ts";
import { rowKernels } from "./rows.ts";
import { shapeKernels } from "./shape.ts";
import { statisticsKernels } from "./statistics.ts";
import { sumKernels } from "./sums.ts";
import { temporalKernels } from "./temporal.ts";
import { textKernels } from "./text.ts";
import { windowKernels } from "./window.ts";

/** A kernel for every operation: one that is forgotten does not compile. */
export const kernels: Kernels = {
  ...arithmeticKernels,
  ...castKernels,
  ...compareKernels,
  ...logicKernels,
  ...pickKernels,
  ...quantileKernels,
  ...rowKernels,
  ...sumKernels,
  ...mathKernels,
  ...statisticsKernels,
  ...windowKernels,
  ...shapeKernels,
  ...textKernels,
  ...temporalKernels,
  ...nestedKernels,
};
