import type { TypedArrayFrame } from "../../backends/typedarray/backend.ts";
import { agreeing } from "./agreement.ts";
import { contendersFor, type Library, load, loaders } from "./contenders.ts";
import { peakMemory } from "./memory.ts";
import { race } from "./timing.ts";
import { groupBy } from "./workloads/group-by.ts";
import type { Workload } from "./workloads/workload.ts";

/** The median milliseconds of each contender on one question. */
export interface Measurement {
  readonly workload: string;
  readonly query: string;
  readonly rows: number;
  readonly nullShare: number;
  readonly ms: Readonly<Record<string, number>>;
  /** The engine's peak memory, as a multiple of its input plus output. For ticks, the memory late over that early. */
  readonly memory?: number;
}

export interface Run {
  readonly workload: Workload;
  readonly rows: number;
  readonly nullShare: number;
  readonly libraries: readonly Library[];
}

export interface Settings {
  readonly rounds: number;
  readonly filter: RegExp;
}

/** Times a workload's questions. It throws if two contenders disagree on an answer. */
export async function* measure(
  { workload, rows, nullShare, libraries }: Run,
  { rounds, filter }: Settings,
): AsyncGenerator<Measurement> {
  const queries = workload.queries.filter((query) => filter.test(`${workload.name} ${query.name}`));
  if (queries.length === 0) return;
  const loaded = await load(workload.generate(rows, nullShare), libraries);
  for (const query of queries) {
    const contenders = contendersFor(query, loaded);
    if (contenders.length < 2) continue;
    const ms = await race(contenders, rounds, agreeing(`${workload.name} ${query.name}`, query.sorted));
    const inputs = Object.values(loaded.typedarray ?? {}) as TypedArrayFrame[];
    const memory = rows >= 1e7 ? await peakMemory(contenders[0], inputs) : undefined;
    yield { workload: workload.name, query: query.name, rows, nullShare, ms, memory };
  }
}

/** Times plain arrays becoming a frame. */
export async function* measureIngestion(rows: number): AsyncGenerator<Measurement> {
  const { x } = groupBy.generate(rows, 0);
  const names = { typedarray: "typedarray", polars: "Polars", arquero: "Arquero", danfo: "Danfo" };
  const contenders = Object.entries(names).map(([library, name]) => ({
    name,
    run: () => loaders[library as Library](x),
  }));
  yield {
    workload: "ingestion",
    query: "nine plain arrays",
    rows,
    nullShare: 0,
    ms: await race(contenders, 3),
  };
}
