// Times the SQL that anyframe writes against SQL written by hand, and groups a large table under a small heap.
// Run: npx tsx conformance/bench/duckdb.ts [--rows N] [--group-rows N] [--rounds N] [--filter REGEX]
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { relation } from "../../backends/duckdb/index.ts";
import * as af from "../../src/entries/index.ts";
import { geometricMean, race } from "./timing.ts";
import { answerDifference } from "./workloads/answers.ts";
import { createInDuckDB } from "./workloads/load.ts";
import { tpch } from "./workloads/tpch/index.ts";

const TARGET_RATIO = 1.2;
const HEAP_MB = 256;
const GROUPS = 100_000;

const { values: flags } = parseArgs({
  options: {
    rows: { type: "string", default: "6000000" },
    "group-rows": { type: "string", default: "100000000" },
    rounds: { type: "string", default: "7" },
    filter: { type: "string", default: "" },
    child: { type: "boolean", default: false },
  },
});

const connection = await (await DuckDBInstance.create()).connect();

async function compareQueries(rows: number): Promise<void> {
  const frames: Record<string, af.LazyFrame> = {};
  for (const [name, table] of Object.entries(tpch.generate(rows, 0))) {
    await createInDuckDB(connection, name, table);
    frames[name] = af.fromNative(await relation(connection, name));
  }
  console.log(
    `TPC-H with ${rows} line items\n\n| Query | By hand (ms) | anyframe (ms) | Ratio |\n| --- | --: | --: | --: |`,
  );
  const times: Record<string, number>[] = [];
  for (const { name, sql, anyframe } of tpch.queries.filter((query) =>
    new RegExp(flags.filter).test(query.name),
  )) {
    const answers: unknown[][][] = [];
    const contenders = [
      { name: "byHand", run: async () => (await connection.runAndReadAll(sql)).getRowsJS() },
      { name: "anyframe", run: async () => (await anyframe(frames).collect()).rows() },
    ];
    const ms = await race(contenders, Number(flags.rounds), (_, answer) =>
      answers.push(answer as unknown[][]),
    );
    const difference = answerDifference(answers[1], answers[0], true);
    if (difference) throw new Error(`${name}: ${difference}`);
    times.push(ms);
    console.log(
      `| ${name} | ${ms.byHand.toFixed(1)} | ${ms.anyframe.toFixed(1)} | ${(ms.anyframe / ms.byHand).toFixed(2)} |`,
    );
  }
  const [byHand, ours] = ["byHand", "anyframe"].map((name) => times.reduce((sum, ms) => sum + ms[name], 0));
  const typical = geometricMean(times.map((ms) => ms.anyframe / ms.byHand));
  console.log(
    `\nRatio of the totals: ${(ours / byHand).toFixed(2)}; geometric mean: ${typical.toFixed(2)}; target: ${TARGET_RATIO}`,
  );
}

async function groupRows(rows: number): Promise<void> {
  const table = await relation(
    connection,
    `SELECT range % ${GROUPS} AS key, range % 7 AS value FROM range(${rows})`,
  );
  const start = performance.now();
  const groups = await af
    .fromNative(table)
    .groupBy("key")
    .agg({ rows: af.len(), total: af.sum("value"), mean: af.mean("value") })
    .collect();
  const seconds = (performance.now() - start) / 1000;
  const counted = groups.getColumn("rows").sum();
  if (counted !== rows) throw new Error(`the groups hold ${counted} rows, expected ${rows}`);
  const [heap, resident] = [
    process.memoryUsage().heapUsed / 2 ** 20,
    process.resourceUsage().maxRSS / 2 ** 10,
  ].map(Math.round);
  console.log(
    `\n${rows} rows into ${groups.shape[0]} groups in ${seconds.toFixed(1)} s: ${heap} MB of a ${HEAP_MB} MB heap, ${resident} MB resident at most`,
  );
}

if (flags.child) {
  await groupRows(Number(flags["group-rows"]));
} else {
  await compareQueries(Number(flags.rows));
  const script = [fileURLToPath(import.meta.url), "--child", "--group-rows", flags["group-rows"]];
  const child = spawnSync(
    process.execPath,
    [...process.execArgv, `--max-old-space-size=${HEAP_MB}`, ...script],
    { stdio: "inherit" },
  );
  process.exitCode = child.status ?? 1;
}
