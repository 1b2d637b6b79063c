// Quirk "sum-negative-zero": our sums start from 0, so the sum of [-0] is 0. Polars may start from the first value.
import type { DType, Output } from "../../src/backend/index.ts";
import { col, Expr, float, when } from "./expr.ts";

class FromZero extends Expr {
  readonly bare: Expr;

  /**
   * Adds 0, which turns -0 into 0. Polars skips adding a literal 0 (quirk "scalar-zero"), so this adds `count * 0`.
   */
  constructor(sum: Expr, count: Expr, dtype: DType) {
    super({ kind: "BinaryExpr", op: "Plus" }, [sum, count.cast(dtype).op("Multiply", float(0, dtype))]);
    this.bare = sum;
  }
}

/** A sum or mean that is never -0. `count` is any non-null number with one value for each sum. */
export function fromZero(sum: Expr, count: Expr, dtype: DType): Expr {
  return dtype.isFloat() ? new FromZero(sum, count, dtype) : sum;
}

/**
 * Splits an output of a group-by into the aggregation and a `with_columns` after it. Polars has a fast path for few
 * groups only if every aggregation is plain, like `x.sum()`, so -0 is replaced afterwards.
 */
export function splitTotal({ name, expr }: Output, values: Expr): { within: Expr; after?: Expr } {
  const isTotal = expr.kind === "call" && (expr.op === "sum" || expr.op === "mean");
  if (!isTotal || !(values instanceof FromZero)) return { within: values.alias(name) };
  const zero = float(0, expr.dtype);
  const after = when(col(name).op("Eq", zero), zero, col(name));
  return { within: values.bare.alias(name), after: after.alias(name) };
}
