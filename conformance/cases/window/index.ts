import type { Case } from "../../kit/case.ts";
import { edgeCases } from "./edges.ts";
import { ewmCases } from "./ewm.ts";
import { overCases } from "./over.ts";
import { rollingCases } from "./rolling.ts";
import { runningCases } from "./running.ts";
import { weightCases } from "./weights.ts";

export const windowCases: Case[] = [
  ...runningCases,
  ...rollingCases,
  ...weightCases,
  ...ewmCases,
  ...edgeCases,
  ...overCases,
];
