import * as dt from "../../types/dt.ts";
import { callsOf, coerce, literal } from "../bind.ts";
import { MANY } from "../operation.ts";
import { nestedOperations, structType } from "../operations/nested.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { text } from "../rules.ts";

const call = callsOf(nestedOperations);

export const nestedRewrites = {
  isInWithNulls: rewrite({
    arity: 2,
    expand: ([value, candidates]) => {
      const found = call("isIn", [value, candidates]);
      return call("when", [
        call("isNull", [value]),
        call("listContains", [candidates, literal(null)]),
        found,
      ]);
    },
  }),
  /** An output for each of the named fields, by default for all. */
  structUnnest: rewrite({
    options: { names: option.optional(option.listOf(option.string)) },
    split: ([{ dtype }], { names }) =>
      (names ?? structType(dtype).fields.map((field) => field.name)).map((name) => ({ names: [name] })),
    name: (_, { names = [] }) => names[0],
    expand: (args, { names = [] }) => call("structField", args, { name: names[0] }),
  }),
  struct: rewrite({
    arity: [1, MANY],
    horizontal: true,
    expand: (args, _, names) => call("namedStruct", args, { names }),
  }),
  structFields: rewrite({
    expand: ([{ dtype }]) => {
      const names = structType(dtype).fields.map((field) => field.name);
      return literal(names, dt.List(dt.String));
    },
  }),
  strJoin: rewrite({
    options: { delimiter: option.withDefault(option.string, ""), ignoreNulls: option.flag(true) },
    expand: ([values], { delimiter, ignoreNulls }) => {
      const texts = call("implode", [coerce(values, text(values))]);
      return call("listJoin", [texts, literal(delimiter)], { ignoreNulls });
    },
  }),
};
