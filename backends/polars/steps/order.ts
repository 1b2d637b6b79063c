// Finds the inputs whose row order cannot show in a result, so that a join below need not restore it.
import {
  type ComputeStep,
  type OperationName,
  type Output,
  operations,
  type SortKey,
  type SortStep,
  type Typed,
  typedNodes,
} from "../../../src/backend/index.ts";
import { isSingle } from "../values.ts";

/** The aggregates that give the same in any order, apart from the last digits of a float. */
const COMMUTATIVE = new Set<OperationName>([
  "rowCount",
  "len",
  "count",
  "nullCount",
  "nUnique",
  "sum",
  "mean",
  "median",
  "quantile",
  "min",
  "max",
  "std",
  "var",
  "any",
  "all",
]);

/** Whether each row and each group gets the same value however the rows are ordered. */
function ignoreOrder(exprs: readonly Typed[]): boolean {
  return typedNodes(exprs).every((node) => {
    if (node.kind !== "call") return node.kind !== "series";
    return operations[node.op].kind === "elementwise" || COMMUTATIVE.has(node.op);
  });
}

const exprsOf = (parts: readonly (Output | SortKey)[]) => parts.map(({ expr }) => expr);

/** Whether no two rows can tie, as in `groupBy("a", "b").agg(...).sort("b", "a")`. */
function hasNoTies({ inputs: [input], keys }: SortStep): boolean {
  const sortedBy = new Set(keys.map(({ expr }) => (expr.kind === "column" ? expr.name : undefined)));
  return input.kind === "aggregate" && input.keys.every(({ name }) => sortedBy.has(name));
}

/** Whether a step needs the rows of an input in their order. `ordered` says whether its own rows are needed so. */
export function needsOrder(step: ComputeStep, input: number, ordered: boolean): boolean {
  switch (step.kind) {
    case "project":
      return ordered;
    case "filter":
      return ordered || !ignoreOrder([step.predicate]);
    case "withColumns":
      return ordered || !ignoreOrder(exprsOf(step.outputs));
    case "select":
      return (ordered && !exprsOf(step.outputs).every(isSingle)) || !ignoreOrder(exprsOf(step.outputs));
    case "aggregate":
      return (ordered && step.maintainOrder) || !ignoreOrder(exprsOf([...step.keys, ...step.outputs]));
    case "sort":
      return ((ordered || step.limit !== undefined) && !hasNoTies(step)) || !ignoreOrder(exprsOf(step.keys));
    case "join": {
      const onlyFilters = input === 1 && (step.how === "semi" || step.how === "anti");
      const keys = input === 0 ? step.leftKeys : step.rightKeys;
      return (ordered && step.maintainOrder && !onlyFilters) || !ignoreOrder(keys);
    }
    default:
      return true;
  }
}
