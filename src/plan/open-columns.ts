// An empty array of rows cannot say what its columns are, so it is "open": it has every column that is asked of it,
// with the dtype Null. The result of a verb stays open for as long as it may carry columns that nobody has named.

import type { Table } from "../column/table.ts";
import * as dt from "../types/dt.ts";
import { ColumnNotFoundError, InvalidOperationError } from "../types/errors.ts";
import type { Field, Fields } from "../types/fields.ts";
import { literal } from "./bind.ts";
import { postOrder } from "./fold.ts";
import { type ExprNode, isNode, nodeChildren } from "./nodes.ts";
import type { Query } from "./query.ts";
import type { Step } from "./steps.ts";
import type { Verb } from "./verb.ts";
import { keepColumns, withColumns } from "./verbs/columns.ts";
import type { VerbName } from "./verbs/index.ts";
import { slice } from "./verbs/rows.ts";

type Params = Readonly<Record<string, unknown>>;

/** Fields that gain a column whenever one is looked up, and note its name. */
export class OpenFields extends Map<string, Field> {
  readonly asked: string[] = [];

  override get(name: string): Field | undefined {
    if (!this.has(name)) {
      this.set(name, { dtype: dt.Null });
      this.asked.push(name);
    }
    return super.get(name);
  }
}

/** Adding constant columns to a frame that has no columns would create one row. This keeps the result empty. */
function withoutNewRows(result: Step, input: Fields): Step {
  return input.size === 0 ? slice(result, 0, 0) : result;
}

function withNullColumns(input: Step, names: readonly string[]): Step {
  if (names.length === 0) return input;
  const outputs = names.map((name) => ({ name, expr: literal(null, dt.Null) }));
  return withoutNewRows(withColumns(input, outputs), input.fields);
}

function nodesOf(params: Params): ExprNode[] {
  return postOrder(Object.values(params).flat().filter(isNode), nodeChildren).order;
}

/** Whether the expressions choose columns by a selector, and so may stand for ones that are not known. */
function hasSelector(params: Params): boolean {
  return nodesOf(params).some((node) => node.kind === "selector" && node.selector.by !== "names");
}

/** Whether a plan is sure to give no rows, since it starts from an open frame without any. */
function isEmpty(step: Step): boolean {
  if (step.kind === "source") {
    const frame = step.frame as { home: { open?: boolean }; table(): Table };
    return frame.home.open === true && frame.table().height === 0;
  }
  if (step.kind === "slice" && step.end === 0) return true;
  if (step.kind === "select" && !step.outputs.some(({ expr }) => expr.extent === "rows")) return false;
  const needsAll = step.kind === "concat" || (step.kind === "join" && ["right", "full"].includes(step.how));
  return step.kind !== "scan" && (needsAll ? step.inputs.every(isEmpty) : isEmpty(step.inputs[0]));
}

/** Whether the verb's result is sure to have no rows when its first input has none. */
function keepsEmpty(verb: VerbName, params: Params): boolean {
  if (verb !== "select") return verb !== "concat" && params.how !== "right" && params.how !== "full";
  const aggregates = (node: ExprNode) => node.kind === "call" && Object(node.rule).kind === "aggregate";
  return !nodesOf(params).some(aggregates) || nodesOf(params).some((node) => node.kind === "over");
}

function staysOpen(verb: VerbName, inputs: readonly Query[], params: Params): boolean {
  if (verb === "select" || verb === "agg" || verb.startsWith("groupBy")) return hasSelector(params);
  if (String(params.how).startsWith("vertical")) return inputs.every((input) => input.open);
  return params.how === "semi" || params.how === "anti" ? inputs[0].open : verb !== "unpivot";
}

/**
 * Gives the inputs of a vertical concat the same columns in the same order, by adding Null columns to the open ones.
 * The inputs that are not open decide the order.
 */
function aligned(inputs: readonly Query[]): Step[] {
  const closedFirst = inputs.toSorted((a, b) => +a.open - +b.open);
  const names = [...new Set(closedFirst.flatMap(({ step }) => [...step.fields.keys()]))];
  return inputs.map(({ step, open }) => {
    if (!open || names.length === 0) return step;
    const missing = names.filter((name) => !step.fields.has(name));
    return keepColumns(withNullColumns(step, missing), names);
  });
}

/** Resolves a verb once to learn what it asks of the open inputs, and again with those columns. */
function resolveAsking(verb: VerbName, rule: Verb, inputs: readonly Query[], params: Params): Step {
  const given = String(params.how).startsWith("vertical")
    ? aligned(inputs)
    : inputs.map((input) => input.step);
  const probes = given.map((step, at) => (inputs[at].open ? new OpenFields(step.fields) : undefined));
  rule.resolve(
    given.map((step, at) => ({ ...step, fields: probes[at] ?? step.fields })),
    params,
  );
  const steps = given.map((step, at) => withNullColumns(step, probes[at]?.asked ?? []));
  const step = rule.resolve(steps, params);
  if (verb === "withColumns") return withoutNewRows(step, steps[0].fields);
  // A selector matches nothing while no columns are known, so an expression such as `sumHorizontal(all())` resolves to
  // a constant and would give one row. With real columns it would give none.
  const lostRows =
    verb === "select" &&
    step.kind === "select" &&
    step.outputs.every(({ expr }) => expr.extent === "constant");
  return lostRows && hasSelector(params) && isEmpty(steps[0]) ? slice(step, 0, 0) : step;
}

/** Resolves a verb on inputs of which some are open. */
export function resolveOpen(
  verb: VerbName,
  rule: Verb,
  inputs: readonly Query[],
  params: Params,
): { step: Step; open: boolean } {
  try {
    return { step: resolveAsking(verb, rule, inputs, params), open: staysOpen(verb, inputs, params) };
  } catch (error) {
    // The verb may have failed only because the unknown columns were given the dtype Null. If its result would be empty
    // whatever the real dtypes are, return an empty open frame instead of the error.
    const { step, open } = inputs[0];
    const byPosition = nodesOf(params).some(
      (node) => node.kind === "selector" && node.selector.by === "indices",
    );
    const mayBeGuess =
      error instanceof InvalidOperationError || (byPosition && error instanceof ColumnNotFoundError);
    if (!mayBeGuess || !open || !isEmpty(step) || !keepsEmpty(verb, params)) throw error;
    return { step: keepColumns(step, []), open: true };
  }
}
