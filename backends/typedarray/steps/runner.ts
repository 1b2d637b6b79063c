import type { ComputeStep, Pausing, Table } from "../../../src/backend/index.ts";
import type { Engine } from "../engine.ts";

/** Makes a table from those of the step's inputs, at once or with pauses. */
export type StepRunner<Step> = (
  step: Step,
  inputs: readonly Table[],
  engine: Engine,
) => Table | Pausing<Table>;

export type StepRunners = {
  readonly [Kind in ComputeStep["kind"]]: StepRunner<Extract<ComputeStep, { kind: Kind }>>;
};
