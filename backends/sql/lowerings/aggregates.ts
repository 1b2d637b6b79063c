import { CROWDED_CELL, type DType, dt, type OptionsOf } from "../../../src/backend/index.ts";
import { ascending, reversed, when } from "../fragments.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import { UP_TO_TWO } from "../shortcuts.ts";
import type { Writer } from "../writer.ts";

/** Turns an aggregate call into its value: for a group, or for a window frame. */
export type Reduce = (call: string) => string;

export type Quantile = OptionsOf<"quantile">;
export const MEDIAN: Quantile = { quantile: 0.5, interpolation: "linear" };

/**
 * A sum that overflows inside the engine's aggregate only if it is one of Decimals, which fails on every backend.
 * `add` sums some part of each value. An Int128 is summed in two halves, since there is no wider type.
 */
export function exactSum(
  add: (part: (value: string) => string) => string,
  dtype: DType,
  sql: Writer,
): string {
  if (dtype.isFloat() || dtype.kind === "Decimal") return add((value) => value);
  if (dtype.kind !== "Int128") return add(sql.fn.addend);
  const [high, low] = [add((value) => `(${value} >> 64)`), add((value) => `(${value} & ${2n ** 64n - 1n})`)];
  // The high part is added in two steps, because DuckDB refuses the smallest Int128 as a product.
  return `(${high} * ${2n ** 63n} + ${low} + ${high} * ${2n ** 63n})`;
}

/** `exactSum` of a column. */
export function columnSum(value: string, dtype: DType, reduce: Reduce, sql: Writer): string {
  return exactSum((part) => reduce(`sum(${part(value)})`), dtype, sql);
}

/** An exact sum as a value of the dtype. */
export function total(sum: string, dtype: DType, sql: Writer): string {
  if (dtype.isFloat()) return sum;
  if (dtype.kind !== "Decimal") return sql.wrapped(sum, dtype);
  return sql.checked(sql.stored(sum, dtype), dtype);
}

/**
 * SQL engines order NaN above every number, so their `min` skips NaN and their `max` returns it. To get the opposite
 * behaviour, this negates the values and uses the other function: `-min(-x)` is a maximum that skips NaN.
 */
export function extreme(
  which: "min" | "max",
  value: string,
  dtype: DType,
  reduce: Reduce,
  skipsNan = true,
): string {
  const negates = dtype.isFloat() && skipsNan === (which === "max");
  return negates ? `(-${reduce(`${skipsNan ? "min" : "max"}(-${value})`)})` : reduce(`${which}(${value})`);
}

/** A mean of instants or durations is cut toward zero. */
export function mean(value: string, dtype: DType, reduce: Reduce, sql: Writer): string {
  if (dtype.isFloat()) return reduce(`avg(${value})`);
  const sum = reduce(`sum(${sql.fn.addend(sql.stored(value, dtype))})`);
  return sql.restored(sql.fn.quotient(sum, `nullif(${reduce(`count(${value})`)}, 0)`), dtype);
}

/** Engines raise on a value that is not finite, where the answer is NaN. */
export function variance(value: string, ddof: number, reduce: Reduce, sql: Writer): string {
  const finite = when(sql.fn.isFinite(value), value);
  const count = reduce(`count(${value})`);
  const scaled = `${reduce(`var_pop(${finite})`)} * ${count} / (${count} - ${ddof})`;
  return when(
    `${count} <= ${ddof}`,
    "NULL",
    `${reduce(`count(${finite})`)} < ${count}`,
    sql.float(NaN),
    scaled,
  );
}

/** Where a quantile lies among `count` sorted values, as a double. A fraction is the way to the next value. */
export function quantilePosition(count: string, { quantile, interpolation }: Quantile, sql: Writer): string {
  const position = `(greatest(${count} - 1, 0) * ${sql.float(quantile)})`;
  const [lower, higher] = [sql.fn.floor(position), sql.fn.ceil(position)];
  const nearest = `round(${position})`;
  return { nearest, lower, higher, midpoint: `((${lower} + ${higher}) / 2)`, linear: position }[
    interpolation
  ];
}

/** The value a fraction of the way from one to another. An integral result is cut toward zero, and a Decimal toward `lower`. */
export function between(lower: string, upper: string, fraction: string, dtype: DType, sql: Writer): string {
  const isExact = `${fraction} = 0 OR ${lower} = ${upper}`;
  if (dtype.isFloat()) return when(isExact, lower, `${lower} + (${upper} - ${lower}) * ${fraction}`);
  const [from, to] = [lower, upper].map((value) => sql.share(sql.wide(sql.stored(value, dtype))));
  const exact = sql.share(`(${sql.cast(`${to} - ${from}`, dt.Float64)} * ${fraction})`);
  // A fraction such as 1/49 is inexact, so 49 * (1/49) is just under 1. Snap to the nearest integer within rounding
  // error, or truncation would lose a whole unit.
  const isWhole = `abs(${exact} - round(${exact})) <= abs(${exact}) * ${sql.float(Number.EPSILON)}`;
  const way = sql.share(when(isWhole, `round(${exact})`, exact));
  const floor = sql.share(`(${from} + ${sql.wide(sql.fn.floor(way))})`);
  return sql.restored(
    `(${floor} + ${when(`${dtype.kind === "Decimal" ? way : floor} < 0 AND ${way} <> ${sql.fn.floor(way)}`, "1", "0")})`,
    dtype,
  );
}

/** A quantile of `count` values, given the value of each rank from 0. */
export function quantileOf(
  valueAt: (rank: string) => string,
  count: string,
  options: Quantile,
  dtype: DType,
  sql: Writer,
): string {
  const position = sql.share(quantilePosition(count, options, sql));
  const [lower, upper] = [sql.fn.floor, sql.fn.ceil].map((round) =>
    sql.share(valueAt(sql.cast(round(position), dt.Int64))),
  );
  return between(lower, upper, `(${position} % 1)`, dtype, sql);
}

function quantile(value: string, options: Quantile, { dtype, group, sql }: Call): string {
  const rank = group.position([ascending(group.sql.sortKey(value, dtype))]);
  const position = group.sql.share(quantilePosition(group.over(`count(${value})`), options, sql));
  const [lower, upper] = [sql.fn.floor, sql.fn.ceil].map((round) =>
    group.pick(value, dtype, `${rank} = ${round(position)}`),
  );
  const fraction = sql.share(`(${quantilePosition(group.reduce(`count(${value})`), options, sql)} % 1)`);
  return between(lower, upper, fraction, dtype, sql);
}

const reducer =
  ({ group }: Call): Reduce =>
  (call) =>
    group.reduce(call);

function spread(finish: (variance: string) => string): Lowering<OptionsOf<"var">> {
  return ([value], call) => finish(variance(value, call.options.ddof, reducer(call), call.sql));
}

export const aggregateLowerings: Lowerings = {
  rowCount: (_, { group }) => group.size(),
  len: (_, { group }) => group.size(),
  count: ([value], { group }) => group.reduce(`count(${value})`),
  nullCount: ([value], { group }) => `(${group.size()} - ${group.reduce(`count(${value})`)})`,
  nUnique: ([value], { group, nodes, options }) => {
    if (options === UP_TO_TWO && !nodes[0].dtype.isNested()) {
      const [count, least, most] = ["count", "min", "max"].map((name) => group.reduce(`${name}(${value})`));
      const differs = `${count} > 0 AND (${count} < ${group.size()} OR ${least} <> ${most})`;
      return when(differs, "2", `least(${group.size()}, 1)`);
    }
    if (!group.grouped) {
      const rank = group.over("dense_rank()", {
        order: [ascending(group.sql.groupKey(value, nodes[0].dtype))],
      });
      return `coalesce(${group.reduce(`max(${group.rows.mask ? when(group.rows.mask, rank) : rank})`)}, 0)`;
    }
    const hasNull = `${group.size()} > ${group.reduce(`count(${value})`)}`;
    return `(${group.reduce(`count(DISTINCT ${value})`)} + ${when(hasNull, "1", "0")})`;
  },
  sum: ([value], call) =>
    total(`coalesce(${columnSum(value, call.dtype, reducer(call), call.sql)}, 0)`, call.dtype, call.sql),
  mean: ([value], call) => mean(value, call.dtype, reducer(call), call.sql),
  median: ([value], call) => quantile(value, MEDIAN, call),
  quantile: ([value], call) => quantile(value, call.options, call),
  min: ([value], call) => extreme("min", value, call.dtype, reducer(call)),
  max: ([value], call) => extreme("max", value, call.dtype, reducer(call)),
  var: spread((value) => value),
  std: spread((value) => `sqrt(${value})`),
  firstValue: ([value], { dtype, group }) => group.pick(value, dtype, `${group.position()} = 0`),
  onlyValue: ([value], { dtype, group, sql }) =>
    when(`${group.size()} > 1`, sql.fail("ComputeError", CROWDED_CELL), group.any(value, dtype)),
  lastValue: ([value], { dtype, group }) =>
    group.pick(value, dtype, `${group.position(reversed(group.order))} = 0`),
  any: ([value], { group }) => `coalesce(${group.reduce(`bool_or(${value})`)}, FALSE)`,
  all: ([value], { group }) => `coalesce(${group.reduce(`bool_and(${value})`)}, TRUE)`,
  implode: ([value], { dtype, group, sql }) =>
    `coalesce(${group.reduce(sql.fn.collect(value, group.order, group.rows.mask))}, ${sql.cast(sql.fn.list([]), dtype)})`,
};
