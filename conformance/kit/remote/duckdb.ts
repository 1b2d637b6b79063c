import * as duckdb from "@duckdb/node-api";
import { relation } from "../../../backends/duckdb/index.ts";
import { type Column, type DType, isValid, range, UnsupportedError } from "../../../src/backend/index.ts";
import { duckdbGaps } from "../gaps/duckdb.ts";
import type { RemoteFixture } from "./fixture.ts";

const SIMPLE: Partial<Record<DType["kind"], duckdb.DuckDBType>> = {
  Int8: duckdb.TINYINT,
  Int16: duckdb.SMALLINT,
  Int32: duckdb.INTEGER,
  Int64: duckdb.BIGINT,
  Int128: duckdb.HUGEINT,
  UInt8: duckdb.UTINYINT,
  UInt16: duckdb.USMALLINT,
  UInt32: duckdb.UINTEGER,
  UInt64: duckdb.UBIGINT,
  Float32: duckdb.FLOAT,
  Float64: duckdb.DOUBLE,
  Boolean: duckdb.BOOLEAN,
  String: duckdb.VARCHAR,
  Categorical: duckdb.VARCHAR,
  Binary: duckdb.BLOB,
  Date: duckdb.DATE,
  // The first clients of 1.4 lack this type.
  Time: duckdb.TIME_NS ?? duckdb.BIGINT,
  Null: duckdb.INTEGER,
};

/** DuckDB's nearest type. Where that is not exact, the dtype is declared when the relation is wrapped. */
function typeOf(dtype: DType): duckdb.DuckDBType {
  switch (dtype.kind) {
    case "Decimal":
      return duckdb.DECIMAL(dtype.precision, dtype.scale);
    case "Enum":
      return dtype.categories.length > 0 ? duckdb.ENUM(dtype.categories) : duckdb.VARCHAR;
    case "Duration":
      return dtype.timeUnit === "us" ? duckdb.INTERVAL : duckdb.BIGINT;
    case "Datetime":
      if (dtype.timeUnit === "us") return dtype.timeZone ? duckdb.TIMESTAMPTZ : duckdb.TIMESTAMP;
      return dtype.timeUnit === "ms" ? duckdb.TIMESTAMP_MS : duckdb.TIMESTAMP_NS;
    case "List":
      return duckdb.LIST(typeOf(dtype.inner));
    case "Array":
      return dtype.size > 0
        ? duckdb.ARRAY(typeOf(dtype.inner), dtype.size)
        : duckdb.LIST(typeOf(dtype.inner));
    case "Struct":
      if (dtype.fields.length === 0 || dtype.fields.some(({ name }) => name === "")) break;
      return new duckdb.DuckDBStructType(
        dtype.fields.map(({ name }) => name),
        dtype.fields.map((field) => typeOf(field.dtype)),
      );
  }
  const type = SIMPLE[dtype.kind];
  if (!type) throw new UnsupportedError(`DuckDB has no type for ${dtype}`);
  return type;
}

function numberAt(stored: number | bigint, dtype: DType): duckdb.DuckDBValue {
  if (dtype.isFloat()) return stored;
  const big = BigInt(stored);
  switch (dtype.kind) {
    case "Boolean":
      return big !== 0n;
    case "Date":
      return duckdb.dateValue(Number(stored));
    case "Time":
      return duckdb.TIME_NS ? duckdb.timeNSValue(big) : big;
    case "Decimal":
      return duckdb.decimalValue(big, dtype.precision, dtype.scale);
    case "Duration":
      return dtype.timeUnit === "us" ? duckdb.intervalValue(0, 0, big) : big;
    case "Datetime":
      if (dtype.timeUnit === "us")
        return dtype.timeZone ? duckdb.timestampTZValue(big) : duckdb.timestampValue(big);
      return dtype.timeUnit === "ms" ? duckdb.timestampMillisValue(big) : duckdb.timestampNanosValue(big);
    default:
      return /64|128/.test(dtype.kind) ? big : stored;
  }
}

function valueAt(column: Column, row: number): duckdb.DuckDBValue {
  const { dtype } = column;
  if (!isValid(column, row)) return null;
  switch (column.layout) {
    case "text":
      return column.dictionary[column.codes[row]];
    case "object":
      return duckdb.blobValue(column.values[row] as Uint8Array);
    case "list": {
      const items = Array.from(range(column.offsets[row], column.offsets[row + 1]), (item) =>
        valueAt(column.child, item),
      );
      return dtype.kind === "Array" && dtype.size > 0 ? duckdb.arrayValue(items) : duckdb.listValue(items);
    }
    case "struct": {
      const names = dtype.kind === "Struct" ? dtype.fields.map(({ name }) => name) : [];
      return duckdb.structValue(
        Object.fromEntries(names.map((name, at) => [name, valueAt(column.children[at], row)])),
      );
    }
    default:
      return numberAt(column.values[row], dtype);
  }
}

/** Fills real tables through DuckDB's appender, last row first. */
export async function duckdbFixture(): Promise<RemoteFixture> {
  const offline = { autoinstall_known_extensions: "false", autoload_known_extensions: "false" };
  const instance = await duckdb.DuckDBInstance.create(":memory:", { ...offline, threads: "1" });
  const connection = await instance.connect();
  // Unusual settings, to check that no answer depends on them.
  await connection.run(
    "SET TimeZone = 'Pacific/Chatham'; SET default_null_order = 'nulls_first'; SET default_order = 'desc'",
  );
  let count = 0;
  return {
    name: "duckdb",
    gaps: duckdbGaps,
    async create(columns) {
      const table = `input${count++}`;
      const types = columns.map(([, { dtype }]) => typeOf(dtype));
      // The other connection may be in the middle of a query.
      const loading = await instance.connect();
      await loading.run(
        `CREATE TABLE ${table} (${columns.map(([name], at) => `"${name}" ${types[at]}`).join(", ")})`,
      );
      const appender = await loading.createAppender(table);
      for (let end = columns[0][1].length; end > 0; end -= 2048) {
        const rows = Array.from(range(Math.max(end - 2048, 0), end)).reverse();
        const chunk = duckdb.DuckDBDataChunk.create(types, rows.length);
        chunk.setColumns(columns.map(([, column]) => rows.map((row) => valueAt(column, row))));
        appender.appendDataChunk(chunk);
      }
      appender.closeSync();
      loading.closeSync();
      return {
        native: await relation(connection, table),
        schema: columns.map(([name, { dtype }]) => [name, dtype] as const),
      };
    },
    async close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}
