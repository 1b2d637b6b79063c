// Splits an aggregation into states that are computed for each batch, merged, and turned into the result at the end.
import { callsOf, coerce, column, literal } from "../../plan/bind.ts";
import { foldAll } from "../../plan/fold.ts";
import { operations } from "../../plan/operations/index.ts";
import { exprsOf, isRowLocal, withChildren } from "../../plan/optimize/expressions.ts";
import { callsBack, type Output, type Typed, type TypedCall, typedChildren } from "../../plan/typed.ts";
import * as dt from "../../types/dt.ts";

const call = callsOf(operations);

/** The same groups at three stages. The states have the names "0", "1" and so on, and the keys come first. */
export interface Stages {
  readonly keys: readonly Output[];
  /** The states, from the rows of a batch. */
  readonly partial: readonly Output[];
  /** The states, from several rows of states. */
  readonly merged: readonly Output[];
  /** The aggregation's columns, from one row of states. */
  readonly final: readonly Output[];
}

/** Adds a state, and gives the column that holds it. */
type AddState = (partial: Typed, merge: (states: Typed) => Typed) => Typed;

const sum = (values: Typed) => call("sum", [values]);
const float = (value: Typed) => coerce(value, dt.Float64);
const exceeds = (count: Typed, least: number) => call("gt", [count, literal(least, dt.Int64)]);

function divided(total: Typed, count: Typed, ddof: number): Typed {
  const quotient = call("div", [total, call("sub", [float(count), literal(ddof, dt.Float64)])]);
  return call("when", [exceeds(count, ddof), quotient, literal(null, dt.Float64)]);
}

/** The sum of squared deviations merges as in Chan's algorithm, which stays accurate where the mean is large. */
function variance(values: Typed, ddof: number, addState: AddState): Typed {
  const counted = call("count", [values]);
  const count = addState(counted, sum);
  const total = addState(sum(values), sum);
  const squares = addState(call("mul", [call("var", [values], { ddof: 0 }), float(counted)]), (within) => {
    const mean = call("div", [sum(total), float(sum(count))]);
    const shift = call("sub", [divided(total, count, 0), mean]);
    const between = call("mul", [call("mul", [shift, shift]), float(count)]);
    return sum(call("add", [within, between]));
  });
  return divided(squares, count, ddof);
}

const isPerRow = (expr: Typed) => expr.extent === "rows" && isRowLocal([expr]);

/** Whether the values of all rows are those of each batch, end to end. */
function isPerBatch(expr: Typed): boolean {
  let node = expr;
  while (node.kind === "call" && node.op === "cast") node = node.args[0];
  return node.kind === "call" && node.op === "filter" ? node.args.every(isPerRow) : isPerRow(expr);
}

/** An aggregate as an expression of states, if it has states of a fixed size. */
function fromStates(node: TypedCall, addState: AddState): Typed | undefined {
  const [values] = node.args;
  const again = (states: Typed) => withChildren(node, [states]);
  if (!node.args.every(isPerBatch)) return undefined;
  switch (node.op) {
    case "rowCount":
    case "len":
    case "count":
    case "nullCount":
      return addState(node, sum);
    case "min":
    case "max":
    case "any":
    case "all":
      return addState(node, again);
    case "firstValue":
    case "lastValue":
      // After a filter, a batch without values would pass for one whose value is null.
      return isPerRow(values) ? addState(node, again) : undefined;
    case "sum":
      return node.dtype.isFloat() ? addState(sum(float(values)), sum) : addState(node, again);
    case "mean":
      if (!node.dtype.isFloat()) return undefined;
      return divided(addState(sum(float(values)), sum), addState(call("count", [values]), sum), 0);
    case "var":
      return variance(float(values), node.options.ddof, addState);
    case "std":
      return call("sqrt", [variance(float(values), node.options.ddof, addState)]);
    default:
      return undefined;
  }
}

/** Undefined if an output needs all the rows of its group at once, as a median does. */
export function stagesOf(groupKeys: readonly Output[], outputs: readonly Output[]): Stages | undefined {
  if (!exprsOf(groupKeys).every(isPerRow)) return undefined;
  const keys = groupKeys.map(({ expr }, index) => ({ name: String(index), expr }));
  const partial: Output[] = [];
  const merged: Output[] = [];
  const stateColumn = ({ name, expr }: Output) => column(new Map([[name, { dtype: expr.dtype }]]), name);
  const addState: AddState = (expr, merge) => {
    const name = String(keys.length + partial.length);
    const states = stateColumn({ name, expr });
    partial.push({ name, expr });
    merged.push({ name, expr: merge(states) });
    return states;
  };
  const isAggregate = (node: Typed) => node.kind === "call" && operations[node.op].kind === "aggregate";
  const results = foldAll(
    exprsOf(outputs),
    (node) => (isAggregate(node) ? [] : typedChildren(node)),
    (node, args: (Typed | undefined)[]): Typed | undefined => {
      if (node.kind === "literal") return node;
      if (node.kind !== "call") return undefined;
      if (isAggregate(node)) {
        const result = fromStates(node, addState);
        return result && coerce(result, node.dtype);
      }
      const combines = operations[node.op].kind === "elementwise" && !callsBack(node);
      if (!combines || !args.every((arg) => arg !== undefined)) return undefined;
      return { ...withChildren(node, args), extent: node.extent === "constant" ? "constant" : "rows" };
    },
  );
  if (!results.every((result) => result !== undefined) || keys.length + partial.length === 0)
    return undefined;
  const final = [
    ...groupKeys.map(({ name }, index) => ({ name, expr: stateColumn(keys[index]) })),
    ...outputs.map(({ name }, index) => ({ name, expr: results[index] })),
  ];
  return { keys, partial, merged, final };
}
