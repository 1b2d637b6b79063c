// Steps that aggregate windows of time. Each row is repeated for every window that it lies in.
import { type GroupByDynamicStep, lookUp, show, type WindowsStep } from "../../../src/backend/index.ts";
import { ascending, joined, refuse, when, whole } from "../fragments.ts";
import { cast } from "../lowerings/casts.ts";
import { NO_TIME, Timeline } from "../lowerings/timeline.ts";
import { Draft, type Query } from "../query.ts";
import { Scope } from "../scope.ts";
import { ascendingIn } from "./asof.ts";
import { grouped, type Key, keysOf } from "./columns.ts";
import { repeated } from "./reshape.ts";
import type { StepCompilers } from "./step.ts";

/** How many windows one row may lie in. */
const MOST_OVERLAPS = 10_000n;

/** The keys and the index as columns. Groups of sorted rows come by first appearance, which `first` marks. */
function indexed(step: WindowsStep, input: Query, draft: Draft) {
  const { scope, sql } = draft;
  const [given, index] = scope.perRow([step.position, step.index.expr]).map((value) => sql.bind(value));
  const shown = keysOf(step.keys, draft);
  const keys = shown.map((key) => key.by);
  const failure = sql.fail("ComputeError", `the index ${show(step.index.name)} has a null`);
  const checked = when(`${given} IS NULL`, failure, ascendingIn(given, keys, step.index.name, scope.group));
  const position = sql.bind(sql.wide(sql.stored(checked, step.position.dtype)));
  const appearance = () => [scope.group.over(`min(${scope.group.serial()})`, { by: keys })];
  const first = keys.length === 0 ? [] : input.order && appearance();
  return { position, index, keys, shown, first, order: input.order ?? [ascending(position)] };
}

/** A column of times or integers that names a window. */
function labelOf({ fields }: WindowsStep, name: string, value: string): Key {
  return { name, dtype: lookUp(fields, name).dtype, value, by: value };
}

function within(position: string, lower: string, upper: string, { closed }: WindowsStep): [string, string] {
  return [
    `${position} ${closed === "left" || closed === "both" ? ">=" : ">"} ${lower}`,
    `${position} ${closed === "right" || closed === "both" ? "<=" : "<"} ${upper}`,
  ];
}

function anchorOf(first: string, { startBy, every, offset }: GroupByDynamicStep, timeline: Timeline): string {
  if (startBy === "datapoint") return first;
  const start = timeline.truncate(first, startBy === "window" ? every : { ...NO_TIME, weeks: 1 });
  const weekday = timeline.add(start, { ...NO_TIME, days: startBy === "window" ? 0 : startBy - 1 });
  return timeline.add(weekday, offset ?? NO_TIME);
}

export const windowSteps: StepCompilers = {
  groupByDynamic: (step, [input], dialect) => {
    const { dtype } = step.position;
    const rows = new Draft(dialect, input);
    const { position, index, keys, shown, first, order } = indexed(step, input, rows);
    const outer = new Timeline(dtype, rows.sql);
    const [every, period] = [outer.usualLength(step.every), outer.usualLength(step.period)];
    if (every === 0n || period / every > MOST_OVERLAPS)
      refuse(`a row would lie in more than ${MOST_OVERLAPS} windows`);
    const earliest = rows.scope.group.over(`min(${position})`, { by: keys });
    const anchor = rows.sql.bind(anchorOf(earliest, step, outer));
    // The calendar moves a boundary from its usual place by a few days, so some windows on either side are tried too.
    const spare = outer.leeway(step.every) + outer.leeway(step.period);
    const margin = spare === 0n ? 0n : spare / every + 1n;
    const latest = rows.sql.bind(`(${rows.sql.floorDiv(`(${position} - ${anchor})`, every)} + ${margin})`);
    const { draft, copy } = repeated(dialect, input, rows, whole(period / every + 2n * margin + 1n));

    const { sql } = draft;
    const timeline = new Timeline(dtype, sql);
    const nth = sql.bind(`(${latest} - ${copy})`);
    const startOf = (window: string) => sql.bind(timeline.add(anchor, step.every, window));
    const [lower, next] = [startOf(nth), startOf(`(${nth} + 1)`)];
    // Windows that adjoin end where the next starts, so that no row falls between them after a short month.
    const upper = timeline.same(step.every, step.period) ? next : sql.bind(timeline.add(lower, step.period));
    const reachesBack =
      step.startBy === "datapoint" ? "FALSE" : `NOT ${within(earliest, next, next, step)[0]}`;
    const where = joined([...within(position, lower, upper, step), `(${nth} >= 0 OR ${reachesBack})`], "AND");
    const kept = [
      ...input.columns.values(),
      index,
      ...keys,
      ...shown.map((key) => key.value),
      ...(first ?? []),
      lower,
      upper,
    ];
    const members = draft.finish(
      kept.map((column) => [column, column]),
      order,
      { where },
    );

    const windows = new Draft(dialect, { ...members, columns: input.columns });
    const boundary = (name: string, stored: string) => {
      const value = windows.sql.share(windows.sql.checked(stored, dtype));
      const own = cast(value, dtype, lookUp(step.fields, name).dtype, windows.sql, "InvalidOperationError");
      return labelOf(step, name, windows.sql.bind(own));
    };
    const label =
      step.label === "datapoint"
        ? labelOf(step, step.index.name, windows.scope.group.over(`min(${index})`, { by: [...keys, lower] }))
        : boundary(step.index.name, step.label === "left" ? lower : upper);
    const boundaries = step.boundaries.map((name, side) => boundary(name, side === 0 ? lower : upper));
    const leading = [...shown, ...boundaries, label];
    const by = [...leading.map((key) => key.by), ...(first ?? []), lower];
    return grouped(
      windows,
      windows.scope,
      by,
      leading,
      step.outputs,
      () => first && [...first, lower].map(ascending),
    );
  },

  groupByRolling: (step, [input], dialect) => {
    const rows = new Draft(dialect, input);
    const { position, index, keys, shown, first, order } = indexed(step, input, rows);
    const timeline = new Timeline(step.position.dtype, rows.sql);
    const lower = rows.sql.bind(
      step.offset ? timeline.add(position, step.offset) : timeline.add(position, step.period, "(-1)"),
    );
    const upper = step.offset ? rows.sql.bind(timeline.add(lower, step.period)) : position;
    const place = rows.sql.bind(rows.scope.group.position(order));
    const by = [index, place, ...keys, ...(first ?? [])];
    // New names for the columns of the row that a window belongs to, to keep them apart from those of the rows inside
    // the window.
    const names = new Map(
      [...by, ...shown.map((key) => key.value)].map((column) => [column, rows.names.next()]),
    );
    const own = (column: string) => lookUp(names, column);
    const mask = rows.names.next();

    const list = [
      "r.*",
      ...Array.from(names, ([column, name]) => `l.${column} AS ${name}`),
      `r.${position} IS NOT NULL AS ${mask}`,
    ];
    const sameKeys = keys.map((key) => `l.${key} IS NOT DISTINCT FROM r.${key}`);
    const on = joined([...sameKeys, ...within(`r.${position}`, `l.${lower}`, `l.${upper}`, step)], "AND");
    const write = ([from]: readonly string[]) =>
      `SELECT ${list.join(", ")} FROM ${from} AS l LEFT JOIN ${from} AS r ON ${on}`;
    const select = { inputs: [rows.select], write };
    const windows = new Draft(dialect, { ...input, select, width: rows.names.count });
    const leading = [
      ...shown.map((key) => ({ ...key, value: own(key.value), by: own(key.by) })),
      labelOf(step, step.index.name, own(index)),
    ];
    const scope = new Scope(windows.sql, input.columns, { mask, order });
    return grouped(
      windows,
      scope,
      by.map(own),
      leading,
      step.outputs,
      () => first && [...first, place].map(own).map(ascending),
    );
  },
};
