import "anyframe";
import { describe, expect, test } from "vitest";
import { cases } from "./cases/index.ts";
import { fixtures } from "./fixtures/index.ts";
import { runCase } from "./run.ts";

test("every case has a name of its own", () => {
  const seen = new Set();
  expect(cases.map(({ name }) => name).filter((name) => seen.size === seen.add(name).size)).toEqual([]);
});

describe.each(Object.keys(fixtures))("%s", async (name) => {
  const fixture = await fixtures[name]();
  for (const testCase of cases) {
    test(testCase.name, () => expect(runCase(testCase, fixture).failures).toEqual([]));
  }
});
