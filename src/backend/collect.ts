import type { Step } from "../plan/steps.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { isRemote } from "./dispatch.ts";
import { Frame, type Home, homeIn } from "./frame.ts";
import { getBackend } from "./registry.ts";
import { computeFrame, runPlan } from "./run.ts";
import { loadScans } from "./scans.ts";

/** Computes a plan whose data is in memory, without waiting for anything. */
export function collectSync(plan: Step, home: Home): Frame {
  if (isRemote(home))
    throw new InvalidOperationError(`a ${home.backend.name} frame needs \`await collect()\``);
  return computeFrame(plan, home);
}

/** Computes any plan. Remote data arrives in the typedarray backend. */
export async function collect(plan: Step, home: Home, signal?: AbortSignal): Promise<Frame> {
  signal?.throwIfAborted();
  const loaded = await loadScans(plan, home, signal);
  const executor = home.backend.executor;
  if (!executor?.fetch) return computeFrame(loaded, home);
  const handle = runPlan(loaded, home, (result) => result.handle());
  return new Frame(homeIn(getBackend()), await executor.fetch(handle, plan.fields, signal));
}
