// Verbs that do the same to every column that can take it.
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { supertype } from "../../types/supertype.ts";
import { type BaseCallName, callNode, type ExprNode, expression, expressions, makeNode } from "../nodes.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import type { Step } from "../steps.ts";
import type { Output } from "../typed.ts";
import { verb } from "../verb.ts";
import { withColumns } from "./columns.ts";
import { subsetNames } from "./rows.ts";

export function namesWhere({ fields }: Step, test: (dtype: DType) => boolean): string[] {
  return [...fields].filter(([, { dtype }]) => test(dtype)).map(([name]) => name);
}

function callOnEach(
  input: Step,
  names: string[],
  op: BaseCallName,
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
};
