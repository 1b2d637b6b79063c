import "anyframe";
import { describe, expect, test } from "vitest";
import { cases } from "../cases/index.ts";
import { fixtures } from "./fixtures/index.ts";
import { runCase } from "./run.ts";

// A test for each case would cost more than running it.
const CASES_A_TEST = 100;

test("every case has a name of its own", () => {
  const seen = new Set();
  expect(cases.map(({ name }) => name).filter((name) => seen.size === seen.add(name).size)).toEqual([]);
});

describe.each(Object.keys(fixtures))("%s", async (name) => {
  const fixture = await fixtures[name]();
  for (let start = 0; start < cases.length; start += CASES_A_TEST) {
    test(`from "${cases[start].name}"`, () => {
      const results = cases.slice(start, start + CASES_A_TEST).map((testCase) => runCase(testCase, fixture));
      expect(
        results.flatMap(({ name, failures }) => failures.slice(0, 2).map((failure) => `${name}: ${failure}`)),
      ).toEqual([]);
    });
  }
});
