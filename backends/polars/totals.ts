// A sum starts from 0, so it is never -0, but Polars' own may start from the first value.
import type { DType, Output } from "../../src/backend/index.ts";
import { col, Expr, float, when } from "./expr.ts";

class FromZero extends Expr {
  readonly bare: Expr;

  /** Polars would skip adding a constant 0, so the 0 is made from the count. */
  constructor(sum: Expr, count: Expr, dtype: DType) {
    super({ kind: "BinaryExpr", op: "Plus" }, [sum, count.cast(dtype).op("Multiply", float(0, dtype))]);
    this.bare = sum;
  }
}

/** A sum or mean that is not -0. `count` is any count that comes with each of them. */
export function fromZero(sum: Expr, count: Expr, dtype: DType): Expr {
  return dtype.isFloat() ? new FromZero(sum, count, dtype) : sum;
}

/**
 * An output of a group-by, as what is computed within the groups and what after them. Only bare aggregates get
 * Polars' fast path for few groups, so the zero of a sum or mean is mended afterwards.
 */
export function splitTotal({ name, expr }: Output, values: Expr): { within: Expr; after?: Expr } {
  const isTotal = expr.kind === "call" && (expr.op === "sum" || expr.op === "mean");
  if (!isTotal || !(values instanceof FromZero)) return { within: values.alias(name) };
  const zero = float(0, expr.dtype);
  const after = when(col(name).op("Eq", zero), zero, col(name));
  return { within: values.bare.alias(name), after: after.alias(name) };
}
