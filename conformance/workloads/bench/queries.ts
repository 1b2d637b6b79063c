import { sameValue } from "../../compare.ts";
import type { Workload } from "../workload.ts";
import { contendersFor, digest, type Library, load, loaders } from "./contenders.ts";
import { race } from "./timing.ts";

/** The median milliseconds of each contender on one question. */
export interface Measurement {
  readonly workload: string;
  readonly query: string;
  readonly rows: number;
  readonly nullShare: number;
  readonly ms: Readonly<Record<string, number>>;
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

/** Times a workload's questions and its ingestion. It throws if two contenders disagree on an answer. */
export async function* measure(
  { workload, rows, nullShare, libraries }: Run,
  { rounds, filter }: Settings,
): AsyncGenerator<Measurement> {
  const labelled = (query: string) => filter.test(`${workload.name} ${query}`);
  const queries = workload.queries.filter((query) => labelled(query.name));
  if (queries.length === 0) return;
  const tables = workload.generate(rows, nullShare);
  const about = { workload: workload.name, rows, nullShare };
  const loaded = load(tables, libraries);
  for (const query of queries) {
    let expected: unknown;
    const check = (name: string, result: unknown) => {
      const found = digest(result);
      expected ??= found;
      if (!sameValue(found, expected, 1e-9))
        throw new Error(`${workload.name} ${query.name}: ${name} gives ${found}, not ${expected}`);
    };
    yield { ...about, query: query.name, ms: await race(contendersFor(query, loaded), rounds, check) };
  }
  if (workload.name === "group-by" && nullShare === 0 && rows <= 1e6 && labelled("ingestion")) {
    const ingest = (library: Library) => ({
      name: peerNames[library],
      run: () => loaders[library](tables.x),
    });
    yield {
      ...about,
      workload: "ingestion",
      query: "nine plain arrays",
      ms: await race(libraries.map(ingest), 3),
    };
  }
}

const peerNames = { typedarray: "typedarray", polars: "Polars", arquero: "Arquero", danfo: "Danfo" };
