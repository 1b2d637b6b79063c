// Spark's types as dtypes, and the types in which dtypes are held.
import { checkDepth, type DType, dt, MAX_DTYPE_DEPTH } from "../../src/backend/index.ts";
import { refuse } from "../sql/fragments.ts";
import type { SourceColumn } from "../sql/source.ts";
import type { SparkType } from "./protocol.ts";

export const WALL_EPOCH = "TIMESTAMP_NTZ '1970-01-01 00:00:00'";
export const WIDE = "DECIMAL(38, 0)";

const NAMES: Partial<Record<DType["kind"], string>> = {
  Int8: "TINYINT",
  Int16: "SMALLINT",
  Int32: "INT",
  Int64: "BIGINT",
  Float32: "FLOAT",
  Float64: "DOUBLE",
  Boolean: "BOOLEAN",
  String: "STRING",
  Binary: "BINARY",
  Date: "DATE",
  Datetime: "TIMESTAMP_LTZ",
};

const STAND_INS: Partial<Record<DType["kind"], DType>> = {
  UInt8: dt.Int16,
  UInt16: dt.Int32,
  UInt32: dt.Int64,
  UInt64: dt.Decimal(20, 0),
  Categorical: dt.String,
  Enum: dt.Int32,
  Time: dt.Int64,
  Duration: dt.Int64,
  Null: dt.Boolean,
};

/** Spark's usual timestamp is held as it is, so that filters can skip parts of a table. */
export function isTimestamp(dtype: DType): boolean {
  return dtype.kind === "Datetime" && dtype.timeUnit === "us" && dtype.timeZone !== null;
}

/** The dtype of the Spark type that holds a dtype. */
export function heldAs(dtype: DType): DType {
  if ("inner" in dtype) return dt.List(heldAs(dtype.inner));
  if (dtype.kind === "Struct")
    return dt.Struct(dtype.fields.map((field, at) => [`f${at}`, heldAs(field.dtype)] as const));
  if (dtype.kind === "Datetime") return isTimestamp(dtype) ? dt.Datetime("us", "UTC") : dt.Int64;
  return STAND_INS[dtype.kind] ?? dtype;
}

export function typeName(dtype: DType): string {
  if ("inner" in dtype) return `ARRAY<${typeName(dtype.inner)}>`;
  if (dtype.kind === "Struct" && dtype.fields.length > 0)
    return `STRUCT<${dtype.fields.map((field, at) => `f${at}: ${typeName(field.dtype)}`).join(", ")}>`;
  const held = heldAs(dtype);
  if (held.kind === "Decimal") return `DECIMAL(${held.precision}, ${held.scale})`;
  return NAMES[held.kind] ?? refuse(`Spark has no type for ${dtype}`);
}

type Reader = Omit<SourceColumn, "name">;

const asIs = (dtype: DType): Reader => ({ dtype, read: (value) => value });
const converted = (dtype: DType): Reader => ({ dtype, read: (value, sql) => sql.cast(value, dtype) });

/**
 * Casting an interval to a number counts in its smallest field, so first cast it to an interval that ends in seconds.
 */
const microseconds = (interval: string) =>
  `CAST(CAST(CAST(${interval} AS INTERVAL DAY TO SECOND) AS DECIMAL(19, 6)) * 1000000 AS BIGINT)`;

const SIMPLE: Readonly<Record<string, Reader>> = {
  null: converted(dt.Null),
  binary: asIs(dt.Binary),
  boolean: asIs(dt.Boolean),
  byte: asIs(dt.Int8),
  short: asIs(dt.Int16),
  integer: asIs(dt.Int32),
  long: asIs(dt.Int64),
  float: asIs(dt.Float32),
  double: asIs(dt.Float64),
  string: asIs(dt.String),
  char: converted(dt.String),
  varchar: converted(dt.String),
  date: asIs(dt.Date),
  timestamp: asIs(dt.Datetime("us", "UTC")),
  wallTimestamp: { dtype: dt.Datetime("us"), read: (value) => microseconds(`${value} - ${WALL_EPOCH}`) },
  interval: { dtype: dt.Duration("us"), read: microseconds },
};

/** The dtype of a type, and how its values come to be held as that. One without a dtype is carried as Unknown. */
export function readerOf({ kind = "", string, decimal, array, struct }: SparkType, depth = 0): Reader {
  checkDepth(depth, MAX_DTYPE_DEPTH, "the dtype");
  if (decimal) return asIs(dt.Decimal(decimal.precision ?? 10, decimal.scale ?? 0));
  // A collation would make text compare by something other than its code points.
  if (string?.collation && string.collation !== "UTF8_BINARY")
    return { dtype: dt.String, read: (value) => `CAST(CAST(${value} AS BINARY) AS STRING)` };
  if (array) {
    const item = readerOf(array.item, depth + 1);
    return { dtype: dt.List(item.dtype), read: (value, sql) => sql.map(value, item.read) };
  }
  const fields = (struct?.fields ?? []).map(({ name = "", type }) => ({
    name,
    ...readerOf(type, depth + 1),
  }));
  // Spark looks up struct fields case-insensitively, so names that differ only in case cannot be read.
  const isPlain = new Set(fields.map(({ name }) => name.toLowerCase())).size === fields.length;
  if (fields.length === 0 || !isPlain) return SIMPLE[kind] ?? asIs(dt.Unknown);
  return {
    dtype: dt.Struct(fields.map(({ name, dtype }) => [name, dtype] as const)),
    read: (value, sql) =>
      sql.restruct(
        value,
        fields.map(({ name, read }) => read(`(${value})[${sql.text(name)}]`, sql)),
      ),
  };
}
