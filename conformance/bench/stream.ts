// Streams large CSV files, and prints the peak memory: one through filter, derive and sink, and one into groups.
//   npx tsx conformance/bench/stream.ts [sink | group] [MEGABYTES]
import { execFile } from "node:child_process";
import { mkdtemp, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual, promisify } from "node:util";
import * as af from "anyframe";
import { scanCsv, sinkCsv } from "anyframe/io";

const TARGET_MB = 400;
const CHILD = "--stream";

const CITIES = 997;

interface Totals {
  readonly rows: number;
  readonly quantity: number;
}

/** Each part runs a query from one file into another, and counts the orders of more than 25 items in the result. */
const PARTS = {
  sink: {
    megabytes: 2000,
    query: (orders: af.LazyFrame) =>
      orders
        .filter(af.col("quantity").gt(25))
        .withColumns({ total: af.col("price").mul(af.col("quantity")) }),
    totals: { rows: af.len(), quantity: af.col("quantity").sum() },
  },
  group: {
    megabytes: 5000,
    query: (orders: af.LazyFrame) =>
      orders.groupBy("city", "day").agg({
        large: af.col("quantity").gt(25).sum(),
        quantity: af.col("quantity").filter(af.col("quantity").gt(25)).sum(),
        price: af.col("price").mean(),
        spread: af.col("price").std(),
        latest: af.col("id").max(),
      }),
    totals: { rows: af.col("large").sum(), quantity: af.col("quantity").sum() },
  },
};

type PartName = keyof typeof PARTS;

async function stream(part: PartName, source: string, destination: string): Promise<void> {
  const start = performance.now();
  await sinkCsv(PARTS[part].query(await scanCsv(source)), destination);
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
}

/** Writes at least `bytes`, and gives the totals of the orders of more than 25 items. */
async function generate(path: string, bytes: number): Promise<Totals> {
  const large = { rows: 0, quantity: 0 };
  function* pieces() {
    yield "id,day,city,price,quantity,note\n";
    for (let [id, written] = [0, 0]; written < bytes; ) {
      let piece = "";
      for (; piece.length < 1e6; id++) {
        const quantity = 1 + ((id * 31) % 50);
        if (quantity > 25) {
          large.rows++;
          large.quantity += quantity;
        }
        piece += `${id},2024-0${1 + (id % 9)}-${10 + (id % 19)},city ${id % CITIES},${((id * 7919) % 100_000) / 100},${quantity},"order ${id}, by post"\n`;
      }
      written += piece.length;
      yield piece;
    }
  }
  await writeFile(path, pieces());
  return large;
}

async function measure(part: PartName, megabytes: number): Promise<void> {
  if (!(megabytes > 0)) throw new Error("the size must be a number of megabytes");
  const folder = await mkdtemp(join(tmpdir(), "anyframe-stream-"));
  const [source, destination] = [join(folder, "in.csv"), join(folder, "out.csv")];
  try {
    const expected = await generate(source, megabytes * 1e6);
    const command = [...process.execArgv, fileURLToPath(import.meta.url), CHILD, part, source, destination];
    const { seconds, peakMb } = JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
    const [found] = (await (await scanCsv(destination)).select(PARTS[part].totals).collect()).rows({
      named: true,
    });
    if (!isDeepStrictEqual({ ...found }, expected))
      throw new Error(`${part} gave ${JSON.stringify(found)} instead of ${JSON.stringify(expected)}`);
    const sizeOf = async (path: string) => `${Math.round((await stat(path)).size / 1e6)} MB`;
    console.log(
      `${part}: ${await sizeOf(source)} in, ${await sizeOf(destination)} out, ${seconds.toFixed(1)} s`,
    );
    console.log(`peak resident memory: ${Math.round(peakMb)} MB (target: under ${TARGET_MB} MB)`);
    if (peakMb >= TARGET_MB) process.exitCode = 1;
  } finally {
    await rm(folder, { recursive: true });
  }
}

const [first, ...rest] = process.argv.slice(2);
if (first === CHILD) await stream(rest[0] as PartName, rest[1], rest[2]);
else {
  const isNamed = Object.hasOwn(PARTS, first);
  const size = isNamed ? rest[0] : first;
  for (const part of (isNamed ? [first] : Object.keys(PARTS)) as PartName[])
    await measure(part, Number(size ?? PARTS[part].megabytes));
}
