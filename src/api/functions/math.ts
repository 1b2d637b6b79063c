import { callNode } from "../../plan/nodes.ts";
import { Expr } from "../expr.ts";
import type { SpreadOptions } from "../methods/aggregates.ts";
import { columnNode, columnNodes } from "../operands.ts";
import type { Across, Computed, Operand } from "../types/expr.ts";

/**
 * The sum of each row, in which null counts as 0. Integers and Booleans give Int64. A string is a column.
 * @example
 * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.sumHorizontal("a", "b")).toDict(); // => { a: [4, 2] }
 */
export function sumHorizontal<const Args extends readonly Operand[]>(...exprs: Args): Across<Args> {
  return new Expr(callNode("sumHorizontal", columnNodes(exprs)));
}

/**
 * The mean of the values in each row that are not null. A string is a column.
 * @example
 * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.meanHorizontal("a", "b")).toDict(); // => { a: [2, 2] }
 */
export function meanHorizontal<const Args extends readonly Operand[]>(...exprs: Args): Across<Args, number> {
  return new Expr(callNode("meanHorizontal", columnNodes(exprs)));
}

/**
 * The smallest value in each row. It is null or NaN only if there is nothing else. A string is a column.
 * @example
 * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.minHorizontal("a", "b")).toDict(); // => { a: [1, 2] }
 */
export function minHorizontal<const Args extends readonly Operand[]>(...exprs: Args): Across<Args> {
  return new Expr(callNode("minHorizontal", columnNodes(exprs)));
}

/**
 * The largest value in each row. It is null or NaN only if there is nothing else. A string is a column.
 * @example
 * af.fromDict({ a: [1, null], b: [3, 2] }).select(af.maxHorizontal("a", "b")).toDict(); // => { a: [3, 2] }
 */
export function maxHorizontal<const Args extends readonly Operand[]>(...exprs: Args): Across<Args> {
  return new Expr(callNode("maxHorizontal", columnNodes(exprs)));
}

/**
 * The correlation of two columns, over the rows in which neither is null: Pearson's by default, or Spearman's, which
 * is that of their ranks.
 * @example
 * af.fromDict({ a: [1, 2, 3], b: [6, 4, 2] }).select(af.corr("a", "b")).toDict(); // => { a: [-1] }
 */
export function corr<const A extends Computed | string, const B extends Computed | string>(
  a: A,
  b: B,
  options?: { readonly method?: "pearson" | "spearman" },
): Across<[A, B], number> {
  return new Expr(callNode("corr", [columnNode(a), columnNode(b)], options));
}

/**
 * The covariance of two columns, over the rows in which neither is null.
 * @example
 * af.fromDict({ a: [1, 2, 3], b: [6, 4, 2] }).select(af.cov("a", "b")).toDict(); // => { a: [-2] }
 */
export function cov<const A extends Computed | string, const B extends Computed | string>(
  a: A,
  b: B,
  options?: SpreadOptions,
): Across<[A, B], number> {
  return new Expr(callNode("cov", [columnNode(a), columnNode(b)], options));
}
