import { call, literal } from "../bind.ts";
import { MANY } from "../operation.ts";
import { rewrite } from "../rewrite.ts";

/** `first` or `last`. Any arguments after the first are the `orderBy` keys. */
function end(operation: "firstValue" | "lastValue") {
  return rewrite({
    arity: [1, MANY],
    expand: (args) => call(operation, [args.length === 1 ? args[0] : call("sortBy", args)]),
  });
}

/** `any` or `all` in three-valued logic: null if a null could change the answer. */
function kleene(operation: "any" | "all") {
  return rewrite({
    expand: (args) => {
      const unknown = call("when", [
        call("any", [call("isNull", args)]),
        literal(null),
        literal(operation === "all"),
      ]);
      return call(operation === "all" ? "and" : "or", [call(operation, args), unknown]);
    },
  });
}

export const aggregateRewrites = {
  anyKleene: kleene("any"),
  allKleene: kleene("all"),
  first: end("firstValue"),
  last: end("lastValue"),
};
