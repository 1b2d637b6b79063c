import type { StepRunners } from "./runner.ts";

export const timeSteps = {} satisfies Partial<StepRunners>;
