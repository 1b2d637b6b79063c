import { expect, test } from "vitest";
import * as af from "../../../src/entries/index.ts";

test("the horizontal functions take 10,000 columns", () => {
  const columns = Array.from({ length: 10_000 }, (_, index) => [`c${index}`, [index, index % 2 ? 2 : null]]);
  const result = af.fromDict(Object.fromEntries(columns)).select({
    sum: af.sumHorizontal(af.all()),
    mean: af.meanHorizontal(af.all()),
    min: af.minHorizontal(af.all()),
    max: af.maxHorizontal(af.all()),
  });
  expect(result.toDict()).toEqual({
    sum: [49_995_000, 10_000],
    mean: [4999.5, 2],
    min: [0, 2],
    max: [9999, 2],
  });
});
