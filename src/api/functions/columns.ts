import type { ExprNode } from "../../plan/nodes.ts";
import * as option from "../../plan/options.ts";
import type { DType } from "../../types/dtypes.ts";
import { inContext } from "../../types/errors.ts";
import { columnNode, literalNode } from "../operands.ts";
import { choiceNode } from "../selector.ts";
import type { CellOf, CellOfLiteral, NullIf, NullIfEmpty, NullsIn, Pending, SameAs } from "../types/cells.ts";
import type { CellOfType, Checkable, ColumnOf, Giving, Literal, Names } from "../types/expr.ts";
import type { EditionName } from "../types/wrappers.ts";
import { Functions } from "./base.ts";

function namesOf(owner: string, names: readonly unknown[]): readonly string[] {
  return option.listOf(option.string)(names.flat(), `${owner}: each name`);
}

function namedColumns(names: readonly unknown[]): ExprNode {
  const all = namesOf("col", names);
  return all.length === 1 ? columnNode(all[0]) : choiceNode({ by: "names", names: all });
}

/** Expressions that start from columns or a value. */
export class ColumnFunctions<E extends EditionName> extends Functions<E> {
  /**
   * One or more columns. A name is taken as it is, never as a pattern.
   * @example
   * af.fromDict({ a: [1], b: [2], c: [3] }).select(af.col("a", "c").add(1)).toDict(); // => { a: [2], c: [4] }
   */
  col<const Name extends string>(...names: Names<Name>[]): Giving<E, Name, Checkable<Name>, ColumnOf<Name>> {
    return this.expr(namedColumns(names));
  }

  /**
   * The columns at some positions. A negative one counts from the end.
   * @example
   * af.fromDict({ a: [1], b: [2] }).select(af.nth(-1)).columns; // => ["b"]
   */
  nth(...indices: (number | readonly number[])[]): Giving<E, string, never, ColumnOf<string>> {
    return this.expr(
      choiceNode({ by: "indices", indices: option.listOf(option.whole)(indices.flat(), "nth: each index") }),
    );
  }

  /**
   * Every column; inside `agg`, every one that is not a key.
   * @example
   * af.fromDict({ a: [1, 2], b: [3, 4] }).select(af.all().sum()).toDict(); // => { a: [3], b: [7] }
   */
  all(): Giving<E, string, never, ColumnOf<string>> {
    return this.expr(choiceNode({ by: "all" }));
  }

  /**
   * Every column but these.
   * @example
   * af.fromDict({ a: [1], b: [2] }).select(af.exclude("a")).columns; // => ["b"]
   */
  exclude(...names: Names[]): Giving<E, string, never, ColumnOf<string>> {
    return this.expr(choiceNode({ by: "exclusion", names: namesOf("exclude", names) }));
  }

  /**
   * A constant. Without a dtype, it takes that of the column that it meets where that can hold it.
   * @example
   * af.fromDict({ a: [1, 2] }).withColumns({ unit: af.lit("kg") }).toDict(); // => { a: [1, 2], unit: ["kg", "kg"] }
   */
  lit<Value extends Literal>(value: Value): Giving<E, "literal", never, CellOfLiteral<Value>>;
  lit<Type extends DType, Value = unknown>(
    value: Value,
    dtype: Type,
  ): Giving<E, "literal", never, CellOfType<Type> | NullsIn<CellOf<Value>>>;
  lit(value: unknown, dtype?: DType): unknown {
    try {
      return this.expr(literalNode(value, option.optional(option.dtype)(dtype, "dtype")));
    } catch (error) {
      throw inContext(error, "lit");
    }
  }

  /**
   * The number of rows in the frame or group.
   * @example
   * af.fromDict({ a: [1, null] }).select(af.len()).toDict(); // => { len: [2] }
   */
  len(): Giving<E, "len", never, number> {
    return this.call("rowCount", []);
  }

  /**
   * Short for `col(...names).sum()`.
   * @example
   * af.fromDict({ a: [1, 3] }).select(af.sum("a")).toDict(); // => { a: [4] }
   */
  sum<const Name extends string>(
    ...names: Names<Name>[]
  ): Giving<E, Name, Checkable<Name>, Pending<"number", SameAs<Name>>> {
    return this.call("sum", [namedColumns(names)]);
  }

  /**
   * Short for `col(...names).mean()`.
   * @example
   * af.fromDict({ a: [1, 3] }).select(af.mean("a")).toDict(); // => { a: [2] }
   */
  mean<const Name extends string>(
    ...names: Names<Name>[]
  ): Giving<E, Name, Checkable<Name>, Pending<"mean", SameAs<Name>> | NullIf<Name> | NullIfEmpty> {
    return this.call("mean", [namedColumns(names)]);
  }

  /**
   * Short for `col(...names).median()`.
   * @example
   * af.fromDict({ a: [1, 3] }).select(af.median("a")).toDict(); // => { a: [2] }
   */
  median<const Name extends string>(
    ...names: Names<Name>[]
  ): Giving<E, Name, Checkable<Name>, Pending<"mean", SameAs<Name>> | NullIf<Name> | NullIfEmpty> {
    return this.call("median", [namedColumns(names)]);
  }

  /**
   * Short for `col(...names).min()`.
   * @example
   * af.fromDict({ a: [1, 3] }).select(af.min("a")).toDict(); // => { a: [1] }
   */
  min<const Name extends string>(
    ...names: Names<Name>[]
  ): Giving<E, Name, Checkable<Name>, SameAs<Name> | NullIf<Name> | NullIfEmpty> {
    return this.call("min", [namedColumns(names)]);
  }

  /**
   * Short for `col(...names).max()`.
   * @example
   * af.fromDict({ a: [1, 3] }).select(af.max("a")).toDict(); // => { a: [3] }
   */
  max<const Name extends string>(
    ...names: Names<Name>[]
  ): Giving<E, Name, Checkable<Name>, SameAs<Name> | NullIf<Name> | NullIfEmpty> {
    return this.call("max", [namedColumns(names)]);
  }
}
