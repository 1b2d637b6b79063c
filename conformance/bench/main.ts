// npm run bench -- [PART]... [--filter REGEX] [--rounds N] [--scale FACTOR] [--write]
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { cases } from "../cases/index.ts";
import { typedarrayFixture } from "../kit/fixtures/typedarray.ts";
import { runCase } from "../kit/run.ts";
import type { Library } from "./contenders.ts";
import { measureFiles } from "./files.ts";
import { measureImports } from "./imports.ts";
import { type Measurement, measure, measureIngestion } from "./queries.ts";
import { chart, markdownTable } from "./report.ts";
import { measureRows } from "./rows.ts";
import { measureSmall } from "./small.ts";
import { type Results, summarize } from "./summary.ts";
import { measureTextMemory } from "./text-memory.ts";
import { measureTicks } from "./ticks.ts";
import { everyday } from "./workloads/everyday/index.ts";
import { sales } from "./workloads/everyday/sales.ts";
import { groupBy } from "./workloads/group-by.ts";
import { hardKeys } from "./workloads/hard-keys.ts";
import { join } from "./workloads/join.ts";
import { tpch } from "./workloads/tpch/index.ts";
import type { Workload } from "./workloads/workload.ts";

const SAVED = ".bench/results.json";
const PAGE = "docs/performance.md";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    filter: { type: "string", default: "" },
    rounds: { type: "string", default: "5" },
    scale: { type: "string", default: "1" },
    write: { type: "boolean", default: false },
  },
});
const settings = { rounds: Number(flags.rounds), filter: new RegExp(flags.filter) };

/** A smaller scale tries the benchmark out. Its figures are not saved. */
const scaled = (rows: number) => Math.ceil(rows * Number(flags.scale));
const isWhole = flags.filter === "" && Number(flags.scale) === 1;

async function* all(workloads: readonly Workload[], rows: number, libraries: Library[], nullShares = [0]) {
  for (const nullShare of nullShares) {
    for (const workload of workloads)
      yield* measure({ workload, rows: scaled(rows), nullShare, libraries }, settings);
  }
}

const withPolars: Library[] = ["typedarray", "polars"];
const parts: Record<string, () => AsyncGenerator<Measurement>> = {
  "db-benchmark": () => all([groupBy, join], 1e6, withPolars, [0, 0.05]),
  tpch: () => all([tpch], 6e5, withPolars),
  everyday: () => all(everyday, 1e6, withPolars),
  "hard-keys": () => all([hardKeys], 1e6, withPolars),
  arquero: () => all([groupBy, join, sales], 1e6, ["typedarray", "arquero"]),
  danfo: () => all([groupBy, join, sales], 1e5, ["danfo"]),
  small: () => measureSmall(settings.rounds),
  imports: () => measureImports(settings.rounds),
  rows: () => measureRows(settings.rounds),
  ticks: () => measureTicks(["typedarray", "rows", "arrow", "flechette", "arquero", "danfo"], scaled(1e5)),
  files: () => measureFiles(scaled(1e6), settings),
  ingestion: () => measureIngestion(scaled(1e6)),
  "text-memory": () => measureTextMemory(scaled(1e6)),
  "group-by-large": () => all([groupBy], 1e7, withPolars),
  "join-large": () => all([join], 1e7, withPolars),
  "ticks-large": () => measureTicks(["polars"], scaled(1e5)),
  "tpch-large": () => all([tpch], 6e6, withPolars),
};

/** These run only when named, as the large parts do, so that a plain run stays under eight minutes on two cores. */
const EXTRAS = ["hard-keys", "danfo", "ingestion"];
const usual = Object.keys(parts).filter((part) => !part.includes("large") && !EXTRAS.includes(part));
const chosen = positionals.length > 0 ? positionals : usual;
const unknown = chosen.find((part) => !Object.hasOwn(parts, part));
if (unknown) throw new Error(`there is no part "${unknown}"; the parts are ${Object.keys(parts).join(", ")}`);

// V8 gives up its specialised code once a loop has seen many kinds of input, as it would in a real program.
const fixture = await typedarrayFixture();
for (const testCase of cases) runCase(testCase, fixture);

const saved = (): Results => (existsSync(SAVED) ? JSON.parse(readFileSync(SAVED, "utf8")) : {});
const results: Record<string, Measurement[]> = {};
for (const part of chosen) {
  results[part] = [];
  const start = performance.now();
  for await (const measurement of parts[part]()) {
    const { workload, query, rows, nullShare, ms } = measurement;
    const times = Object.entries(ms).map(([name, time]) => `${name} ${time.toFixed(1)} ms`);
    console.log(`${workload} ${query}, ${rows} rows${nullShare ? " with nulls" : ""}: ${times.join("; ")}`);
    results[part].push(measurement);
  }
  console.log(`${part} took ${Math.round((performance.now() - start) / 1000)} s`);
  mkdirSync(".bench", { recursive: true });
  if (isWhole) writeFileSync(SAVED, JSON.stringify({ ...saved(), ...results }));
}
console.log(`\n${markdownTable(summarize(results))}`);

if (flags.write) {
  const ratios = summarize(saved());
  const page = readFileSync(PAGE, "utf8").replace(
    /^\| Ratio +\|.*\n(\|.*\n)+/m,
    `${markdownTable(ratios)}\n`,
  );
  writeFileSync(PAGE, page);
  writeFileSync("docs/performance.svg", chart(ratios));
}
