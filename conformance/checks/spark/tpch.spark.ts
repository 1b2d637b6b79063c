import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as af from "anyframe";
import { connect, relation } from "anyframe/backends/spark";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { answerDifference } from "../../bench/workloads/answers.ts";
import { tpch } from "../../bench/workloads/tpch/index.ts";
import { mapTables, type PlainTable, toAnyframe } from "../../bench/workloads/workload.ts";
import { directory, logged, url } from "./running.ts";

const TYPES: Record<string, string> = { Int32: "INT", Float64: "DOUBLE", String: "STRING", Date: "DATE" };
const FINISHED = /Finished task/;

const connection = await connect(url);
// With fewer rows, some questions have no answer.
const tables = tpch.generate(90_000, 0);
const inMemory = mapTables(tables, (table) => toAnyframe(table).lazy());
const onSpark: Record<string, af.LazyFrame> = {};
let tasksBefore: number[];

/** Spark reads the rows from two files and keeps them as Parquet, so none reach it through anyframe. */
async function load(name: string, { columns, schema }: PlainTable): Promise<void> {
  const folder = join(directory, "tpch", name);
  const values = Object.values(columns);
  const cell = (value: unknown) => (value instanceof Date ? value.toISOString().slice(0, 10) : value);
  const lines = values[0].map((_, row) => values.map((column) => cell(column[row])).join("\t"));
  mkdirSync(folder, { recursive: true });
  for (const part of [0, 1])
    writeFileSync(join(folder, `${part}.tsv`), lines.filter((_, row) => row % 2 === part).join("\n"));
  const declared = Object.entries(schema).map(([column, { kind }]) => `${column} ${TYPES[kind]}`);
  await connection.run(
    `CREATE TEMPORARY VIEW ${name}_text (${declared}) USING csv OPTIONS (path 'tpch/${name}', sep '\\t', mode 'FAILFAST')`,
  );
  await connection.run(`CREATE TABLE ${name} USING parquet AS SELECT * FROM ${name}_text`);
  onSpark[name] = af.fromNative(await relation(connection, name));
}

afterAll(() => connection.close());

describe("TPC-H", () => {
  beforeAll(async () => {
    for (const [name, table] of Object.entries(tables)) await load(name, table);
    tasksBefore = logged(FINISHED);
  });

  test.concurrent.each(tpch.queries)("$name gives what it gives in memory", async ({ anyframe, sorted }) => {
    const [actual, expected] = [await anyframe(onSpark).collect(), anyframe(inMemory).collectSync()];
    expect(expected.shape[0]).toBeGreaterThan(0);
    expect(String(actual.schema)).toBe(String(expected.schema));
    expect(answerDifference(actual.rows(), expected.rows(), sorted)).toBeUndefined();
  });

  test("both workers ran tasks of the queries", () => {
    const tasks = logged(FINISHED).map((count, worker) => count - tasksBefore[worker]);
    console.log(`TPC-H tasks on each worker: ${tasks.join(" and ")}`);
    expect(tasks.map((count) => count > 0)).toEqual([true, true]);
  });
});
