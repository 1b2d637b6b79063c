// Cheaper forms of an expression's operands, where its result needs less than they compute.
import type { Typed, TypedCall } from "../../src/backend/index.ts";

/** The options of an `nUnique` that may give 2 for any larger count. */
export const UP_TO_TWO = Object.freeze({});

const COMPARISONS = ["eq", "ne", "lt", "le", "gt", "ge"];

/** A walk asks for a node's operands more than once, and must get the same ones. */
const shortened = new WeakMap<Typed, readonly Typed[]>();

/**
 * The operands to compile for a call. `nUnique().over(…)` that is compared with 1 only asks whether a partition's values
 * are all equal, which needs one window instead of two.
 */
export function operandsOf(node: TypedCall): readonly Typed[] {
  const [count, bound] = node.args;
  if (!COMPARISONS.includes(node.op) || bound.kind !== "literal" || bound.value !== 1) return node.args;
  if (count.kind !== "over" || count.expr.kind !== "call" || count.expr.op !== "nUnique") return node.args;
  if (!shortened.has(node))
    shortened.set(node, [{ ...count, expr: { ...count.expr, options: UP_TO_TWO } }, bound]);
  return shortened.get(node) as readonly Typed[];
}
