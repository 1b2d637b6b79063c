import { type DType, dt, show } from "../../src/backend/index.ts";
import type { Dialect } from "../sql/dialect.ts";
import { joined, refuse, when } from "../sql/fragments.ts";
import { usualFunctions } from "../sql/functions.ts";
import { categoryText } from "../sql/lowerings/formatting.ts";
import type { Writer } from "../sql/writer.ts";
import { lower, upper } from "./letters.ts";

const SIMPLE_TYPES: Partial<Record<DType["kind"], string>> = {
  Int8: "TINYINT",
  Int16: "SMALLINT",
  Int32: "INTEGER",
  Int64: "BIGINT",
  Int128: "HUGEINT",
  UInt8: "UTINYINT",
  UInt16: "USMALLINT",
  UInt32: "UINTEGER",
  UInt64: "UBIGINT",
  Float32: "FLOAT",
  Float64: "DOUBLE",
  Boolean: "BOOLEAN",
  String: "VARCHAR",
  Categorical: "VARCHAR",
  Binary: "BLOB",
  Date: "DATE",
  Time: "BIGINT",
  Duration: "BIGINT",
  Enum: "INTEGER",
  Null: "BOOLEAN",
};

/** A Datetime is held in DuckDB's own types where it has one, so that filters can skip parts of a table. */
function timestampType(dtype: DType): "TIMESTAMP" | "TIMESTAMPTZ" | "BIGINT" {
  if (dtype.kind !== "Datetime" || dtype.timeUnit !== "us") return "BIGINT";
  return dtype.timeZone === null ? "TIMESTAMP" : "TIMESTAMPTZ";
}

function typeName(dtype: DType): string {
  if ("inner" in dtype) return `${typeName(dtype.inner)}[]`;
  if (dtype.kind === "Decimal") return `DECIMAL(${dtype.precision}, ${dtype.scale})`;
  if (dtype.kind === "Datetime") return timestampType(dtype);
  if (dtype.kind === "Struct" && dtype.fields.length > 0)
    return `STRUCT(${dtype.fields.map((field, index) => `f${index} ${typeName(field.dtype)}`).join(", ")})`;
  return SIMPLE_TYPES[dtype.kind] ?? refuse(`DuckDB has no type for ${dtype}`);
}

/** DuckDB's text is UTF-8, in which half a surrogate pair has no form. */
export function checkWritable(value: string): string {
  if (/\p{Surrogate}/u.test(value)) refuse(`DuckDB cannot hold the lone surrogate in ${show(value)}`);
  return value;
}

function text(value: string): string {
  checkWritable(value);
  // A NUL would end the query.
  const parts = value.split("\0").map((part) => `'${part.replaceAll("'", "''")}'`);
  return joined(parts, "|| chr(0) ||");
}

function quote(name: string): string {
  checkWritable(name);
  if (name === "" || name.includes("\0")) refuse(`DuckDB cannot write the name ${show(name)}`);
  return `"${name.replaceAll('"', '""')}"`;
}

function toStored(value: string, dtype: DType): string {
  if (dtype.kind === "Date") return `(${value} - DATE '1970-01-01')`;
  if (dtype.kind !== "Decimal") return timestampType(dtype) === "BIGINT" ? value : `epoch_us(${value})`;
  // Scaling by multiplication would overflow the 38 digits that a DECIMAL can have.
  return `CAST(replace(CAST(${value} AS VARCHAR), '.', '') AS HUGEINT)`;
}

function fromStored(stored: string, dtype: DType): string {
  if (dtype.kind === "Date") return `(DATE '1970-01-01' + CAST(${stored} AS INTEGER))`;
  if (dtype.kind === "Decimal") {
    const unit = `CAST('1e-${dtype.scale}' AS DECIMAL(38, ${dtype.scale}))`;
    return `CAST(CAST(${stored} AS DECIMAL(38, 0)) * ${unit} AS ${typeName(dtype)})`;
  }
  const units = `CAST(${stored} AS BIGINT)`;
  const type = timestampType(dtype);
  return type === "BIGINT" ? units : `make_${type.toLowerCase()}(${units})`;
}

function present(value: string, dtype: DType, sql: Writer): string {
  switch (dtype.kind) {
    case "List":
    case "Array":
      return sql.map(value, (item, inner) => present(item, dtype.inner, inner));
    case "Struct": {
      const names = dtype.fields.map(({ name }) => quote(name));
      if (new Set(names.map((name) => name.toLowerCase())).size < names.length)
        refuse(`DuckDB cannot tell the fields of ${dtype} apart, since it ignores case`);
      const fields = dtype.fields.map(
        (field, at) => `${names[at]} := ${present(sql.fn.field(value, at), field.dtype, sql)}`,
      );
      return when(`${value} IS NOT NULL`, `struct_pack(${fields.join(", ")})`);
    }
    case "Enum": {
      const category = categoryText(value, dtype, sql);
      const isDeclarable = dtype.categories.length > 0 && !dtype.categories.join("").includes("\0");
      return isDeclarable ? `CAST(${category} AS ENUM(${dtype.categories.map(text).join(", ")}))` : category;
    }
    case "Time":
      return `CAST(make_timestamp_ns(${value}) AS TIME_NS)`;
    case "Duration":
      // An INTERVAL has no nanoseconds, so those stay an integer.
      return dtype.timeUnit === "ns"
        ? value
        : `to_microseconds(${value}${dtype.timeUnit === "ms" ? " * 1000" : ""})`;
    case "Datetime":
      if (dtype.timeUnit === "ns") return `make_timestamp_ns(${value})`;
      if (dtype.timeUnit === "us") return value;
      return dtype.timeZone === null
        ? `CAST(epoch_ms(${value}) AS TIMESTAMP_MS)`
        : fromStored(`${value} * 1000`, dt.Datetime("us", "UTC"));
    default:
      return value;
  }
}

/** The client drops a byte-order mark at the start of a text, so such a text travels behind this mark. */
export const TEXT_MARK = "\x01";

function fetched(value: string, dtype: DType, sql: Writer): string {
  if ("inner" in dtype) return sql.map(value, (item, inner) => fetched(item, dtype.inner, inner));
  if (dtype.kind === "Struct")
    return sql.restruct(
      value,
      dtype.fields.map((field, at) => fetched(sql.fn.field(value, at), field.dtype, sql)),
    );
  if (dtype.kind !== "String" && dtype.kind !== "Categorical") return value;
  return when(`unicode(${value}) IN (1, 65279)`, `chr(1) || ${value}`, value);
}

export const duckdbDialect: Dialect = {
  name: "duckdb",
  quote,
  text,
  typeName,
  wideInteger: "HUGEINT",
  toStored,
  fromStored,
  present,
  fetched,
  materializes: true,
  functions: { ...usualFunctions, upper, lower },
  operations: {},
};
