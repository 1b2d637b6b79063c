// npm run fuzz -- [--minutes N] [--seed S] [--backend NAME]... [--blocks simd|plain] [--trace FILE]
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { isBlockMode, withBlocks } from "./blocks.ts";
import { Fuzzer } from "./fuzzer.ts";

const PLANS_A_SEED = 100;

const { values: flags } = parseArgs({
  options: {
    minutes: { type: "string", default: "1" },
    seed: { type: "string", default: String(Date.now() % 1e9) },
    backend: { type: "string", multiple: true },
    blocks: { type: "string", default: "off" },
    trace: { type: "string" },
  },
});
const [minutes, firstSeed] = [Number(flags.minutes), Number(flags.seed)];
if (!(minutes > 0) || !Number.isSafeInteger(firstSeed))
  throw new RangeError("--minutes must be a positive number, and --seed a whole one");
const { blocks } = flags;
if (!isBlockMode(blocks)) throw new RangeError("--blocks must be simd, plain or off");

const fuzzer = await Fuzzer.of(flags.backend);
let end = Date.now() + minutes * 60_000;
process.once("SIGINT", () => {
  end = 0;
});
let [seed, disagreements] = [firstSeed, 0];
const { trace } = flags;
if (trace)
  fuzzer.trace = (program) =>
    writeFileSync(trace, `// ${fuzzer.plans} plans, with --seed ${seed}\n${program}`);
for (; Date.now() < end; seed++) {
  const report = await withBlocks(blocks, () => fuzzer.run(seed, PLANS_A_SEED));
  if (report) console.log(`// Disagreement ${++disagreements}, with --seed ${seed}\n${report}\n`);
  // Lets an interrupt in.
  await new Promise(setImmediate);
}
await fuzzer.close();
console.log(`${fuzzer.plans} plans from seeds ${firstSeed} to ${seed - 1}, ${disagreements} disagreements`);
console.table(Object.fromEntries(fuzzer.counts));
process.exitCode = disagreements > 0 ? 1 : 0;
