// A rewrite that has the name of a primitive operation prepares that operation's arguments.

import { callsOf, coerce, literal } from "../bind.ts";
import { adaptedList, fittedList } from "../constant-lists.ts";
import { dimensions, searchOptions, shapeOperations } from "../operations/shape.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { adapted, comparedType } from "../rules.ts";
import type { Typed } from "../typed.ts";
import { loose } from "./nulls.ts";

const call = callsOf(shapeOperations);

/** The items of lists, with nothing for an empty one. */
function items(list: Typed): Typed {
  return call("explode", [list], { emptyAsNull: false });
}

function extremes(descending: boolean) {
  return rewrite({
    arity: 2,
    expand: ([values, k]) => {
      if (k.kind === "literal") option.wholeFrom(0)(k.value, "k");
      const sorted = call("sortBy", [values, values], { descending: [descending], nullsLast: [true] });
      return call("slice", [sorted, literal(0), k]);
    },
  });
}

export const shapeRewrites = {
  topK: extremes(true),
  bottomK: extremes(false),
  clear: rewrite({
    arity: 2,
    expand: ([values, n]) => call("extendConstant", [call("head", [values, literal(0)]), literal(null), n]),
  }),
  reshape: rewrite({
    options: { dimensions },
    expand: ([values], options) => {
      let flat = values;
      while ("inner" in flat.dtype) flat = items(flat);
      return call("reshape", [flat], options);
    },
  }),
  /** With `listed`, the second argument is a List of the values to look for. */
  searchSorted: rewrite({
    arity: 2,
    options: { ...searchOptions, listed: option.flag(false) },
    expand: ([sorted, wanted], { listed, ...options }) => {
      const search = (values: Typed) => call("searchSorted", [values, sorted], options);
      if (listed) return search(items(adaptedList(wanted, sorted.dtype)));
      if (wanted.extent === "rows" || wanted.extent === "changed") return search(wanted);
      return call("firstValue", [
        search(
          loose(
            coerce(
              wanted,
              sorted.dtype.kind === "Float32"
                ? comparedType([wanted, sorted])
                : adapted(wanted, sorted.dtype),
            ),
          ),
        ),
      ]);
    },
  }),
  /** The indices and the new values are Lists. */
  scatter: rewrite({
    arity: 3,
    expand: ([values, indices, replacements]) =>
      call("scatter", [values, items(indices), items(fittedList(replacements, values.dtype))]),
  }),
};
