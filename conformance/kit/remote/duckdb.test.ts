import "anyframe";
import { afterAll, expect, test } from "vitest";
import { cases } from "../../cases/index.ts";
import { duckdbFixture } from "./duckdb.ts";
import { runRemoteCase, staleGaps } from "./run.ts";

const lazyCases = cases.filter((testCase) => testCase.lazy);
// A query is planned off the main thread, so two connections overlap their work.
const fixtures = [await duckdbFixture(), await duckdbFixture()];
const results = new Map();

afterAll(() => Promise.all(fixtures.map((fixture) => fixture.close())));

function resultOf(index) {
  if (!results.has(index)) results.set(index, runRemoteCase(lazyCases[index], fixtures[index % 2]));
  return results.get(index);
}

for (const [index, { name }] of lazyCases.entries()) {
  test.concurrent(name, async () => expect((await resultOf(index)).failures).toEqual([]));
}

test("every gap still applies, and nine cases in ten need none", async () => {
  const all = await Promise.all(lazyCases.map((_, index) => resultOf(index)));
  expect(staleGaps(all, fixtures[0])).toEqual([]);
  expect(all.filter((result) => result.native).length / all.length).toBeGreaterThanOrEqual(0.9);
});
