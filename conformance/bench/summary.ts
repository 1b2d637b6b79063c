// Turns measurements into the ratios that have targets.
import type { Measurement } from "./queries.ts";
import { geometricMean } from "./timing.ts";

export type Results = Readonly<Record<string, readonly Measurement[] | undefined>>;

export interface Ratio {
  readonly label: string;
  readonly mean: number;
  readonly worst: number;
  readonly worstQuery: string;
  /** The most that the mean, and that any one query, should be. */
  readonly target: { readonly mean?: number; readonly worst?: number };
}

const FILE_TARGETS = {
  "reading CSV": 1.5,
  "reading NDJSON": 1.5,
  "reading Parquet": 3,
  "writing CSV": 2.5,
  "writing NDJSON": undefined,
  "writing Parquet": 3,
};

type Keep = (measurement: Measurement) => boolean;

const named = ({ workload, query, nullShare }: Measurement) =>
  `${workload} ${query}${nullShare > 0 ? " with nulls" : ""}`;

function ratio(
  label: string,
  measured: readonly Measurement[],
  ratioOf: (measurement: Measurement) => number | undefined,
  target: Ratio["target"] = {},
): Ratio[] {
  const found = measured
    .map((each) => ({ value: ratioOf(each) ?? Number.NaN, each }))
    .filter(({ value }) => Number.isFinite(value));
  if (found.length === 0) return [];
  const worst = found.reduce((a, b) => (b.value > a.value ? b : a));
  return [
    {
      label,
      mean: geometricMean(found.map(({ value }) => value)),
      worst: worst.value,
      worstQuery: named(worst.each),
      target,
    },
  ];
}

export function summarize(results: Results): Ratio[] {
  const of = (part: string, keep: Keep = () => true) => (results[part] ?? []).filter(keep);
  const over =
    (ours: string, peer: string) =>
    ({ ms }: Measurement) =>
      ms[ours] / ms[peer];
  const engine = over("typedarray", "Polars");
  const large = [...of("group-by-large"), ...of("join-large")];
  const overLoop = over("on rows", "by hand");
  const ticks = [...of("ticks"), ...of("ticks-large")];
  const growth = (measurement: Measurement) => {
    const small = of("db-benchmark").find((each) => named(each) === named(measurement));
    return small && measurement.ms.typedarray / small.ms.typedarray;
  };
  const files = Object.entries(FILE_TARGETS).flatMap(([work, mean]) =>
    ratio(
      `${work} ÷ Polars`,
      of("files", ({ query }) => query === work),
      engine,
      { mean },
    ),
  );
  return [
    ...ratio("engine ÷ Polars, everyday work", of("everyday"), engine, { mean: 1, worst: 3 }),
    ...ratio("engine ÷ Polars, TPC-H at scale 0.1", of("tpch"), engine, { mean: 1 }),
    ...ratio("engine ÷ Polars, TPC-H at scale 1", of("tpch-large"), engine, { mean: 1 }),
    ...ratio("engine ÷ Polars, db-benchmark at 1M rows", of("db-benchmark"), engine, { mean: 0.6 }),
    ...ratio("engine ÷ Polars, db-benchmark at 10M rows", large, engine, { mean: 0.8 }),
    ...ratio("engine ÷ Polars, hard keys", of("hard-keys"), engine),
    ...ratio(
      "anyframe on Polars ÷ by hand",
      [...of("db-benchmark"), ...of("everyday")],
      over("on polars", "Polars"),
      { mean: 1.15 },
    ),
    ...ratio("the same on TPC-H at scale 0.1", of("tpch"), over("on polars", "Polars")),
    ...ratio("engine ÷ Arquero, without conversion", of("arquero"), over("typedarray", "Arquero"), {
      mean: 0.1,
    }),
    ...ratio("anyframe on arquero ÷ by hand", of("arquero"), over("on arquero", "Arquero"), { mean: 1.25 }),
    ...ratio(
      "engine ÷ Arquero, with conversion",
      of("arquero"),
      over("on arquero, typedarray engine", "Arquero"),
      { mean: 0.33 },
    ),
    ...ratio("anyframe on danfo ÷ by hand, 100k rows", of("danfo"), over("on danfo", "Danfo"), {
      mean: 0.33,
      worst: 1,
    }),
    ...ratio("select on 10 rows ÷ Arquero's derive", of("small"), over("typedarray", "Arquero"), { mean: 1 }),
    ...ratio("importing anyframe ÷ Arquero", of("imports"), over("anyframe", "Arquero"), { mean: 1 }),
    ...ratio("importing anyframe/core ÷ Arquero", of("imports"), over("core", "Arquero")),
    ...ratio(
      "1,000 rows in and out ÷ a loop by hand",
      of("rows", ({ rows }) => rows === 1000),
      overLoop,
      { mean: 2.5 },
    ),
    ...ratio(
      "200,000 rows in and out ÷ a loop by hand",
      of("rows", ({ rows }) => rows > 1000),
      overLoop,
      { mean: 2.5 },
    ),
    ...ratio("100,000 ticks: time, last tenth ÷ second", ticks, over("last tenth", "second tenth"), {
      worst: 1.5,
    }),
    ...ratio("100,000 ticks: memory, last tenth ÷ second", ticks, ({ memory }) => memory, { worst: 1.2 }),
    ...ratio("readCsv ÷ Arquero's reader", of("files"), over("typedarray", "Arquero"), { mean: 0.5 }),
    ...files,
    ...ratio("ingestion ÷ Polars", of("ingestion"), engine),
    ...ratio("time at 10M rows ÷ at 1M", large, growth, { worst: 20 }),
    ...ratio("peak memory ÷ input plus output, 10M rows", large, ({ memory }) => memory, { worst: 3 }),
    ...ratio("memory of 1M distinct texts ÷ their bytes", of("text-memory"), ({ memory }) => memory, {
      worst: 1.5,
    }),
  ];
}

export function meetsTarget({ mean, worst, target }: Ratio): boolean {
  return mean <= (target.mean ?? mean) && worst <= (target.worst ?? worst);
}
