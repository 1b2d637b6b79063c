import { type Verb, verb } from "../verb.ts";
import { columnVerbs } from "./columns.ts";
import { concatVerbs } from "./concat.ts";
import { groupVerbs } from "./groups.ts";
import { joinVerbs } from "./joins.ts";
import { reshapeVerbs } from "./reshape.ts";
import { rowVerbs } from "./rows.ts";
import { timeVerbs } from "./time.ts";

const table = {
  ...columnVerbs,
  ...rowVerbs,
  ...groupVerbs,
  ...joinVerbs,
  ...concatVerbs,
  ...reshapeVerbs,
  ...timeVerbs,
  cache: verb({ params: {}, resolve: (inputs) => ({ kind: "cache", inputs, fields: inputs[0].fields }) }),
};

export type VerbName = keyof typeof table;

/** Every verb. */
export const verbs = table as Readonly<Record<VerbName, Verb>>;
