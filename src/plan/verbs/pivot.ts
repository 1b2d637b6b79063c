// A pivot whose columns are named beforehand, which is an aggregation with a filter for each.
import { textAt } from "../../column/text-at.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { show } from "../../types/values.ts";
import { callsOf, checkKey, column, literal } from "../bind.ts";
import { expressions } from "../nodes.ts";
import { pivotOperations } from "../operations/pivot.ts";
import * as option from "../options.ts";
import { eqMissing } from "../rewrites/logic.ts";
import type { Step } from "../steps.ts";
import { verb } from "../verb.ts";
import { outputFields, select } from "./columns.ts";
import { subsetNames } from "./rows.ts";

const call = callsOf(pivotOperations);

/** The options that a pivot has whether or not its columns are named beforehand. */
export const pivotParams = {
  on: expressions,
  index: option.optional(expressions),
  values: option.optional(expressions),
  aggregateFunction: option.optional(
    option.oneOf("min", "max", "first", "last", "sum", "mean", "median", "len"),
  ),
  separator: option.withDefault(option.string, "_"),
  maintainOrder: option.flag(true),
};

/** The names of the columns in each role. */
export function roles(
  source: Step,
  params: option.Parsed<typeof pivotParams>,
): Record<"on" | "index" | "values", string[]> {
  if (!params.index && !params.values) throw new InvalidOperationError("give index, values or both");
  const [on, index, values] = [params.on, params.index, params.values].map((nodes) =>
    subsetNames(source, nodes ?? []),
  );
  const used = new Set([...on, ...index, ...values]);
  const rest = [...source.fields.keys()].filter((name) => !used.has(name));
  const chosen = { on, index: params.index ? index : rest, values: params.values ? values : rest };
  for (const role of ["on", "values"] as const) {
    if (chosen[role].length === 0) throw new InvalidOperationError(`${role} must have at least one column`);
  }
  for (const name of on) {
    const { dtype } = lookUp(source.fields, name);
    if (dtype.isNested() || dtype.kind === "Binary")
      throw new InvalidOperationError(`column ${show(name)} is ${dtype}, whose values cannot name columns`);
  }
  return chosen;
}

export const pivotVerbs = {
  pivot: verb({
    params: {
      ...pivotParams,
      onColumns: option.checked<readonly unknown[]>(
        "the values to make columns of, which a LazyFrame needs in advance",
        (value) => Array.isArray(value) && value.length > 0,
      ),
    },
    resolve: ([input], params) => {
      const { aggregateFunction: how = "onlyValue", onColumns, separator, maintainOrder } = params;
      const { on, index, values } = roles(input, params);
      if (on.length > 1) throw new InvalidOperationError("with onColumns, on must be one column");
      const labels = column(input.fields, on[0]);
      const op = how === "first" || how === "last" ? (`${how}Value` as const) : how;
      const outputs = values.flatMap((name) =>
        onColumns.map((value) => {
          const label = literal(value, labels.dtype.kind === "Null" ? undefined : labels.dtype);
          const cell = call("filter", [column(input.fields, name), eqMissing(labels, label)]);
          const prefix = values.length > 1 ? name + separator : "";
          return { name: prefix + textAt(label.column, 0), expr: call(op, [cell]) };
        }),
      );
      if (index.length === 0) return select(input, outputs);
      const keys = index.map((name) => ({ name, expr: column(input.fields, name) }));
      for (const { expr } of keys) checkKey(expr);
      const fields = outputFields([...keys, ...outputs]);
      return { kind: "aggregate", inputs: [input], fields, keys, outputs, maintainOrder };
    },
  }),
};
