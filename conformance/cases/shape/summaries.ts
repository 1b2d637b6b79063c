import * as af from "../../../src/entries/index.ts";
import { type Case, value } from "../../kit/case.ts";
import { f64, i8, i32, i64, nulls, str } from "../../kit/data.ts";
import { inf, ints, nan, objects, seriesCase } from "./helpers.ts";

const letters = str("b", null, "a", "a");

export const summaryCases: Case[] = [
  seriesCase("hist: picks its own bins", f64(0.1, 0.2, 0.3), (s) => s.hist(), {
    breakpoint: f64(0.12, 0.14, 0.16, 0.18, 0.2, 0.22, 0.24, 0.26, 0.28, 0.3),
    count: i64(1, 0, 0, 0, 0, 1, 0, 0, 0, 1),
  }),
  seriesCase(
    "hist: binCount counts the smallest too",
    i32(1, 2, 3, 4, null),
    (s) => s.hist({ binCount: 3 }),
    { breakpoint: f64(2, 3, 4), count: i64(2, 1, 1) },
  ),
  seriesCase("hist: a constant", f64(5, 5), (s) => s.hist({ binCount: 2 }), {
    breakpoint: f64(5, 5.5),
    count: i64(2, 0),
  }),
  seriesCase("hist: no rows", f64(), (s) => s.hist({ binCount: 2 }), {
    breakpoint: f64(0.5, 1),
    count: i64(0, 0),
  }),
  seriesCase("hist: nothing but nulls", nulls(null), (s) => s.hist({ binCount: 2 }), {
    breakpoint: f64(0.5, 1),
    count: i64(0, 0),
  }),
  seriesCase(
    "hist: the bins span the finite values",
    f64(-inf, 0, nan, 2, inf),
    (s) => s.hist({ binCount: 2 }),
    { breakpoint: f64(1, 2), count: i64(1, 1) },
  ),
  seriesCase("hist: a range wider than any float", f64(-1e308, 1e308), (s) => s.hist({ binCount: 2 }), {
    breakpoint: f64(0, 1e308),
    count: i64(1, 1),
  }),
  seriesCase("hist: given edges", f64(0, 1, 2, 3, nan, 7), (s) => s.hist({ bins: [1, 2, 3] }), {
    breakpoint: f64(2, 3),
    count: i64(2, 1),
  }),
  seriesCase(
    "hist: open ends, without breakpoints",
    f64(-inf, 2, 3),
    (s) => s.hist({ bins: [-inf, 2, inf], includeBreakpoint: false }),
    { count: i64(2, 1) },
  ),
  seriesCase("hist: one edge makes no bin", f64(1), (s) => s.hist({ bins: [1] }), {
    breakpoint: f64(),
    count: i64(),
  }),
  seriesCase("hist: a binCount of 0", f64(1), (s) => s.hist({ binCount: 0 }), {
    breakpoint: f64(),
    count: i64(),
  }),
  seriesCase("hist: edges that fall", f64(1), (s) => s.hist({ bins: [3, 1] }), af.InvalidOperationError),
  seriesCase(
    "hist: bins and binCount",
    f64(1),
    (s) => s.hist({ bins: [0, 1], binCount: 1 }),
    af.InvalidOperationError,
  ),
  seriesCase("hist: too many bins", f64(1), (s) => s.hist({ binCount: 2 ** 40 }), af.LimitError),
  seriesCase("hist: text", str("1"), (s) => s.hist(), af.InvalidOperationError),

  seriesCase("valueCounts: by first appearance", letters, (s) => s.valueCounts(), {
    x: str("b", null, "a"),
    count: i64(1, 1, 2),
  }),
  seriesCase("valueCounts: sorted shares", letters, (s) => s.valueCounts({ sort: true, normalize: true }), {
    x: str("a", "b", null),
    proportion: f64(0.5, 0.25, 0.25),
  }),
  seriesCase("valueCounts: a name, and no rows", i32(), (s) => s.valueCounts({ name: "n", parallel: true }), {
    x: i32(),
    n: i64(),
  }),
  seriesCase(
    "valueCounts: the name is taken",
    letters,
    (s) => s.rename("count").valueCounts(),
    af.DuplicateError,
  ),
  seriesCase("valueCounts: Object is refused", objects.x, (s) => s.valueCounts(), af.InvalidOperationError),

  seriesCase("toDummies: null comes last", letters, (s) => s.toDummies(), {
    x_a: i8(0, 0, 1, 1),
    x_b: i8(1, 0, 0, 0),
    x_null: i8(0, 1, 0, 0),
  }),
  seriesCase(
    "toDummies: dropFirst and a separator",
    letters,
    (s) => s.toDummies({ dropFirst: true, separator: ":" }),
    { "x:a": i8(0, 0, 1, 1), "x:null": i8(0, 1, 0, 0) },
  ),
  seriesCase("toDummies: numbers", f64(2, 1.5, 2), (s) => s.toDummies(), {
    "x_1.5": i8(0, 1, 0),
    x_2: i8(1, 0, 1),
  }),
  seriesCase("toDummies: no rows", str(), (s) => s.toDummies().shape, value([0, 0])),
  seriesCase(
    "toDummies: null beside the text null",
    str("null", null),
    (s) => s.toDummies(),
    af.DuplicateError,
  ),
  seriesCase("toDummies: lists are refused", ints([1]), (s) => s.toDummies(), af.InvalidOperationError),
  seriesCase(
    "hist: a count in place of edges",
    f64(1),
    (s) => s.hist({ bins: 3 as never }),
    af.InvalidOperationError,
  ),

  seriesCase(
    "describe: a Series of numbers, whatever its name",
    i32(1, 3, null),
    (s) => s.rename("statistic").describe({ percentiles: [0.5], interpolation: "linear" }),
    {
      statistic: str("count", "null_count", "unique_count", "mean", "std", "min", "50%", "max"),
      value: f64(2, 1, 3, 2, Math.SQRT2, 1, 2, 3),
    },
  ),
  seriesCase("describe: an empty Series of text", str(), (s) => s.describe({ percentiles: [] }), {
    statistic: str("count", "null_count", "unique_count", "mean", "std", "min", "max"),
    value: str("0", "0", "0", null, null, null, null),
  }),
  seriesCase(
    "describe: a Series with a percentile above 1",
    i32(1),
    (s) => s.describe({ percentiles: [50] }),
    af.InvalidOperationError,
  ),
];
