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

type Keep = (measurement: Measurement) => boolean;

const isDbBenchmark: Keep = ({ workload }) => workload === "group-by" || workload === "join";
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
  const bareEngine = over("typedarray", "Polars, plan made before");
  const million = [...of("db-benchmark", ({ rows }) => rows === 1e6), ...of("everyday")];
  const growth = (large: Measurement) => {
    const small = million.find((each) => named(each) === named(large));
    return small && large.ms.typedarray / small.ms.typedarray;
  };
  return [
    ...ratio("typedarray ÷ Polars, db-benchmark", million.filter(isDbBenchmark), engine, {
      mean: 1,
      worst: 3,
    }),
    ...ratio("the same, not timing Polars' plan building", million.filter(isDbBenchmark), bareEngine),
    ...ratio(
      "db-benchmark at 100k rows",
      of("db-benchmark", ({ rows }) => rows === 1e5),
      engine,
    ),
    ...ratio("db-benchmark at 10M rows", of("large", isDbBenchmark), engine),
    ...ratio("typedarray ÷ Polars, TPC-H at scale 0.1", of("tpch"), engine, { mean: 2 }),
    ...ratio("the same, not timing Polars' plan building", of("tpch"), bareEngine),
    ...ratio("TPC-H at scale 1", of("tpch-large"), engine),
    ...ratio(
      "typedarray ÷ Polars, everyday work",
      of("everyday", ({ workload }) => workload === "everyday"),
      engine,
    ),
    ...ratio(
      "typedarray ÷ Polars, hard keys",
      of("everyday", ({ workload }) => workload === "hard keys"),
      engine,
    ),
    ...ratio("typedarray ÷ Arquero", of("arquero"), over("typedarray", "Arquero"), { mean: 0.1 }),
    ...ratio("anyframe on polars ÷ by hand", [...million, ...of("tpch")], over("on polars", "Polars"), {
      mean: 1.05,
    }),
    ...ratio("anyframe on arquero ÷ by hand", of("arquero"), over("on arquero", "Arquero"), { mean: 1.25 }),
    ...ratio(
      "the same with the typedarray engine",
      of("arquero"),
      over("on arquero, typedarray engine", "Arquero"),
      { mean: 0.33 },
    ),
    ...ratio("anyframe on danfo ÷ by hand, 100k rows", of("danfo"), over("on danfo", "Danfo"), {
      mean: 0.33,
      worst: 1,
    }),
    ...ratio("select on 10 rows ÷ Arquero's derive", of("small"), over("typedarray", "Arquero"), { mean: 1 }),
    ...ratio("readCsv ÷ Arquero's reader", of("files"), over("typedarray", "Arquero"), { mean: 0.5 }),
    ...ratio("reading files ÷ Polars", of("files"), engine),
    ...ratio("ingestion ÷ Polars", of("ingestion"), engine),
    ...ratio("time at 10M rows ÷ at 1M", of("large"), growth, { worst: 20 }),
    ...ratio("peak memory ÷ input plus output, 10M rows", of("large"), ({ memory }) => memory, { worst: 3 }),
  ];
}

export function meetsTarget({ mean, worst, target }: Ratio): boolean {
  return mean <= (target.mean ?? mean) && worst <= (target.worst ?? worst);
}
