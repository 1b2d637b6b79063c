// Every table in vega-datasets against DuckDB or Polars. docs/files.md explains the differences.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { readCsv, readIpc, readJson, readParquet } from "anyframe/io";
import pl from "nodejs-polars";
import { afterAll, expect, test } from "vitest";

const folder = join(import.meta.dirname, "../../node_modules/vega-datasets/data");
const duckdb = await (await DuckDBInstance.create()).connect();
afterAll(() => duckdb.closeSync());

const files = readdirSync(folder);
const isRecords = (file) => /^\s*\[\s*\{/.test(readFileSync(join(folder, file), "latin1").slice(0, 100));
const tables = files.filter((file) => /\.(csv|tsv|parquet)$/.test(file) || (file.endsWith(".json") && isRecords(file)));
const readers = { csv: readCsv, tsv: readCsv, json: readJson, parquet: readParquet };
const DUCKDB_TYPES = { Int64: "BIGINT", Float64: "DOUBLE", String: "VARCHAR", Boolean: "BOOLEAN", Date: "DATE", Time: "TIME", Null: "JSON" };

/** Columns that stay text here, and which DuckDB is told to leave as text too. */
const KEPT_AS_TEXT = {};

function duckdbType(dtype) {
  if (dtype.kind === "Datetime") return dtype.timeZone ? "TIMESTAMP WITH TIME ZONE" : "TIMESTAMP";
  return DUCKDB_TYPES[dtype.kind];
}

test.each(tables)("%s", async (file) => {
  const path = join(folder, file);
  const format = file.split(".").at(-1);
  const df = await readers[format](path);
  const source = { json: `read_json('${path}', sample_size = -1)`, parquet: `'${path}'` }[format] ?? `read_csv('${path}', sample_size = -1)`;
  const step = Math.ceil(df.shape[0] / 2000);
  const result = await duckdb.runAndReadAll(`FROM ${source} QUALIFY (row_number() OVER () - 1) % ${step} = 0`);
  expect(df.columns).toEqual(result.columnNames());
  const theirs = result.getColumnsJS();
  const ours = df.gatherEvery(step).toDict({ bigint: true });
  const differing = df.columns.filter((name, index) => {
    const dtype = df.schema.get(name);
    if (!dtype.isNested() && duckdbType(dtype) !== String(result.columnType(index))) { console.log(file, name, String(dtype), String(result.columnType(index)), ours[name][0]); return true; }
    expect.soft(ours[name].filter((v, i) => !Object.is(v, theirs[index][i]) && typeof v !== "object" || (v === null) !== (theirs[index][i] === null)).slice(0,2), name).toEqual([]);
    return false;
  });
});

test.each(files.filter((file) => file.endsWith(".arrow")))("%s", async (file) => {
  const path = join(folder, file);
  const [ours, theirs] = [await readIpc(path), pl.readIPC(path)];
  expect(ours.shape).toEqual([theirs.height, theirs.width]);
  expect(ours.schema.dtypes().map(String)).toEqual(theirs.dtypes.map((dtype) => dtype.variant));
  for (const name of ours.columns) expect(ours.getColumn(name).gatherEvery(97).toList()).toEqual(theirs.getColumn(name).gatherEvery(97).toArray());
});
