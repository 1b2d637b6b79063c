import { DuckDBInstance } from "@duckdb/node-api";
import * as af from "anyframe";
import { beforeAll, describe, expect, test } from "vitest";
import { answerDifference } from "./answers.ts";
import { workloads } from "./index.ts";
import { createInDuckDB, toArquero, toPolars } from "./load.ts";
import { mapTables, toAnyframe } from "./workload.ts";

const connection = await (await DuckDBInstance.create()).connect();

// TPC-H needs more rows for every question to have an answer.
const sizes = {
  "TPC-H": [[90_000, 0]],
  "group-by": [
    [3000, 0],
    [3000, 0.05],
  ],
  join: [
    [1000, 0],
    [1000, 0.05],
  ],
};
const runs = workloads.flatMap((workload) =>
  (sizes[workload.name] ?? [[3000, 0]]).map(([rows, nullShare]) => ({ ...workload, rows, nullShare })),
);

describe.each(runs)("$name with a null share of $nullShare", ({ generate, queries, rows, nullShare }) => {
  let frames = {};
  beforeAll(async () => {
    const tables = generate(rows, nullShare);
    for (const [name, table] of Object.entries(tables)) await createInDuckDB(connection, name, table);
    frames = {
      typedarray: mapTables(tables, toAnyframe),
      polars: mapTables(tables, (table) => af.fromNative(toPolars(table))),
      arquero: mapTables(tables, (table) => af.fromNative(toArquero(table))),
    };
  });

  test.each(queries)("$name gives what SQL gives", async ({ anyframe, sql, sorted }) => {
    const reader = await connection.runAndReadAll(sql);
    const expected = reader.getRowsJS();
    expect(expected.flat().some((cell) => cell !== null)).toBe(true);
    for (const [backend, tables] of Object.entries(frames)) {
      const result = anyframe(mapTables(tables, (frame) => frame.lazy())).collectSync();
      expect(result.columns).toEqual(reader.columnNames());
      expect(answerDifference(result.rows(), expected, sorted), backend).toBeUndefined();
    }
  });
});
