import * as dt from "../../types/dt.ts";
import type { DType, ListType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { type Field, lookUp, uniquelyNamed, unusedName } from "../../types/fields.ts";
import { supertype } from "../../types/supertype.ts";
import { isTextual } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import { coerce, column, literal } from "../bind.ts";
import { expressions } from "../nodes.ts";
import * as option from "../options.ts";
import { commonType } from "../rules.ts";
import type { Step, StepBase } from "../steps.ts";
import type { Output } from "../typed.ts";
import { verb } from "../verb.ts";
import { select, withColumns } from "./columns.ts";
import { slice, subsetNames } from "./rows.ts";

/**
 * One row for each item of the List or Array `columns`, with the other columns repeated. In each row they must
 * all have as many items (a null list has none) and give as many rows, or the step raises ShapeError.
 */
export interface ExplodeStep extends StepBase {
  readonly kind: "explode";
  readonly columns: readonly string[];
  /** Whether an empty list gives one null row, or none. */
  readonly emptyAsNull: boolean;
  /** Whether a null list gives one null row, or none. */
  readonly keepNulls: boolean;
}

/** All rows for the first of `on`, then all for the next. The result has `index`, then the variable, then the value. */
export interface UnpivotStep extends StepBase {
  readonly kind: "unpivot";
  readonly index: readonly string[];
  /** One or more columns of one dtype. The values come `from` a column, and `name` is the variable's text. */
  readonly on: readonly { readonly name: string; readonly from: string }[];
  readonly variableName: string;
  readonly valueName: string;
}

export type ReshapeStep = ExplodeStep | UnpivotStep;

function asList(input: Step, name: string): Output[] {
  const expr = column(input.fields, name);
  if (expr.dtype.kind === "Null") return [{ name, expr: coerce(expr, dt.List(dt.Null)) }];
  if ("inner" in expr.dtype) return [];
  throw new InvalidOperationError(`column ${show(name)} is ${expr.dtype}, not a List or an Array`);
}

/**
 * The dtype of `unpivot`'s value column: the supertype of the columns, or String if text is mixed with other dtypes.
 */
function stackedType(input: Step, names: readonly string[]): DType {
  const columns = names.map((name) => column(input.fields, name));
  const text = columns.find(({ dtype }) => isTextual(dtype));
  const isMixed = text && columns.some(({ dtype }) => !supertype(dtype, text.dtype));
  return isMixed ? dt.String : commonType(columns);
}

export const reshapeVerbs = {
  explode: verb({
    params: { columns: expressions, emptyAsNull: option.flag(true), keepNulls: option.flag(true) },
    resolve: ([input], params) => {
      const columns = [...new Set(subsetNames(input, params.columns))];
      if (columns.length === 0) return input;
      const lists = withColumns(
        input,
        columns.flatMap((name) => asList(input, name)),
      );
      const fields = new Map(lists.fields);
      for (const name of columns) fields.set(name, { dtype: (lookUp(fields, name).dtype as ListType).inner });
      return { ...params, kind: "explode", inputs: [lists], fields, columns };
    },
  }),
  unpivot: verb({
    params: {
      on: option.optional(expressions),
      index: option.optional(expressions),
      variableName: option.withDefault(option.string, "variable"),
      valueName: option.withDefault(option.string, "value"),
    },
    resolve: ([input], { variableName, valueName, ...params }) => {
      const index = subsetNames(input, params.index ?? []);
      const kept = new Set(index);
      const names = subsetNames(input, params.on).filter((name) => params.on || !kept.has(name));
      const dtype = stackedType(input, names);
      const fields = uniquelyNamed<Field>([
        ...index.map((name) => [name, lookUp(input.fields, name)] as const),
        [variableName, { dtype: dt.String }],
        [valueName, { dtype }],
      ]);
      if (names.length === 0) {
        const outputs = Array.from(fields, ([name, field]) => ({ name, expr: literal(null, field.dtype) }));
        return slice(select(input, outputs), 0, 0);
      }
      const taken = new Set(input.fields.keys());
      const casts = new Map<string, Output>();
      const on = names.map((name) => {
        const expr = column(input.fields, name);
        if (expr.dtype.equals(dtype)) return { name, from: name };
        // If the column is also in the index, cast a copy under another name, so that the index keeps the original
        // dtype.
        const from = kept.has(name) ? unusedName(name, taken) : name;
        taken.add(from);
        casts.set(from, { name: from, expr: coerce(expr, dtype) });
        return { name, from };
      });
      const inputs = [withColumns(input, [...casts.values()])];
      return { kind: "unpivot", inputs, fields, index, on, variableName, valueName };
    },
  }),
};
