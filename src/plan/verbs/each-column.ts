// Verbs that do the same to every column that can take it.
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { supertype } from "../../types/supertype.ts";
import { show } from "../../types/values.ts";
import { call, column, literal } from "../bind.ts";
import { type CallName, callNode, type ExprNode, expression, expressions, makeNode } from "../nodes.ts";
import { ddof, interpolation } from "../operations/aggregates.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import type { Step } from "../steps.ts";
import type { Output } from "../typed.ts";
import { verb } from "../verb.ts";
import { select, withColumns } from "./columns.ts";
import { subsetNames } from "./rows.ts";

function namesWhere({ fields }: Step, test: (dtype: DType) => boolean): string[] {
  return [...fields].filter(([, { dtype }]) => test(dtype)).map(([name]) => name);
}

function callOnEach(
  input: Step,
  names: string[],
  op: CallName,
  args: ExprNode[],
  options?: object,
): Output[] {
  const calls = names.map((name) => callNode(op, [makeNode({ kind: "column", name }), ...args], options));
  return resolveExprs(calls, input.fields);
}

/** Whether a value is of the kind that a column holds: a number for numbers, text for text, and so on. */
function isSameKind(value: DType, dtype: DType): boolean {
  if (value.isNumeric()) return dtype.isNumeric();
  if (value.kind === "String") return dtype.kind === "String" || dtype.kind === "Categorical";
  if (value.kind === "Datetime") return dtype.kind === "Date" || dtype.kind === "Datetime";
  return value.kind === dtype.kind && supertype(value, dtype) !== undefined;
}

type Summary = "sum" | "mean" | "median" | "min" | "max" | "std" | "var" | "quantile";

/** One row of an aggregation, with a null for each column whose dtype has no such thing. */
function summary<S extends option.Spec>(op: Summary, params: S) {
  return verb({
    params,
    resolve: ([input], options) => {
      const outputs = Array.from(input.fields, ([name, { dtype }]) => {
        try {
          return { name, expr: call(op, [column(input.fields, name)], options) };
        } catch (error) {
          if (error instanceof InvalidOperationError) return { name, expr: literal(null, dtype) };
          throw error;
        }
      });
      return select(input, outputs);
    },
  });
}

export const eachColumnVerbs = {
  fillNull: verb({
    params: { value: expression, matchesSupertype: option.flag(true) },
    resolve: ([input], { value, matchesSupertype }) => {
      const given = value.kind === "literal" ? value.column.dtype : undefined;
      if (given?.kind === "Null") throw new InvalidOperationError("give a value or a strategy");
      const takesValue = (dtype: DType) =>
        !given ||
        dtype.kind === "Null" ||
        (matchesSupertype ? isSameKind(given, dtype) : given.equals(dtype));
      return withColumns(input, callOnEach(input, namesWhere(input, takesValue), "fillNull", [value]));
    },
  }),
  fillNan: verb({
    params: { value: expression },
    resolve: ([input], { value }) => {
      const floats = namesWhere(input, (dtype) => dtype.isFloat());
      return withColumns(input, callOnEach(input, floats, "fillNan", [value]));
    },
  }),
  cast: verb({
    params: { columns: expressions, dtypes: option.listOf(option.dtype), strict: option.flag(true) },
    resolve: ([input], { columns, dtypes, strict }) => {
      const outputs = option
        .perKey("dtypes", dtypes, columns.length)
        .flatMap((dtype, key) =>
          callOnEach(input, subsetNames(input, [columns[key]]), "cast", [], { dtype, strict }),
        );
      return withColumns(input, outputs);
    },
  }),
  unnest: verb({
    params: { columns: option.optional(expressions), separator: option.optional(option.string) },
    resolve: ([input], { columns, separator }) => {
      const structs = new Set(
        columns ? subsetNames(input, columns) : namesWhere(input, (dtype) => dtype.kind === "Struct"),
      );
      const outputs = [...input.fields.keys()].flatMap((name): Output[] => {
        const expr = column(input.fields, name);
        if (!structs.has(name)) return [{ name, expr }];
        if (expr.dtype.kind !== "Struct")
          throw new InvalidOperationError(`column ${show(name)} is ${expr.dtype}, not a Struct`);
        const prefix = separator === undefined ? "" : name + separator;
        return expr.dtype.fields.map((field) => ({
          name: prefix + field.name,
          expr: call("structField", [expr], { name: field.name }),
        }));
      });
      return select(input, outputs);
    },
  }),
  sum: summary("sum", {}),
  mean: summary("mean", {}),
  median: summary("median", {}),
  min: summary("min", {}),
  max: summary("max", {}),
  std: summary("std", { ddof }),
  var: summary("var", { ddof }),
  quantile: summary("quantile", {
    quantile: option.fraction,
    interpolation: option.withDefault(interpolation, "nearest"),
  }),
};
