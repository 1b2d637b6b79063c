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
import { needsOrder } from "./order.ts";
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
  const keepsOrder = ORDER_KEEPING.has(step.kind);
  const addTo = (inputs: readonly Plan[], computeJoins?: (ordered: boolean) => Plan) => {
    if (step.kind === "project" && inputs[0].isComputed)
      return Plan.of(polars, polars.pick(inputs[0].frame(), step.columns));
    const result = run(
      inputs.map((input) => input.lazy),
      inputs,
    );
    const leading = run.leading?.bind(undefined, inputs[0].lazy);
    const derivation = { inputs, keepsOrder, stacks: step.kind === "concat", leading, computeJoins };
    return new Plan(polars, kept ? result.select(kept) : result, derivation);
  };
  const extend = (plans: readonly Plan[]) => {
    for (const plan of plans) plan.readers++;
    const inputs = plans.map((plan, index) => scopes[index].prepare(plan));
    if (!run.compute && !inputs.some((input) => input.hasJoins)) return addTo(inputs);
    return addTo(inputs, (ordered) => {
      const ready = inputs.map((input, index) => input.withJoinsComputed(needsOrder(step, index, ordered)));
      return run.compute ? Plan.of(polars, run.compute(ready, ordered)) : addTo(ready);
    });
  };
  const guards = () => scopes.flatMap((scope) => scope.guards);
  return Object.assign((plans: readonly Plan[]) => withPolars(() => extend(plans)), { guards });
}
