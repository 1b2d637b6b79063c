import type { GroupByDynamicOptions, GroupByRollingOptions } from "../../../src/api/frame/time.ts";
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, raises } from "../../kit/case.ts";
import { bool, date, f64, i32, i64, i128, of, str, type TestColumn, time } from "../../kit/data.ts";
import { newYork, ns, us } from "./data.ts";

const { col } = af;
const v = col("v");
const invalid = af.InvalidOperationError;
const lists = of(af.List(af.Int32));

type Outcome = Parameters<typeof frameCase>[3];

/** An index, and in "v" the number of each row. */
const indexed = (t: TestColumn) => ({ t, v: i32(...t.values.keys()) });

function dynamic(what: string, t: TestColumn, options: GroupByDynamicOptions, outcome: Outcome): Case {
  return frameCase(
    `groupByDynamic: ${what}`,
    indexed(t),
    (df) => df.groupByDynamic("t", options).agg("v"),
    outcome,
  );
}

function rolling(
  what: string,
  t: TestColumn,
  options: GroupByRollingOptions,
  outcome: number[][] | typeof invalid,
): Case {
  const expected = Array.isArray(outcome) ? { t, v: lists(...outcome) } : outcome;
  return frameCase(
    `groupByRolling: ${what}`,
    indexed(t),
    (df) => df.groupByRolling("t", options).agg("v"),
    expected,
  );
}

const steps = i64(-3, 0, 1, 4, 4, 9);
const monthEnds = date("2020-01-31", "2020-02-29", "2020-03-30", "2020-03-31");
const aroundChanges = newYork(
  "2021-03-14 07:30Z",
  "2021-11-07 05:30Z",
  "2021-11-07 06:30Z",
  "2021-11-07 07:30Z",
);
const grouped = { t: i32(2, 1, 3, 3, 0), g: str("b", "a", "b", "a", null), v: f64(1, 2, 4, 8, 16) };

const everyThird: [Omit<GroupByDynamicOptions, "every">, labels: number[], rows: number[][]][] = [
  [{}, [-3, 0, 3, 9], [[0], [1, 2], [3, 4], [5]]],
  [{ closed: "right" }, [-6, -3, 0, 3, 6], [[0], [1], [2], [3, 4], [5]]],
  [{ closed: "both" }, [-3, 0, 3, 6, 9], [[0, 1], [1, 2], [3, 4], [5], [5]]],
  [{ closed: "none" }, [0, 3], [[2], [3, 4]]],
  [{ period: "5i" }, [-3, 0, 3, 6, 9], [[0, 1, 2], [1, 2, 3, 4], [3, 4], [5], [5]]],
  [{ period: "1i" }, [-3, 0, 9], [[0], [1], [5]]],
  [{ offset: "7i" }, [-5, -2, 1, 4, 7], [[0], [1], [2], [3, 4], [5]]],
  [{ offset: "-7i" }, [-4, -1, 2, 8], [[0], [1, 2], [3, 4], [5]]],
  [{ label: "right" }, [0, 3, 6, 12], [[0], [1, 2], [3, 4], [5]]],
  [{ label: "datapoint" }, [-3, 0, 4, 9], [[0], [1, 2], [3, 4], [5]]],
  [{ startBy: "datapoint", closed: "right" }, [-3, 0, 3, 6], [[1], [2], [3, 4], [5]]],
];

const weekStarts = [
  ["monday", "2020-01-27"],
  ["tuesday", "2020-01-28"],
  ["wednesday", "2020-01-29"],
  ["thursday", "2020-01-30"],
  ["friday", "2020-01-31"],
  ["saturday", "2020-01-25"],
  ["sunday", "2020-01-26"],
] as const;

const periodOfThree: [Omit<GroupByRollingOptions, "period">, rows: number[][]][] = [
  [{}, [[0], [1], [1, 2], [3, 4], [3, 4], [5]]],
  [{ closed: "left" }, [[], [0], [1], [2], [2], []]],
  [{ closed: "both" }, [[0], [0, 1], [1, 2], [2, 3, 4], [2, 3, 4], [5]]],
  [{ closed: "none" }, [[], [], [1], [], [], []]],
  [{ offset: "0i" }, [[1], [2], [3, 4], [], [], []]],
  [{ offset: "-9i" }, [[], [], [], [0], [0], [2]]],
];

export const windowCases: Case[] = [
  ...everyThird.map(([options, labels, rows]) =>
    dynamic(
      `integers, ${JSON.stringify(options)}`,
      steps,
      { every: "3i", ...options },
      { t: i64(...labels), v: lists(...rows) },
    ),
  ),
  ...weekStarts.map(([startBy, start]) =>
    dynamic(
      `weeks from ${startBy}`,
      date("2020-01-31"),
      { every: "1w", startBy },
      { t: date(start), v: lists([0]) },
    ),
  ),
  dynamic(
    "whole floats are integers",
    f64(1, 2, 3),
    { every: "2i", includeBoundaries: true },
    { _lower_boundary: f64(0, 2), _upper_boundary: f64(2, 4), t: f64(0, 2), v: lists([0], [1, 2]) },
  ),
  dynamic(
    "months of a Date, whose boundaries are Datetimes",
    monthEnds,
    { every: "1mo", includeBoundaries: true },
    {
      _lower_boundary: us("2020-01-01", "2020-02-01", "2020-03-01"),
      _upper_boundary: us("2020-02-01", "2020-03-01", "2020-04-01"),
      t: date("2020-01-01", "2020-02-01", "2020-03-01"),
      v: lists([0], [1], [2, 3]),
    },
  ),
  dynamic(
    "no row falls between months of different lengths",
    monthEnds,
    { every: "1mo", startBy: "datapoint" },
    { t: date("2020-01-31", "2020-02-29", "2020-03-31"), v: lists([0], [1, 2], [3]) },
  ),
  dynamic(
    "a weekday and an offset",
    monthEnds,
    { every: "2w", startBy: "tuesday", offset: "1d" },
    { t: date("2020-01-29", "2020-02-26", "2020-03-25"), v: lists([0], [1], [2, 3]) },
  ),
  dynamic(
    "days of 23 and 25 hours",
    aroundChanges,
    { every: "1d", includeBoundaries: true },
    {
      _lower_boundary: newYork("2021-03-14", "2021-11-07"),
      _upper_boundary: newYork("2021-03-15", "2021-11-08"),
      t: newYork("2021-03-14", "2021-11-07"),
      v: lists([0], [1, 2, 3]),
    },
  ),
  dynamic(
    "a repeated hour is two windows",
    aroundChanges,
    { every: "1h" },
    {
      t: newYork("2021-03-14 07:00Z", "2021-11-07 05:00Z", "2021-11-07 06:00Z", "2021-11-07 07:00Z"),
      v: lists([0], [1], [2], [3]),
    },
  ),
  dynamic(
    "tiny steps over decades",
    ns("1960-01-01 00:00:00.000000001", "2020-01-01 00:00:00.000000003"),
    { every: "2ns" },
    { t: ns("1960-01-01", "2020-01-01 00:00:00.000000002"), v: lists([0], [1]) },
  ),
  dynamic("no rows", us(), { every: "1d" }, { t: us(), v: lists() }),
  frameCase(
    "groupByDynamic: by, sorted only within groups",
    grouped,
    (df) => df.groupByDynamic("t", { every: "2i", by: "g" }).agg(af.all().sum(), { n: af.len() }),
    { g: str("b", "a", "a", null), t: i32(2, 0, 2, 0), v: f64(5, 2, 8, 16), n: i64(2, 1, 1, 1) },
  ),
  frameCase(
    "groupByDynamic: any expression in overlapping windows",
    indexed(steps),
    (df) =>
      df
        .groupByDynamic(col("t").add(3).alias("u"), { every: "6i", period: "12i" })
        .agg({ above: v.filter(v.gt(v.mean())), first: col("t").first(), one: af.lit(1) }),
    { u: i64(0, 6, 12), above: lists([3, 4], [5], []), first: i64(-3, 4, 9), one: f64(1, 1, 1) },
  ),
  dynamic("unsorted", i64(2, 1), { every: "1i" }, raises(af.ComputeError, /"t" must be sorted/)),
  dynamic("a null in the index", i64(null, 1), { every: "1i" }, af.ComputeError),
  dynamic("a fraction in the index", f64(0.5), { every: "1i" }, invalid),
  dynamic("a text index", str("a"), { every: "1i" }, invalid),
  dynamic("days for integers", steps, { every: "1d" }, invalid),
  dynamic("steps for dates", monthEnds, { every: "1i" }, invalid),
  dynamic("a weekday for integers", steps, { every: "1i", startBy: "monday" }, invalid),
  dynamic("every of zero", steps, { every: "0i" }, invalid),
  dynamic("a negative period", steps, { every: "1i", period: "-1i" }, invalid),
  dynamic("every finer than the unit", us(), { every: "1ns" }, invalid),
  dynamic("unknown option", steps, { every: "1i", groupBy: "v" } as never, invalid),
  dynamic(
    "too many windows before the first row",
    us("2020-01-01"),
    { every: "1ms", period: "1mo", offset: "-1y" },
    af.LimitError,
  ),
  dynamic("too many windows", us("2020-01-01", "2020-01-02"), { every: "1us", period: "1d" }, af.LimitError),
  frameCase(
    "groupByDynamic: an output named as the index",
    indexed(steps),
    (df) => df.groupByDynamic("t", { every: "1i" }).agg(af.max("t")),
    af.DuplicateError,
  ),

  ...periodOfThree.map(([options, rows]) =>
    rolling(`integers, ${JSON.stringify(options)}`, steps, { period: "3i", ...options }, rows),
  ),
  rolling("a month back", monthEnds, { period: "1mo" }, [[0], [0, 1], [2], [2, 3]]),
  rolling("a month from an offset", monthEnds, { period: "1mo", offset: "-1d" }, [[0, 1], [1], [2, 3], [3]]),
  rolling(
    "a day follows the local clock",
    newYork("2021-03-13 11:30", "2021-03-14 12:00"),
    { period: "1d" },
    [[0], [1]],
  ),
  rolling("24 hours do not", newYork("2021-03-13 11:30", "2021-03-14 12:00"), { period: "24h" }, [
    [0],
    [0, 1],
  ]),
  rolling(
    "nanoseconds",
    ns("2020-01-01", "2020-01-01 00:00:00.000000001", "2020-01-01 00:00:00.000000002"),
    { period: "2ns" },
    [[0], [0, 1], [1, 2]],
  ),
  rolling("a Time", time("00:10", "00:20", "01:15"), { period: "1h" }, [[0], [0, 1], [1, 2]]),
  rolling("no rows", date(), { period: "1d" }, []),
  frameCase(
    "groupByRolling: by, group after group",
    grouped,
    (df) => df.groupByRolling("t", { period: "2i", by: "g" }).agg(v.sum()),
    { g: str("b", "b", "a", "a", null), t: i32(2, 3, 1, 3, 0), v: f64(1, 5, 2, 8, 16) },
  ),
  frameCase(
    "groupByRolling: aggregates of empty windows",
    indexed(i64(0, 1)),
    (df) =>
      df
        .groupByRolling("t", { period: "1i", closed: "left" })
        .agg({ sum: v.sum(), max: v.max(), n: af.len() }),
    { t: i64(0, 1), sum: i64(0, 0), max: i32(null, 0), n: i64(0, 1) },
  ),
  frameCase(
    "groupByRolling: no drift, and NaN leaves with its row",
    { t: i32(0, 1, 2, 3, 4, 5, 6, 7), v: f64(1e17, 1, 1, 1, Number.NaN, null, 2, 4) },
    (df) =>
      df
        .groupByRolling("t", { period: "3i" })
        .agg({ sum: v.sum(), min: v.min(), n: v.count(), any: v.eq(2).any() }),
    {
      t: i32(0, 1, 2, 3, 4, 5, 6, 7),
      sum: f64(1e17, 1e17, 1e17, 3, Number.NaN, Number.NaN, Number.NaN, 6),
      min: f64(1e17, 1, 1, 1, 1, 1, 2, 2),
      n: i64(1, 2, 3, 3, 3, 2, 2, 2),
      any: bool(false, false, false, false, false, false, true, true),
    },
  ),
  rolling("unsorted", date("2020-01-02", "2020-01-01"), { period: "1d" }, af.ComputeError),
  rolling("a null in the index", date("2020-01-02", null), { period: "1d" }, af.ComputeError),
  rolling("no period", steps, {} as never, invalid),
  rolling("an offset in days for integers", steps, { period: "1i", offset: "1d" }, invalid),
  rolling("months of a Time", time(), { period: "1mo" }, invalid),
  frameCase(
    "groupByDynamic: the smallest Int64 lies in no open window",
    { t: i64(-(2n ** 63n)) },
    (df) => df.groupByDynamic("t", { every: "2i", closed: "none" }).agg(af.len()),
    { t: i64(), len: i64() },
  ),
  frameCase(
    "groupByDynamic: hours across a gap of centuries",
    { t: of(af.Datetime("us"))("1970-01-01", "9999-12-31") },
    (df) => df.groupByDynamic("t", { every: "36h" }).agg(af.len()).select("len"),
    { len: i64(1, 1) },
  ),
  frameCase(
    "sort: by the minimum of windows, some of them empty",
    { t: i64(0, 1, 5) },
    (df) =>
      df
        .sort("t")
        .groupByRolling("t", { period: "2i", closed: "none" })
        .agg({ a: af.min("t") })
        .sort("a", "t"),
    { t: i64(0, 5, 1), a: i64(null, null, 0) },
  ),
  frameCase(
    "groupByDynamic: the data points of several groups can be sorted",
    { key: i32(1, 1, 2), t: i64(0, 5, 1) },
    (df) => df.groupByDynamic("t", { by: "key", every: "3i", label: "datapoint" }).agg().sort("t"),
    { key: i32(1, 2, 1), t: i64(0, 1, 5) },
  ),
  frameCase(
    "groupByDynamic: no rows still have boundaries",
    { t: i64() },
    (df) => df.groupByDynamic("t", { every: "1i", includeBoundaries: true }).agg(),
    { _lower_boundary: i64(), _upper_boundary: i64(), t: i64() },
  ),
  frameCase(
    "groupByDynamic: a window of the smallest Int128, beside Decimals",
    { t: i128(-(2n ** 127n)), a: of(af.Decimal(9, 2))("1") },
    (df) => df.groupByDynamic("t", { every: "3i" }).agg(af.sum("a")),
    af.ComputeError,
  ),
  frameCase(
    "groupByDynamic: argMin skips NaN in overlapping windows",
    { t: i64(-1, 1), a: f64(Number.NaN, 1) },
    (df) => df.groupByDynamic("t", { every: "2i", period: "3i", offset: "1i" }).agg(af.col("a").argMin()),
    { t: i64(-1, 1), a: i64(1, 0) },
  ),
];
