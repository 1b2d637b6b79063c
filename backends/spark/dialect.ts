import { type DType, UNITS_PER_MS } from "../../src/backend/index.ts";
import type { Dialect } from "../sql/dialect.ts";
import { when } from "../sql/fragments.ts";
import { categoryText } from "../sql/lowerings/formatting.ts";
import type { Writer } from "../sql/writer.ts";
import { digitsOf, sparkFunctions } from "./functions.ts";
import { sparkOperations } from "./operations.ts";
import { quote, text } from "./text.ts";
import { isTimestamp, typeName, WALL_EPOCH, WIDE } from "./types.ts";

function toStored(value: string, dtype: DType): string {
  if (dtype.kind === "Date") return `CAST(unix_date(${value}) AS BIGINT)`;
  if (dtype.kind === "Decimal") return digitsOf(value);
  return isTimestamp(dtype) ? `unix_micros(${value})` : value;
}

function fromStored(stored: string, dtype: DType): string {
  if (dtype.kind === "Date") return `date_from_unix_date(CAST(${stored} AS INT))`;
  if (dtype.kind === "Decimal")
    return `CAST(CAST(CAST(${stored} AS ${WIDE}) AS STRING) || 'e-${dtype.scale}' AS ${typeName(dtype)})`;
  const units = `CAST(${stored} AS BIGINT)`;
  return isTimestamp(dtype) ? `timestamp_micros(${units})` : units;
}

function present(value: string, dtype: DType, sql: Writer): string {
  if ("inner" in dtype) return sql.map(value, (item, inner) => present(item, dtype.inner, inner));
  if (dtype.kind === "Enum") return categoryText(value, dtype, sql);
  if (dtype.kind === "Struct") {
    const fields = dtype.fields.map(
      (field, at) => `${text(field.name)}, ${present(sql.fn.field(value, at), field.dtype, sql)}`,
    );
    return when(`${value} IS NOT NULL`, `named_struct(${fields.join(", ")})`);
  }
  // Spark's temporal types have no nanoseconds, so those stay an integer.
  if (!("timeUnit" in dtype) || dtype.timeUnit === "ns" || isTimestamp(dtype)) return value;
  const micros = `(${value} * ${1000 / UNITS_PER_MS[dtype.timeUnit]})`;
  const interval = `(INTERVAL '0.000001' SECOND * ${micros})`;
  if (dtype.kind === "Duration") return interval;
  return dtype.timeZone === null ? `(${WALL_EPOCH} + ${interval})` : `timestamp_micros(${micros})`;
}

export const sparkDialect: Dialect = {
  name: "spark",
  quote,
  text,
  typeName,
  wideInteger: WIDE,
  toStored,
  fromStored,
  present,
  // The Arrow buffers of a result are decoded by the expected dtypes, so cast each column to exactly that type.
  fetched: (value, dtype, sql) => sql.cast(value, dtype),
  // Two barriers. Spark's optimizer pushes nothing past `spark_partition_id()`, which it treats as nondeterministic,
  // and its planner does not merge SELECTs across a LATERAL VIEW.
  fence: (from) =>
    `(SELECT * EXCEPT (one) FROM ${from} LATERAL VIEW explode(array(1)) AS one WHERE spark_partition_id() >= 0)`,
  functions: sparkFunctions,
  operations: sparkOperations,
};
