// How the passes walk a plan: without recursion, and visiting a shared step once.
import { fold, postOrder } from "../fold.ts";
import { type Step, stepInputs } from "../steps.ts";
import { sameItems } from "./expressions.ts";

/** What the passes know of the backend that will run the plan. */
export interface Target {
  /** Whether its library runs a step itself. */
  isNative?(step: Step): boolean;
  /** Whether its frames have row labels, which are part of the result. */
  readonly indexed?: boolean;
}

export function withInputs(step: Step, inputs: readonly Step[]): Step {
  return sameItems(inputs, step.inputs) ? step : { ...step, inputs };
}

/** Rewrites every step, inputs first. */
export function mapSteps(plan: Step, change: (step: Step) => Step): Step {
  return fold(plan, stepInputs, (step, inputs: Step[]) => change(withInputs(step, inputs)));
}

/**
 * What a step asks of each of its inputs, such as a predicate or a row limit, and how to rebuild it on the new inputs.
 */
export interface Descent<Demand> {
  readonly demands?: readonly (Demand | undefined)[];
  build(inputs: readonly Step[]): Step;
}

/**
 * Pushes demands, such as predicates or row limits, from the last step towards the sources. A demand cannot pass into a
 * step that has other consumers, so `meet` applies it just above that step.
 */
export function pushDown<Demand>(
  plan: Step,
  descend: (step: Step, demand: Demand | undefined) => Descent<Demand>,
  meet: (step: Step, demand: Demand) => Step,
): Step {
  const { order, uses } = postOrder([plan], stepInputs);
  const isShared = (step: Step) => uses.get(step) !== 1;
  const asked = new Map<Step, Demand | undefined>();
  const descents = order.toReversed().map((step) => {
    const descent = descend(step, isShared(step) ? undefined : asked.get(step));
    for (const [index, input] of step.inputs.entries()) asked.set(input, descent.demands?.[index]);
    return descent;
  });
  const built = new Map<Step, Step>();
  for (const step of order) {
    const { demands, build } = descents.pop() as Descent<Demand>;
    const inputs = step.inputs.map((input, index) => {
      const [result, demand] = [built.get(input) as Step, demands?.[index]];
      return isShared(input) && demand !== undefined ? meet(result, demand) : result;
    });
    built.set(step, build(inputs));
  }
  return built.get(plan) as Step;
}
