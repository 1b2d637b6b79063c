import type { ComputeStep } from "../../../src/backend/index.ts";
import type { RawFrame, RawLazy } from "../internals.ts";
import type { Plan } from "../plan.ts";
import type { Scope } from "../scope.ts";

export interface Run {
  /** Adds a step to its prepared inputs. `plans` are the same inputs, with what is known about them. */
  (inputs: RawLazy[], plans: readonly Plan[]): RawLazy;
  /** For a sort: a quicker way to its first rows. */
  readonly leading?: (input: RawLazy, count: number) => RawLazy;
  /** For a join: computes it at once, where the result need not stay lazy. `ordered` says whether row order matters. */
  readonly compute?: (inputs: readonly Plan[], ordered: boolean) => RawFrame;
}

/** Loads a step's expressions, with one scope for each input, or throws UnsupportedError. */
export type StepLowering<Step = ComputeStep> = (step: Step, scopes: readonly Scope[]) => Run;

export type StepLowerings = {
  readonly [Kind in ComputeStep["kind"]]?: StepLowering<Extract<ComputeStep, { kind: Kind }>>;
};
