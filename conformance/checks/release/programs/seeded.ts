// Computes hashes and seeded draws, which users keep as keys and as splits of their data.
import * as af from "anyframe";
import { everyDType } from "./kit.ts";
import { type Observations, observe } from "./observations.ts";
import { answer } from "./protocol.ts";

const value = af.col("value");
const seeds = [0, 1, 42, 2 ** 32, 2n ** 64n - 1n];
const observations: Observations = {};

async function record(name: string, compute: (seed: number | bigint) => unknown): Promise<void> {
  for (const seed of seeds) observations[`${name}, seed ${seed}`] = await observe(() => compute(seed));
}

// XXH64 takes other paths at 4, 8 and 32 bytes.
const everyLength = Array.from({ length: 70 }, (_, length) => "anyframe ".repeat(8).slice(0, length));
for (const [at, [dtype, values]] of [...everyDType, [af.String, everyLength] as const].entries()) {
  const frame = af.fromDict({ value: values }, { schema: { value: dtype } });
  const widths = [af.UInt8, af.UInt16, af.UInt32, af.UInt64];
  observations[`hash of ${at} ${dtype.kind}`] = await observe(() => frame.select(value.hash()));
  await record(`hash of ${at} ${dtype.kind}`, (seed) =>
    frame.select(widths.map((width) => value.hash({ seed, dtype: width }).alias(width.kind))),
  );
}

const draws = [{}, { n: 5 }, { n: 5, shuffle: true }, { fraction: 0.3 }, { n: 20, withReplacement: true }];
for (const size of [5, 64, 1000]) {
  const rows = Array.from({ length: size }, (_, row) => row);
  const frame = af.fromDict({ value: rows, group: rows.map((row) => (row * row) % 3) });
  await record(`shuffle of ${size}`, (seed) => frame.select(value.shuffle({ seed })));
  await record(`shuffle of ${size} over groups`, (seed) =>
    frame.select(value.shuffle({ seed }).over("group")),
  );
  await record(`sample of ${size} in groups`, (seed) =>
    frame.groupBy("group").agg(value.sample({ fraction: 0.5, seed })),
  );
  for (const draw of draws) {
    const name = `sample of ${size} with ${Object.keys(draw).join(" and ") || "no option"}`;
    await record(`${name}, of a frame`, (seed) => frame.sample({ ...draw, seed }));
    await record(`${name}, of a column`, (seed) => frame.select(value.sample({ ...draw, seed })));
  }
}
answer<Observations>(observations);
