// What the passes ask of expressions, and how they rebuild them.

import { foldAll } from "../fold.ts";
import { operations } from "../operations/index.ts";
import type { Step } from "../steps.ts";
import { callsBack, type Output, type Typed, typedChildren, typedNodes } from "../typed.ts";

/** Whether each row's value comes from that row alone. */
export function isRowLocal(exprs: readonly Typed[]): boolean {
  return typedNodes(exprs).every((node) =>
    node.kind === "call"
      ? operations[node.op].kind === "elementwise" && !callsBack(node)
      : node.kind === "column" || node.kind === "literal",
  );
}

/**
 * Whether each group's result depends on that group alone. `shuffle` and `sample` do not qualify, because the groups
 * may share one random generator.
 */
export function isGroupLocal(exprs: readonly Typed[]): boolean {
  const draws = (node: Typed) => node.kind === "call" && (node.op === "shuffle" || node.op === "sample");
  return !typedNodes(exprs).some((node) => node.kind === "series" || draws(node) || callsBack(node));
}

export const exprsOf = (holders: readonly { readonly expr: Typed }[]) => holders.map(({ expr }) => expr);

/** Whether a step gives each input row one row, from that row alone. */
export function mapsRows(step: Step): boolean {
  if (step.kind !== "select" && step.kind !== "withColumns") return step.kind === "project";
  const exprs = exprsOf(step.outputs);
  return isRowLocal(exprs) && (step.kind === "withColumns" || exprs.some((expr) => expr.extent === "rows"));
}

/** The outputs that only name a column, with that column. */
export function aliases(outputs: readonly Output[]): Map<string, string> {
  return new Map(outputs.flatMap(({ name, expr }) => (expr.kind === "column" ? [[name, expr.name]] : [])));
}

export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** A node with other children, which have the dtypes and extents of the old ones. */
export function withChildren(node: Typed, children: readonly Typed[]): Typed {
  if (sameItems(children, typedChildren(node))) return node;
  const size = children.reduce((sum, child) => sum + child.size, 1);
  if (node.kind !== "over") return { ...node, args: children, size } as Typed;
  const firstOrderKey = node.partitionBy.length + 1;
  const orderBy = node.orderBy.map((key, index) => ({ ...key, expr: children[firstOrderKey + index] }));
  return { ...node, expr: children[0], partitionBy: children.slice(1, firstOrderKey), orderBy, size };
}

/** Rewrites every node, children first. */
export function mapNodes(exprs: readonly Typed[], change: (node: Typed) => Typed): Typed[] {
  return foldAll(exprs, typedChildren, (node, children: Typed[]) => change(withChildren(node, children)));
}

/** The step with what it computes rewritten. `change` gets the expressions that are evaluated together. */
export function mapExprs(step: Step, change: (exprs: readonly Typed[]) => Typed[]): Step {
  const rewritten = (member: string, holders: readonly { readonly expr: Typed }[]): Step => {
    const before = exprsOf(holders);
    const after = change(before);
    if (sameItems(before, after)) return step;
    return { ...step, [member]: holders.map((holder, index) => ({ ...holder, expr: after[index] })) };
  };
  switch (step.kind) {
    case "filter": {
      const [predicate] = change([step.predicate]);
      return predicate === step.predicate ? step : { ...step, predicate };
    }
    case "sort":
      return rewritten("keys", step.keys);
    case "select":
    case "withColumns":
    case "aggregate":
    case "groupByDynamic":
    case "groupByRolling":
      return rewritten("outputs", step.outputs);
    default:
      return step;
  }
}
