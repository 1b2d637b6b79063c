import { cases } from "../../cases/index.ts";
import { fixtures } from "../../kit/fixtures/index.ts";
import { runCase } from "../../kit/run.ts";
import { usedOtherMembers } from "./outsiders.ts";

/** Runs every case, and counts those that used only what `anyframe/core` has. */
export async function runCoreCases(backend: string): Promise<{ passed: number; failures: string[] }> {
  const fixture = { ...(await fixtures[backend]()), engines: ["auto" as const] };
  const results = cases.flatMap((testCase) => {
    usedOtherMembers();
    const result = runCase(testCase, fixture);
    return usedOtherMembers() ? [] : [result];
  });
  const failures = results.flatMap(({ name, failures }) => failures.map((failure) => `${name}: ${failure}`));
  return { passed: results.length - failures.length, failures };
}
