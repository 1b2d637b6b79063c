import { groupQuirks } from "./groups.ts";
import { numberQuirks } from "./numbers.ts";
import { planQuirks } from "./plans.ts";
import type { Quirk } from "./quirk.ts";
import { sortingQuirks } from "./sorting.ts";
import { valueQuirks } from "./values.ts";

export const quirks: readonly Quirk[] = [
  ...numberQuirks,
  ...sortingQuirks,
  ...groupQuirks,
  ...valueQuirks,
  ...planQuirks,
];
