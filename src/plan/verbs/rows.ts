import { InvalidOperationError } from "../../types/errors.ts";
import { allOf, call, checkKey, coerce, column, literal, over } from "../bind.ts";
import { type ExprNode, expressions } from "../nodes.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import { logical } from "../rules.ts";
import type { Step } from "../steps.ts";
import type { SortKey, Typed } from "../typed.ts";
import { verb } from "../verb.ts";
import { columnNames } from "./columns.ts";

export function filter(input: Step, predicates: readonly Typed[]): Step {
  if (predicates.length === 0) return input;
  const predicate = allOf(predicates.map((term) => coerce(term, logical(term))));
  if (predicate.extent === "changed")
    throw new InvalidOperationError("a predicate must not change the number of rows");
  return { kind: "filter", inputs: [input], fields: input.fields, predicate };
}

export function sortKeys(
  input: Step,
  by: readonly ExprNode[],
  options: option.Parsed<typeof option.sortDirections> = { descending: [false], nullsLast: [false] },
): SortKey[] {
  const exprs = resolveExprs(by, input.fields).map((output) => output.expr);
  exprs.forEach(checkKey);
  return option
    .directionsOf(options, exprs.length)
    .map((direction, key) => ({ ...direction, expr: exprs[key] }));
}

export function sort(input: Step, keys: readonly SortKey[], limit?: number): Step {
  if (keys.length === 0) return limit === undefined ? input : slice(input, 0, limit);
  return { kind: "sort", inputs: [input], fields: input.fields, keys, limit };
}

export function slice(input: Step, start: number, end?: number): Step {
  return { kind: "slice", inputs: [input], fields: input.fields, start, end };
}

/** The names in a subset of columns, or all names if there is none. */
export function subsetNames(input: Step, subset: readonly ExprNode[] | undefined): string[] {
  return subset ? columnNames(resolveExprs(subset, input.fields)) : [...input.fields.keys()];
}

const rowCount = { n: option.withDefault(option.whole, 5) };

export const rowVerbs = {
  filter: verb({
    params: { predicates: expressions },
    resolve: ([input], { predicates }) => {
      const terms = resolveExprs(predicates, input.fields).map((output) => output.expr);
      return filter(input, terms);
    },
  }),
  dropNulls: verb({
    params: { subset: option.optional(expressions) },
    resolve: ([input], { subset }) => {
      const terms = subsetNames(input, subset).map((name) => call("isNotNull", [column(input.fields, name)]));
      return filter(input, terms);
    },
  }),
  sort: verb({
    params: { by: expressions, ...option.sortDirections, maintainOrder: option.flag(true) },
    resolve: ([input], params) => sort(input, sortKeys(input, params.by, params)),
  }),
  head: verb({ params: rowCount, resolve: ([input], { n }) => slice(input, 0, n) }),
  tail: verb({
    params: rowCount,
    resolve: ([input], { n }) => (n === 0 ? slice(input, 0, 0) : slice(input, -n)),
  }),
  slice: verb({
    params: { offset: option.whole, length: option.optional(option.wholeFrom(0)) },
    resolve: ([input], { offset, length }) => {
      const reachesEnd = length === undefined || (offset < 0 && offset + length >= 0);
      return slice(input, offset, reachesEnd ? undefined : offset + length);
    },
  }),
  unique: verb({
    params: {
      subset: option.optional(expressions),
      keep: option.withDefault(option.oneOf("any", "first", "last", "none"), "any"),
      maintainOrder: option.flag(true),
      orderBy: option.optional(expressions),
    },
    resolve: ([input], params) => {
      const subset = [...new Set(subsetNames(input, params.subset))];
      if (subset.length === 0) return input;
      const keys = subset.map((name) => column(input.fields, name));
      keys.forEach(checkKey);
      const keep = params.keep === "any" ? "first" : params.keep;
      const orderBy = sortKeys(input, params.orderBy ?? []);
      if (orderBy.length === 0 || keep === "none") {
        return {
          kind: "unique",
          inputs: [input],
          fields: input.fields,
          subset,
          keep,
          anyRow: params.keep === "any",
          maintainOrder: params.maintainOrder,
        };
      }
      const kept =
        keep === "first" ? literal(0) : call("sub", [over(call("rowCount", []), keys), literal(1)]);
      return filter(input, [call("eq", [over(call("rowIndex", []), keys, orderBy), kept])]);
    },
  }),
};
