import { call, coerce, literal } from "../bind.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { text } from "../rules.ts";

export const textRewrites = {
  strHead: rewrite({
    options: { n: option.withDefault(option.wholeFrom(0), 5) },
    expand: (args, { n }) => call("strSlice", args, { offset: 0, length: n }),
  }),
  strTail: rewrite({
    options: { n: option.withDefault(option.whole, 5) },
    expand: (args, { n }) => call("strSlice", args, n === 0 ? { offset: 0, length: 0 } : { offset: -n }),
  }),
  strJoin: rewrite({
    options: { delimiter: option.withDefault(option.string, ""), ignoreNulls: option.flag(true) },
    expand: ([values], { delimiter, ignoreNulls }) => {
      const texts = call("implode", [coerce(values, text(values))]);
      return call("listJoin", [texts, literal(delimiter)], { ignoreNulls });
    },
  }),
};
