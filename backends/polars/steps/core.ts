import {
  columnsRead,
  dt,
  type Fields,
  neverFails,
  type Output,
  typedNodes,
} from "../../../src/backend/index.ts";
import { allOf, col, type Expr, int, positions, ROW_COUNT } from "../expr.ts";
import { ALL_ROWS, type RawExpr, type RawLazy } from "../internals.ts";
import { refuse } from "../lowering.ts";
import type { Plan } from "../plan.ts";
import type { Scope } from "../scope.ts";
import { splitTotal } from "../totals.ts";
import { isSingle } from "../values.ts";
import { fence } from "./fence.ts";
import type { StepLowerings } from "./lowering.ts";
import { sorter } from "./sort.ts";

const clamped = (rows: number) => Math.max(-ALL_ROWS, Math.min(rows, ALL_ROWS));

/**
 * Slices a plan. Quirk "slice-drops-order": in `group_by().agg().head(3).sum()` the optimizer drops the order of the
 * groups, and so takes other rows. Quirk "slice-of-shared-concat": a slice of a concat is lost if the plan has it
 * twice. A fence on that side of the slice prevents each.
 */
function cutter(scope: Scope, fields: Fields) {
  const fenced = fence(scope, fields);
  return (input: RawLazy, offset: number, length: number, plan?: Plan) => {
    const rows = (plan?.stacks ? fenced(input) : input).slice(offset, length);
    return plan?.hasFixedOrder ? rows : fenced(rows);
  };
}

/**
 * Quirk "filter-past-window": a later filter on "a" is pushed below `with_columns(a = b.sum().over("a"))`, and reads
 * the old "a". Such a step gets a fence.
 */
function behindWindows(scope: Scope, { outputs, fields }: { outputs: readonly Output[]; fields: Fields }) {
  const overs = typedNodes(outputs.map(({ expr }) => expr)).filter((node) => node.kind === "over");
  const keys = typedNodes(overs.flatMap((node) => node.partitionBy));
  const changed = new Set(
    outputs.filter(({ name, expr }) => expr.kind !== "column" || expr.name !== name).map(({ name }) => name),
  );
  const isAtRisk = keys.some((key) => key.kind === "column" && changed.has(key.name));
  return isAtRisk ? fence(scope, fields) : (input: RawLazy) => input;
}

/**
 * The outputs that replace a column which another output reads. Quirk "merged-with-columns": the optimizer may move one
 * into the `with_columns` before, so these are computed under temporary names.
 */
function contestedNames(outputs: readonly Output[]): string[] {
  const readByOthers = new Set(
    outputs.flatMap(({ name, expr }) => [...columnsRead([expr])].filter((read) => read !== name)),
  );
  return outputs.map(({ name }) => name).filter((name) => readByOthers.has(name));
}

/**
 * Outputs with a check that their lengths match. Polars broadcasts one that turns out to have a single row, such as a
 * `filter`, where we raise ShapeError.
 */
function ofLength(scope: Scope, outputs: readonly Output[], length?: () => Expr): RawExpr[] {
  const wanted = outputs.some(({ expr }) => expr.extent === "changed") ? length?.() : undefined;
  return outputs.map(({ name, expr }) => {
    const values = scope.lower(expr);
    if (wanted && !isSingle(expr)) scope.refuseIf(values.len().op("NotEq", wanted), "the lengths differ");
    return scope.load(values.alias(name));
  });
}

export const coreSteps = {
  project: ({ columns }, [scope]) => {
    const outputs = columns.map(({ name, from }) => scope.load(col(from).alias(name)));
    return ([input]) => input.select(outputs);
  },

  select: (step, [scope]) => {
    const columns = step.outputs.filter(({ expr }) => !isSingle(expr));
    const outputs = ofLength(
      scope,
      step.outputs,
      columns.length > 1 ? () => scope.lower(columns[0].expr).len() : undefined,
    );
    // Constants need no input. Pushed into a concat, Polars may give them a row for each of its frames.
    const isConstant = step.outputs.every(({ expr }) => expr.extent === "constant");
    const guarded = behindWindows(scope, step);
    return ([input]) => guarded((isConstant ? scope.polars.frame([]).lazy() : input).select(outputs));
  },

  withColumns: (step, [scope]) => {
    const detours = new Map(contestedNames(step.outputs).map((name) => [name, scope.temporary()]));
    const renamed = step.outputs.map(({ name, expr }) => ({ name: detours.get(name) ?? name, expr }));
    const outputs = ofLength(scope, renamed, () => ROW_COUNT);
    const guarded = behindWindows(scope, step);
    if (detours.size === 0) return ([input]) => guarded(input.withColumns(outputs));
    const kept = Array.from(step.fields.keys(), (name) =>
      scope.load(col(detours.get(name) ?? name).alias(name)),
    );
    return ([input]) => guarded(input.withColumns(outputs).select(kept));
  },

  filter: (step, [scope]) => {
    const predicate = scope.load(scope.perRow(step.predicate));
    return ([input]) => input.filter(predicate);
  },

  sort: (step, [scope]) => {
    const keys = step.keys.filter(({ expr }) => !isSingle(expr) && expr.dtype.kind !== "Null");
    if (step.keys.some((key) => !keys.includes(key) && !neverFails(key.expr)))
      return refuse("Polars would leave out a key that may raise an error");
    const limit = clamped(step.limit ?? ALL_ROWS);
    const cut = step.limit === undefined ? (input: RawLazy) => input : cutter(scope, step.fields);
    if (keys.length === 0) return ([input]) => cut(input, 0, limit);
    const { whole, leading } = sorter(scope, keys, step.fields);
    if (step.limit !== undefined) return ([input]) => cut(leading(input, limit), 0, limit);
    return Object.assign(([input]: RawLazy[]) => whole(input), { leading });
  },

  slice: (step, [scope]) => {
    const [start, end] = [clamped(step.start), clamped(step.end ?? (step.start < 0 ? 0 : ALL_ROWS))];
    if (step.end === undefined || start < 0 === end < 0) {
      const cut = cutter(scope, step.fields);
      const isHead = start >= 0 && step.end !== undefined;
      return ([input], [plan]) =>
        cut((isHead && plan.leading?.(end)) || input, start, Math.max(end - start, 0), plan);
    }
    // One bound counts from the start and the other from the end.
    const place = (bound: number) =>
      bound < 0 ? ROW_COUNT.cast(dt.Int64).op("Plus", int(bound)) : int(bound);
    const row = positions(ROW_COUNT);
    const isKept = scope.load(allOf(row.op("GtEq", place(start)), row.op("Lt", place(end))));
    return ([input]) => input.filter(isKept);
  },

  unique: ({ subset, keep, maintainOrder }, [{ polars }]) => {
    if (keep === "none" && !polars.keepsNone) return refuse("this version of Polars always keeps a row");
    return ([input]) => polars.unique(input, subset, keep, maintainOrder);
  },

  aggregate: (step, [scope]) => {
    const groups = step.keys.map(({ expr }) => scope.perRow(expr));
    const keys = groups.map((key, index) => scope.load(key.alias(step.keys[index].name)));
    const parts = step.outputs.map((output) => splitTotal(output, scope.perGroup(output.expr, groups)));
    const outputs = parts.map(({ within }) => scope.load(within));
    const totals = parts.flatMap(({ after }) => (after ? [scope.load(after)] : []));
    const grouped = (input: RawLazy) => {
      const result = input.groupby(keys, step.maintainOrder).agg(outputs);
      return totals.length > 0 ? result.withColumns(totals) : result;
    };
    const reducesSorted = step.outputs.some(
      ({ expr }) =>
        isSingle(expr) && typedNodes([expr]).some((node) => node.kind === "call" && node.op === "sortBy"),
    );
    // Quirk "dtype-without-groups": with no rows, `x.gather(...).first()` has dtype Null, on which a later step fails.
    if (reducesSorted)
      scope.refuseIf(ROW_COUNT.op("Eq", int(0)), "without a group, Polars loses the dtype of sorted values");
    else if (step.outputs.every(({ expr }) => neverFails(expr))) return ([input]) => grouped(input);
    // The fence keeps a later filter on the keys from being pushed down. That could leave no rows, or drop a group that
    // should raise an error.
    const fenced = fence(scope, step.fields);
    return ([input]) => fenced(grouped(input));
  },

  concat: ({ how, fields }, [scope]) => {
    if (how !== "horizontal") return (inputs) => scope.polars.concat(inputs, how);
    // Quirk "tail-of-horizontal-concat": a later `tail` would be pushed into each input, before the shorter ones are
    // padded.
    const fenced = fence(scope, fields);
    return (inputs) => fenced(scope.polars.concat(inputs, how));
  },
} satisfies StepLowerings;
