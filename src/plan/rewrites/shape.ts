// A rewrite that has the name of a primitive operation prepares that operation's arguments.
import { call, coerce, literal } from "../bind.ts";
import { dimensions, direction, sampleOptions, searchOptions } from "../operations/shape.ts";
import * as option from "../options.ts";
import { rewrite } from "../rewrite.ts";
import { adapted } from "../rules.ts";
import type { Typed } from "../typed.ts";
import { adaptedList, fittedList, recodeRewrites } from "./recode.ts";

/** The items of lists, with nothing for an empty one. */
function items(list: Typed): Typed {
  return call("explode", [list], { emptyAsNull: false });
}

/** The same values, no longer tied to rows. */
function loose(values: Typed): Typed {
  return call("filter", [values, literal(true)]);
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
  ...recodeRewrites,
  dropNulls: rewrite({ expand: ([values]) => call("filter", [values, call("isNotNull", [values])]) }),
  dropNans: rewrite({
    expand: ([values]) => {
      if (!values.dtype.isFloat()) return loose(values);
      const isNumber = call("ne", [values, literal(NaN, values.dtype)]);
      return call("filter", [values, call("coalesce", [isNumber, literal(true)])]);
    },
  }),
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
  sort: rewrite({
    options: direction,
    expand: ([values], { descending, nullsLast }) =>
      call("sortBy", [values, values], { descending: [descending], nullsLast: [nullsLast] }),
  }),
  topK: extremes(true),
  bottomK: extremes(false),
  // Without a seed the groups share one stream, so that those of equal size do not all draw alike.
  shuffle: rewrite({
    options: { seed: sampleOptions.seed },
    expand: (args, { seed }) => call("shuffle", args, { seed, restart: seed !== undefined }),
  }),
  sample: rewrite({
    options: sampleOptions,
    expand: (args, options) => call("sample", args, { ...options, restart: options.seed !== undefined }),
  }),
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
      return call("firstValue", [search(loose(coerce(wanted, adapted(wanted, sorted.dtype))))]);
    },
  }),
  /** The indices and the new values are Lists. */
  scatter: rewrite({
    arity: 3,
    expand: ([values, indices, replacements]) =>
      call("scatter", [values, items(indices), items(fittedList(replacements, values.dtype))]),
  }),
};
