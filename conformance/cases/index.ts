import type { Case } from "../kit/case.ts";
import { castsCases } from "./casts/index.ts";
import { coreCases } from "./core/index.ts";
import { everydayCases } from "./everyday/index.ts";
import { framesCases } from "./frames/index.ts";
import { mathCases } from "./math/index.ts";
import { nestedCases } from "./nested/index.ts";
import { plannerCases } from "./planner/index.ts";
import { shapeCases } from "./shape/index.ts";
import { temporalCases } from "./temporal/index.ts";
import { textCases } from "./text/index.ts";
import { windowCases } from "./window/index.ts";

/** The whole suite. */
export const cases: readonly Case[] = [
  ...coreCases,
  ...castsCases,
  ...textCases,
  ...nestedCases,
  ...temporalCases,
  ...mathCases,
  ...windowCases,
  ...shapeCases,
  ...framesCases,
  ...plannerCases,
  ...everydayCases,
];
