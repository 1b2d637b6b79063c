import type { Lowerings } from "../lowering.ts";
import { aggregateLowerings } from "./aggregates.ts";
import { arithmeticLowerings } from "./arithmetic.ts";
import { castLowerings } from "./casts.ts";
import { formatLowerings } from "./formats.ts";
import { logicLowerings } from "./logic.ts";
import { mathLowerings } from "./math.ts";
import { nestedLowerings } from "./nested.ts";
import { recodeLowerings } from "./recode.ts";
import { rollingLowerings } from "./rolling.ts";
import { shapeLowerings } from "./shape.ts";
import { statisticsLowerings } from "./statistics.ts";
import { temporalLowerings } from "./temporal.ts";
import { textLowerings } from "./text.ts";
import { windowLowerings } from "./window.ts";

/** The operations that Polars computes itself. Any other is borrowed. */
export const lowerings: Lowerings = {
  ...aggregateLowerings,
  ...arithmeticLowerings,
  ...castLowerings,
  ...formatLowerings,
  ...logicLowerings,
  ...mathLowerings,
  ...nestedLowerings,
  ...recodeLowerings,
  ...rollingLowerings,
  ...shapeLowerings,
  ...statisticsLowerings,
  ...temporalLowerings,
  ...textLowerings,
  ...windowLowerings,
};
