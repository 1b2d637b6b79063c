import type { CallName, ExprNode } from "../../plan/nodes.ts";
import { refusingExtras } from "../arguments.ts";
import { callIn, type Edition, exprOf } from "../edition.ts";
import type { EditionName } from "../types/wrappers.ts";

/** The root of a family's functions. They are written as methods, so that each entry point can give them its edition. */
export abstract class Functions<E extends EditionName = "full"> {
  /** Exists only for the compiler. */
  declare readonly "~edition": E;
  /** @internal */
  readonly edition: Edition;

  /** @internal */
  constructor(edition: Edition) {
    this.edition = edition;
    // They are exported on their own, so each keeps hold of this object.
    const members = this as unknown as Record<string, (...args: unknown[]) => unknown>;
    for (
      let owner = new.target.prototype;
      owner !== Functions.prototype;
      owner = Object.getPrototypeOf(owner)
    ) {
      for (const name of Object.getOwnPropertyNames(owner)) {
        if (name !== "constructor") members[name] = refusingExtras(name, members[name]).bind(this);
      }
    }
  }

  /** @internal */
  expr<Result>(node: ExprNode): Result {
    return exprOf(this.edition, node);
  }

  /** @internal */
  call<Result>(op: CallName, args: readonly ExprNode[], options?: unknown): Result {
    return this.expr(callIn(this.edition, op, args, options));
  }
}
