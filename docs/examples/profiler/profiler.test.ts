import * as af from "anyframe";
import { assertBackendsAgree } from "anyframe/conformance";
import { assertFrameEqual } from "anyframe/testing";
import { test } from "vitest";
import { histogram, summarize } from "./profiler.ts";

const data = { size: [1, 2, 2, 5, null, Number.NaN], kind: ["a", "a", null, null, "b", "a"] };

test("summarize counts values, and spreads only finite numbers", () => {
  assertFrameEqual(
    summarize(data),
    [
      { column: "size", dtype: "Float64", nulls: 1, distinct: 4, min: 1, mean: 2.5, max: 5 },
      { column: "kind", dtype: "String", nulls: 2, distinct: 2, min: null, mean: null, max: null },
    ],
    { checkDtypes: false },
  );
});

test("histogram spans the numbers", () => {
  assertFrameEqual(
    histogram(data, "size", 2),
    { from: [1, 3], to: [3, 5], count: [3, 1] },
    { checkDtypes: false },
  );
});

test("every backend gives the same summary of awkward frames", async () => {
  const schemas = [{ size: af.Float64, count: af.Int32, kind: af.String, sold: af.Boolean }];
  await assertBackendsAgree(summarize, { schemas, runs: 15, require: "all" });
});

test("every backend gives the same histogram of awkward frames", async () => {
  await assertBackendsAgree((df) => histogram(df, "size", 4), { schemas: [{ size: af.Float64 }], runs: 15 });
});
