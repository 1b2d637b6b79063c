import {
  type DType,
  dt,
  fieldPosition,
  integerTraits,
  isCastable,
  isTextual,
  type ListType,
  type StructType,
} from "../../../src/backend/index.ts";
import type { Failure } from "../failures.ts";
import { refuse, when, whole } from "../fragments.ts";
import type { Lowerings } from "../lowering.ts";
import type { Writer } from "../writer.ts";
import { roundedQuotient, truncated } from "./arithmetic.ts";
import { unitsPerDay } from "./calendar.ts";
import { textOf } from "./formatting.ts";
import { ifFits, parsed } from "./parsing.ts";

const scaleOf = (dtype: DType) => (dtype.kind === "Decimal" ? dtype.scale : 0);

/** Whether every value of one dtype has a place in the other, so that a strict cast needs no guard. */
function alwaysFits(from: DType, to: DType): boolean {
  if (from.kind === "Binary" || to.kind === "Enum" || to.kind === "Null") return false;
  if (isTextual(to) || to.kind === "Binary") return true;
  if (isTextual(from)) return false;
  if (to.isFloat() || to.kind === "Boolean") return true;
  if (from.isFloat() || (from.isTemporal() && to.isTemporal() && unitsPerDay(from) !== unitsPerDay(to)))
    return false;
  if (scaleOf(to) < scaleOf(from) || to.kind === "Time") return false;
  const factor = 10n ** BigInt(scaleOf(to) - scaleOf(from));
  const [own, target] = [
    from.kind === "Boolean" ? { min: 0n, max: 1n } : integerTraits(from),
    integerTraits(to),
  ];
  return own.min * factor >= target.min && own.max * factor <= target.max;
}

function rescaled(stored: string, from: DType, to: DType, sql: Writer): string {
  const factor = 10n ** BigInt(Math.abs(scaleOf(to) - scaleOf(from)));
  if (scaleOf(to) >= scaleOf(from)) {
    const limit = integerTraits(to).max / factor;
    return factor === 1n
      ? stored
      : `(${when(`${stored} BETWEEN ${-limit} AND ${limit}`, sql.wide(stored))} * ${factor})`;
  }
  // A cast to a Decimal with fewer digits rounds to the nearest. A cast to an integer truncates, as it does from a
  // float.
  return to.isInteger()
    ? sql.fn.quotient(stored, whole(factor))
    : roundedQuotient(stored, whole(factor), sql);
}

function retimed(stored: string, from: DType, to: DType, sql: Writer): string {
  const [before, after] = [unitsPerDay(from), unitsPerDay(to)];
  const units = to.kind === "Time" ? sql.floorMod(stored, before) : stored;
  if (after >= before) return after === before ? units : `(${sql.wide(units)} * ${after / before})`;
  // A point in time is rounded down, and a Duration toward zero.
  return to.kind === "Duration"
    ? sql.fn.quotient(units, whole(before / after))
    : sql.floorDiv(units, before / after);
}

/**
 * Casts to a float without double rounding. An engine's direct cast may round twice on a number with many digits, so
 * values from `limit` up go through text, which it parses exactly.
 */
function roundedOnce(value: string, limit: number, to: DType, sql: Writer): string {
  const near = sql.cast(value, to);
  return when(`abs(${near}) < ${sql.float(limit)}`, near, sql.cast(sql.cast(value, dt.String), to));
}

function toFloat(value: string, from: DType, to: DType, sql: Writer): string {
  if (from.kind === "Float64") return sql.fn.toFloat32(value);
  if (from.kind === "Int128") return roundedOnce(value, 2 ** 53, to, sql);
  if (from.kind === "Decimal") {
    const limit = from.scale > 22 ? 0 : 10 ** (15 - from.scale);
    const double =
      from.precision > 15 ? roundedOnce(value, limit, dt.Float64, sql) : sql.cast(value, dt.Float64);
    return to.kind === "Float32" ? sql.fn.toFloat32(sql.share(double)) : double;
  }
  return sql.cast(from.isTemporal() ? sql.stored(value, from) : value, to);
}

/** A cast between dtypes that are not nested, with null for a value that has no place in the target. */
function converted(value: string, from: DType, to: DType, sql: Writer): string {
  if (from.kind === "Binary") return sql.fn.decode(value);
  const countsCodes = from.kind === "Enum" && to.isInteger();
  const viaText =
    isTextual(from) ||
    to.kind === "String" ||
    to.kind === "Binary" ||
    (from.isFloat() && to.kind === "Decimal");
  if (viaText && !countsCodes) return parsed(sql.share(textOf(value, from, sql)), to, sql);
  if (to.kind === "Boolean") return `(${value} <> 0)`;
  if (to.isFloat()) return toFloat(value, from, to, sql);
  if (to.kind === "Enum") {
    const isWhole = from.isFloat() ? ` AND ${value} = ${sql.fn.floor(value)}` : "";
    return sql.cast(when(`${value} >= 0 AND ${value} < ${to.categories.length}${isWhole}`, value), to);
  }
  if (from.isFloat()) return truncated(sql.cast(value, dt.Float64), to, sql);
  const isSafe = alwaysFits(from, to);
  if (isSafe && !from.isTemporal() && !to.isTemporal()) return sql.cast(value, to);
  const stored = sql.share(from.kind === "Boolean" ? sql.cast(value, dt.Int32) : sql.stored(value, from));
  const result = (from.isTemporal() && to.isTemporal() ? retimed : rescaled)(stored, from, to, sql);
  return isSafe ? sql.restored(result, to) : ifFits(result, to, sql);
}

/** A value as a message shows it. */
export function shown(value: string, dtype: DType, sql: Writer): string {
  if (dtype.isNested() || dtype.kind === "Binary") return sql.text("a value");
  return isTextual(dtype) ? `('"' || ${textOf(value, dtype, sql)} || '"')` : sql.cast(value, dt.String);
}

/** A value in another dtype. One that has no place there raises `failure`, or without that becomes null. */
export function cast(value: string, from: DType, to: DType, sql: Writer, failure?: Failure): string {
  if (from.equals(to)) return value;
  if (from.kind === "Null") return sql.nullOf(to);
  const raise = (kind: Failure) =>
    sql.fail(kind, `{} of ${from} cannot be cast to ${to}`, shown(value, from, sql));
  if ("inner" in from) {
    const list = sql.map(value, (item, inner) =>
      cast(item, from.inner, (to as ListType).inner, inner, failure),
    );
    if (to.kind !== "Array") return list;
    return when(
      `${value} IS NOT NULL AND ${sql.fn.listLength(value)} <> ${to.size}`,
      failure ? raise(failure) : "NULL",
      list,
    );
  }
  if (from.kind === "Struct") {
    const fields = (to as StructType).fields.map(({ name, dtype }) => {
      const at = fieldPosition(from, name);
      return cast(sql.fn.field(value, at), from.fields[at].dtype, dtype, sql, failure);
    });
    return sql.restruct(value, fields);
  }
  const result = to.kind === "Null" ? sql.nullOf(to) : converted(value, from, to, sql);
  if (failure === undefined || alwaysFits(from, to)) return result;
  const shared = sql.share(result);
  return when(`${shared} IS NULL AND ${value} IS NOT NULL`, raise(failure), shared);
}

/** A value read as the dtype that the caller declared. It must fit without any loss. */
export function declared(value: string, from: DType, to: DType, sql: Writer): string {
  if (!isCastable(from, to)) refuse(`${from} cannot be read as ${to}`);
  const result = sql.share(cast(value, from, to, sql, "SchemaError"));
  if (isTextual(from) || to.isFloat() || !isCastable(to, from)) return result;
  const failure = sql.fail("SchemaError", `{} does not fit ${to}`, shown(value, from, sql));
  return when(`${cast(result, to, from, sql)} IS DISTINCT FROM ${value}`, failure, result);
}

export const castLowerings: Lowerings = {
  cast: ([value], { dtype, nodes, options, sql }) =>
    cast(value, nodes[0].dtype, dtype, sql, options.strict ? "InvalidOperationError" : undefined),
  castWhole: ([value], { dtype, nodes, sql }) => {
    const failure = sql.fail(
      "InvalidOperationError",
      "expected a whole number, got {}",
      sql.cast(value, dt.String),
    );
    return when(
      `${value} <> ${sql.fn.floor(value)}`,
      failure,
      cast(value, nodes[0].dtype, dtype, sql, "InvalidOperationError"),
    );
  },
};
