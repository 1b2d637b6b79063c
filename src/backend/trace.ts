import type { ComputeStep } from "../plan/steps.ts";

/** Who ran one step. */
export interface StepRecord {
  readonly step: ComputeStep;
  readonly backend: string;
  readonly native: boolean;
  /** Why the step was borrowed. */
  readonly reason?: string;
  /** What the library threw, if it took the step on and then failed. Its rejection of bad data is no failure. */
  readonly failure?: unknown;
}

const listeners = new Set<(record: StepRecord) => void>();

/** Calls `listener` for every step that runs, until the returned function is called. */
export function observeSteps(listener: (record: StepRecord) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function recordStep(record: StepRecord): void {
  for (const listener of listeners) listener(record);
}
