import type { Case } from "../../kit/case.ts";
import { analysisCases } from "./analysis.ts";
import { cellCases } from "./cells.ts";
import { eachColumnCases } from "./each-column.ts";
import { pickCases } from "./picks.ts";
import { pivotCases } from "./pivot.ts";
import { reshapeCases } from "./reshape.ts";
import { sampleCases } from "./sample.ts";

export const framesCases: Case[] = [
  ...reshapeCases,
  ...pivotCases,
  ...pickCases,
  ...sampleCases,
  ...eachColumnCases,
  ...cellCases,
  ...analysisCases,
];
