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
  let inPolars = {};
  beforeAll(async () => {
    const tables = generate(rows, nullShare);
    for (const [name, table] of Object.entries(tables)) await createInDuckDB(connection, name, table);
    inPolars = mapTables(tables, (table) => toPolars(table).lazy());
    frames = {
      typedarray: mapTables(tables, toAnyframe),
      polars: mapTables(tables, (table) => af.fromNative(toPolars(table))),
      arquero: mapTables(tables, (table) => af.fromNative(toArquero(table))),
    };
  });

  async function answerOf({ sql, polars }) {
    if (sql === undefined) {
      const frame = af.fromNative(polars(inPolars).collectSync());
      return { names: frame.columns, expected: frame.rows() };
    }
    const reader = await connection.runAndReadAll(sql);
    return { names: reader.columnNames(), expected: reader.getRowsJS() };
  }

  test.each(queries)("$name gives what SQL or Polars gives", async (query) => {
    const { anyframe, sorted } = query;
    const { names, expected } = await answerOf(query);
    expect(expected.flat().some((cell) => cell !== null)).toBe(true);
    for (const [backend, tables] of Object.entries(frames)) {
      const result = anyframe(mapTables(tables, (frame) => frame.lazy())).collectSync();
      expect(result.columns).toEqual(names);
      expect(answerDifference(result.rows(), expected, sorted), backend).toBeUndefined();
    }
  });
});
