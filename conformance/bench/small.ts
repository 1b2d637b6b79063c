// Costs that do not depend on the data: a call on a tiny frame, and wrapping a large one.
import * as af from "../../src/entries/index.ts";
import type { Measurement } from "./queries.ts";
import { type Contender, race } from "./timing.ts";
import { groupBy } from "./workloads/group-by.ts";
import { toArquero, toPolars } from "./workloads/load.ts";
import { toAnyframe } from "./workloads/workload.ts";

const CALLS = 1000;

function repeated(name: string, call: () => unknown): Contender {
  return {
    name,
    run() {
      for (let i = 0; i < CALLS; i++) call();
    },
  };
}

/** Since each run makes a thousand calls, its milliseconds are microseconds a call. */
export async function* measureSmall(rounds: number): AsyncGenerator<Measurement> {
  const tiny = groupBy.generate(10, 0).x;
  const [frame, table] = [toAnyframe(tiny), toArquero(tiny)];
  const selects = [
    repeated("typedarray", () => frame.select({ y: af.col("v3").add(1) })),
    repeated("Arquero", () => table.derive({ y: "d => d.v3 + 1" })),
  ];
  yield { workload: "tiny", query: "1,000 selects", rows: 10, nullShare: 0, ms: await race(selects, rounds) };
  for (const rows of [10, 1e6]) {
    const { x } = groupBy.generate(rows, 0);
    const natives = {
      typedarray: toAnyframe(x).toNative(),
      "on polars": toPolars(x),
      "on arquero": toArquero(x),
    };
    const wraps = Object.entries(natives).map(([name, native]) =>
      repeated(name, () => af.fromNative(native)),
    );
    yield { workload: "wrapping", query: "1,000 fromNative", rows, nullShare: 0, ms: await race(wraps, 3) };
  }
}
