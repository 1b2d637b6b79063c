// Expressions that start from columns or a value.
import { callNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import type { DType } from "../../types/dtypes.ts";
import { inContext } from "../../types/errors.ts";
import { Expr } from "../expr.ts";
import { columnNode, literalNode } from "../operands.ts";
import { choiceNode } from "../selector.ts";
import type { Checkable, Literal, Names, ValueOf, Widened } from "../types/expr.ts";

function namesOf(owner: string, names: readonly unknown[]): readonly string[] {
  return option.listOf(option.string)(names.flat(), `${owner}: each name`);
}

/**
 * One or more columns. A name is taken as it is, never as a pattern.
 * @example
 * af.fromDict({ a: [1], b: [2], c: [3] }).select(af.col("a", "c").add(1)).toDict(); // => { a: [2], c: [4] }
 */
export function col<const Name extends string>(...names: Names<Name>[]): Expr<Name, Checkable<Name>> {
  const all = namesOf("col", names);
  return new Expr(all.length === 1 ? columnNode(all[0]) : choiceNode({ by: "names", names: all }));
}

/**
 * The columns at some positions. A negative one counts from the end.
 * @example
 * af.fromDict({ a: [1], b: [2] }).select(af.nth(-1)).columns; // => ["b"]
 */
export function nth(...indices: (number | readonly number[])[]): Expr<string, never> {
  return new Expr(
    choiceNode({ by: "indices", indices: option.listOf(option.whole)(indices.flat(), "nth: each index") }),
  );
}

/**
 * Every column; inside `agg`, every one that is not a key.
 * @example
 * af.fromDict({ a: [1, 2], b: [3, 4] }).select(af.all().sum()).toDict(); // => { a: [3], b: [7] }
 */
export function all(): Expr<string, never> {
  return new Expr(choiceNode({ by: "all" }));
}

/**
 * Every column but these.
 * @example
 * af.fromDict({ a: [1], b: [2] }).select(af.exclude("a")).columns; // => ["b"]
 */
export function exclude(...names: Names[]): Expr<string, never> {
  return new Expr(choiceNode({ by: "exclusion", names: namesOf("exclude", names) }));
}

/**
 * A constant. Without a dtype, it takes that of the column that it meets where that can hold it.
 * @example
 * af.fromDict({ a: [1, 2] }).withColumns({ unit: af.lit("kg") }).toDict(); // => { a: [1, 2], unit: ["kg", "kg"] }
 */
export function lit<Value extends Literal>(value: Value): Expr<"literal", never, Widened<Value>>;
export function lit<Type extends DType>(value: unknown, dtype: Type): Expr<"literal", never, ValueOf<Type>>;
export function lit(value: unknown, dtype?: DType): Expr {
  try {
    return new Expr(literalNode(value, option.optional(option.dtype)(dtype, "dtype")));
  } catch (error) {
    throw inContext(error, "lit");
  }
}

/**
 * The number of rows in the frame or group.
 * @example
 * af.fromDict({ a: [1, null] }).select(af.len()).toDict(); // => { len: [2] }
 */
export function len(): Expr<"len", never, number> {
  return new Expr(callNode("rowCount", []));
}

/**
 * Short for `col(...names).sum()`.
 * @example
 * af.fromDict({ a: [1, 3] }).select(af.sum("a")).toDict(); // => { a: [4] }
 */
export function sum<const Name extends string>(...names: Names<Name>[]): Expr<Name, Checkable<Name>> {
  return col(...names).sum();
}

/**
 * Short for `col(...names).mean()`.
 * @example
 * af.fromDict({ a: [1, 3] }).select(af.mean("a")).toDict(); // => { a: [2] }
 */
export function mean<const Name extends string>(...names: Names<Name>[]): Expr<Name, Checkable<Name>> {
  return col(...names).mean();
}

/**
 * Short for `col(...names).median()`.
 * @example
 * af.fromDict({ a: [1, 3] }).select(af.median("a")).toDict(); // => { a: [2] }
 */
export function median<const Name extends string>(...names: Names<Name>[]): Expr<Name, Checkable<Name>> {
  return col(...names).median();
}

/**
 * Short for `col(...names).min()`.
 * @example
 * af.fromDict({ a: [1, 3] }).select(af.min("a")).toDict(); // => { a: [1] }
 */
export function min<const Name extends string>(...names: Names<Name>[]): Expr<Name, Checkable<Name>> {
  return col(...names).min();
}

/**
 * Short for `col(...names).max()`.
 * @example
 * af.fromDict({ a: [1, 3] }).select(af.max("a")).toDict(); // => { a: [3] }
 */
export function max<const Name extends string>(...names: Names<Name>[]): Expr<Name, Checkable<Name>> {
  return col(...names).max();
}
