import { verb } from "../verb.ts";

export const cacheVerbs = {
  cache: verb({ params: {}, resolve: (inputs) => ({ kind: "cache", inputs, fields: inputs[0].fields }) }),
};
