import type { Verb } from "../verb.ts";
import { cacheVerbs } from "./cache.ts";
import { columnVerbs } from "./columns.ts";
import { eachColumnVerbs } from "./each-column.ts";
import { groupVerbs } from "./groups.ts";
import { joinOptionVerbs } from "./join-options.ts";
import { joinWhereVerbs } from "./join-where.ts";
import { pickVerbs } from "./picks.ts";
import { pivotVerbs } from "./pivot.ts";
import { reshapeVerbs } from "./reshape.ts";
import { rowVerbs } from "./rows.ts";
import { samplingVerbs } from "./sampling.ts";
import { sparseConcatVerbs } from "./sparse-concat.ts";
import { structVerbs } from "./structs.ts";
import { summaryVerbs } from "./summaries.ts";
import { timeVerbs } from "./time.ts";

const table = {
  ...columnVerbs,
  ...rowVerbs,
  ...groupVerbs,
  ...joinOptionVerbs,
  ...joinWhereVerbs,
  ...sparseConcatVerbs,
  ...reshapeVerbs,
  ...pivotVerbs,
  ...samplingVerbs,
  ...timeVerbs,
  ...pickVerbs,
  ...eachColumnVerbs,
  ...summaryVerbs,
  ...structVerbs,
  ...cacheVerbs,
};

export type VerbName = keyof typeof table;

/** Every verb. */
export const verbs = table as Readonly<Record<VerbName, Verb>>;
