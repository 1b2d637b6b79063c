// Operations that pick, reorder or recode values. None moves a value: they only mask rows, or order them anew.
import { type DType, directionsOf, dt, isValid, type OptionsOf } from "../../../src/backend/index.ts";
import {
  ascending,
  choose,
  joined,
  type Order,
  refuse,
  reversed,
  SO_FAR,
  when,
  whole,
} from "../fragments.ts";
import type { Group } from "../group.ts";
import { literalsOf } from "../literals.ts";
import type { Call, Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";
import { between, quantilePosition } from "./aggregates.ts";
import { constantItems } from "./logic.ts";
import { shifted } from "./windows.ts";

function sortedBy(
  keys: readonly string[],
  dtypes: readonly DType[],
  directions: readonly Omit<Order[number], "sql">[],
  group: Group,
): Order {
  const { sql } = group;
  const leading = keys.map((key, at) => ({
    ...directions[at],
    sql: sql.sortKey(key, dtypes[at]),
  }));
  return [...leading, ...(group.rows.order ?? [])];
}

const keyOf = (value: string, { group, nodes }: Call) => group.sql.groupKey(value, nodes[0].dtype);
const isFirst = (value: string, call: Call, order = call.group.order) =>
  `(${call.group.position(order, [keyOf(value, call)])} = 0)`;
const copies = (value: string, call: Call) => call.group.over("count(*)", { by: [keyOf(value, call)] });

function startsRun(value: string, group: Group): string {
  return `(${group.position()} = 0 OR ${value} IS DISTINCT FROM ${shifted(value, 1, group)})`;
}

function runOf(value: string, group: Group): string {
  return `(${group.over(`count(${when(startsRun(value, group), "1")})`, { order: group.order, frame: SO_FAR })} - 1)`;
}

/** A count that must be given. */
function amount(value: string, name: string, sql: Writer): string {
  return when(
    `${value} IS NULL`,
    sql.fail("InvalidOperationError", `${name} must not be null`),
    sql.wide(value),
  );
}

/** A position, which counts from the end if it is negative. */
function fromEnd(position: string, group: Group): string {
  const place = group.sql.bind(position);
  return when(`${place} < 0`, `${group.over("count(*)")} + ${place}`, place);
}

/** The bin of a number among rising breaks. Null and NaN belong to none. */
function binned(
  value: string,
  breaks: readonly string[],
  { dtype, options, sql }: Call<{ readonly leftClosed: boolean }>,
): string {
  const byBin = (results: readonly string[]) =>
    choose([
      ...breaks.flatMap((edge, bin) => [`${value} ${options.leftClosed ? "<" : "<="} ${edge}`, results[bin]]),
      results[breaks.length],
    ]);
  const codes = Array.from({ length: breaks.length + 1 }, (_, bin) => whole(bin));
  const code = sql.cast(byBin(codes), dtype.kind === "Struct" ? dtype.fields[1].dtype : dtype);
  const upper = byBin([...breaks, sql.float(Infinity)]);
  const ifNumber = (result: string) => when(`${value} IS NOT NULL AND NOT isnan(${value})`, result);
  return dtype.kind === "Struct" ? sql.fn.struct([upper, code].map(ifNumber)) : ifNumber(code);
}

function quantileBins(given: string, call: Call<OptionsOf<"qcut">>): string {
  const { group, options, sql } = call;
  const value = sql.bind(when(`NOT isnan(${given})`, given));
  const [rank, count] = [
    group.position([ascending(sql.sortKey(value, dt.Float64))]),
    group.over(`count(${value})`),
  ];
  const breaks = options.quantiles.map((quantile) => {
    const position = quantilePosition(count, { quantile, interpolation: "linear" }, sql);
    const [lower, upper] = [sql.fn.floor, sql.fn.ceil].map((round) =>
      group.pick(value, dt.Float64, `${rank} = ${round(position)}`),
    );
    const edge = sql.bind(between(lower, upper, `(${position} % 1)`, dt.Float64, sql));
    return sql.bind(when(`isnan(${edge})`, lower, edge));
  });
  const repeats = options.allowDuplicates ? [] : breaks.slice(1).map((edge, at) => `${edge} = ${breaks[at]}`);
  const failure = sql.fail("DuplicateError", "two quantiles are equal; pass { allowDuplicates: true }");
  return when(...(repeats.length > 0 ? [joined(repeats, "OR"), failure] : []), binned(value, breaks, call));
}

export const shapeLowerings: Lowerings = {
  filter: ([value, keep]) => ({ value, keep }),
  sortBy: ([value, ...keys], { group, nodes, options }) => {
    const dtypes = nodes.slice(1).map((node) => node.dtype);
    return { value, order: sortedBy(keys, dtypes, directionsOf(options, keys.length), group) };
  },
  argSort: ([value], { group, nodes, options }) => ({
    value: group.position(),
    order: sortedBy([value], [nodes[0].dtype], [options], group),
  }),
  argTrue: ([keep], { group }) => ({ value: group.position(), keep }),
  reverse: ([value], { group }) => ({ value, order: reversed(group.order) }),
  isDuplicated: ([value], call) => `(${copies(value, call)} > 1)`,
  // This needs a row order. The values would be the same without one, but which of the equal rows is marked would be
  // arbitrary.
  isFirstDistinct: ([value], call) => isFirst(value, call),
  isLastDistinct: ([value], call) => isFirst(value, call, reversed(call.group.order)),
  mode: ([value], call) => {
    const { group } = call;
    const isFrequent = `${copies(value, call)} = ${group.over(`max(${copies(value, call)})`)}`;
    return {
      value,
      keep: `${isFrequent} AND ${isFirst(value, call, group.rows.order ?? [ascending(keyOf(value, call))])}`,
    };
  },
  uniqueCounts: ([value], call) => ({ value: copies(value, call), keep: isFirst(value, call) }),
  rleId: ([value], { group }) => runOf(value, group),
  rle: ([value], { group, sql }) => ({
    value: sql.fn.struct([group.over("count(*)", { by: [runOf(value, group)] }), value]),
    keep: startsRun(value, group),
  }),
  head: ([value, n], { group, sql }) => ({
    value,
    keep: `${group.position()} < ${fromEnd(amount(n, "n", sql), group)}`,
  }),
  tail: ([value, n], { group, sql }) => ({
    value,
    keep: `${group.position()} >= ${group.over("count(*)")} - ${fromEnd(amount(n, "n", sql), group)}`,
  }),
  slice: ([value, offset, length], { group, sql }) => {
    const place = `${group.position()} - ${fromEnd(amount(offset, "offset", sql), group)}`;
    const failure = sql.fail("InvalidOperationError", "length must not be negative");
    return {
      value,
      keep: when(`${length} < 0`, failure, `${place} >= 0 AND coalesce(${place} < ${length}, TRUE)`),
    };
  },
  gatherEvery: ([value], { group, options: { n, offset } }) => ({
    value,
    keep: `${group.position()} >= ${offset} AND (${group.position()} - ${offset}) % ${n} = 0`,
  }),
  getCategories: ([value], call) =>
    call.nodes[0].dtype.kind === "Enum"
      ? refuse("its result may be longer than the frame")
      : { value, keep: `${value} IS NOT NULL AND ${isFirst(value, call)}` },
  cut: ([value], call) =>
    binned(
      value,
      call.options.breaks.map((edge) => call.sql.float(edge)),
      call,
    ),
  qcut: ([value], call) => quantileBins(value, call),
  replaceStrict: ([value, olds, news, fallback], { dtype, nodes, sql }) => {
    const itemsOf = (list: string, index: number) => {
      const constant = constantItems(nodes[index]);
      if (constant)
        return literalsOf(constant, sql).map((item, row) => (isValid(constant, row) ? item : "NULL"));
      let source = nodes[index];
      while (source.kind === "call") source = source.args[0];
      return Array.from({ length: constantItems(source)?.length ?? 0 }, (_, at) =>
        sql.fn.listAt(list, whole(at)),
      );
    };
    const [old, replacements] = [itemsOf(olds, 1), itemsOf(news, 2)];
    const branches = old.flatMap((item, at) => [`${value} IS NOT DISTINCT FROM ${item}`, replacements[at]]);
    const shown = nodes[0].dtype.isNested() ? sql.text("a value") : sql.cast(value, dt.String);
    const failure = sql.fail(
      "InvalidOperationError",
      "{} has no replacement; list it, or give a default",
      shown,
    );
    return choose([
      ...branches,
      ...(fallback ? [fallback] : [`${value} IS NOT NULL`, failure, sql.nullOf(dtype)]),
    ]);
  },
};
