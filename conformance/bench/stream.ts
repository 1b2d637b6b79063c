// Streams a large CSV file through scan, filter, derive and sink, and prints the peak memory.
//   npx tsx conformance/bench/stream.ts [MEGABYTES]
import { execFile } from "node:child_process";
import { mkdtemp, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import * as af from "anyframe";
import { scanCsv, sinkCsv } from "anyframe/io";

const TARGET_MB = 400;
const CHILD = "--stream";

async function stream(source: string, destination: string): Promise<void> {
  const start = performance.now();
  const orders = await scanCsv(source);
  const total = af.col("price").mul(af.col("quantity"));
  await sinkCsv(orders.filter(af.col("quantity").gt(25)).withColumns({ total }), destination);
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
}

/** Writes at least `bytes`, and gives the number of rows that the filter keeps. */
async function generate(path: string, bytes: number): Promise<number> {
  let kept = 0;
  function* pieces() {
    yield "id,day,city,price,quantity,note\n";
    for (let [id, written] = [0, 0]; written < bytes; ) {
      let piece = "";
      for (; piece.length < 1e6; id++) {
        const quantity = 1 + ((id * 31) % 50);
        if (quantity > 25) kept++;
        piece += `${id},2024-0${1 + (id % 9)}-${10 + (id % 19)},city ${id % 997},${((id * 7919) % 100_000) / 100},${quantity},"order ${id}, by post"\n`;
      }
      written += piece.length;
      yield piece;
    }
  }
  await writeFile(path, pieces());
  return kept;
}

async function countRows(path: string): Promise<number> {
  const ids = await (await scanCsv(path)).select("quantity").collect();
  return ids.shape[0];
}

async function measure(megabytes: number): Promise<void> {
  if (!(megabytes > 0)) throw new Error("the size must be a number of megabytes");
  const folder = await mkdtemp(join(tmpdir(), "anyframe-stream-"));
  const [source, destination] = [join(folder, "in.csv"), join(folder, "out.csv")];
  try {
    const expected = await generate(source, megabytes * 1e6);
    const command = [...process.execArgv, fileURLToPath(import.meta.url), CHILD, source, destination];
    const { seconds, peakMb } = JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
    const rows = await countRows(destination);
    if (rows !== expected) throw new Error(`the sink wrote ${rows} rows instead of ${expected}`);
    const sizeOf = async (path: string) => `${Math.round((await stat(path)).size / 1e6)} MB`;
    console.log(
      `${await sizeOf(source)} in, ${await sizeOf(destination)} and ${rows} rows out, ${seconds.toFixed(1)} s`,
    );
    console.log(`peak resident memory: ${Math.round(peakMb)} MB (target: under ${TARGET_MB} MB)`);
    if (peakMb >= TARGET_MB) process.exitCode = 1;
  } finally {
    await rm(folder, { recursive: true });
  }
}

const [first = "2000", source, destination] = process.argv.slice(2);
await (first === CHILD ? stream(source, destination) : measure(Number(first)));
