import type { Case } from "../../kit/case.ts";
import { binCases } from "./bins.ts";
import { bucketCases } from "./buckets.ts";
import { callbackCases } from "./callbacks.ts";
import { distinctCases } from "./distinct.ts";
import { orderCases } from "./order.ts";
import { pickingCases } from "./picking.ts";
import { replaceCases } from "./replace.ts";
import { seededCases } from "./seeded.ts";
import { seriesCases } from "./series.ts";
import { summaryCases } from "./summaries.ts";

export const shapeCases: Case[] = [
  ...distinctCases,
  ...orderCases,
  ...pickingCases,
  ...replaceCases,
  ...binCases,
  ...seededCases,
  ...bucketCases,
  ...callbackCases,
  ...seriesCases,
  ...summaryCases,
];
