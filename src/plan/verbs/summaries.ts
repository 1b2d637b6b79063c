import { InvalidOperationError } from "../../types/errors.ts";
import { call, column, literal } from "../bind.ts";
import { ddof, interpolation } from "../operations/aggregates.ts";
import * as option from "../options.ts";
import { verb } from "../verb.ts";
import { select } from "./columns.ts";

type Summary = "sum" | "mean" | "median" | "min" | "max" | "std" | "var" | "quantile";

/** A verb such as `df.sum()`: one row that aggregates every column, with null where the dtype does not support it. */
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

export const summaryVerbs = {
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
