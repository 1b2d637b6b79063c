import type { ComputeStep } from "../../../src/backend/index.ts";
import type { RawLazy } from "../internals.ts";
import type { Plan } from "../plan.ts";
import type { Scope } from "../scope.ts";

/** Adds a step to its prepared inputs. `plans` are the same inputs, for a step that has to look at their data. */
export type Run = (inputs: RawLazy[], plans: readonly Plan[]) => RawLazy;

/** Loads a step's expressions, with one scope for each input, or throws UnsupportedError. */
export type StepLowering<Step = ComputeStep> = (step: Step, scopes: readonly Scope[]) => Run;

export type StepLowerings = {
  readonly [Kind in ComputeStep["kind"]]?: StepLowering<Extract<ComputeStep, { kind: Kind }>>;
};
