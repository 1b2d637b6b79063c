import type { CallName, ExprNode } from "../../plan/nodes.ts";
import type { Edition } from "../edition.ts";
import type { Host } from "../types/expr.ts";

/** Applies an operation to a receiver. `Result` is whatever the calling method declares. */
export type Call = <Result>(op: CallName, args?: readonly ExprNode[], options?: unknown) => Result;

/**
 * What a family's methods can count on in an Expr and in a Series. Each family is a class that extends this one, and
 * an entry point copies its methods into both. They build nodes and compute nothing.
 */
export abstract class Methods<H extends Host> {
  /** Exists only for the compiler. */
  declare readonly "~host": H;
  /** Exists only for the compiler. */
  declare readonly "~self": H;

  /** @internal */
  abstract readonly edition: Edition;

  /** @internal Makes the result from the receiver's node: an Expr keeps the new node, and a Series computes it. */
  abstract derive<Result>(build: (receiver: ExprNode) => ExprNode): Result;

  /** @internal */
  abstract call<Result>(op: CallName, args?: readonly ExprNode[], options?: unknown): Result;

  /** @internal */
  abstract connect<Result>(op: "and" | "or", other: unknown): Result;

  /**
   * Passes this to a function, to keep a chain of calls readable.
   * @example
   * af.newSeries("a", [1, 2]).pipe((series, n) => series.add(n), 10).toList(); // => [11, 12]
   */
  pipe<Args extends unknown[], Result, Self = unknown>(
    this: Self,
    fn: (receiver: Self, ...args: Args) => Result,
    ...args: Args
  ): Result {
    return fn(this, ...args);
  }
}

/** The root of `.str`, `.dt` and the other groups of methods. */
export abstract class Namespace<H extends Host> {
  /** Exists only for the compiler. */
  declare readonly "~self": H;
  /** @internal */
  readonly call: Call;

  /** @internal */
  constructor(call: Call) {
    this.call = call;
  }
}
