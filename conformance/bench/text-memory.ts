// What a column of distinct texts takes in memory, on the JavaScript heap and off it.
import * as af from "../../src/entries/index.ts";
import { readParquet, writeParquet } from "../../src/entries/io.ts";
import type { Measurement } from "./queries.ts";

const TEXT_BYTES = 32;

async function settledUsage(): Promise<NodeJS.MemoryUsage> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    // Buffers are freed on another thread.
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return process.memoryUsage();
}

function fileOfTokens(rows: number): Promise<Uint8Array> {
  const token = Array.from({ length: rows }, (_, row) => String(row).padStart(TEXT_BYTES, "x"));
  return writeParquet(af.fromDict({ token }));
}

/** Reads the texts from Parquet, and holds them after they have been hashed and sorted. */
export async function* measureTextMemory(rows: number): AsyncGenerator<Measurement> {
  const file = await fileOfTokens(rows);
  const before = await settledUsage();
  const frame = await readParquet(file);
  const distinct = frame.unique().sort("token").height;
  const after = await settledUsage();
  if (distinct !== rows || frame.height !== rows || file.length === 0) throw new Error("texts were lost");
  const [heap, buffers] = [after.heapUsed - before.heapUsed, after.arrayBuffers - before.arrayBuffers];
  console.log(
    `${rows} texts take ${(buffers / 1e6).toFixed(1)} MB of buffers and ${(heap / 1e6).toFixed(1)} MB of heap`,
  );
  const memory = (buffers + Math.max(heap, 0)) / (rows * TEXT_BYTES);
  yield { workload: "text", query: "from Parquet", rows, nullShare: 0, ms: {}, memory };
}
