import { callNode } from "../../plan/nodes.ts";
import { Expr } from "../expr.ts";
import { columnNodes, splitOptions } from "../operands.ts";
import type { Across, Operand } from "../types/expr.ts";

/** Options of `allHorizontal` and `anyHorizontal`. */
export interface HorizontalOptions {
  /** Leaves nulls out. By default the logic is three-valued. */
  readonly ignoreNulls?: boolean;
}

/**
 * The first value in each row that is not null. A string is a column.
 * @example
 * af.fromDict({ a: [null, 1], b: [2, 3] }).select(af.coalesce("a", "b")).toDict(); // => { a: [2, 1] }
 */
export function coalesce<const Args extends readonly Operand[]>(...exprs: Args): Across<Args> {
  return new Expr(callNode("coalesce", columnNodes(exprs)));
}

/**
 * Whether every value in the row is true. `HorizontalOptions` may follow the columns.
 * @example
 * af.fromDict({ a: [true, true], b: [true, false] }).select(af.allHorizontal("a", "b")).toDict(); // => { a: [true, false] }
 */
export function allHorizontal<const Args extends readonly (Operand | HorizontalOptions)[]>(
  ...args: Args
): Across<Args, boolean> {
  const [exprs, options] = splitOptions(args);
  return new Expr(callNode("allHorizontal", columnNodes(exprs), options));
}

/**
 * Whether some value in the row is true. `HorizontalOptions` may follow the columns.
 * @example
 * const df = af.fromDict({ a: [false, true], b: [null, false] });
 * df.select(af.anyHorizontal("a", "b", { ignoreNulls: true })).toDict(); // => { a: [false, true] }
 */
export function anyHorizontal<const Args extends readonly (Operand | HorizontalOptions)[]>(
  ...args: Args
): Across<Args, boolean> {
  const [exprs, options] = splitOptions(args);
  return new Expr(callNode("anyHorizontal", columnNodes(exprs), options));
}
