import { callsOf } from "../bind.ts";
import { distinctOperations } from "../operations/distinct.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";

const call = callsOf(distinctOperations);

export const distinctRewrites = {
  unique: rewrite({
    options: { maintainOrder: option.flag(true) },
    expand: ([values]) => call("filter", [values, call("isFirstDistinct", [values])]),
  }),
  mode: rewrite({
    options: {
      keep: option.withDefault(option.oneOf("all", "any"), "all"),
      maintainOrder: option.flag(true),
    },
    expand: (args, { keep }) =>
      keep === "all" ? call("mode", args) : call("firstValue", [call("mode", args)]),
  }),
  isUnique: rewrite({ expand: (args) => call("not", [call("isDuplicated", args)]) }),
  argUnique: rewrite({ expand: (args) => call("argTrue", [call("isFirstDistinct", args)]) }),
};
