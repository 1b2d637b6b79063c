import type { Lowerings } from "../lowering.ts";
import { aggregateLowerings } from "./aggregates.ts";
import { arithmeticLowerings } from "./arithmetic.ts";
import { castLowerings } from "./casts.ts";
import { logicLowerings } from "./logic.ts";
import { mathLowerings } from "./math.ts";
import { nestedLowerings } from "./nested.ts";
import { rollingLowerings } from "./rolling.ts";
import { shapeLowerings } from "./shape.ts";
import { statisticsLowerings } from "./statistics.ts";
import { temporalLowerings } from "./temporal.ts";
import { temporalTextLowerings } from "./temporal-text.ts";
import { textLowerings } from "./text.ts";
import { windowLowerings } from "./windows.ts";

/** The operations that are written once for every dialect, with its `functions`. */
export const sharedLowerings: Lowerings = {
  ...aggregateLowerings,
  ...arithmeticLowerings,
  ...castLowerings,
  ...logicLowerings,
  ...mathLowerings,
  ...rollingLowerings,
  ...shapeLowerings,
  ...statisticsLowerings,
  ...windowLowerings,
  ...textLowerings,
  ...temporalLowerings,
  ...temporalTextLowerings,
  ...nestedLowerings,
};
