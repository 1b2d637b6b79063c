import { aliasNode, callNode, type ExprNode, expressions, makeNode } from "../plan/nodes.ts";
import { optional, parseOptions, sortDirections, string } from "../plan/options.ts";
import { saveExpr } from "../plan/serialize/save.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { once } from "../types/values.ts";
import { type Chain, chainNodes, extended } from "./chain.ts";
import { SharedMethods } from "./methods/index.ts";
import { NameMethods } from "./namespaces/name.ts";
import { columnNodes, nodeKey, splitOptions, valueNode, withNodes } from "./operands.ts";
import type { ColumnsIn, ExprHost } from "./types/expr.ts";
import type { IntoColumns } from "./types/frame.ts";

/** The direction of sort keys: one setting for all, or one each. */
export interface SortOptions {
  /** Puts the largest first. */
  readonly descending?: boolean | readonly boolean[];
  /** Puts nulls last. By default they come first, in both directions. */
  readonly nullsLast?: boolean | readonly boolean[];
}

/** Options of `over`. */
export interface OverOptions<Order extends IntoColumns = IntoColumns> extends SortOptions {
  /** Orders the rows within each partition. The results go back to the rows that they belong to. */
  readonly orderBy?: Order;
}

const overOptions = { orderBy: optional(expressions), ...sortDirections };

/**
 * A computation on columns, which does nothing until a frame's verb is given it.
 * @typeParam Name - The name of its output.
 * @typeParam Reads - The columns that it reads.
 * @typeParam Value - Its values, apart from null.
 * @example
 * const doubled = af.col("a").mul(2);
 * af.fromDict({ a: [1, 2] }).select(doubled).toDict(); // => { a: [2, 4] }
 */
export class Expr<
  out Name extends string = string,
  out Reads extends string = string,
  out Value = unknown,
> extends SharedMethods<ExprHost<Name, Reads, Value>> {
  private readonly build: () => ExprNode;
  /** The terms of a run of `and` or of `or`, which become one flat node. */
  private readonly run?: { readonly op: "and" | "or"; readonly terms: Chain };

  /** @hidden Expressions come from `col`, `lit` and the like. */
  constructor(notPublic: never);
  /** @internal */
  constructor(node: ExprNode | (() => ExprNode), run?: Expr["run"]);
  constructor(node: ExprNode | (() => ExprNode), run?: Expr["run"]) {
    super();
    this.build = typeof node === "function" ? once(node) : () => node;
    this.run = run;
  }

  /** @internal */
  get [nodeKey](): ExprNode {
    return this.build();
  }

  protected derive<Result>(build: (receiver: ExprNode) => ExprNode): Result {
    return new Expr(build(this.build())) as Result;
  }

  protected override connect<Result>(op: "and" | "or", other: unknown): Result {
    const earlier = this.run?.op === op ? this.run.terms : extended(undefined, this.build());
    const terms = extended(earlier, valueNode(other));
    return new Expr(() => callNode(op, chainNodes(terms)), { op, terms }) as Result;
  }

  /**
   * Names the output.
   * @example
   * af.fromDict({ a: [1] }).select(af.col("a").alias("b")).columns; // => ["b"]
   */
  alias<New extends string>(name: New): Expr<New, Reads, Value> {
    return this.derive((node) => aliasNode(node, string(name, "alias: the name")));
  }

  /**
   * The expression as JSON text, which `deserializeExpr` reads. One that holds a callback is refused.
   * @example
   * JSON.parse(af.col("a").serialize()).nodes; // => [{ kind: "column", name: "a" }]
   */
  serialize(): string {
    return saveExpr(this.build());
  }

  /** Methods that name the outputs, however many there are. */
  get name(): NameMethods<Name, Reads, Value> {
    return new NameMethods<Name, Reads, Value>((renaming) =>
      this.derive((expr) => makeNode({ kind: "rename", expr, renaming })),
    );
  }

  /**
   * Computes the expression within each partition, or in an order, or both, and gives every row its result.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 3] });
   * df.select(af.col("a").sum().over("g")).toDict(); // => { a: [4, 2, 4] }
   */
  over<const Keys extends readonly IntoColumns[]>(
    ...partitionBy: Keys
  ): Expr<Name, Reads | ColumnsIn<Keys[number]>, Value>;
  over<const Keys extends readonly IntoColumns[], const Order extends IntoColumns = never>(
    ...args: [...partitionBy: Keys, options: OverOptions<Order>]
  ): Expr<Name, Reads | ColumnsIn<Keys[number] | Order>, Value>;
  over(...args: unknown[]): unknown {
    const [keys, options] = splitOptions(args);
    const { orderBy = [], ...directions } = parseOptions("over", overOptions, withNodes(options, "orderBy"));
    const partitionBy = columnNodes(keys);
    if (partitionBy.length + orderBy.length === 0)
      throw new InvalidOperationError("over: give a partition or orderBy");
    return this.derive((expr) => makeNode({ kind: "over", expr, partitionBy, orderBy, ...directions }));
  }
}
