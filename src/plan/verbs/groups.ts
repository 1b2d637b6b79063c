import type { Fields } from "../../types/fields.ts";
import { call, checkKey, column } from "../bind.ts";
import { type ExprNode, expressions } from "../nodes.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import type { Step } from "../steps.ts";
import type { Output } from "../typed.ts";
import { verb } from "../verb.ts";
import { outputFields, select } from "./columns.ts";
import { filter } from "./rows.ts";

export function groupKeys(keys: readonly ExprNode[], fields: Fields): Output[] {
  const outputs = resolveExprs(keys, fields);
  for (const { expr } of outputs) checkKey(expr);
  return outputs;
}

/** The outputs of `agg`. Selectors pass over the keys, and what does not aggregate is gathered into a list. */
export function aggregations(
  exprs: readonly ExprNode[],
  fields: Fields,
  keyNames: readonly string[],
): Output[] {
  return resolveExprs(exprs, fields, new Set(keyNames)).map(({ name, expr }) => {
    const isSingle = expr.extent === "scalar" || expr.extent === "constant";
    return { name, expr: isSingle ? expr : call("implode", [expr]) };
  });
}

export const groupingOptions = { dropNullKeys: option.flag(false), maintainOrder: option.flag(true) };

export const groupVerbs = {
  agg: verb({
    params: { keys: expressions, exprs: expressions, ...groupingOptions },
    resolve: ([input], { maintainOrder, ...params }) => {
      const keys = groupKeys(params.keys, input.fields);
      const keyNames = keys.map((key) => key.name);
      const outputs = aggregations(params.exprs, input.fields, keyNames);
      if (keys.length === 0) return select(input, outputs);
      const fields = outputFields([...keys, ...outputs]);
      const grouped: Step = { kind: "aggregate", inputs: [input], fields, keys, outputs, maintainOrder };
      const hasKey = (name: string) => call("isNotNull", [column(fields, name)]);
      return params.dropNullKeys ? filter(grouped, keyNames.map(hasKey)) : grouped;
    },
  }),
};
