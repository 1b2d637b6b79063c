import {
  dt,
  type Interval,
  lookUp,
  nanosPerUnit,
  typedNodes,
  type WindowsStep,
} from "../../../src/backend/index.ts";
import { allOf, anyOf, col, type Expr, float, int, ROW_COUNT } from "../expr.ts";
import type { RawExpr, RawGroups, RawLazy } from "../internals.ts";
import { comparable } from "../keys.ts";
import { refuse } from "../lowering.ts";
import { extremeOf } from "../operations/aggregates.ts";
import { fill, shift } from "../operations/window.ts";
import type { Scope } from "../scope.ts";
import { shiftingZone } from "../times.ts";
import { isExtreme, isSingle } from "../values.ts";
import { sideName } from "./join.ts";
import type { Run, StepLowerings } from "./lowering.ts";

const MOST_WINDOWS = 2 ** 25;

/** Each row is in about `period / every` windows, and Polars sets no limit on the memory for that. */
const MOST_OVERLAP = 64;

/**
 * Whether a value is less than an earlier one of its group. Polars checks that the index is sorted only if there are no
 * groups.
 */
function isOutOfOrder(values: Expr, keys: readonly Expr[]): Expr {
  const earlier = shift(fill(values, "Forward"), 1);
  return values.op("Lt", keys.length > 0 ? earlier.over(keys) : earlier);
}

/** A copy of the values without the sorted flag. */
const unmarked = (values: Expr) => values.onlyIf(values.test("IsNotNull"));

const roughNanos = ({ months, weeks, days, nanos, index }: Interval) =>
  (30 * months + 7 * weeks + days) * 86_400e9 + Number(nanos) + index;

/** What both kinds of windows share. `group` gets the index under a name of its own. */
function windows(
  step: WindowsStep,
  scope: Scope,
  leading: (index: Expr) => [name: string, values: Expr][],
  group: (input: RawLazy, index: RawExpr, keys: RawExpr[]) => RawGroups,
): Run {
  const { dtype } = step.position;
  if (shiftingZone(dtype) !== undefined)
    return refuse("Polars places windows differently where the clocks change");
  if (dtype.kind !== "Datetime" && (!dtype.isInteger() || dtype.kind === "UInt64" || dtype.kind === "Int128"))
    return refuse(`Polars has no windows over ${dtype}`);
  const [index, ...keys] = [step.position, ...step.keys.map((key) => key.expr)].map((expr) => ({
    held: scope.temporary(),
    values: scope.perRow(expr),
  }));
  const position = dtype.isInteger() ? index.values.cast(dt.Int64) : index.values;
  const isBad = anyOf(
    position.test("IsNull"),
    isOutOfOrder(
      position,
      keys.map((key) => key.values),
    ),
  );
  // Polars sorts the groups by their keys. We want them by first appearance, so the number of each group's first row is
  // the first key.
  const row = scope.temporary();
  const firstRow = col(row)
    .agg("First")
    .over(keys.map((key) => key.values));
  const leaders = keys.length > 0 ? [{ held: scope.temporary(), values: firstRow }] : [];
  const columns = [{ held: index.held, values: position.failingIf(isBad) }, ...leaders, ...keys];
  const prepared = columns.map(({ held, values }) => scope.load(values.alias(held)));
  const size = position.physical().cast(dt.Float64).call("Abs");
  scope.refuseIf(size.op("Gt", float(2 ** 62)), "Polars never ends where a window's bounds overflow");
  for (const node of typedNodes(step.outputs.map((output) => output.expr))) {
    const key = isExtreme(node) ? node.args.at(-1) : undefined;
    // Quirk "window-nan": the rolling kernels that Polars uses for overlapping windows propagate NaN.
    if (key?.dtype.isFloat())
      scope.refuseIf(scope.lower(key).test("IsNan"), "Polars does not skip NaN in overlapping windows");
  }
  const outputs = step.outputs.map(({ name, expr }) =>
    scope.load(scope.perGroup(expr, "windows").alias(name)),
  );
  const result = [
    ...step.keys.map(({ name }, i) => col(keys[i].held).alias(name)),
    ...leading(col(index.held)).map(([name, values]) =>
      values.cast(lookUp(step.fields, name).dtype).alias(name),
    ),
    // Quirk "empty-window-flag": the `min` of a sorted column keeps the sorted flag, though empty windows add nulls.
    ...step.outputs.map(({ name, expr }) => (isSingle(expr) ? unmarked(col(name)) : col(name))),
  ].map((expr) => scope.load(expr));
  const [by, ...groupKeys] = columns.map(({ held }) => scope.load(col(held)));
  return ([input]) =>
    group(scope.polars.withRowIndex(input, row).withColumns(prepared), by, groupKeys)
      .agg(outputs)
      .select(result);
}

const unsigned = ({ text }: Interval) => text.replace(/^\+/, "");

export const timeSteps = {
  joinAsof: (step, scopes) => {
    const { strategy, tolerance, columns } = step;
    const { dtype } = step.leftOn;
    if (!dtype.isNumeric() && !dtype.isTemporal() && dtype.kind !== "String")
      return refuse(`Polars has no as-of join on ${dtype}`);
    const keyNames = [0, 1].map((side) => step.leftKeys.map((_, index) => `key ${side} ${index}`));
    const sides = scopes.map((scope, side) => {
      const keys = [step.leftKeys, step.rightKeys][side].map((key) =>
        comparable(scope.perRow(key), key.dtype),
      );
      const given = scope.perRow([step.leftOn, step.rightOn][side]);
      // Quirk "asof-nan": Polars subtracts keys to find the nearest, which gives NaN for NaN and infinities.
      if (dtype.isFloat())
        scope.refuseIf(given.test("IsFinite").test("Not"), "Polars matches NaN and infinities differently");
      if (dtype.kind === "Int128" && (tolerance !== undefined || strategy === "nearest"))
        scope.refuseIf(
          given
            .cast(dt.Float64)
            .call("Abs")
            .op("GtEq", float(2 ** 126)),
          "a distance may overflow",
        );
      // In these types, no distance overflows or is rounded to 32 bits.
      const stored =
        dtype.kind === "String" ? given : given.physical().cast(dtype.isFloat() ? dt.Float64 : dt.Int128);
      const on = keys.length > 0 ? stored.onlyIf(allOf(...keys.map((key) => key.test("IsNotNull")))) : stored;
      const kept = new Set(columns.filter((column) => column.side === side).map(({ from }) => from));
      return [
        on.failingIf(isOutOfOrder(on, keys)).alias(`on ${side}`),
        ...keys.map((key, index) => key.alias(keyNames[side][index])),
        ...Array.from(kept, (name) => col(name).alias(sideName(side, name))),
      ].map((expr) => scope.load(expr));
    });
    const [scope] = scopes;
    const distance = col("on 0").op("Minus", col("on 1")).call("Abs");
    const isNear =
      tolerance === undefined ? undefined : distance.cast(dt.Float64).op("LtEq", float(Number(tolerance)));
    if (tolerance !== undefined && tolerance > Number.MAX_SAFE_INTEGER)
      return refuse("the tolerance is too large");
    const outputs = columns.map(({ name, side, from }) => {
      const values = col(sideName(side, from));
      return scope.load((side === 1 && isNear ? values.onlyIf(isNear) : values).alias(name));
    });
    const [leftOn, rightOn, isMatchable] = [col("on 0"), col("on 1"), col("on 1").test("IsNotNull")].map(
      (expr) => scope.load(expr),
    );
    const [leftBy, rightBy] = keyNames.map((names) => (names.length > 0 ? names : undefined));
    return ([left, right]) =>
      left
        .select(sides[0])
        .joinAsof(
          right.select(sides[1]).filter(isMatchable),
          leftOn,
          rightOn,
          leftBy,
          rightBy,
          true,
          false,
          " right",
          strategy,
          undefined,
          undefined,
          false,
        )
        .select(outputs);
  },

  groupByDynamic: (step, [scope]) => {
    const { every, period, offset, closed, label, startBy, boundaries } = step;
    if (roughNanos(period) > MOST_OVERLAP * roughNanos(every)) return refuse("the windows overlap too much");
    // Quirk "month-drift": monthly windows from 31 January go on from 28 February to 28 March.
    if ((every.months || period.months) && (offset || startBy !== "window" || !every.months))
      return refuse("Polars drifts after a short month");
    if (typeof startBy === "number" && (startBy > 1 || !every.weeks))
      return refuse("nodejs-polars starts only weeks on a weekday, and only on Monday");
    if (boundaries.some((name) => step.inputs[0].fields.has(name)))
      return refuse("a column has the name of a boundary");
    // Quirk "boundaries-of-no-rows": the result would lack the two boundary columns.
    if (boundaries.length > 0)
      scope.refuseIf(ROW_COUNT.op("Eq", int(0)), "Polars gives no rows no boundaries");
    const stored = scope.perRow(step.position).physical().cast(dt.Float64);
    const span = extremeOf(stored, "Max").op("Minus", extremeOf(stored, "Min"));
    const longest = (MOST_WINDOWS * roughNanos(every)) / nanosPerUnit(step.position.dtype);
    scope.refuseIf(span.op("Gt", float(longest)), "Polars would reserve memory for every empty window");
    if (every.nanos !== 0n) {
      const farthest = float(2 ** 62 / nanosPerUnit(step.position.dtype));
      scope.refuseIf(span.op("Gt", farthest), "Polars never ends where a gap overflows its nanoseconds");
    }
    const start = typeof startBy === "number" ? "monday" : startBy;
    const shifted = offset ? unsigned(offset) : every.index ? "0i" : "0ns";
    // Quirk "datapoint-flag": these labels get the sorted flag, though they are sorted only within each group.
    const labels = (index: Expr) => (label === "datapoint" && step.keys.length > 0 ? unmarked(index) : index);
    return windows(
      step,
      scope,
      (index) => [
        ...boundaries.map((name): [string, Expr] => [name, col(name)]),
        [step.index.name, labels(index)],
      ],
      (input, index, keys) =>
        input.groupbyDynamic(
          index,
          unsigned(every),
          unsigned(period),
          shifted,
          label,
          boundaries.length > 0,
          closed,
          keys,
          start,
        ),
    );
  },

  groupByRolling: (step, [scope]) => {
    const { period, offset, closed } = step;
    const shifted = offset ? unsigned(offset) : `-${unsigned(period)}`;
    return windows(
      step,
      scope,
      (index) => [[step.index.name, index]],
      (input, index, keys) => input.groupbyRolling(index, unsigned(period), shifted, closed, keys),
    );
  },
} satisfies StepLowerings;
