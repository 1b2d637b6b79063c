import type { NoOptions, Signature } from "./operation.ts";
import type { Parsed, Spec } from "./options.ts";
import type { Typed } from "./typed.ts";

/** An operation that resolve writes with others, so that no backend needs to know it. */
export interface Rewrite<S extends Spec = Spec> extends Signature<S> {
  /** For a call with several outputs: the options with which each of them is expanded. */
  split?(args: readonly Typed[], options: Parsed<S>): Parsed<S>[];
  expand(args: readonly Typed[], options: Parsed<S>, names: readonly string[]): Typed;
}

export function rewrite<S extends Spec = NoOptions>(definition: Rewrite<S>): Rewrite<S> {
  return definition;
}
