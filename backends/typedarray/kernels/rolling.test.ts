import { describe, expect, test } from "vitest";
import { sameValue } from "../../../conformance/kit/compare.ts";
import * as af from "../../../src/entries/index.ts";

const x = af.col("x");

/** Longer than a block of `quantileRows`, with ties, runs of nulls, and groups of uneven size. */
const rows = Array.from({ length: 9000 }, (_, row) => row);
const values = rows.map((row) => (row % 97 < 9 || row % 5 === 0 ? null : ((row * 7919) % 211) / 4 - 20));
const groups = rows.map((row) => (row < 5000 ? 0 : Math.floor(Math.sqrt(row))));

describe.each([
  [1, false],
  [2, true],
  [7, false],
  [40, true],
])("a window of %i rows, centred: %s", (size, center) => {
  // The same windows, spelled out as groups for the plain aggregations.
  const members = rows.flatMap((row) => {
    const start = row - (center ? Math.floor(size / 2) : size - 1);
    const inside = rows
      .slice(Math.max(start, 0), start + size)
      .filter((other) => groups[other] === groups[row]);
    return inside.map((other) => [row, values[other]]);
  });
  const windows = af
    .fromDict({ row: members.map(([row]) => row), x: members.map(([, value]) => value) })
    .groupBy("row");
  const df = af.fromDict({ g: groups, x: values });
  const options = { center, minSamples: 1 };

  test.each([
    ["sum", x.rollingSum(size, options), af.when(x.count().gt(0)).then(x.sum())],
    ["mean", x.rollingMean(size, options), x.mean()],
    ["min", x.rollingMin(size, options), x.min()],
    ["max", x.rollingMax(size, options), x.max()],
    ["std", x.rollingStd(size, options), x.std()],
    ["skew", x.rollingSkew(size, options), x.skew()],
    ["median", x.rollingMedian(size, options), x.median()],
    ["quantile", x.rollingQuantile(0.9, size, options), x.quantile(0.9)],
  ])("has the %s of its rows", (_, rolling, plain) => {
    const got = df.select(rolling.over("g")).toDict().x;
    const expected = windows.agg({ x: plain }).toDict().x;
    expect(rows.filter((row) => !sameValue(got[row], expected[row], 1e-10))).toEqual([]);
  });
});

test("a window of 100,000 rows does not take quadratic time", () => {
  const series = af.newSeries(
    "x",
    new Float64Array(200_000).map((_, row) => row),
  );
  expect(series.rollingMedian(100_000).last()).toBe(149_999.5);
  expect(series.rollingMin(100_000).last()).toBe(100_000);
  expect(series.rollingMean(100_000).last()).toBe(149_999.5);
});
