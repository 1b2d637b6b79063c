/** One way to get an answer. */
export interface Contender {
  readonly name: string;
  run(): unknown;
}

/** A contender that has used this much time stops after its third run. */
const BUDGET_MS = 500;
/** A contender that has used this much stops at once. A first run this long has warmed up by itself, and counts. */
const VERY_SLOW_MS = 1000;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

async function timed(contender: Contender): Promise<{ ms: number; result: unknown }> {
  const start = performance.now();
  const result = await contender.run();
  const ms = performance.now() - start;
  // nodejs-polars frees its memory only between turns of the event loop.
  await new Promise((resolve) => setImmediate(resolve));
  return { ms, result };
}

/** The median milliseconds of each contender. They take turns, after one run each that `inspect` gets to see. */
export async function race(
  contenders: readonly Contender[],
  rounds: number,
  inspect: (name: string, result: unknown) => void = () => {},
): Promise<Record<string, number>> {
  const samples = contenders.map((): number[] => []);
  for (const [index, contender] of contenders.entries()) {
    const { ms, result } = await timed(contender);
    inspect(contender.name, result);
    if (ms > VERY_SLOW_MS) samples[index].push(ms);
  }
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const spent = samples[index].reduce((sum, ms) => sum + ms, 0);
      if (spent < (round < 3 ? VERY_SLOW_MS : BUDGET_MS)) samples[index].push((await timed(contender)).ms);
    }
  }
  return Object.fromEntries(contenders.map(({ name }, index) => [name, median(samples[index])]));
}
