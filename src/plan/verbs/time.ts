import { parseDecimal } from "../../column/decimal.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { type Field, uniquelyNamed } from "../../types/fields.ts";
import { isTextual } from "../../types/traits.ts";
import { show } from "../../types/values.ts";
import { checkKey, coerce } from "../bind.ts";
import {
  checkDurationFits,
  checkGrid,
  durationOption,
  fixedLength,
  type Interval,
  nanosPerUnit,
  positiveDuration,
  signOf,
} from "../durations.ts";
import { type ExprNode, expression, expressions } from "../nodes.ts";
import * as option from "../options.ts";
import { resolveExprs } from "../resolve.ts";
import { reject } from "../rules.ts";
import type { JoinColumn, Step, StepBase } from "../steps.ts";
import { fieldOf, type Output, type Typed } from "../typed.ts";
import { verb } from "../verb.ts";
import { aggregations, groupKeys } from "./groups.ts";
import { joinedColumns, keyNames, pairedKeys, pairedNames } from "./joins.ts";

/**
 * Gives each left row the nearest right row with equal keys. Both sides must ascend in `on` within those keys.
 * Among equal right rows "forward" takes the first and the others the last; "nearest" breaks a tie forward.
 */
export interface JoinAsofStep extends StepBase {
  readonly kind: "joinAsof";
  readonly strategy: "backward" | "forward" | "nearest";
  /** They have one dtype, as do paired keys. */
  readonly leftOn: Typed;
  readonly rightOn: Typed;
  readonly leftKeys: readonly Typed[];
  readonly rightKeys: readonly Typed[];
  /** The largest distance that matches, in the stored units of `on`. */
  readonly tolerance: number | bigint | undefined;
  readonly columns: readonly JoinColumn[];
}

/** Aggregates windows of an index that ascends within each group. Groups come by first appearance. */
export interface WindowsStep extends StepBase {
  readonly keys: readonly Output[];
  /** The index as the result names and holds it. */
  readonly index: Output;
  /** The index as windows measure it: a Date as a Datetime, and whole floats as Int64. */
  readonly position: Typed;
  readonly period: Interval;
  readonly offset: Interval | undefined;
  readonly closed: ReturnType<typeof option.closed>;
  readonly outputs: readonly Output[];
}

/** A row for each window that is not empty: the keys, any `boundaries`, the index, then `outputs`. */
export interface GroupByDynamicStep extends WindowsStep {
  readonly kind: "groupByDynamic";
  readonly every: Interval;
  readonly label: "left" | "right" | "datapoint";
  /** A number is a day of the week, from Monday as 1. */
  readonly startBy: "window" | "datapoint" | number;
  /** The names of the lower and the upper boundary, or none. */
  readonly boundaries: readonly string[];
}

/** A row for each row: the keys, the index, then `outputs`. Without `offset` a window ends at its row. */
export interface GroupByRollingStep extends WindowsStep {
  readonly kind: "groupByRolling";
}

export type TimeStep = JoinAsofStep | GroupByDynamicStep | GroupByRollingStep;

const distance = option.checked<number | bigint>(
  "a duration, or a number that is 0 or more",
  (value) => (typeof value === "number" || typeof value === "bigint") && value >= 0,
);

const toleranceOption: option.Parser<Interval | number | bigint> = (value, name) => {
  if (typeof value !== "string" && typeof value !== "object") return distance(value, name);
  const interval = durationOption(value, name);
  if (signOf(interval) < 0) distance(interval.text, name);
  return interval;
};

function storedTolerance(tolerance: Interval | number | bigint, dtype: DType): number | bigint {
  const scale = dtype.kind === "Decimal" ? dtype.scale : 0;
  if (typeof tolerance === "object") return fixedLength("tolerance", tolerance, dtype) * 10n ** BigInt(scale);
  if (dtype.isTemporal()) {
    throw new InvalidOperationError(
      `for ${dtype}, tolerance must be a duration such as "2d", got ${tolerance}`,
    );
  }
  // Parse with 20 extra digits and then truncate, so that the tolerance is not rounded up.
  const scaled = dtype.kind === "Decimal" ? parseDecimal(String(tolerance), scale + 20) : undefined;
  return scaled ? BigInt(scaled.digits) / 10n ** 20n : tolerance;
}

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;

const windowParams = {
  index: expression,
  by: option.withDefault(expressions, []),
  offset: option.optional(durationOption),
};

export const dynamicParams = {
  ...windowParams,
  every: positiveDuration,
  period: option.optional(positiveDuration),
  closed: option.withDefault(option.closed, "left"),
  label: option.withDefault(option.oneOf("left", "right", "datapoint"), "left"),
  startBy: option.withDefault(option.oneOf("window", "datapoint", ...WEEKDAYS), "window"),
  includeBoundaries: option.flag(false),
};

export const rollingParams = {
  ...windowParams,
  period: positiveDuration,
  closed: option.withDefault(option.closed, "right"),
};

function positionType(dtype: DType): DType {
  if (dtype.kind === "Date") return dt.Datetime("us");
  if (dtype.isTemporal() || dtype.isInteger()) return dtype;
  return dtype.isFloat() ? dt.Int64 : reject("a temporal or integer index", dtype);
}

function checkLength(name: string, interval: Interval, dtype: DType): void {
  checkDurationFits(name, interval, dtype);
  if (dtype.kind !== "Datetime") fixedLength(name, interval, dtype);
  if (interval.nanos % BigInt(nanosPerUnit(dtype)) === 0n) return;
  throw new InvalidOperationError(`${name} ${show(interval.text)} is finer than the unit of ${dtype}`);
}

/** What both kinds of windows share. */
function windowsOf(
  input: Step,
  params: { index: ExprNode; by: readonly ExprNode[]; exprs: readonly ExprNode[] },
  lengths: Record<string, Interval | undefined>,
  boundaries: readonly string[] = [],
) {
  const [index, ...others] = resolveExprs([params.index], input.fields);
  if (!index || others.length > 0) throw new InvalidOperationError("the index must be one column");
  checkKey(index.expr);
  const position = coerce(index.expr, positionType(index.expr.dtype));
  for (const [name, length] of Object.entries(lengths)) if (length) checkLength(name, length, position.dtype);
  const keys = groupKeys(params.by, input.fields);
  const taken = [...keys, index].map(({ name }) => name);
  const outputs = aggregations(params.exprs, input.fields, taken);
  const named = ({ name, expr }: Output): [string, Field] => [name, fieldOf(expr)];
  const boundary = { dtype: (position.dtype.isTemporal() ? position : index.expr).dtype };
  const fields = uniquelyNamed([
    ...keys.map(named),
    ...boundaries.map((name): [string, Field] => [name, boundary]),
    ...[index, ...outputs].map(named),
  ]);
  return { inputs: [input], fields, keys, index, position, outputs };
}

export const timeVerbs = {
  joinAsof: verb({
    inputs: 2,
    params: {
      on: option.optional(option.string),
      leftOn: option.optional(option.string),
      rightOn: option.optional(option.string),
      by: keyNames,
      byLeft: keyNames,
      byRight: keyNames,
      strategy: option.withDefault(option.oneOf("backward", "forward", "nearest"), "backward"),
      tolerance: option.optional(toleranceOption),
      suffix: option.withDefault(option.string, "_right"),
    },
    resolve: (inputs, { on, leftOn, rightOn, by, byLeft, byRight, strategy, tolerance, suffix }) => {
      const [both, left, right] = [on, leftOn, rightOn].map((name) => keyNames(name, "on"));
      const onNames = pairedNames(both, left, right, "on, or leftOn and rightOn");
      const grouped = byLeft || byRight ? by : (by ?? []);
      const byNames = pairedNames(grouped, byLeft, byRight, "by, or byLeft and byRight");
      const { leftKeys, rightKeys } = pairedKeys(inputs, onNames);
      const { dtype } = leftKeys[0];
      const measures = strategy === "nearest" || tolerance !== undefined;
      if (
        !(dtype.isNumeric() || dtype.isTemporal() || dtype.kind === "Null" || (isTextual(dtype) && !measures))
      ) {
        reject(measures ? "a numeric or temporal key" : "a numeric, temporal or text key", dtype);
      }
      const dropped = leftOn === rightOn ? [...byNames[1], ...onNames[1]] : byNames[1];
      return {
        kind: "joinAsof",
        inputs,
        strategy,
        leftOn: leftKeys[0],
        rightOn: rightKeys[0],
        tolerance: tolerance === undefined ? undefined : storedTolerance(tolerance, dtype),
        ...pairedKeys(inputs, byNames),
        ...joinedColumns(inputs, [[], dropped], suffix),
      };
    },
  }),

  groupByDynamic: verb({
    params: { ...dynamicParams, exprs: expressions },
    resolve: ([input], params) => {
      const { every, period = every, offset, closed, label } = params;
      const boundaries = params.includeBoundaries ? ["_lower_boundary", "_upper_boundary"] : [];
      const windows = windowsOf(input, params, { every, period, offset }, boundaries);
      const { dtype } = windows.position;
      const weekday = (WEEKDAYS as readonly string[]).indexOf(params.startBy) + 1;
      const startBy = weekday || (params.startBy as "window" | "datapoint");
      if (dtype.kind !== "Datetime" && (weekday || dtype.isTemporal())) {
        reject(weekday ? "a Date or Datetime index" : "a Date, Datetime or integer index", dtype);
      }
      if (startBy === "window") checkGrid(every);
      return {
        kind: "groupByDynamic",
        ...windows,
        every,
        period,
        offset,
        closed,
        label,
        startBy,
        boundaries,
      };
    },
  }),

  groupByRolling: verb({
    params: { ...rollingParams, exprs: expressions },
    resolve: ([input], params) => {
      const { period, closed } = params;
      const endsAtRow = (["months", "weeks", "days", "nanos", "index"] as const).every(
        (part) => params.offset?.[part] === -period[part],
      );
      const offset = endsAtRow ? undefined : params.offset;
      return {
        kind: "groupByRolling",
        ...windowsOf(input, params, { period, offset }),
        period,
        offset,
        closed,
      };
    },
  }),
};
