import "anyframe";
import { afterAll, describe, expect, test } from "vitest";
import { cases } from "../../cases/index.ts";
import { type RemoteCaseResult, runRemoteCase, staleGaps } from "../../kit/remote/run.ts";
import { columnOf } from "../matrix/column.ts";
import { sparkFixture } from "./fixture.ts";
import { url } from "./running.ts";

/** One case in so many also runs on shuffled partitions with generated code, which is several times slower. */
const SPREAD_EVERY = 50;

const lazyCases = cases.filter((testCase) => testCase.lazy);
const [quick, spread] = [await sparkFixture(url, "quick"), await sparkFixture(url, "spread")];
const results: RemoteCaseResult[] = [];

afterAll(() => Promise.all([quick.close(), spread.close()]));

describe.concurrent("in one partition", () => {
  for (const [index, testCase] of lazyCases.entries()) {
    test(testCase.name, async () => {
      results[index] = await runRemoteCase(testCase, quick);
      expect(results[index].failures).toEqual([]);
    });
  }
});

describe.concurrent("spread over the workers", () => {
  for (const testCase of lazyCases.filter((_, index) => index % SPREAD_EVERY === 0))
    test(testCase.name, async () => expect((await runRemoteCase(testCase, spread)).failures).toEqual([]));
});

test("every gap still applies, and four cases in five need none", () => {
  const passed = results.filter((result) => result.native && result.failures.length === 0).length;
  const refused = results.filter((result) => result.gap).length;
  console.log(`Of ${lazyCases.length} lazy cases, ${passed} pass on Spark and ${refused} are declared gaps`);
  expect(staleGaps(results, quick)).toEqual([]);
  expect(passed / lazyCases.length).toBeGreaterThanOrEqual(0.8);
});

// `npm run test:spark -- --update` records it anew, for `npm run matrix` to read.
test("the support matrix has this run's column", () =>
  expect(`${JSON.stringify(columnOf(results), null, 2)}\n`).toMatchFileSnapshot("../matrix/spark.json"));
