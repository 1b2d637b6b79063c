import type { ComputeStep, Table } from "../../../src/backend/index.ts";
import { columnSteps } from "./columns.ts";
import { joinSteps } from "./join.ts";
import { reshapeSteps } from "./reshape.ts";
import { rowSteps } from "./rows.ts";
import type { StepRunners } from "./runner.ts";
import { timeSteps } from "./time.ts";

const runners: StepRunners = { ...columnSteps, ...rowSteps, ...joinSteps, ...reshapeSteps, ...timeSteps };

export function runStep(step: ComputeStep, inputs: readonly Table[]): Table {
  return (runners[step.kind] as (step: ComputeStep, inputs: readonly Table[]) => Table)(step, inputs);
}
