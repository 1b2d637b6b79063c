// A live dashboard: a row is appended and the oldest dropped, again and again.
import assert from "node:assert/strict";
import * as af from "../../src/entries/index.ts";
import type { Measurement } from "./queries.ts";

const KEPT_ROWS = 100;
const STRETCHES = 10;

/** Each label is new, and too long for Polars to store inline, so that whatever keeps old text shows. */
function rowAt(tick: number) {
  return { tick, label: `reading number ${tick}`, at: new Date(tick) };
}

/** nodejs-polars frees its memory only between turns of the event loop. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Polars' memory is outside V8, and shows only in the size of the process. */
async function bytesInUse(backend: string): Promise<number> {
  globalThis.gc?.();
  await nextTurn();
  const { rss, heapUsed, external } = process.memoryUsage();
  return backend === "polars" ? rss : heapUsed + external;
}

/** Compares the last tenth of the ticks with the second, since the first warms up. */
async function tickOn(backend: string, ticks: number): Promise<Measurement> {
  const stretches: { ms: number; bytes: number }[] = [];
  let frame = af.fromNative([rowAt(0)]).toBackend(backend);
  let tick = 0;
  while (stretches.length < STRETCHES) {
    const start = performance.now();
    for (const end = tick + ticks / STRETCHES; tick < end; ) {
      frame = af.concat([frame, af.fromNative([rowAt(++tick)])]).tail(KEPT_ROWS);
      if (tick % 100 === 0) await nextTurn();
    }
    stretches.push({ ms: performance.now() - start, bytes: await bytesInUse(backend) });
  }
  const expected = Array.from({ length: KEPT_ROWS }, (_, row) => rowAt(tick - KEPT_ROWS + 1 + row));
  assert.deepEqual(af.fromNative(frame.toNative()).toBackend("rows").toNative(), expected);
  const [early, late] = [stretches[1], stretches[STRETCHES - 1]];
  return {
    workload: "ticks",
    query: `on ${backend}`,
    rows: KEPT_ROWS,
    nullShare: 0,
    ms: { "second tenth": early.ms, "last tenth": late.ms },
    memory: late.bytes / early.bytes,
  };
}

export async function* measureTicks(backends: readonly string[], ticks: number): AsyncGenerator<Measurement> {
  for (const backend of backends) yield await tickOn(backend, ticks);
}
