import { type DType, dt } from "../../../src/backend/index.ts";
import { ascending, type Order, reversed, rowsBetween, SO_FAR, when } from "../fragments.ts";
import type { Group } from "../group.ts";
import type { Call, Lowering, Lowerings } from "../lowering.ts";
import { between, columnSum, extreme, type Reduce, total } from "./aggregates.ts";
import { product } from "./statistics.ts";

type Running = Lowering<{ readonly reverse: boolean }>;

const MAX_SHIFT = 2 ** 31 - 1;

/** The value `n` rows earlier. */
export function shifted(value: string, n: number, group: Group): string {
  if (n === 0) return value;
  return group.over(`${n > 0 ? "lag" : "lead"}(${value}, ${Math.min(Math.abs(n), MAX_SHIFT)})`, {
    order: group.order,
  });
}

/** The last value that is not null, up to and with each row. */
function carried(value: string, order: Order, group: Group, frame = SO_FAR): string {
  return group.over(group.sql.fn.lastValid(value), { order, frame });
}

function fill(backward: boolean): Lowering<{ readonly limit: number | undefined }> {
  return ([value], { group, options: { limit = Infinity } }) =>
    carried(value, backward ? reversed(group.order) : group.order, group, rowsBetween(-limit, 0));
}

function soFar({ group, options }: Call<{ readonly reverse: boolean }>): Reduce {
  return (call) =>
    group.over(call, { order: options.reverse ? reversed(group.order) : group.order, frame: SO_FAR });
}

/** A running aggregate that is null in null rows. */
function running(compute: (value: string, reduce: Reduce, call: Call) => string): Running {
  return ([value], call) => when(`${value} IS NOT NULL`, compute(value, soFar(call), call));
}

function rankOrder(value: string, descending: boolean, { nodes, sql }: Call): Order {
  return [{ sql: sql.sortKey(value, nodes[0].dtype), descending, nullsLast: true }];
}

/**
 * For interpolation: the nearest values that are not null before and after each row, and the fraction of the way
 * between them at which the row lies, measured by `place`.
 */
function gaps(value: string, place: string, placeType: DType, order: Order, group: Group) {
  const { sql } = group;
  const measured = placeType.isFloat() ? sql.cast(place, dt.Float64) : sql.wide(sql.stored(place, placeType));
  const [known, at] = [when(`${place} IS NOT NULL`, value), when(`${value} IS NOT NULL`, measured)];
  const [[lower, from], [upper, to]] = [order, reversed(order)].map((way) =>
    [known, at].map((each) => carried(each, way, group)),
  );
  const [gone, width] = [measured, to].map((end) => sql.cast(`${end} - ${from}`, dt.Float64));
  return { lower, upper, fraction: sql.bind(when(`${width} = 0`, sql.float(0), `${gone} / ${width}`)) };
}

export const windowLowerings: Lowerings = {
  rowIndex: (_, { group }) => group.position(),
  shift: ([value], { group, options }) => shifted(value, options.n, group),
  forwardFill: fill(false),
  backwardFill: fill(true),
  cumSum: running((value, reduce, { dtype, sql }) => total(columnSum(value, dtype, reduce, sql), dtype, sql)),
  cumProd: running((value, reduce, { dtype, sql }) => product(value, dtype, reduce, sql)),
  cumMin: running((value, reduce, { dtype }) => extreme("min", value, dtype, reduce)),
  cumMax: running((value, reduce, { dtype }) => extreme("max", value, dtype, reduce)),
  cumCount: ([value], call) => soFar(call)(`count(${value})`),
  tiedRank: ([value], call) => {
    const { group, options, sql } = call;
    const order = rankOrder(value, options.descending, call);
    const lowest = group.over(options.method === "dense" ? "dense_rank()" : "rank()", { order });
    if (options.method === "dense" || options.method === "min") return when(`${value} IS NOT NULL`, lowest);
    // SQL's default window frame includes the row's ties, so this count is the highest rank among them.
    const highest = group.over("count(*)", { order });
    const average = `(${sql.cast(lowest, dt.Float64)} + ${highest}) / 2`;
    return when(`${value} IS NOT NULL`, options.method === "max" ? highest : average);
  },
  ordinalRank: ([value], call) => {
    const order = [...rankOrder(value, call.options.descending, call), ...call.group.order];
    return when(`${value} IS NOT NULL`, `${call.group.position(order)} + 1`);
  },
  interpolate: ([value], { dtype, group, options, sql }) => {
    const { lower, upper, fraction } = gaps(value, group.position(), dt.Int64, group.order, group);
    if (options.method === "linear")
      return when(`${fraction} IS NOT NULL`, between(lower, upper, fraction, dtype, sql));
    return when(`${fraction} >= 0.5`, upper, `${fraction} < 0.5`, lower);
  },
  interpolateBy: ([value, by], { dtype, group, nodes, sql }) => {
    const { lower, upper, fraction } = gaps(
      value,
      by,
      nodes[1].dtype,
      [ascending(sql.sortKey(by, nodes[1].dtype)), ...(group.rows.order ?? [])],
      group,
    );
    return `coalesce(${value}, ${when(`${fraction} IS NOT NULL`, between(lower, upper, fraction, dtype, sql))})`;
  },
};
