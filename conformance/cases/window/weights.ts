// The expected values of the table are those of Polars.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, outputsCase } from "../../kit/case.ts";
import { f64, i32, str } from "../../kit/data.ts";
import { NAN, type Row, refused, x } from "../math/common.ts";

const weights = [1, 2, 4];
const integers = { x: i32(1, 5, 2, 8, 4) };

const table: Row[] = [
  [
    "rollingSum",
    "3, { weights, minSamples: 1 }",
    x.rollingSum(3, { weights, minSamples: 1 }),
    f64(4, 22, 19, 41, 34),
  ],
  [
    "rollingMean",
    "3, { weights, minSamples: 1 }",
    x.rollingMean(3, { weights, minSamples: 1 }),
    f64(1, 3.666666666667, 2.714285714286, 5.857142857143, 4.857142857143),
  ],
  [
    "rollingMin",
    "3, { weights, minSamples: 1 }",
    x.rollingMin(3, { weights, minSamples: 1 }),
    f64(4, 2, 1, 4, 2),
  ],
  [
    "rollingMax",
    "3, { weights, minSamples: 1 }",
    x.rollingMax(3, { weights, minSamples: 1 }),
    f64(4, 20, 10, 32, 16),
  ],
  [
    "rollingVar",
    "3, { weights, minSamples: 1 }",
    x.rollingVar(3, { weights, minSamples: 1 }),
    f64(0, 3.555555555556, 2.204081632653, 6.979591836735, 4.408163265306),
  ],
  [
    "rollingStd",
    "3, { weights, minSamples: 1 }",
    x.rollingStd(3, { weights, minSamples: 1 }),
    f64(0, 1.885618083164, 1.484614977916, 2.641891715558, 2.099562636671),
  ],
  [
    "rollingMedian",
    "3, { weights, minSamples: 1 }",
    x.rollingMedian(3, { weights, minSamples: 1 }),
    f64(1, 3, 1.75, 6.125, 3.5),
  ],
  [
    "rollingSum",
    "3, { weights, minSamples: 1, center: true }",
    x.rollingSum(3, { weights, minSamples: 1, center: true }),
    f64(22, 19, 41, 34, 16),
  ],
  [
    "rollingMean",
    "3, { weights, minSamples: 1, center: true }",
    x.rollingMean(3, { weights, minSamples: 1, center: true }),
    f64(3.666666666667, 2.714285714286, 5.857142857143, 4.857142857143, 5.333333333333),
  ],
  [
    "rollingQuantile",
    "0.8, 3, { weights, interpolation: 'nearest' }",
    x.rollingQuantile(0.8, 3, { weights, interpolation: "nearest" }),
    f64(null, null, 2, 8, 4),
  ],
  [
    "rollingQuantile",
    "0.8, 3, { weights, interpolation: 'lower' }",
    x.rollingQuantile(0.8, 3, { weights, interpolation: "lower" }),
    f64(null, null, 2, 5, 4),
  ],
  [
    "rollingQuantile",
    "0.8, 3, { weights, interpolation: 'higher' }",
    x.rollingQuantile(0.8, 3, { weights, interpolation: "higher" }),
    f64(null, null, 5, 8, 8),
  ],
  [
    "rollingQuantile",
    "0.8, 3, { weights, interpolation: 'midpoint' }",
    x.rollingQuantile(0.8, 3, { weights, interpolation: "midpoint" }),
    f64(null, null, 3.5, 6.5, 6),
  ],
  [
    "rollingQuantile",
    "0.8, 3, { weights, interpolation: 'linear' }",
    x.rollingQuantile(0.8, 3, { weights, interpolation: "linear" }),
    f64(null, null, 3.2, 7.25, 5.6),
  ],
];

export const weightCases: Case[] = [
  ...table.map(([member, what, expr, expected]) => exprCase(`${member}: ${what}`, integers, expr, expected)),
  outputsCase(
    "rollingMean: a null takes its weight with it",
    { x: f64(1, null, 6) },
    [x.rollingSum(3, { weights, minSamples: 2 }), f64(null, null, 25)],
    [x.rollingMean(3, { weights, minSamples: 2 }), f64(null, null, 5)],
  ),
  exprCase(
    "rollingSum: weights within groups",
    { g: str("a", "b", "a", "b"), x: f64(1, 2, 3, 4) },
    x.rollingSum(2, { weights: [-1, 1] }).over("g"),
    f64(null, null, 2, 2),
  ),
  exprCase(
    "rollingVar: equal weights with a ddof change nothing",
    { x: f64(1, 3, 7) },
    x.rollingVar(2, { weights: [5, 5], ddof: 1 }),
    f64(null, 2, 8),
  ),
  exprCase(
    "rollingQuantile: a weighted quantile that falls on a value",
    { x: f64(3, 1, 2) },
    x.rollingQuantile(0.5, 3, { weights: [1, 1, 1], minSamples: 1, interpolation: "lower" }),
    f64(3, 1, 2),
  ),
  exprCase(
    "rollingMap: weights, and a dtype for the results",
    { x: i32(1, null, 2) },
    x.rollingMap((values) => values.join("|"), 3, { weights, minSamples: 1, returnDtype: af.String }),
    str("4", "2|", "1||8"),
  ),
  refused("rollingSum: too few weights", () => x.rollingSum(4, { weights }), /3 weights for a window of 4/),
  refused(
    "rollingSum: a weight that is not finite",
    () => x.rollingSum(1, { weights: [NAN] }),
    /weights must be/,
  ),
  refused("rollingVar: a negative weight", () => x.rollingVar(2, { weights: [1, -1] }), /weights must be/),
];
