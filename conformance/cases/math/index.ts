import type { Case } from "../../kit/case.ts";
import { dtypeCases } from "./dtypes.ts";
import { floatCases } from "./floats.ts";
import { horizontalCases } from "./horizontal.ts";
import { signedZeroCases } from "./signed-zeros.ts";
import { statisticsCases } from "./statistics.ts";

export const mathCases: Case[] = [
  ...floatCases,
  ...dtypeCases,
  ...horizontalCases,
  ...statisticsCases,
  ...signedZeroCases,
];
