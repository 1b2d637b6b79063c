import { callsOf } from "../bind.ts";
import { textOperations } from "../operations/text.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";

const call = callsOf(textOperations);

export const textRewrites = {
  strHead: rewrite({
    options: { n: option.withDefault(option.wholeFrom(0), 5) },
    expand: (args, { n }) => call("strSlice", args, { offset: 0, length: n }),
  }),
  strTail: rewrite({
    options: { n: option.withDefault(option.whole, 5) },
    expand: (args, { n }) => call("strSlice", args, n === 0 ? { offset: 0, length: 0 } : { offset: -n }),
  }),
};
