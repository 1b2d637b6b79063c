// What the engine needs to compute a library's result again, if the library fails on the way to it.

import { fold, postOrder } from "../plan/fold.ts";
import type { ComputeStep } from "../plan/steps.ts";
import { callsBack, neverFailsBy, type Typed, typedNodes } from "../plan/typed.ts";
import type { Frame } from "./frame.ts";
import type { Runtime } from "./runtime.ts";

/**
 * A frame that exists, or a native step on the recipes of its inputs. It holds none of the library's handles, so
 * the results in between are freed as usual.
 */
export type Recipe =
  { readonly frame: Frame } | { readonly step: ComputeStep; readonly inputs: readonly Recipe[] };

const inputsOf = (recipe: Recipe) => ("frame" in recipe ? [] : recipe.inputs);

/** The frames that a recipe starts from, and its steps in the order in which they run. */
export function partsOf(recipe: Recipe): { frames: Frame[]; steps: ComputeStep[] } {
  const { order } = postOrder([recipe], inputsOf);
  return {
    frames: order.flatMap((part) => ("frame" in part ? [part.frame] : [])),
    steps: order.flatMap((part) => ("step" in part ? [part.step] : [])),
  };
}

export function follow(recipe: Recipe, run: (step: ComputeStep, inputs: Frame[]) => Frame): Frame {
  return fold(recipe, inputsOf, (part, inputs: Frame[]) =>
    "frame" in part ? part.frame : run(part.step, inputs),
  );
}

/** Every expression that a step computes. */
export function stepExprs(step: ComputeStep): Typed[] {
  const holders = [...("keys" in step ? step.keys : []), ...("outputs" in step ? step.outputs : [])];
  return [
    ...holders.map(({ expr }) => expr),
    ...("predicate" in step ? [step.predicate] : []),
    ...("leftKeys" in step ? [...step.leftKeys, ...step.rightKeys] : []),
    ...("leftOn" in step ? [step.leftOn, step.rightOn] : []),
  ];
}

/** Whether a step runs the user's code, and so must not run twice. */
export function hasCallback(step: ComputeStep): boolean {
  return typedNodes(stepExprs(step)).some(callsBack);
}

/** The steps that check nothing about the data beyond what their expressions do. */
const UNCHECKED = ["project", "select", "withColumns", "filter", "sort", "slice", "unique", "aggregate"];

/** Whether some data could make a step raise an error. */
export function mayRejectData(step: ComputeStep, { operations }: Runtime): boolean {
  const exprs = stepExprs(step);
  const mayDifferInLength = typedNodes(exprs).some(
    (node) => node.kind === "series" || node.extent === "changed",
  );
  return (
    !UNCHECKED.includes(step.kind) ||
    mayDifferInLength ||
    !exprs.every((expr) => neverFailsBy(expr, operations))
  );
}
