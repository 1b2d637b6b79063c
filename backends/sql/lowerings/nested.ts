import { type DType, dt, fieldPosition, type ListType } from "../../../src/backend/index.ts";
import { when, whole } from "../fragments.ts";
import type { Lowering, Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";
import { exactSum, MEDIAN, quantileOf, total } from "./aggregates.ts";
import { joinedList } from "./text.ts";

const withoutNulls = (list: string, sql: Writer) =>
  sql.share(sql.filter(list, (item) => `${item} IS NOT NULL`));

/** Null rather than 0 for a list without values. */
const valueCount = (list: string, sql: Writer) => `nullif(${sql.fn.listLength(withoutNulls(list, sql))}, 0)`;

function firstSorted(list: string, descending: boolean, sql: Writer): string {
  return sql.fn.listAt(sql.fn.listSort(list, descending, true), "0");
}

/** Floats as doubles and others as wide integers, to add them up. */
function sumOf(list: string, dtype: DType, sql: Writer): string {
  if (dtype.kind === "Int128") return exactSum((part) => sql.fn.listSum(sql.map(list, part)), dtype, sql);
  return sql.fn.listSum(
    sql.map(list, (item) =>
      dtype.isFloat() ? sql.cast(item, dt.Float64) : sql.wide(sql.stored(item, dtype)),
    ),
  );
}

const itemAt: Lowering<{ readonly index: number; readonly nullOnOob?: boolean }> = (
  [list],
  { options: { index, nullOnOob }, sql },
) => {
  const length = sql.fn.listLength(list);
  const failure = sql.fail(
    "ComputeError",
    `a list of length {} has no index ${index}`,
    sql.cast(length, dt.String),
  );
  const isShort = `${length} <= ${whole(index < 0 ? -index - 1 : index)}`;
  const position = index < 0 ? `greatest(${length} + ${whole(index)}, 0)` : whole(index);
  return when(isShort, nullOnOob ? "NULL" : failure, sql.fn.listAt(list, position));
};

export const nestedLowerings: Lowerings = {
  list: (args, { sql }) => sql.fn.list(args),
  listLen: ([list], { sql }) => sql.fn.listLength(list),
  listGet: itemAt,
  listAt: itemAt,
  listSlice: ([list], { options: { offset, length }, sql }) => {
    const size = sql.fn.listLength(list);
    const first = offset < 0 ? `(${size} + ${whole(offset)})` : whole(offset);
    const within = (position: string) => sql.cast(`greatest(least(${position}, ${size}), 0)`, dt.Int32);
    const end = length === undefined ? size : within(`${sql.cast(first, dt.Int64)} + ${whole(length)}`);
    return sql.fn.listSlice(list, within(first), end);
  },
  listFirst: ([list], { sql }) => sql.fn.listAt(list, "0"),
  listLast: ([list], { sql }) => sql.fn.listAt(list, `greatest(${sql.fn.listLength(list)} - 1, 0)`),
  listMin: ([list], { sql }) => firstSorted(list, false, sql),
  listMax: ([list], { dtype, sql }) =>
    dtype.isFloat()
      ? `(-${firstSorted(
          sql.map(list, (item) => `-${item}`),
          false,
          sql,
        )})`
      : firstSorted(list, true, sql),
  listSum: ([list], { dtype, sql }) => {
    const sum = when(`${list} IS NOT NULL`, `coalesce(${sumOf(list, dtype, sql)}, 0)`);
    return dtype.kind === "Decimal" ? sql.checked(sum, dtype) : total(sum, dtype, sql);
  },
  listMean: ([list], { dtype, sql }) => {
    const [sum, count] = [sumOf(list, dtype, sql), valueCount(list, sql)];
    return dtype.isFloat() ? `(${sum} / ${count})` : sql.restored(sql.fn.quotient(sum, count), dtype);
  },
  listMedian: ([list], { dtype, sql }) => {
    const sorted = sql.bind(sql.fn.listSort(withoutNulls(list, sql), false, true));
    return quantileOf((rank) => sql.fn.listAt(sorted, rank), sql.fn.listLength(sorted), MEDIAN, dtype, sql);
  },
  listContains: ([list, item], { sql }) => {
    const hasNull = `${sql.fn.listLength(withoutNulls(list, sql))} < ${sql.fn.listLength(list)}`;
    return when(
      `${item} IS NULL`,
      hasNull,
      `${list} IS NOT NULL`,
      `coalesce(${sql.fn.listHas(list, item)}, FALSE)`,
    );
  },
  listSort: ([list], { dtype, options: { descending, nullsLast }, sql }) => {
    const { inner } = dtype as ListType;
    if (!inner.isNested()) return sql.fn.listSort(list, descending, nullsLast);
    const keyed = sql.map(list, (item, each) => each.restruct(item, [each.sortable(item, inner), item]));
    return sql.map(sql.fn.listSort(keyed, descending, nullsLast), (item) => sql.fn.field(item, 1));
  },
  listUnique: ([list], { sql }) => sql.fn.listUnique(sql.bind(list)),
  listJoin: ([list, separator], { options, sql }) => {
    const parts = withoutNulls(list, sql);
    const isWhole = options.ignoreNulls
      ? ""
      : ` AND ${sql.fn.listLength(parts)} = ${sql.fn.listLength(list)}`;
    return when(`${separator} IS NOT NULL${isWhole}`, joinedList(parts, separator, sql));
  },
  namedStruct: (args, { sql }) => sql.fn.struct(args),
  structField: ([struct], { nodes: [{ dtype }], options, sql }) =>
    dtype.kind === "Struct" ? sql.fn.field(struct, fieldPosition(dtype, options.name)) : struct,
  structRenameFields: ([struct]) => struct,
};
