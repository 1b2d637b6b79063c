// Reading and writing the three everyday tables. Polars writes the files that are read, and reads those written.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as aq from "arquero";
import pl from "nodejs-polars";
import type * as af from "../../src/entries/index.ts";
import * as io from "../../src/entries/io.ts";
import { agreeing } from "./agreement.ts";
import { plainPolars } from "./contenders.ts";
import type { Measurement, Settings } from "./queries.ts";
import { type Contender, race } from "./timing.ts";
import { flights } from "./workloads/everyday/flights.ts";
import { orders } from "./workloads/everyday/orders.ts";
import { groupBy } from "./workloads/group-by.ts";

const ROUNDS = 3;

interface Format {
  read(path: string): Promise<af.DataFrame>;
  write(frame: af.DataFrame, path: string): Promise<void>;
  polarsRead(path: string): pl.DataFrame;
  polarsWrite(frame: pl.DataFrame, path: string): void;
}

const formats: Record<string, Format> = {
  CSV: {
    read: io.readCsv,
    write: io.writeCsv,
    polarsRead: (path) => pl.readCSV(path, { tryParseDates: true }),
    polarsWrite: (frame, path) => frame.writeCSV(path),
  },
  NDJSON: {
    read: io.readNdjson,
    write: io.writeNdjson,
    polarsRead: (path) => pl.scanJson(path).collectSync(),
    polarsWrite: (frame, path) => frame.writeJSON(path, { format: "lines" }),
  },
  Parquet: {
    read: io.readParquet,
    write: (frame, path) => io.writeParquet(frame, path, { compression: "snappy" }),
    polarsRead: (path) => pl.readParquet(path),
    polarsWrite: (frame, path) => frame.writeParquet(path, { compression: "snappy" }),
  },
};

/** JSON has no type for times, so libraries differ in how they write them and in whether they parse them. */
function comparable(name: string, frame: pl.DataFrame): string[] {
  const times = name === "NDJSON" ? ["date", "at"] : [];
  return frame.columns.filter((column) => !times.includes(column));
}

async function timeReading(name: string, path: string, columns: string[], withArquero: boolean) {
  const format = formats[name];
  const contenders: Contender[] = [
    { name: "typedarray", run: async () => (await format.read(path)).toNative() },
    { name: "Polars", run: () => format.polarsRead(path) },
  ];
  if (withArquero) contenders.push({ name: "Arquero", run: () => aq.loadCSV(path, {}) });
  return race(contenders, ROUNDS, agreeing(`reading ${name}`, true, columns));
}

function timeWriting(
  name: string,
  path: string,
  columns: string[],
  ours: af.DataFrame,
  theirs: pl.DataFrame,
) {
  const format = formats[name];
  const contenders = [
    { name: "typedarray", run: () => format.write(ours, path) },
    { name: "Polars", run: () => format.polarsWrite(theirs, path) },
  ];
  const check = agreeing(`writing ${name}`, true, columns);
  return race(contenders, ROUNDS, (writer) => check(writer, format.polarsRead(path)));
}

export async function* measureFiles(rows: number, { filter }: Settings): AsyncGenerator<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), "anyframe-"));
  try {
    for (const source of [flights, groupBy, orders]) {
      const workload = source.name;
      const theirs = await plainPolars(Object.values(source.generate(rows, 0))[0]);
      const ours = await io.readParquet(theirs.writeParquet({ compression: "uncompressed" }));
      const about = { workload, rows: theirs.height, nullShare: 0 };
      for (const [name, format] of Object.entries(formats)) {
        const [input, output] = ["input", "output"].map((file) =>
          join(folder, `${file}.${name.toLowerCase()}`),
        );
        const columns = comparable(name, theirs);
        if (filter.test(`${workload} reading ${name}`)) {
          format.polarsWrite(theirs, input);
          const ms = await timeReading(name, input, columns, name === "CSV" && source === groupBy);
          yield { ...about, query: `reading ${name}`, ms };
        }
        if (filter.test(`${workload} writing ${name}`))
          yield {
            ...about,
            query: `writing ${name}`,
            ms: await timeWriting(name, output, columns, ours, theirs),
          };
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
