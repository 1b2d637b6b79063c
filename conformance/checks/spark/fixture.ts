import { sparkDialect } from "../../../backends/spark/dialect.ts";
import { connect, relation } from "../../../backends/spark/index.ts";
import { stateOf } from "../../../backends/sql/relation.ts";
import {
  type Column,
  type DType,
  formatDecimal,
  isValid,
  range,
  UnsupportedError,
} from "../../../src/backend/index.ts";
import type { RemoteFixture } from "../../kit/remote/fixture.ts";
import { sparkGaps } from "./gaps.ts";

const SIMPLE: Partial<Record<DType["kind"], string>> = {
  Int8: "TINYINT",
  Int16: "SMALLINT",
  Int32: "INT",
  Int64: "BIGINT",
  UInt8: "SMALLINT",
  UInt16: "INT",
  UInt32: "BIGINT",
  UInt64: "DECIMAL(20, 0)",
  Float32: "FLOAT",
  Float64: "DOUBLE",
  Boolean: "BOOLEAN",
  String: "STRING",
  Categorical: "STRING",
  Enum: "STRING",
  Binary: "BINARY",
  Date: "DATE",
  Time: "BIGINT",
  Null: "VOID",
};

/** Spark's nearest type. Where that is not exact, the dtype is declared when the relation is wrapped. */
function typeOf(dtype: DType): string {
  if ("inner" in dtype) return `ARRAY<${typeOf(dtype.inner)}>`;
  if ("timeUnit" in dtype) {
    if (dtype.timeUnit !== "us") return "BIGINT";
    if (dtype.kind === "Duration") return "INTERVAL DAY TO SECOND";
    return dtype.timeZone ? "TIMESTAMP" : "TIMESTAMP_NTZ";
  }
  if (dtype.kind === "Decimal") return `DECIMAL(${dtype.precision}, ${dtype.scale})`;
  if (dtype.kind === "Struct" && dtype.fields.length > 0) {
    const fields = dtype.fields.map(
      (field) => `\`${field.name.replaceAll("`", "``")}\`: ${typeOf(field.dtype)}`,
    );
    return `STRUCT<${fields.join(", ")}>`;
  }
  const type = SIMPLE[dtype.kind];
  if (!type) throw new UnsupportedError(`Spark has no type for ${dtype}`);
  return type;
}

function numberAt(stored: number | bigint, dtype: DType): string {
  if (dtype.isFloat()) return `double('${Object.is(stored, -0) ? "-0.0" : stored}')`;
  if (dtype.kind === "Boolean") return String(Boolean(stored));
  if (dtype.kind === "Date") return `date_from_unix_date(${stored})`;
  if (dtype.kind === "Decimal") return `'${formatDecimal(BigInt(stored), dtype.scale)}'`;
  const digits = String(BigInt(stored));
  if (!("timeUnit" in dtype) || dtype.timeUnit !== "us") return digits;
  return dtype.kind === "Duration" ? `INTERVAL '0.000001' SECOND * ${digits}` : `timestamp_micros(${digits})`;
}

const hex = (bytes: Uint8Array | string) => `X'${Buffer.from(bytes).toString("hex")}'`;

function valueAt(column: Column, row: number): string {
  switch (column.layout) {
    case "text":
      return hex(column.dictionary[column.codes[row]]);
    case "object":
      return hex(column.values[row] as Uint8Array);
    case "list": {
      const items = range(column.offsets[row], column.offsets[row + 1]);
      return `array(${Array.from(items, (item) => cellAt(column.child, item))})`;
    }
    case "struct":
      return `struct(${column.children.map((child) => cellAt(child, row))})`;
    default:
      return numberAt(column.values[row], column.dtype);
  }
}

function cellAt(column: Column, row: number): string {
  const isPresent = row < column.length && column.dtype.kind !== "Null" && isValid(column, row);
  const type = typeOf(column.dtype);
  return `CAST(${isPresent ? valueAt(column, row) : "NULL"} AS ${type})`;
}

/** Compiling Java for a query, and scheduling its stages, takes far longer than a few rows do. */
const QUICK = [
  "spark.sql.codegen.wholeStage = false",
  "spark.sql.codegen.factoryMode = NO_CODEGEN",
  "spark.sql.adaptive.enabled = false",
  "spark.sql.shuffle.partitions = 1",
];

/**
 * Writes tables as Spark literals of its own, last row first. A "quick" table is one partition and its queries are
 * interpreted; a "spread" one is shuffled into two, and runs as a cluster runs it by default.
 */
export async function sparkFixture(url: string, way: "quick" | "spread"): Promise<RemoteFixture> {
  const connection = await connect(url);
  if (way === "quick") for (const setting of QUICK) await connection.run(`SET ${setting}`);
  const hint = way === "quick" ? "COALESCE(1)" : "REPARTITION(2)";
  return {
    name: "spark",
    gaps: sparkGaps,
    async create(columns) {
      const height = columns[0][1].length;
      const rows = Array.from(
        range(0, height || 1),
        (row) => `(${columns.map(([, column]) => cellAt(column, row))})`,
      );
      const table = `VALUES ${rows.reverse()} AS input(${columns.map(([name]) => `\`${name}\``)})`;
      const sql = `SELECT /*+ ${hint} */ * FROM ${table}${height === 0 ? " WHERE FALSE" : ""}`;
      const native = await relation(connection, { sql });
      // Literals cannot change, and asking for their schema again before each of thousands of queries would take minutes.
      if (way === "quick")
        Object.assign(stateOf(native, sparkDialect)?.query.select ?? {}, { source: undefined });
      return {
        native,
        schema: columns.map(([name, { dtype }]) => [name, dtype] as const),
      };
    },
    close: () => connection.close(),
  };
}
