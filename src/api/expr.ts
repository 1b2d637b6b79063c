import type { CallName } from "../plan/nodes.ts";
import { aliasNode, callNode, type ExprNode, expressions, makeNode } from "../plan/nodes.ts";
import { optional, parseOptions, sortDirections, string } from "../plan/options.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { once } from "../types/values.ts";
import type { Run } from "./chain.ts";
import { chainNodes, extended } from "./chain.ts";
import { callIn, exprOf } from "./edition.ts";
import { Methods } from "./methods/base.ts";
import { NameMethods } from "./namespaces/name.ts";
import { columnNodes, nodeKey, splitOptions, valueNode, withNodes } from "./operands.ts";
import type { PerRow, Trait } from "./types/cells.ts";
import type { Called, ColumnsIn, Exactly, ExprHost, OwnCell, Receiver } from "./types/expr.ts";
import type { IntoColumns } from "./types/frame.ts";
import type { EditionName } from "./types/wrappers.ts";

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

/** Every row gets a value, and no partition is empty. */
type Broadcast<Cell> = (Cell extends Trait<unknown> ? never : Cell) | PerRow;

/** What an Expr holds, and the methods that a Series does not share. */
export abstract class ExprBase<
  E extends EditionName,
  out Name extends string,
  out Reads extends string,
  out Value,
  out Typing,
> extends Methods<ExprHost<Name, Reads, Value, E, Typing>> {
  /** @internal */
  readonly build: () => ExprNode;
  /** @internal */
  readonly run?: Run;

  /** @hidden Expressions come from `col`, `lit` and the like. */
  constructor(notPublic: never);
  /** @internal */
  constructor(node: ExprNode | (() => ExprNode), run?: Run);
  constructor(node: ExprNode | (() => ExprNode), run?: Run) {
    super();
    this.build = typeof node === "function" ? once(node) : () => node;
    this.run = run;
  }

  /** @internal */
  get [nodeKey](): ExprNode {
    return this.build();
  }

  /** @internal */
  derive<Result>(build: (receiver: ExprNode) => ExprNode): Result {
    return exprOf(this.edition, build(this.build()));
  }

  /** @internal */
  call<Result>(op: CallName, args: readonly ExprNode[] = [], options?: unknown): Result {
    return exprOf(this.edition, callIn(this.edition, op, [this.build(), ...args], options));
  }

  /** @internal */
  connect<Result>(op: "and" | "or", other: unknown): Result {
    const earlier = this.run?.op === op ? this.run.terms : extended(undefined, this.build());
    const terms = extended(earlier, valueNode(other));
    return exprOf(this.edition, () => callNode(op, chainNodes(terms)), { op, terms });
  }

  /**
   * Names the output.
   * @example
   * af.fromDict({ a: [1] }).select(af.col("a").alias("b")).columns; // => ["b"]
   */
  alias<New extends string, Self extends Receiver = Receiver>(this: Self, name: New): Called<Self, New>;
  alias(name: string): unknown {
    return this.derive((node) => aliasNode(node, string(name, "alias: the name")));
  }

  /** Methods that name the outputs, however many there are. */
  get name(): NameMethods<Name, Reads, Value, E, Typing> {
    return new NameMethods<Name, Reads, Value, E, Typing>((renaming) =>
      this.derive((expr) => makeNode({ kind: "rename", expr, renaming })),
    );
  }

  /**
   * Computes the expression within each partition, or in an order, or both, and gives every row its result.
   * @example
   * const df = af.fromDict({ g: ["x", "y", "x"], a: [1, 2, 3] });
   * df.select(af.col("a").sum().over("g")).toDict(); // => { a: [4, 2, 4] }
   */
  over<const Keys extends readonly IntoColumns[], Self extends Receiver>(
    this: Self,
    ...partitionBy: Keys
  ): Exactly<Self, Broadcast<OwnCell<Self>>, ColumnsIn<Keys[number]>>;
  over<
    const Keys extends readonly IntoColumns[],
    const Order extends IntoColumns = never,
    Self extends Receiver = Receiver,
  >(
    this: Self,
    ...args: [...partitionBy: Keys, options: OverOptions<Order>]
  ): Exactly<Self, Broadcast<OwnCell<Self>>, ColumnsIn<Keys[number] | Order>>;
  over(...args: unknown[]): unknown {
    const [keys, options] = splitOptions(args);
    const { orderBy = [], ...directions } = parseOptions("over", overOptions, withNodes(options, "orderBy"));
    const partitionBy = columnNodes(keys);
    if (keys.length === 0 && !Object.hasOwn(options, "orderBy"))
      throw new InvalidOperationError("over: give a partition or orderBy");
    // With empty lists of keys, the whole frame is the one partition.
    if (partitionBy.length + orderBy.length === 0) partitionBy.push(valueNode(true));
    return this.derive((expr) => makeNode({ kind: "over", expr, partitionBy, orderBy, ...directions }));
  }
}
