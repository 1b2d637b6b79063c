import { type DType, dt } from "../../../src/backend/index.ts";
import { ascending, type Order, refuse, when } from "../fragments.ts";
import type { Group } from "../group.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";
import type { Reduce } from "./aggregates.ts";

/** Each value less its group's mean. The least value is taken off before, so that equal values give exactly 0. */
function deviation(value: string, group: Group): string {
  const shifted = group.sql.bind(`(${value} - ${group.over(`min(${value})`)})`);
  return group.sql.bind(`(${shifted} - ${group.over(`avg(${shifted})`)})`);
}

function moments(value: string, power: 3 | 4, { group, sql }: Call) {
  const apart = deviation(value, group);
  const sumOf = (times: number) => group.reduce(`sum(${new Array(times).fill(apart).join(" * ")})`);
  return {
    count: sql.cast(group.reduce(`count(${value})`), dt.Float64),
    squares: sumOf(2),
    higher: sumOf(power),
  };
}

/** The skewness of `count` values, from the sums of their squared and cubed deviations. */
export function skewness(
  count: string,
  squares: string,
  cubes: string,
  bias: boolean,
  { fn }: Writer,
): string {
  const biased = fn.divide(`(${cubes} / ${count})`, fn.power(`(${squares} / ${count})`, "1.5"));
  if (bias) return when(`${count} > 0`, biased);
  return when(`${count} > 2`, `${biased} * sqrt(${count} * (${count} - 1)) / (${count} - 2)`);
}

/** Sums of products of two columns' deviations, over the rows in which both have a value. */
function paired(args: readonly string[], group: Group) {
  const values = args.map((arg, side) => group.sql.share(when(`${args[1 - side]} IS NOT NULL`, arg)));
  const apart = values.map((value) => deviation(value, group));
  const sumOf = (a: number, b: number) => group.reduce(`sum(${apart[a]} * ${apart[b]})`);
  return { count: group.reduce(`count(${values[0]})`), sumOf };
}

/** A product of integers is computed in doubles, and refused where they could have rounded it. */
export function product(value: string, dtype: DType, reduce: Reduce, sql: Writer): string {
  if (dtype.kind === "Decimal") refuse("a product of Decimals rounds at every row, which SQL cannot do");
  const result = `coalesce(${sql.fn.product(sql.cast(value, dt.Float64), reduce)}, 1)`;
  if (dtype.isFloat()) return result;
  const failure = sql.fail(
    "UnsupportedError",
    "a product of integers beyond 2^53 is not exact in SQL; cast to Float64",
  );
  const hasZero = reduce(`bool_or(${value} = 0)`);
  return when(hasZero, "0", `abs(${result}) < ${sql.float(2 ** 53)}`, result, failure);
}

/** Whether a row is the first to hold the extreme of a key. NaN is the extreme only if there is nothing else. */
function holdsExtreme(key: string, dtype: DType, largest: boolean, ties: Order, group: Group): string {
  const leading =
    dtype.isFloat() && largest
      ? ascending(group.sql.sortKey(`(-${key})`, dtype))
      : { ...ascending(group.sql.groupKey(key, dtype)), descending: largest };
  return `${group.position([leading, ...ties])} = 0 AND ${key} IS NOT NULL`;
}

function positionOfExtreme(largest: boolean): Lowering {
  return ([key], { group, nodes }) =>
    group.pick(group.position(), dt.Int64, holdsExtreme(key, nodes[0].dtype, largest, group.order, group));
}

function valueAtExtreme(largest: boolean): Lowering {
  return ([value, key], { dtype, group, nodes }) =>
    group.pick(value, dtype, holdsExtreme(key, nodes[1].dtype, largest, group.rows.order ?? [], group));
}

export const statisticsLowerings: Lowerings = {
  skew: ([value], call) => {
    const { count, squares, higher } = moments(value, 3, call);
    return skewness(count, squares, higher, call.options.bias, call.sql);
  },
  kurtosis: ([value], call) => {
    const { count: n, squares, higher } = moments(value, 4, call);
    const { bias, fisher } = call.options;
    const biased = `(${call.sql.fn.divide(`(${n} * ${higher})`, `(${squares} * ${squares})`)} - 3)`;
    const excess = bias ? biased : `((${n} + 1) * ${biased} + 6) * (${n} - 1) / ((${n} - 2) * (${n} - 3))`;
    return when(`${n} > ${bias ? 0 : 3}`, fisher ? excess : `${excess} + 3`);
  },
  product: ([value], { dtype, group, sql }) => product(value, dtype, (call) => group.reduce(call), sql),
  pearson: (args, { group, sql }) => {
    const { sumOf } = paired(args, group);
    const ratio = sql.share(sql.fn.divide(sumOf(0, 1), `(sqrt(${sumOf(0, 0)}) * sqrt(${sumOf(1, 1)}))`));
    return when(`isnan(${ratio}) OR abs(${ratio}) <= 1`, ratio, `sign(${ratio})`);
  },
  cov: (args, { group, options: { ddof } }) => {
    const { count, sumOf } = paired(args, group);
    return when(`${count} > ${ddof}`, `${sumOf(0, 1)} / (${count} - ${ddof})`);
  },
  argMin: positionOfExtreme(false),
  argMax: positionOfExtreme(true),
  minBy: valueAtExtreme(false),
  maxBy: valueAtExtreme(true),
  anyValue: ([value], { dtype, group, options }) => {
    if (!group.rows.order) return group.any(value, dtype);
    return group.pick(
      value,
      dtype,
      `${group.position(group.order, options.ignoreNulls ? [`${value} IS NULL`] : [])} = 0`,
    );
  },
};
