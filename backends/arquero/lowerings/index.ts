import type { Lowerings } from "../terms.ts";
import { aggregateLowerings } from "./aggregates.ts";
import { arithmeticLowerings } from "./arithmetic.ts";
import { castLowerings } from "./casts.ts";
import { logicLowerings } from "./logic.ts";
import { mathLowerings } from "./math.ts";
import { textLowerings } from "./text.ts";
import { windowLowerings } from "./windows.ts";

export const lowerings: Lowerings = {
  ...aggregateLowerings,
  ...arithmeticLowerings,
  ...castLowerings,
  ...logicLowerings,
  ...mathLowerings,
  ...textLowerings,
  ...windowLowerings,
};
