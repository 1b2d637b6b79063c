import { type CallName, callNode, type ExprNode } from "../../plan/nodes.ts";
import type { Host } from "../types/expr.ts";

/** Applies an operation to a receiver. `Result` is whatever the calling method declares. */
export type Call = <Result>(op: CallName, args?: readonly ExprNode[], options?: unknown) => Result;

/**
 * The root of the methods that Expr and Series share. Each family of methods is a class in a file of its own
 * that extends the one before it. They build nodes and compute nothing.
 */
export abstract class Methods<H extends Host> {
  /** Exists only for the compiler. */
  declare readonly "~host": H;

  /** Makes the result from a function of the receiver's node: an Expr keeps the node, and a Series computes it. */
  protected abstract derive<Result>(build: (receiver: ExprNode) => ExprNode): Result;

  protected call<Result>(op: CallName, args: readonly ExprNode[] = [], options?: unknown): Result {
    return this.derive((receiver) => callNode(op, [receiver, ...args], options));
  }

  /**
   * Passes this to a function, to keep a chain of calls readable.
   * @example
   * af.newSeries("a", [1, 2]).pipe((series, n) => series.add(n), 10).toList(); // => [11, 12]
   */
  pipe<Args extends unknown[], Result>(fn: (receiver: this, ...args: Args) => Result, ...args: Args): Result {
    return fn(this, ...args);
  }
}

/** The root of `.str`, `.dt` and the other groups of methods. */
export abstract class Namespace {
  protected readonly call: Call;

  constructor(call: Call) {
    this.call = call;
  }
}
