// Every table in vega-datasets against DuckDB or Polars. docs/files.md explains the differences.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { readCsv, readIpc, readJson, readParquet } from "anyframe/io";
import pl from "nodejs-polars";
import { afterAll, expect, test } from "vitest";

const folder = join(import.meta.dirname, "../../node_modules/vega-datasets/data");
const duckdb = await (await DuckDBInstance.create()).connect();
afterAll(() => duckdb.closeSync());

const files = readdirSync(folder);
const isRecords = (file) => /^\s*\[\s*\{/.test(readFileSync(join(folder, file), "latin1").slice(0, 100));
const tables = files.filter(
  (file) => /\.(csv|tsv|parquet)$/.test(file) || (file.endsWith(".json") && isRecords(file)),
);
const readers = { csv: readCsv, tsv: readCsv, json: readJson, parquet: readParquet };
const DUCKDB_TYPES = {
  Int64: "BIGINT",
  Float64: "DOUBLE",
  String: "VARCHAR",
  Boolean: "BOOLEAN",
  Date: "DATE",
  Time: "TIME",
  Null: "JSON",
};

function duckdbType(dtype) {
  if (dtype.kind === "List") return `${duckdbType(dtype.inner)}[]`;
  if (dtype.kind === "Datetime") return dtype.timeZone ? "TIMESTAMP WITH TIME ZONE" : "TIMESTAMP";
  return DUCKDB_TYPES[dtype.kind];
}

const asText = (name) => `${name}::VARCHAR AS ${name}`;

/** The deliberate differences, as what DuckDB must do to agree. */
const DIFFERENCES = {
  "airports.csv": { replace: "nullif(city, 'NA') AS city" },
  "github.csv": { options: ", types = {'time': 'VARCHAR'}" },
  "movies.json": { replace: "Title ->> '$' AS Title" },
  "cars.json": { replace: asText("Year") },
  "crimea.json": { replace: asText("date") },
  "football.json": { replace: asText("date") },
  "ohlc.json": { replace: asText("date") },
  "unemployment-across-industries.json": { replace: "strftime(date, '%Y-%m-%dT%H:%M:%S.%gZ') AS date" },
  ...Object.fromEntries(
    ["2k", "5k", "10k", "20k", "200k"].map((size) => [
      `flights-${size}.json`,
      { replace: "delay::BIGINT AS delay" },
    ]),
  ),
};

test.each(tables)("%s", async (file) => {
  const path = join(folder, file);
  const format = file.split(".").at(-1);
  const df = await readers[format](path);
  const { options = "", replace } = DIFFERENCES[file] ?? {};
  const source =
    format === "parquet"
      ? `'${path}'`
      : `read_${format === "json" ? "json" : "csv"}('${path}', sample_size = -1${options})`;
  const step = Math.ceil(df.shape[0] / 2000);
  const select = `SELECT * ${replace ? `REPLACE (${replace})` : ""}, count(*) OVER () AS height`;
  const result = await duckdb.runAndReadAll(
    `${select} FROM ${source} QUALIFY (row_number() OVER () - 1) % ${step} = 0`,
  );
  const theirs = result.getColumnsJS();
  expect(df.shape[0]).toBe(Number(theirs.pop()[0]));
  expect(df.columns).toEqual(result.columnNames().slice(0, -1));
  for (const [index, dtype] of df.schema.dtypes().entries()) {
    if (dtype.kind !== "Struct")
      expect(duckdbType(dtype), df.columns[index]).toBe(String(result.columnType(index)));
  }
  const ours = df.gatherEvery(step);
  expect(df.columns.map((name) => ours.getColumn(name).toList({ bigint: true }))).toEqual(theirs);
});

test.each(files.filter((file) => file.endsWith(".arrow")))("%s", async (file) => {
  const path = join(folder, file);
  const [ours, theirs] = [await readIpc(path), pl.readIPC(readFileSync(path))];
  expect(ours.shape).toEqual([theirs.height, theirs.width]);
  expect(ours.schema.dtypes().map(String)).toEqual(theirs.dtypes.map((dtype) => dtype.variant));
  for (const name of ours.columns)
    expect(ours.getColumn(name).gatherEvery(97).toList()).toEqual(
      theirs.getColumn(name).gatherEvery(97).toArray(),
    );
});
