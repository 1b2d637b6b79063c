import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

// A case is synchronous, needs no other library, and has one answer on every backend. These have tests beside their code.
const OUTSIDE_THE_SUITE = [
  "LazyFrameBase.collect",
  "LazyFrame.collect",
  "LazyFrame.collectBatches",
  "LazyFrame.describe",
  "LazyFrame.fetch",
  "LazyFrame.profile",
  "DataFrameBase.toArrow",
  "Series.toArrow",
  "af.fromArrow",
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
