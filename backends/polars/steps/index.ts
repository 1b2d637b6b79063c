import { type ComputeStep, type Lowered, show } from "../../../src/backend/index.ts";
import { canHold, isFragile } from "../dtypes.ts";
import { col } from "../expr.ts";
import { withPolars } from "../failures.ts";
import type { Polars } from "../library.ts";
import { refuse } from "../lowering.ts";
import { Plan } from "../plan.ts";
import { Scope } from "../scope.ts";
import { coreSteps } from "./core.ts";
import { joinSteps } from "./join.ts";
import type { StepLowering, StepLowerings } from "./lowering.ts";
import { reshapeSteps } from "./reshape.ts";
import { timeSteps } from "./time.ts";

const stepLowerings: StepLowerings = { ...coreSteps, ...joinSteps, ...reshapeSteps, ...timeSteps };

const ORDER_KEEPING = new Set(["project", "withColumns", "filter", "slice"]);

export function lowerStep(polars: Polars, step: ComputeStep): Lowered<Plan> {
  const lowering =
    (stepLowerings[step.kind] as StepLowering | undefined) ?? refuse("nodejs-polars has no such step");
  for (const [name, { dtype }] of step.inputs.flatMap((input) => [...input.fields])) {
    if (!canHold(dtype)) refuse(`Polars cannot hold column ${show(name)} of dtype ${dtype}`);
    if (isFragile(dtype) && !ORDER_KEEPING.has(step.kind) && step.kind !== "select")
      refuse(`Polars may panic on moving the rows of column ${show(name)} of dtype ${dtype}`);
  }
  // Polars can have rows without columns, and anyframe cannot.
  if (step.fields.size === 0) return () => Plan.of(polars, polars.frame([]));
  const scopes = step.inputs.map((input) => new Scope(polars, input.fields, step));
  const run = lowering(step, scopes);
  const kept = scopes.some((scope) => scope.addsColumns)
    ? Array.from(step.fields.keys(), (name) => scopes[0].load(col(name)))
    : undefined;
  const extend = (plans: readonly Plan[]) => {
    const inputs = plans.map((plan, index) => scopes[index].prepare(plan));
    const result = run(inputs, plans);
    const plan = new Plan(polars, kept ? result.select(kept) : result, plans, ORDER_KEEPING.has(step.kind));
    plan.stacks ||= step.kind === "concat";
    return plan;
  };
  const guards = () => scopes.flatMap((scope) => scope.guards);
  return Object.assign((plans: readonly Plan[]) => withPolars(() => extend(plans)), { guards });
}
