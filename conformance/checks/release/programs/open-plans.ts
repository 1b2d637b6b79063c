// Opens what store-plans.ts wrote, and runs it on the inputs of its case.
import { readFileSync } from "node:fs";
import * as af from "anyframe";
import {
  type Case,
  columnsOfData,
  columnsOfFrame,
  frameDifferences,
  inputsOf,
  releasedCases,
} from "./kit.ts";
import { answer, Checks, question } from "./protocol.ts";
import type { StoredCase } from "./store-plans.ts";

const { file, changedCases } = question<{ file: string; changedCases: string[] }>();
const cases = new Map((await releasedCases()).map((testCase) => [testCase.name, testCase]));

/** Where a result was corrected on purpose, the stored form must mean what the case's code means today. */
function differences(result: unknown, testCase: Case): string[] {
  const expected = changedCases.includes(testCase.name)
    ? columnsOfFrame(testCase.run(...inputsOf(testCase)))
    : columnsOfData(testCase.expected.data);
  return frameDifferences(columnsOfFrame(result), expected);
}

const checks = new Checks();
for (const { name, plan, expressions } of JSON.parse(readFileSync(file, "utf8")) as StoredCase[]) {
  const testCase = cases.get(name) as Case;
  const inputs = inputsOf(testCase);
  if (plan) {
    const sources = plan.sources.map((position) => inputs[position]);
    await checks.run(`plan of ${name}`, () =>
      differences(af.deserializePlan(plan.json, sources).collectSync(), testCase),
    );
  }
  if (expressions) {
    await checks.run(`expressions of ${name}`, () =>
      differences(inputs[0].select(expressions.map((json) => af.deserializeExpr(json))), testCase),
    );
  }
}
answer(checks);
