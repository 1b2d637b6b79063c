import { type DType, dt, type JoinAsofStep, lookUp, show } from "../../../src/backend/index.ts";
import { ascending, joined, type Order, reversed, SO_FAR, when, whole } from "../fragments.ts";
import type { Group } from "../group.ts";
import { Draft, type Query } from "../query.ts";
import type { Writer } from "../writer.ts";
import type { StepCompilers } from "./step.ts";

/**
 * Wraps `value` in a check that raises an error unless it ascends in the rows' order. Unordered rows need no check,
 * since they are then sorted by it.
 */
export function ascendingIn(
  value: string,
  by: readonly string[],
  name: string | undefined,
  group: Group,
): string {
  const { sql, rows } = group;
  if (!rows.order || (rows.order[0].sql === value && !rows.order[0].descending)) return value;
  const earlier = group.over(`max(${value})`, { by, order: rows.order, frame: SO_FAR });
  return sql.bind(
    when(`${value} < ${earlier}`, sql.fail("ComputeError", `${show(name)} must be sorted`), value),
  );
}

/** How far one value lies beyond another, in stored units. NaN is infinitely far from every number. */
function distance(low: string, high: string, dtype: DType, sql: Writer): string {
  if (!dtype.isFloat())
    return `abs(${sql.wide(sql.stored(high, dtype))} - ${sql.wide(sql.stored(low, dtype))})`;
  const apart = `abs(${sql.cast(high, dt.Float64)} - ${sql.cast(low, dt.Float64)})`;
  return when(`${low} = ${high}`, "0", `isnan(${apart})`, sql.float(Infinity), apart);
}

/** One side as the columns: on, the side, the position, a struct for each side's row, then the keys. */
function half(step: JoinAsofStep, input: Query, side: number, draft: Draft): string[] {
  const { scope, sql } = draft;
  const [on, keys] = side === 0 ? [step.leftOn, step.leftKeys] : [step.rightOn, step.rightKeys];
  const value = sql.bind(scope.perRow([on])[0]);
  const by = scope.perRow(keys).map((key, at) => sql.groupKey(key, keys[at].dtype));
  const usable = sql.bind(
    when(
      joined(
        [value, ...by].map((each) => `${each} IS NOT NULL`),
        "AND",
      ),
      value,
    ),
  );
  const checked = ascendingIn(by.length > 0 ? usable : value, by, on.source, scope.group);
  const own = step.columns
    .filter((column) => column.side === side)
    .map(({ from }) => lookUp(input.columns, from));
  const row = sql.fn.struct([value, ...own]);
  const position = input.order ? scope.group.serial() : "0";
  return [
    checked,
    whole(side),
    position,
    ...(side === 0 ? [row, "NULL"] : ["NULL", when(`${usable} IS NOT NULL`, row)]),
    ...by,
  ];
}

export const asofSteps: StepCompilers = {
  /** Both sides are stacked and sorted together, so that a window finds each left row's neighbours. */
  joinAsof: (step, inputs, dialect) => {
    const drafts = inputs.map((input) => new Draft(dialect, input));
    const lists = inputs.map((input, side) => half(step, input, side, drafts[side]));
    const part = (from: string, side: number) =>
      `SELECT ${lists[side].map((value, at) => `${value} AS s${at}`).join(", ")} FROM ${from}`;
    const names = lists[0].map((_, at) => `c${at}`);
    const list = names.map((name, at) => `s${at} AS ${name}`).join(", ");
    const write = (froms: readonly string[]) =>
      `SELECT ${list} FROM (${froms.map(part).join(" UNION ALL ")}) AS sides`;
    const select = { inputs: drafts.map((draft) => draft.select), write };
    const draft = new Draft(dialect, { select, columns: new Map(), order: undefined, width: names.length });
    const { sql, scope } = draft;
    const [on, side, position, left, right, ...by] = names;
    const { strategy, tolerance, leftOn } = step;

    const rightFirst = { ...ascending(side), descending: true };
    const neighbour = (order: Order) =>
      scope.group.over(sql.fn.lastValid(right), { by, order, frame: SO_FAR });
    const away = (row: string) => distance(on, sql.fn.field(row, 0), leftOn.dtype, sql);
    const backward = () => neighbour([ascending(on), rightFirst, ascending(position)]);
    const nearest = () => {
      const [before, after] = [
        backward(),
        neighbour([...reversed([ascending(on)]), rightFirst, ascending(position)]),
      ];
      return when(`${before} IS NULL OR ${away(after)} <= ${away(before)}`, after, before);
    };
    const forward = () => neighbour(reversed([ascending(on), ascending(side), ascending(position)]));
    const found = sql.bind({ backward, forward, nearest }[strategy]());
    const limit =
      typeof tolerance === "bigint" ? whole(tolerance) : tolerance !== undefined && sql.float(tolerance);
    const match = sql.bind(when(`${on} IS NOT NULL${limit ? ` AND ${away(found)} <= ${limit}` : ""}`, found));

    const counts = [0, 0];
    const values = step.columns.map(
      (column) => [column.name, sql.fn.field(column.side ? match : left, ++counts[column.side])] as const,
    );
    // The key is read so that its check for order runs, even if no right column is wanted.
    const where = `${side} = 0 AND coalesce(${on} = ${on}, TRUE)`;
    return draft.finish(values, inputs[0].order && [ascending(position)], { where });
  },
};
