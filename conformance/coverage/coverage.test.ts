import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

// A case is synchronous, and its answer is the same on every backend. These are not, and have tests beside their code.
const OUTSIDE_THE_SUITE = [
  "LazyFrame.collect",
  "LazyFrame.fetch",
  "LazyFrame.profile",
  "af.getNativeNamespace",
  "af.maybeGetIndex",
  "af.registerBackend",
  "af.showVersions",
];

test("every operation, rewrite, verb and public member is exercised by a case", () => {
  const printed = execFileSync(process.execPath, ["--import", "tsx", `${import.meta.dirname}/unused.ts`], {
    encoding: "utf8",
  });
  expect(JSON.parse(printed).sort()).toEqual(OUTSIDE_THE_SUITE.toSorted());
});
