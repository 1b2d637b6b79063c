// Plain arrays into each library, by that library's own means.
import { type DuckDBConnection, dateValue, timestampValue } from "@duckdb/node-api";
import * as aq from "arquero";
import * as dfd from "danfojs";
import pl from "nodejs-polars";
import type { PlainTable } from "./workload.ts";

export function toPolars({ columns, schema, keys }: PlainTable): pl.DataFrame {
  const series = Object.entries(columns).map(([name, values]) => {
    const { kind } = schema[name];
    if (kind === "String")
      return keys.includes(name)
        ? pl.Series(name, values, pl.String).cast(pl.Categorical)
        : pl.Series(name, values, pl.String);
    if (kind === "Int32" || kind === "Float64")
      return pl.Series(name, values, kind === "Int32" ? pl.Int32 : pl.Float64);
    if (kind === "Int64") return pl.Series(name, values, pl.Float64).cast(pl.Int64);
    return kind === "Date" ? pl.Series(name, values).cast(pl.Date) : pl.Series(name, values);
  });
  return pl.DataFrame(series);
}

export function toArquero({ columns }: PlainTable): aq.ColumnTable {
  return aq.table(columns);
}

export function toDanfo({ columns }: PlainTable): dfd.DataFrame {
  return new dfd.DataFrame(columns);
}

const sqlTypes: Record<string, string> = {
  Int32: "INTEGER",
  Int64: "BIGINT",
  Float64: "DOUBLE",
  String: "VARCHAR",
  Date: "DATE",
  Datetime: "TIMESTAMP",
};

export async function createInDuckDB(
  connection: DuckDBConnection,
  name: string,
  { columns, schema }: PlainTable,
): Promise<void> {
  const declared = Object.entries(schema).map(([column, { kind }]) => `"${column}" ${sqlTypes[kind]}`);
  await connection.run(`CREATE OR REPLACE TABLE ${name} (${declared})`);
  const appender = await connection.createAppender(name);
  const entries = Object.entries(columns).map(([column, values]) => ({ kind: schema[column].kind, values }));
  for (let row = 0; row < entries[0].values.length; row++) {
    for (const { kind, values } of entries) {
      const value = values[row];
      if (value === null) appender.appendNull();
      else if (kind === "Date") appender.appendDate(dateValue(Number(value) / 86_400_000));
      else if (kind === "Datetime") appender.appendTimestamp(timestampValue(BigInt(Number(value)) * 1000n));
      else if (kind === "String") appender.appendVarchar(String(value));
      else appender.appendDouble(Number(value));
    }
    appender.endRow();
  }
  appender.closeSync();
}
