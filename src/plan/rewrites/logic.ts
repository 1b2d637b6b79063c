import { allOf, anyOf, call, coerce, literal } from "../bind.ts";
import { MANY } from "../operation.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { logical } from "../rules.ts";
import type { Typed } from "../typed.ts";

/** Equality in which null equals null. */
export function eqMissing(a: Typed, b: Typed): Typed {
  return call("coalesce", [call("eq", [a, b]), call("and", [call("isNull", [a]), call("isNull", [b])])]);
}

function acrossColumns(combine: (terms: readonly Typed[]) => Typed, neutral: boolean) {
  return rewrite({
    arity: [0, MANY],
    horizontal: true,
    name: ([first = "literal"]) => first,
    options: { ignoreNulls: option.flag(false) },
    expand: (args, { ignoreNulls }) => {
      if (args.length === 0) return literal(neutral);
      const terms = args.map((arg) => coerce(arg, logical(arg)));
      return combine(ignoreNulls ? terms.map((term) => call("coalesce", [term, literal(neutral)])) : terms);
    },
  });
}

export const logicRewrites = {
  eqMissing: rewrite({ arity: 2, expand: ([a, b]) => eqMissing(a, b) }),
  neMissing: rewrite({ arity: 2, expand: ([a, b]) => call("not", [eqMissing(a, b)]) }),
  isBetween: rewrite({
    arity: 3,
    options: { closed: option.withDefault(option.closed, "both") },
    expand: ([value, lower, upper], { closed }) =>
      call("and", [
        call(closed === "both" || closed === "left" ? "ge" : "gt", [value, lower]),
        call(closed === "both" || closed === "right" ? "le" : "lt", [value, upper]),
      ]),
  }),
  allHorizontal: acrossColumns(allOf, true),
  anyHorizontal: acrossColumns(anyOf, false),
};
