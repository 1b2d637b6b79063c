import { InvalidOperationError } from "../../types/errors.ts";
import { postOrder } from "../fold.ts";
import type { ExprNode } from "../nodes.ts";
import { expressions, nodeChildren } from "../nodes.ts";
import { operations } from "../operations/index.ts";
import { resolveExprs } from "../resolve.ts";
import type { JoinColumn, Step, StepBase } from "../steps.ts";
import type { Typed } from "../typed.ts";
import { columnsRead, typedNodes } from "../typed.ts";
import { verb } from "../verb.ts";
import { project } from "./columns.ts";
import { joinedColumns, joinVerbs } from "./joins.ts";
import { filter } from "./rows.ts";

/** A comparison of a left row's value with a right row's. Both have one dtype. */
export interface Inequality {
  readonly left: Typed;
  readonly right: Typed;
  readonly op: "lt" | "le" | "gt" | "ge";
}

/**
 * A cross join that may leave out the pairs which fail its one or two inequalities. A filter above it always applies
 * them again. Rows come by left row, then right row.
 */
export interface JoinRangesStep extends StepBase {
  readonly kind: "joinRanges";
  readonly inequalities: readonly Inequality[];
  readonly columns: readonly JoinColumn[];
}

const MIRRORED = { eq: "eq", lt: "gt", le: "ge", gt: "lt", ge: "le" } as const;

/** The terms that all have to be true. */
function termsOf(predicate: Typed): readonly Typed[] {
  const parts = (node: Typed) => (node.kind === "call" && node.op === "and" ? node.args : []);
  return postOrder([predicate], parts).order.filter((node) => parts(node).length === 0);
}

/** The term as a comparison of the left frame with the right one, if it is one. */
function comparisonIn(term: Typed, inputs: readonly Step[]) {
  if (term.kind !== "call" || !(term.op in MIRRORED)) return [];
  const op = term.op as keyof typeof MIRRORED;
  const [a, b] = term.args;
  const reads = (expr: Typed, side: number) =>
    expr.extent === "rows" && [...columnsRead([expr])].every((name) => inputs[side].fields.has(name));
  if (reads(a, 0) && reads(b, 1)) return [{ op, left: a, right: b }];
  return reads(a, 1) && reads(b, 0) ? [{ op: MIRRORED[op], left: b, right: a }] : [];
}

/** An empty array of rows gains the columns that are looked up in it. A name that neither side has is asked of both. */
function askOpenInputs(predicates: readonly ExprNode[], inputs: readonly Step[], suffix: string): void {
  const { fields } = joinedColumns(inputs, [[], []], suffix);
  for (const node of postOrder(predicates, nodeChildren).order) {
    if (node.kind === "column" && !fields.has(node.name)) inputs.some((input) => input.fields.get(node.name));
  }
}

function isRowWise(node: Typed): boolean {
  return node.kind === "call"
    ? operations[node.op].kind === "elementwise"
    : node.kind === "column" || node.kind === "literal";
}

export const joinWhereVerbs = {
  joinWhere: verb({
    inputs: 2,
    params: { predicates: expressions, suffix: joinVerbs.join.params.suffix },
    resolve: ([left, right], { predicates, suffix }) => {
      askOpenInputs(predicates, [left, right], suffix);
      // With the right columns renamed first, an expression reads the same names before the join as after it.
      const renamed = joinedColumns([left, right], [[], []], suffix).columns.filter(({ side }) => side === 1);
      const inputs = [left, project(right, renamed)];
      const result = { inputs, ...joinedColumns(inputs, [[], []], suffix) };
      const terms = resolveExprs(predicates, result.fields).map((output) => output.expr);
      if (terms.length === 0 || !typedNodes(terms).every(isRowWise))
        throw new InvalidOperationError("give one or more predicates that each look at one pair of rows");
      const comparisons = terms.flatMap(termsOf).flatMap((term) => comparisonIn(term, inputs));
      const keys = comparisons.filter(({ op }) => op === "eq");
      if (keys.length === 0 && comparisons.length > 0)
        return filter(
          { kind: "joinRanges", inequalities: comparisons.slice(0, 2) as Inequality[], ...result },
          terms,
        );
      const [leftKeys, rightKeys] = [keys.map((key) => key.left), keys.map((key) => key.right)];
      const how = keys.length > 0 ? "inner" : "cross";
      return filter({ kind: "join", how, leftKeys, rightKeys, maintainOrder: true, ...result }, terms);
    },
  }),
};
