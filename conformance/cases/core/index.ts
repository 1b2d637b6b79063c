import type { Case } from "../../kit/case.ts";
import { aggregateCases } from "./aggregates.ts";
import { arithmeticCases } from "./arithmetic.ts";
import { columnCases } from "./columns.ts";
import { dtypeCases } from "./dtypes.ts";
import { emptyListCases } from "./empty-lists.ts";
import { groupCases } from "./groups.ts";
import { javascriptCases } from "./javascript.ts";
import { joinCases } from "./joins.ts";
import { logicCases } from "./logic.ts";
import { nameCases } from "./names.ts";
import { reportCases } from "./reports.ts";
import { rowCases } from "./rows.ts";
import { wrappingCases } from "./wrapping.ts";

export const coreCases: Case[] = [
  ...aggregateCases,
  ...arithmeticCases,
  ...columnCases,
  ...dtypeCases,
  ...emptyListCases,
  ...groupCases,
  ...javascriptCases,
  ...joinCases,
  ...logicCases,
  ...nameCases,
  ...reportCases,
  ...rowCases,
  ...wrappingCases,
];
