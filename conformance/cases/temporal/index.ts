import type { Case } from "../../kit/case.ts";
import { arithmeticCases } from "./arithmetic.ts";
import { asofCases } from "./asof.ts";
import { calendarCases } from "./calendar.ts";
import { farTimeCases } from "./far-times.ts";
import { formatCases } from "./formats.ts";
import { partCases } from "./parts.ts";
import { windowCases } from "./windows.ts";

export const temporalCases: Case[] = [
  ...partCases,
  ...calendarCases,
  ...formatCases,
  ...arithmeticCases,
  ...asofCases,
  ...windowCases,
  ...farTimeCases,
];
