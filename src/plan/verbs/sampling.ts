import { callsOf, column } from "../bind.ts";
import { randomSeed, sampleOptions, samplingOperations } from "../operations/sampling.ts";
import { verb } from "../verb.ts";
import { select } from "./columns.ts";

const call = callsOf(samplingOperations);

export const samplingVerbs = {
  // Columns of one length that are sampled with one seed all give the same rows.
  sample: verb({
    params: sampleOptions,
    resolve: ([input], params) => {
      const options = { ...params, seed: params.seed ?? randomSeed(), wholeRows: true };
      const drawn = (name: string) => ({ name, expr: call("sample", [column(input.fields, name)], options) });
      return select(input, Array.from(input.fields.keys(), drawn));
    },
  }),
};
