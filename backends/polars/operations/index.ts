import type { Lowerings } from "../lowering.ts";
import { aggregateLowerings } from "./aggregates.ts";
import { arithmeticLowerings } from "./arithmetic.ts";
import { castLowerings } from "./casts.ts";
import { logicLowerings } from "./logic.ts";

/** The operations that Polars computes itself. Any other is borrowed. */
export const lowerings: Lowerings = {
  ...aggregateLowerings,
  ...arithmeticLowerings,
  ...castLowerings,
  ...logicLowerings,
};
