// Chooses the plan that a backend runs: the optimized one, unless that would suit its library worse.

import { postOrder } from "../plan/fold.ts";
import { optimize } from "../plan/optimize/index.ts";
import type { Switches } from "../plan/optimize/switches.ts";
import { type Step, stepInputs } from "../plan/steps.ts";
import { isCompute, isNative, mayBorrow } from "./dispatch.ts";
import type { Home } from "./frame.ts";
import { ENGINE } from "./registry.ts";

export function planFor(plan: Step, home: Home, switches: Switches = {}): Step {
  const { name, executor, indexed } = home.backend;
  if (switches.noOptimization) return plan;
  if (name === ENGINE || !executor || (home.engine === "typedarray" && mayBorrow(home)))
    return optimize(plan, switches, { indexed });
  const runsItself = (step: Step) => !isCompute(step) || isNative(step, home);
  const stepsOf = (root: Step) => postOrder([root], stepInputs).order;
  const written = stepsOf(plan);
  // Polars and the SQL engines have their own optimizers. If one can run the whole plan, it gets the plan as written.
  const isSplit = executor.splitsAtJoins && written.some((step) => step.kind === "join");
  const plansItself = !isSplit && (executor.leaveLazy !== undefined || executor.fetch !== undefined);
  if (plansItself && written.every((step) => step.kind !== "scan" && runsItself(step))) return plan;
  const optimized = optimize(plan, switches, { indexed, isNative: runsItself });
  // Keep the original plan if optimizing introduced a kind of step that the library refuses. Projections and slices do
  // not count, since borrowing them costs nothing.
  const isFree = ({ kind }: Step) => mayBorrow(home) && (kind === "project" || kind === "slice");
  const refused = stepsOf(optimized).filter((step) => !isFree(step) && !runsItself(step));
  const wasRefused = (kind: Step["kind"]) => written.some((step) => step.kind === kind && !runsItself(step));
  return [...new Set(refused.map((step) => step.kind))].every(wasRefused) ? optimized : plan;
}
