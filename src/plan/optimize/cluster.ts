// Merges neighbouring `withColumns` steps that do not depend on each other, so that they can share work.

import { fold, postOrder } from "../fold.ts";
import { type Step, stepInputs } from "../steps.ts";
import { callsBack, type Output, typedNodes } from "../typed.ts";
import { exprsOf } from "./expressions.ts";
import { type Target, withInputs } from "./walk.ts";

/** A step that is still being built: its outputs grow in place, which keeps a long chain linear. */
interface Cluster {
  readonly outputs: Output[];
  readonly written: Set<string>;
  readonly native: boolean;
}

export function clusterWithColumns(plan: Step, { isNative }: Target): Step {
  const { order, uses } = postOrder([plan], stepInputs);
  const isAdding = (step: Step) => step.kind === "withColumns";
  if (!order.some((step) => isAdding(step) && isAdding(step.inputs[0]))) return plan;
  const clusters = new Map<Step, Cluster>();
  return fold(plan, stepInputs, (step, inputs: Step[]): Step => {
    if (step.kind !== "withColumns") return withInputs(step, inputs);
    const nodes = typedNodes(exprsOf(step.outputs));
    if (nodes.some(callsBack)) return withInputs(step, inputs);
    const native = isNative?.(step) ?? true;
    const below = uses.get(step.inputs[0]) === 1 ? clusters.get(inputs[0]) : undefined;
    const joins =
      below?.native === native &&
      !step.outputs.some(({ name }) => below.written.has(name)) &&
      !nodes.some((node) => node.kind === "column" && below.written.has(node.name));
    const cluster: Cluster = joins ? below : { outputs: [], written: new Set(), native };
    for (const output of step.outputs) {
      cluster.outputs.push(output);
      cluster.written.add(output.name);
    }
    const merged = { ...step, inputs: joins ? inputs[0].inputs : inputs, outputs: cluster.outputs };
    clusters.set(merged, cluster);
    return merged;
  });
}
