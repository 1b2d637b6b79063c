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
  /** @internal What ended the run here, if that can only be a bug in anyframe or in a backend. */
  readonly crash?: unknown;
}

const listenersKey = Symbol.for("anyframe.stepListeners");

/** Listeners are kept on the global object, so that they hear every copy of anyframe, such as its ESM and CommonJS builds. */
const shared = globalThis as { [listenersKey]?: Set<(record: StepRecord) => void> };

/** Calls `listener` for every step that runs, until the returned function is called. */
export function observeSteps(listener: (record: StepRecord) => void): () => void {
  const listeners = shared[listenersKey] ?? new Set();
  shared[listenersKey] = listeners.add(listener);
  return () => listeners.delete(listener);
}

export function recordStep(record: StepRecord): void {
  for (const listener of shared[listenersKey] ?? []) listener(record);
}
