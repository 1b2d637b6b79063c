// npm run test:oracle -- [--seed S] [--plans N]
// Has Python Polars evaluate the fuzzer's plans. Each difference must be one of those in differences.ts.
import { parseArgs } from "node:util";
import { engineFrame } from "../../fuzz/trials.ts";
import { entriesOf } from "../../kit/data.ts";
import { differences } from "./differences.ts";
import { drawQuestions } from "./plans.ts";
import { askPolars, POLARS_VERSION } from "./polars.ts";
import { questionsOf } from "./questions.ts";
import { judge } from "./verdict.ts";

const { values: flags } = parseArgs({
  options: { seed: { type: "string", default: "1" }, plans: { type: "string", default: "1000" } },
});
const [seed, plans] = [Number(flags.seed), Number(flags.plans)];
if (!Number.isSafeInteger(seed) || !(plans >= 0))
  throw new RangeError("--seed must be a whole number, and --plans a count");

const examples = differences.flatMap((row) =>
  row.example ? [{ row, asked: questionsOf(row.example[1], [engineFrame(entriesOf(row.example[0]))]) }] : [],
);
const questions = [...examples.flatMap(({ asked }) => asked), ...drawQuestions(seed, plans)];
const answers = await askPolars(questions.map(({ call, ours }) => ({ call, dtypes: ours.dtypes })));
const { counts, faults, explained, uncompared } = judge(questions, answers);

const failures = [
  ...faults,
  ...Array.from(uncompared, ([member, why]) => `${member} was never compared: ${why}`),
  ...examples
    .filter(({ row, asked }) => !asked.some((question) => explained.get(question)?.includes(row)))
    .map(({ row }) => `${row.member}: its example shows no such difference`),
];
for (const failure of failures) console.log(failure);
const members = new Set(questions.map(({ member }) => member)).size;
console.log(`${questions.length} calls of ${members} members, put to Polars ${POLARS_VERSION}:`, counts);
process.exitCode = failures.length > 0 ? 1 : 0;
