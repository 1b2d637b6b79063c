import type { ComputeStep, Table } from "../../../src/backend/index.ts";
import type { Engine } from "../engine.ts";

/** For each kind of step, how it makes a table from those of its inputs. */
export type StepRunners = {
  readonly [Kind in ComputeStep["kind"]]: (
    step: Extract<ComputeStep, { kind: Kind }>,
    inputs: readonly Table[],
    engine: Engine,
  ) => Table;
};
