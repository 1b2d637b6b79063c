import type { ComputeStep, Table } from "../../../src/backend/index.ts";
import type { Scope } from "../scope.ts";

/** Prepares each kind of step, or throws UnsupportedError. What it returns gets the scope of each input. */
export type StepLowerings = {
  readonly [Kind in ComputeStep["kind"]]?: (
    step: Extract<ComputeStep, { kind: Kind }>,
  ) => (inputs: readonly Scope[]) => Table;
};
