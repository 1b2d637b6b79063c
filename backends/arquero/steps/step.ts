import type { ComputeStep, Table } from "../../../src/backend/index.ts";
import type { Scope } from "../scope.ts";
import type { Term } from "../terms.ts";

/** A step that is ready to run. */
export interface Prepared {
  /** What it computes. Their guards are the step's too. */
  readonly terms?: readonly Term[];
  /** Its own reasons to refuse the data. */
  readonly guards?: readonly string[];
  /** Gets the scope of each input. */
  run(inputs: readonly Scope[]): Table;
}

/** Prepares each kind of step, or throws UnsupportedError. */
export type StepLowerings = {
  readonly [Kind in ComputeStep["kind"]]?: (step: Extract<ComputeStep, { kind: Kind }>) => Prepared;
};
