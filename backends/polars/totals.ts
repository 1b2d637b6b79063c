// A sum starts from 0, so it is never -0, but Polars' own may start from the first value.
import type { DType, Typed } from "../../src/backend/index.ts";
import { Expr, float } from "./expr.ts";

class FromZero extends Expr {
  readonly bare: Expr;

  /** Polars would skip adding a constant 0, so the 0 is made from the count. */
  constructor(sum: Expr, count: Expr, dtype: DType) {
    super(sum.op("Plus", count.cast(dtype).op("Multiply", float(0, dtype))));
    this.bare = sum;
  }
}

/** A sum or mean that is not -0. `count` is any count that comes with each of them. */
export function fromZero(sum: Expr, count: Expr, dtype: DType): Expr {
  return dtype.isFloat() ? new FromZero(sum, count, dtype) : sum;
}

/** Only bare aggregates get Polars' fast path for few groups, so a group-by mends the zeros of these afterwards. */
export function isFloatTotal(node: Typed): boolean {
  return node.kind === "call" && (node.op === "sum" || node.op === "mean") && node.dtype.isFloat();
}

export function bare(total: Expr): Expr {
  return total instanceof FromZero ? total.bare : total;
}
