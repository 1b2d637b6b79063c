import { call } from "../bind.ts";
import { MANY } from "../operation.ts";
import { rewrite } from "../rewrite.ts";

/** `first` or `last`. Any arguments after the first are the `orderBy` keys. */
function end(operation: "firstValue" | "lastValue") {
  return rewrite({
    arity: [1, MANY],
    expand: (args) => call(operation, [args.length === 1 ? args[0] : call("sortBy", args)]),
  });
}

export const aggregateRewrites = {
  first: end("firstValue"),
  last: end("lastValue"),
};
