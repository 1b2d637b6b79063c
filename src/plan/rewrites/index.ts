import type { OptionsIn } from "../operation.ts";
import type { Rewrite } from "../rewrite.ts";
import { aggregateRewrites } from "./aggregates.ts";
import { logicRewrites } from "./logic.ts";
import { mathRewrites } from "./math.ts";
import { nestedRewrites } from "./nested.ts";
import { shapeRewrites } from "./shape.ts";
import { statisticsRewrites } from "./statistics.ts";
import { temporalRewrites } from "./temporal.ts";
import { textRewrites } from "./text.ts";
import { windowRewrites } from "./window.ts";

const table = {
  ...aggregateRewrites,
  ...logicRewrites,
  ...mathRewrites,
  ...statisticsRewrites,
  ...windowRewrites,
  ...shapeRewrites,
  ...textRewrites,
  ...temporalRewrites,
  ...nestedRewrites,
};

export type RewriteName = keyof typeof table;
export type RewriteOptionsOf<Name extends RewriteName> = OptionsIn<(typeof table)[Name]>;

/** Every operation that is written with others. */
export const rewrites = table as Readonly<Record<RewriteName, Rewrite>>;
