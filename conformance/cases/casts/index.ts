import type { Case } from "../../kit/case.ts";
import { mixedCastCases } from "./mixed.ts";
import { nestedCastCases } from "./nested.ts";
import { numberCasts } from "./numbers.ts";
import { roundingCastCases } from "./rounding.ts";
import { castCasesOf } from "./row.ts";
import { tableCases } from "./table.ts";
import { textCasts } from "./text.ts";
import { timeCasts } from "./times.ts";

export const castsCases: Case[] = [
  ...tableCases,
  ...[...numberCasts, ...textCasts, ...timeCasts].flatMap(castCasesOf),
  ...nestedCastCases,
  ...mixedCastCases,
  ...roundingCastCases,
];
