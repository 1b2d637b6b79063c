// DuckDB's types as dtypes.
import { checkDepth, type DType, dt, MAX_DTYPE_DEPTH } from "../../src/backend/index.ts";
import { when } from "../sql/fragments.ts";
import type { SourceColumn } from "../sql/source.ts";
import type { DuckDBType } from "./client.ts";

type Reader = Omit<SourceColumn, "name">;

const asIs = (dtype: DType): Reader => ({ dtype, read: (value) => value });
const converted = (dtype: DType): Reader => ({ dtype, read: (value, sql) => sql.cast(value, dtype) });
const through = (name: string, dtype: DType): Reader => ({ dtype, read: (value) => `${name}(${value})` });

/** By the ids of DuckDB's C API, which never change. */
const SIMPLE: Readonly<Record<number, Reader>> = {
  1: asIs(dt.Boolean),
  2: asIs(dt.Int8),
  3: asIs(dt.Int16),
  4: asIs(dt.Int32),
  5: asIs(dt.Int64),
  6: asIs(dt.UInt8),
  7: asIs(dt.UInt16),
  8: asIs(dt.UInt32),
  9: asIs(dt.UInt64),
  10: asIs(dt.Float32),
  11: asIs(dt.Float64),
  12: asIs(dt.Datetime("us")),
  13: asIs(dt.Date),
  14: through("epoch_ns", dt.Time),
  15: {
    dtype: dt.Duration("us"),
    read: (value, sql) => {
      const failure = sql.fail("ComputeError", "an INTERVAL with months has no fixed length");
      return when(`year(${value}) <> 0 OR month(${value}) <> 0`, failure, `epoch_us(${value})`);
    },
  },
  16: asIs(dt.Int128),
  // A collation would make text compare by something other than its code points.
  17: { dtype: dt.String, read: (value) => `(${value} COLLATE C)` },
  18: asIs(dt.Binary),
  20: through("epoch_ms", dt.Datetime("ms")),
  21: through("epoch_ms", dt.Datetime("ms")),
  22: through("epoch_ns", dt.Datetime("ns")),
  27: converted(dt.String),
  31: asIs(dt.Datetime("us", "UTC")),
  32: converted(dt.Int128),
  36: converted(dt.Null),
  39: through("epoch_ns", dt.Time),
};

const [VARCHAR, DECIMAL, ENUM, LIST, STRUCT, ARRAY] = [17, 19, 23, 24, 25, 33];

/** The dtype of a type, and how its values come to be held as that. One without a dtype is carried as Unknown. */
export function readerOf(type: DuckDBType, depth = 0): Reader {
  checkDepth(depth, MAX_DTYPE_DEPTH, "the dtype");
  const { typeId, width = 0, scale = 0, length = 0, values = [], entryNames = [], entryTypes = [] } = type;
  // DuckDB fails with an internal error if an alias of VARCHAR, such as JSON, is given a collation.
  if (typeId === VARCHAR && type.alias) return converted(dt.String);
  if (typeId === DECIMAL) return asIs(dt.Decimal(width, scale));
  if (typeId === ENUM) {
    const dtype = dt.Enum(values);
    return { dtype, read: (value, sql) => sql.cast(`enum_code(${value})`, dtype) };
  }
  if (typeId === LIST || typeId === ARRAY) {
    const item = readerOf(type.valueType as DuckDBType, depth + 1);
    if (typeId === LIST)
      return { dtype: dt.List(item.dtype), read: (value, sql) => sql.map(value, item.read) };
    const read: Reader["read"] = (value, sql) =>
      sql.map(`list_transform(${value}, lambda item: item)`, item.read);
    return { dtype: dt.Array(item.dtype, length), read };
  }
  if (typeId !== STRUCT || entryNames.includes("")) return SIMPLE[typeId] ?? asIs(dt.Unknown);
  const fields = entryTypes.map((entry) => readerOf(entry, depth + 1));
  return {
    dtype: dt.Struct(fields.map(({ dtype }, at) => [entryNames[at], dtype] as const)),
    read: (value, sql) =>
      sql.restruct(
        value,
        fields.map((field, at) => field.read(`struct_extract_at(${value}, ${at + 1})`, sql)),
      ),
  };
}
