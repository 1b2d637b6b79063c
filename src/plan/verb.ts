import type { NoOptions } from "./operation.ts";
import type { Parsed, Spec } from "./options.ts";
import type { Step } from "./steps.ts";

/** One row of the table of verbs: a frame method's parameters, and the steps that it stands for. */
export interface Verb<S extends Spec = Spec> {
  readonly params: S;
  /** How many frames it takes; one by default. */
  readonly inputs?: 1 | 2 | "many";
  resolve(inputs: readonly Step[], params: Parsed<S>): Step;
}

export function verb<S extends Spec = NoOptions>(definition: Verb<S>): Verb<S> {
  return definition;
}
