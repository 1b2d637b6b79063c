import type { Step } from "../steps.ts";
import { clusterWithColumns } from "./cluster.ts";
import { pushPredicates } from "./predicates.ts";
import { pushProjections } from "./projections.ts";
import { shareExpressions, shareSubplans } from "./sharing.ts";
import { simplify } from "./simplify.ts";
import { pushSlices } from "./slices.ts";
import type { Switches } from "./switches.ts";
import type { Target } from "./walk.ts";

const passes: readonly [keyof Switches, (plan: Step, target: Target) => Step][] = [
  ["simplifyExpression", simplify],
  ["commSubplanElim", shareSubplans],
  ["predicatePushdown", pushPredicates],
  ["slicePushdown", pushSlices],
  ["projectionPushdown", pushProjections],
  ["clusterWithColumns", clusterWithColumns],
  ["commSubexprElim", shareExpressions],
];

/** A plan with the same result that does less work. Every pass runs unless it is switched off. */
export function optimize(plan: Step, switches: Switches = {}, target: Target = {}): Step {
  if (switches.noOptimization || plan.inputs.length === 0) return plan;
  return passes.reduce((step, [name, pass]) => (switches[name] === false ? step : pass(step, target)), plan);
}
