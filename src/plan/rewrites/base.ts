import { aggregateRewrites } from "./aggregates.ts";
import { logicRewrites } from "./logic.ts";
import { mathRewrites } from "./math.ts";
import { nullRewrites } from "./nulls.ts";
import { rowRewrites } from "./rows.ts";

/** The rewrites that every entry point has. */
export const baseRewrites = {
  ...aggregateRewrites,
  ...logicRewrites,
  ...mathRewrites,
  ...nullRewrites,
  ...rowRewrites,
};
