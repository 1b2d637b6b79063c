import type { OptionsIn } from "../operation.ts";
import type { Rewrite } from "../rewrite.ts";
import { baseRewrites } from "./base.ts";
import { calendarRewrites } from "./calendar.ts";
import { distinctRewrites } from "./distinct.ts";
import { ewmRewrites } from "./ewm.ts";
import { extractionRewrites } from "./extraction.ts";
import { formatRewrites } from "./formats.ts";
import { nestedRewrites } from "./nested.ts";
import { prefixRewrites } from "./prefixes.ts";
import { rangeRewrites } from "./ranges.ts";
import { recodeRewrites } from "./recode.ts";
import { roundingRewrites } from "./rounding.ts";
import { samplingRewrites } from "./sampling.ts";
import { shapeRewrites } from "./shape.ts";
import { statisticsRewrites } from "./statistics.ts";
import { temporalRewrites } from "./temporal.ts";
import { textRewrites } from "./text.ts";
import { windowRewrites } from "./window.ts";

const table = {
  ...baseRewrites,
  ...distinctRewrites,
  ...ewmRewrites,
  ...calendarRewrites,
  ...extractionRewrites,
  ...formatRewrites,
  ...nestedRewrites,
  ...prefixRewrites,
  ...rangeRewrites,
  ...recodeRewrites,
  ...roundingRewrites,
  ...samplingRewrites,
  ...shapeRewrites,
  ...statisticsRewrites,
  ...temporalRewrites,
  ...textRewrites,
  ...windowRewrites,
};

export type RewriteName = keyof typeof table;
export type RewriteOptionsOf<Name extends RewriteName> = OptionsIn<(typeof table)[Name]>;

/** Every operation that is written with others. */
export const rewrites = table as Readonly<Record<RewriteName, Rewrite>>;
