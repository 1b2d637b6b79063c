import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as aq from "arquero";
import pl from "nodejs-polars";
import { readCsv, readParquet } from "../../src/entries/io.ts";
import { agreeing } from "./contenders.ts";
import type { Measurement } from "./queries.ts";
import { race } from "./timing.ts";
import { groupBy } from "./workloads/group-by.ts";
import { toPolars } from "./workloads/load.ts";

/** Times reading the group-by table from files that Polars wrote. */
export async function* measureFiles(rows: number): AsyncGenerator<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
  const [csv, parquet] = [join(folder, "x.csv"), join(folder, "x.parquet")];
  const readers = {
    CSV: [
      { name: "typedarray", run: async () => (await readCsv(csv)).toNative() },
      { name: "Polars", run: () => pl.readCSV(csv) },
      { name: "Arquero", run: () => aq.loadCSV(csv, {}) },
    ],
    Parquet: [
      { name: "typedarray", run: async () => (await readParquet(parquet)).toNative() },
      { name: "Polars", run: () => pl.readParquet(parquet) },
    ],
  };
  try {
    const frame = toPolars({ ...groupBy.generate(rows, 0).x, keys: [] });
    frame.writeCSV(csv);
    frame.writeParquet(parquet, { compression: "snappy" });
    for (const [query, contenders] of Object.entries(readers)) {
      yield {
        workload: "reading",
        query,
        rows,
        nullShare: 0,
        ms: await race(contenders, 3, agreeing(query)),
      };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
