import type { Switches } from "../plan/optimize/switches.ts";
import type { Step } from "../plan/steps.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { isCompute, isRemote } from "./dispatch.ts";
import type { Failure } from "./failures.ts";
import { Frame, type Home, newHome } from "./frame.ts";
import { pacer } from "./pausing.ts";
import { computeFrame, runPlan, runStepwise } from "./run.ts";
import { planToRun } from "./runtime.ts";

/** Told when a part of a query has ended: planning, reading, a step, a library's failed attempt, or a remote query. */
export type Progress = (part: Step | Failure | "optimize" | "scan" | "fetch") => void;

/** Computes a plan whose data is in memory, without waiting for anything. */
export function collectSync(plan: Step, home: Home, switches?: Switches): Frame {
  if (isRemote(home))
    throw new InvalidOperationError(`a ${home.backend.name} frame needs \`await collect()\``);
  return computeFrame(planToRun(plan, home, switches), home);
}

/** Computes any plan. Remote data arrives in the typedarray backend. */
export async function collect(
  written: Step,
  home: Home,
  signal?: AbortSignal,
  switches?: Switches,
  progress?: Progress,
): Promise<Frame> {
  signal?.throwIfAborted();
  const plan = planToRun(written, home, switches);
  progress?.("optimize");
  const loaded = (await home.runtime.planner?.loadScans(plan, home, signal, progress)) ?? plan;
  if (loaded !== plan) progress?.("scan");
  const executor = home.backend.executor;
  if (executor?.fetch) {
    const handle = runPlan(loaded, home, (result) => result.handle());
    const table = await executor.fetch(handle, plan.fields, signal);
    progress?.("fetch");
    return new Frame(newHome(home.runtime), table);
  }
  const run = runStepwise(loaded, home, (result) => result.frame(), {
    settle: progress !== undefined,
    onFailure: progress,
  });
  const pause = pacer(signal);
  try {
    for (let next = run.next(); ; next = run.next()) {
      signal?.throwIfAborted();
      if (next.done) return next.value;
      if (next.value && isCompute(next.value)) progress?.(next.value);
      await pause();
    }
  } finally {
    run.return(undefined as never);
  }
}
