import type { StepRunners } from "./runner.ts";

export const reshapeSteps = {} satisfies Partial<StepRunners>;
