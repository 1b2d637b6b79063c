// Removes operations and steps that do nothing. Every rule is exact, for nulls, NaN and -0 too.
import { call } from "../bind.ts";
import type { Step } from "../steps.ts";
import type { Typed, TypedCall } from "../typed.ts";
import { isRowLocal, mapExprs, mapNodes, sameItems, withChildren } from "./expressions.ts";
import { mapSteps } from "./walk.ts";

/** Whether a node is this number or, for a Boolean, this truth as 0 or 1. */
function isLiteral(node: Typed, value: number): boolean {
  if (node.kind !== "literal" || node.column.layout !== "number") return false;
  return node.column.validity?.[0] !== 0 && node.column.values[0] === value;
}

function withoutNeutral(node: TypedCall, neutral: number): Typed {
  const args = node.args.filter((arg) => !isLiteral(arg, neutral));
  return args.length > 1 ? withChildren(node, args) : (args[0] ?? node.args[0]);
}

function negation(node: Typed): Typed | undefined {
  if (node.kind !== "call") return undefined;
  if (node.op === "isNull") return call("isNotNull", node.args);
  if (node.op === "isNotNull") return call("isNull", node.args);
  return node.op === "not" ? node.args[0] : undefined;
}

function simpler(node: TypedCall): Typed | undefined {
  const { args, dtype } = node;
  switch (node.op) {
    case "and":
    case "or":
      return dtype.kind === "Boolean" ? withoutNeutral(node, node.op === "and" ? 1 : 0) : undefined;
    case "not":
      return negation(args[0]);
    case "add":
      return dtype.isInteger() ? withoutNeutral(node, 0) : undefined;
    case "mul":
      return dtype.isInteger() || dtype.isFloat() ? withoutNeutral(node, 1) : undefined;
    case "cast":
      return args[0];
    case "when":
      if (args.length !== 3 || args[0].kind !== "literal") return undefined;
      return isLiteral(args[0], 1) ? args[1] : args[2];
    default:
      return undefined;
  }
}

function simplifyNode(node: Typed): Typed {
  if (node.kind !== "call") return node;
  const result = simpler(node);
  if (!result || result.extent !== node.extent || !result.dtype.equals(node.dtype)) return node;
  // A `when` branch that is never taken may still run a callback, so only trivial branches are dropped.
  return node.op === "when" && !node.args.every((arg) => arg === result || isSmallAndPlain(arg))
    ? node
    : result;
}

function isSmallAndPlain(expr: Typed): boolean {
  return expr.size < 100 && isRowLocal([expr]);
}

function simplifyExprs(exprs: readonly Typed[]): Typed[] {
  // Never simplify a whole output to a bare column, as `col("a").mul(1)` to `col("a")`. A bare column keeps the
  // caller's native values while a computed one is converted, so `toNative()` could differ.
  return mapNodes(exprs, simplifyNode).map((expr, index) => (expr.kind === "column" ? exprs[index] : expr));
}

function isIdle(step: Step): boolean {
  switch (step.kind) {
    case "filter":
      return isLiteral(step.predicate, 1);
    case "slice":
      return step.start === 0 && step.end === undefined;
    case "project":
      return (
        step.columns.every(({ name, from }) => name === from) &&
        sameItems([...step.fields.keys()], [...step.inputs[0].fields.keys()])
      );
    default:
      return false;
  }
}

export function simplify(plan: Step): Step {
  return mapSteps(plan, (written) => {
    const step = mapExprs(written, simplifyExprs);
    return isIdle(step) ? step.inputs[0] : step;
  });
}
