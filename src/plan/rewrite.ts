import type { NoOptions, Signature } from "./operation.ts";
import type { Parsed, Spec } from "./options.ts";
import type { Typed } from "./typed.ts";

/** An operation that resolve writes with others, so that no backend needs to know it. */
export interface Rewrite<S extends Spec = Spec> extends Signature<S> {
  expand(args: readonly Typed[], options: Parsed<S>, names: readonly string[]): Typed;
}

export function rewrite<S extends Spec = NoOptions>(definition: Rewrite<S>): Rewrite<S> {
  return definition;
}
