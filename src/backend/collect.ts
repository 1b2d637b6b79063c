import type { Switches } from "../plan/optimize/switches.ts";
import type { Step } from "../plan/steps.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { isCompute, isRemote } from "./dispatch.ts";
import type { Failure } from "./failures.ts";
import { Frame, type Home, newHome } from "./frame.ts";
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

/** Lets timers and I/O run, since that is where an abort comes from. */
function nextTurn(): Promise<void> {
  const { setImmediate: defer = setTimeout } = globalThis as { setImmediate?: (run: () => void) => unknown };
  return new Promise((resolve) => defer(() => resolve()));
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
  try {
    for (let next = run.next(); ; next = run.next()) {
      signal?.throwIfAborted();
      if (next.done) return next.value;
      if (isCompute(next.value)) progress?.(next.value);
      if (signal) await nextTurn();
      signal?.throwIfAborted();
    }
  } finally {
    run.return(undefined as never);
  }
}
