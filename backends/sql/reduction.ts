// Semi-join reduction. A join drops the groups and window partitions that match no row of its other side, so their rows
// can be dropped before the grouping or the window, which then has far less to do. DuckDB does not do this by itself.
import {
  type ComputeStep,
  type JoinKind,
  type JoinStep,
  lookUp,
  type Output,
  operations,
  postOrder,
  type Typed,
} from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { joined } from "./fragments.ts";
import type { Query } from "./query.ts";
import { largestTable, type Select, selectFrom } from "./statement.ts";
import { compileStep } from "./steps/index.ts";

/** A query with how it was made, so that it can be made again from fewer rows. */
export interface Compiled {
  readonly query: Query;
  readonly made?: { readonly step: ComputeStep; readonly inputs: readonly Compiled[] };
}

/** The sides of each join whose rows without a match leave no trace in the result. */
const REDUCIBLE: Partial<Record<JoinKind, readonly number[]>> = {
  inner: [0, 1],
  semi: [0, 1],
  left: [1],
  anti: [1],
  right: [0],
};

/** The reduction costs a join, which pays only if the reduced table is this many times as large as the other side's. */
const LEAST_RATIO = 4;
const FEWEST_ROWS = 10_000;

/** What is known of a side's columns at some step below the join, under the names that they have there. */
interface Trace {
  /** The columns that become join keys unchanged, each with the other side's key. */
  readonly keys: readonly (readonly [own: string, other: string])[];
  /** The columns by which every grouping and window so far divides the rows. Undefined before the first. */
  readonly partition: readonly string[] | undefined;
}

/** The name of a bare column. Floats are left out, since a group holds values that differ, such as 0 and -0. */
const keyName = (expr: Typed) =>
  expr.kind === "column" && !expr.dtype.isFloat() && !expr.dtype.isNested() ? expr.name : undefined;

/** The partition keys of each window in some expressions. Undefined if any looks at rows outside a partition. */
function windowsIn(exprs: readonly Typed[]): string[][] | undefined {
  const operands = (node: Typed) =>
    node.kind === "call" ? node.args : node.kind === "over" ? node.partitionBy : [];
  const { order } = postOrder(exprs, operands);
  if (order.some((node) => node.kind === "call" && operations[node.op].kind !== "elementwise"))
    return undefined;
  // An order key is computed over the whole frame, not within the partition.
  const orderKeys = order.flatMap((node) => (node.kind === "over" ? node.orderBy : []));
  if (orderKeys.some(({ expr }) => expr.kind !== "column")) return undefined;
  return order.flatMap((node) =>
    node.kind === "over" ? [node.partitionBy.flatMap((key) => keyName(key) ?? [])] : [],
  );
}

const exprsOf = (outputs: readonly Output[]) => outputs.map((output) => output.expr);

/** How a step treats its input: where each of its columns comes from, and by which columns it divides the rows. */
function shapeOf(
  step: ComputeStep,
): { sourceOf(name: string): string | undefined; divisions?: string[][] } | undefined {
  const among = (outputs: readonly Output[], name: string) => {
    const output = outputs.find((each) => each.name === name);
    return output && keyName(output.expr);
  };
  switch (step.kind) {
    case "project":
      return { sourceOf: (name) => step.columns.find((each) => each.name === name)?.from, divisions: [] };
    case "filter":
      return { sourceOf: (name) => name, divisions: windowsIn([step.predicate]) };
    case "select":
      return { sourceOf: (name) => among(step.outputs, name), divisions: windowsIn(exprsOf(step.outputs)) };
    case "withColumns":
      return {
        sourceOf: (name) =>
          step.outputs.some((each) => each.name === name) ? among(step.outputs, name) : name,
        divisions: windowsIn(exprsOf(step.outputs)),
      };
    case "aggregate": {
      const isRowWise = windowsIn(exprsOf(step.keys))?.length === 0;
      const divisions = isRowWise ? [step.keys.flatMap(({ expr }) => keyName(expr) ?? [])] : undefined;
      return { sourceOf: (name) => among(step.keys, name), divisions };
    }
    default:
      return undefined;
  }
}

/** The lowest grouping or window of a side whose input can be reduced: that input, and the steps from there up. */
function lowestTarget(side: Compiled, keys: Trace["keys"]) {
  const steps: ComputeStep[] = [];
  let trace: Trace = { keys, partition: undefined };
  let target: { input: Query; trace: Trace; depth: number } | undefined;
  for (let { made } = side; made; made = made.inputs[0].made) {
    const shape = shapeOf(made.step);
    if (!shape?.divisions) break;
    const { sourceOf, divisions } = shape;
    let partition = trace.partition?.flatMap((name) => sourceOf(name) ?? []);
    for (const names of divisions) partition = partition?.filter((name) => names.includes(name)) ?? names;
    const kept = trace.keys.flatMap(([own, other]) => {
      const source = sourceOf(own);
      return source === undefined ? [] : [[source, other] as const];
    });
    if (kept.length === 0 || partition?.length === 0) break;
    trace = { keys: kept, partition };
    steps.push(made.step);
    if (divisions.length > 0) target = { input: made.inputs[0].query, trace, depth: steps.length };
  }
  return target && { ...target, steps: steps.slice(0, target.depth).reverse() };
}

/** The rows of one SELECT whose columns equal those of some row of another. Null matches null, as it does in a group. */
function matching(rows: Select, others: Select, pairs: readonly (readonly [string, string])[]): Select {
  const distinct = selectFrom(others, [
    `DISTINCT ${[...new Set(pairs.map(([, other]) => other))].join(", ")}`,
  ]);
  const on = joined(
    pairs.map(([own, other]) => `l.${own} IS NOT DISTINCT FROM r.${other}`),
    "AND",
  );
  return { inputs: [rows, distinct], write: ([l, r]) => `SELECT l.* FROM ${l} AS l JOIN ${r} AS r ON ${on}` };
}

/** The rows that are read twice must be the same both times, even if their SQL draws random numbers. */
const pinned = (select: Select): Select => ({ ...selectFrom(select, ["*"]), materialized: true });

/** The partitions of the input that hold a row whose keys the other side has. */
function reduced(input: Query, other: Query, { keys, partition = [] }: Trace): Query {
  const column = (name: string) => lookUp(input.columns, name);
  const pairsOf = (some: Trace["keys"]) =>
    some.map(([own, name]) => [column(own), lookUp(other.columns, name)] as const);
  const direct = keys.filter(([own]) => partition.includes(own));
  if (direct.length > 0) return { ...input, select: matching(input.select, other.select, pairsOf(direct)) };
  const rows = pinned(input.select);
  const wanted = matching(rows, other.select, pairsOf(keys));
  const same = partition.map((name) => [column(name), column(name)] as const);
  return { ...input, select: matching(rows, wanted, same) };
}

/** Without a filter, a small table usually has every key of a large one, and so would drop nothing. */
function isFiltered(side: Compiled): boolean {
  const { order } = postOrder([side], (each) => each.made?.inputs ?? []);
  return order.some(({ made }) => made?.step.kind === "filter" || made?.step.kind === "slice");
}

/** The inputs of a join, with one of them reduced to the keys of the other if that is likely to pay. */
export function joinInputs(step: JoinStep, inputs: readonly Compiled[], dialect: Dialect): Query[] {
  const queries = inputs.map((input) => input.query);
  for (const side of dialect.materializes ? (REDUCIBLE[step.how] ?? []) : []) {
    const [ownKeys, otherKeys] =
      side === 0 ? [step.leftKeys, step.rightKeys] : [step.rightKeys, step.leftKeys];
    const keys = ownKeys.flatMap((key, at) => {
      const [own, other] = [keyName(key), keyName(otherKeys[at])];
      return own === undefined || other === undefined ? [] : [[own, other] as const];
    });
    const target = lowestTarget(inputs[side], keys);
    if (!target) continue;
    const [rows, otherRows] = [target.input, queries[1 - side]].map((query) => largestTable(query.select));
    if (!(rows >= Math.max(FEWEST_ROWS, LEAST_RATIO * otherRows) && isFiltered(inputs[1 - side]))) continue;
    const other = { ...queries[1 - side], select: pinned(queries[1 - side].select) };
    const fewer = target.steps.reduce(
      (query, each) => compileStep(each, [query], dialect),
      reduced(target.input, other, target.trace),
    );
    return side === 0 ? [fewer, other] : [other, fewer];
  }
  return queries;
}
