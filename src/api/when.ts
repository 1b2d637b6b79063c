import { callNode, type ExprNode } from "../plan/nodes.ts";
import { type Chain, chainNodes, extended } from "./chain.ts";
import { Expr } from "./expr.ts";
import { columnNode, predicateNodes } from "./operands.ts";
import type { ColumnsIn, Computed, Operand, Widened } from "./types/expr.ts";
import type { ConstraintsIn, IntoOutputs, NamesIn } from "./types/frame.ts";

type BranchValue<Arg> = Arg extends string
  ? unknown
  : Arg extends Computed<infer H>
    ? H["value"]
    : Widened<Arg>;

function condition(predicates: readonly unknown[]): ExprNode {
  return callNode("allHorizontal", predicateNodes(predicates));
}

/** A condition that waits for its value. */
export class When<Name extends string = never, Reads extends string = never, Value = never> {
  private readonly branches: Chain;

  /** @internal */
  constructor(branches: Chain) {
    this.branches = branches;
  }

  /**
   * The value where the condition is true. A string is a column; use `lit` for text.
   * @example
   * af.fromDict({ a: [1, 5] }).select(af.when(af.col("a").gt(2)).then("a")).toDict(); // => { a: [null, 5] }
   */
  // biome-ignore lint/suspicious/noThenProperty: the name is that of Polars and Narwhals
  then<const Arg extends Operand>(
    value: Arg,
  ): Then<[Name] extends [never] ? NamesIn<[Arg]> : Name, Reads | ColumnsIn<Arg>, Value | BranchValue<Arg>> {
    return new Then(extended(this.branches, columnNode(value)));
  }
}

/** Branches so far. As it stands, it is null where no condition is true. */
export class Then<Name extends string = string, Reads extends string = string, Value = unknown> extends Expr<
  Name,
  Reads,
  Value
> {
  private readonly branches: Chain;

  /** @internal */
  constructor(branches: Chain) {
    super(() => callNode("when", [...chainNodes(branches), columnNode(null)]));
    this.branches = branches;
  }

  /**
   * Another condition, for the rows that no earlier one took.
   * @example
   * const size = af.when(af.col("a").lt(2)).then(af.lit("S")).when(af.col("a").lt(9)).then(af.lit("M"));
   * af.fromDict({ a: [1, 5, 9] }).select({ size }).toDict(); // => { size: ["S", "M", null] }
   */
  when<const Args extends readonly IntoOutputs[]>(
    ...predicates: Args
  ): When<Name, Reads | ConstraintsIn<Args[number]>, Value> {
    return new When(extended(this.branches, condition(predicates)));
  }

  /**
   * The value where no condition is true. A string is a column.
   * @example
   * af.fromDict({ a: [1, 5] }).select(af.when(af.col("a").gt(2)).then("a").otherwise(0)).toDict(); // => { a: [0, 5] }
   */
  otherwise<const Arg extends Operand>(
    value: Arg,
  ): Expr<Name, Reads | ColumnsIn<Arg>, Value | BranchValue<Arg>> {
    return new Expr(callNode("when", [...chainNodes(this.branches), columnNode(value)]));
  }
}

/**
 * Starts a choice between values. A row takes the first branch whose predicates are all true; null is not true.
 * @example
 * const sign = af.when(af.col("a").lt(0)).then(-1).otherwise(1);
 * af.fromDict({ a: [-4, 4] }).select({ sign }).toDict(); // => { sign: [-1, 1] }
 */
export function when<const Args extends readonly IntoOutputs[]>(
  ...predicates: Args
): When<never, ConstraintsIn<Args[number]>> {
  return new When(extended(undefined, condition(predicates)));
}
