import { callNode, type ExprNode } from "../plan/nodes.ts";
import type { Run } from "./chain.ts";
import { type Chain, chainNodes, extended } from "./chain.ts";
import type { Edition } from "./edition.ts";
import { exprOf } from "./edition.ts";
import { columnNode, predicateNodes } from "./operands.ts";
import type { LengthIn, PerRow } from "./types/cells.ts";
import type { CellIn, CellOfColumns, ColumnsIn, Computed, Giving, Operand } from "./types/expr.ts";
import type { ConstraintsIn, IntoOutputs, NamesIn } from "./types/frame.ts";
import type { EditionName, Expr } from "./types/wrappers.ts";

/** How the predicates of a condition bear on the length of the result. A plain object compares columns. */
export type LengthOf<Predicate> = Predicate extends Computed<infer H> ? LengthIn<CellIn<H>> : PerRow;

export function condition(predicates: readonly unknown[]): ExprNode {
  return callNode("allHorizontal", predicateNodes(predicates));
}

/** A condition that waits for its value. `Value` is the cell type of the branches so far. */
export class When<
  Name extends string = never,
  Reads extends string = never,
  Value = never,
  E extends EditionName = "full",
> {
  /** @internal */
  readonly edition: Edition;
  /** @internal */
  readonly branches: Chain;

  /** @internal */
  constructor(edition: Edition, branches: Chain) {
    this.edition = edition;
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
  ): ThenIn<
    [Name] extends [never] ? NamesIn<[Arg]> : Name,
    Reads | ColumnsIn<Arg>,
    Value | CellOfColumns<[Arg]>,
    E
  >;
  // biome-ignore lint/suspicious/noThenProperty: the name is that of Polars and Narwhals
  then(value: unknown): unknown {
    const terms = extended(this.branches, columnNode(value));
    const node = () => callNode("when", [...chainNodes(terms), columnNode(null)]);
    return new this.edition.Then(node, { op: "when", terms });
  }
}

/** Branches so far. As it stands, it is null where no condition is true. */
export type Then<Name extends string = string, Reads extends string = string, Value = unknown> = ThenMethods<
  Name,
  Reads,
  unknown,
  "full"
> &
  Expr<Name, Reads, Value>;

/** `Then` with the cell type of its branches. */
export type ThenIn<Name extends string, Reads extends string, Cell, E extends EditionName> = ThenMethods<
  Name,
  Reads,
  Cell,
  E
> &
  Giving<E, Name, Reads, Cell | null>;

/** What can follow a `then`. */
export abstract class ThenMethods<
  out Name extends string,
  out Reads extends string,
  out Value,
  E extends EditionName,
> {
  /** @internal */
  abstract readonly edition: Edition;
  /** @internal */
  abstract readonly run: Run;

  /**
   * Another condition, for the rows that no earlier one took.
   * @example
   * const size = af.when(af.col("a").lt(2)).then(af.lit("S")).when(af.col("a").lt(9)).then(af.lit("M"));
   * af.fromDict({ a: [1, 5, 9] }).select({ size }).toDict(); // => { size: ["S", "M", null] }
   */
  when<const Args extends readonly IntoOutputs[]>(
    ...predicates: Args
  ): When<Name, Reads | ConstraintsIn<Args[number]>, Value | LengthOf<Args[number]>, E> {
    return new When(this.edition, extended(this.run.terms, condition(predicates)));
  }

  /**
   * The value where no condition is true. A string is a column.
   * @example
   * af.fromDict({ a: [1, 5] }).select(af.when(af.col("a").gt(2)).then("a").otherwise(0)).toDict(); // => { a: [0, 5] }
   */
  otherwise<const Arg extends Operand>(
    value: Arg,
  ): Giving<E, Name, Reads | ColumnsIn<Arg>, Value | CellOfColumns<[Arg]>> {
    return exprOf(this.edition, callNode("when", [...chainNodes(this.run.terms), columnNode(value)]));
  }
}
