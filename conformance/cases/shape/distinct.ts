import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, value } from "../../kit/case.ts";
import { bool, cat, date, f64, i32, i64, of, str } from "../../kit/data.ts";
import {
  aggCase,
  grouped,
  indices,
  ints,
  keys,
  nan,
  objects,
  selectCase,
  seriesCase,
  sizes,
  x,
} from "./helpers.ts";

const floats = { x: f64(0, nan, null, -0, nan, 2, null, nan) };
const runs = (dtype: af.DType) => af.Struct({ len: af.Int64, value: dtype });

/** Columns whose first and third values are equal. */
const everyKind = {
  text: str("é", "", "é"),
  category: cat("p", null, "p"),
  size: sizes("L", "S", "L"),
  wide: i64(2n ** 60n, 2n ** 60n + 1n, 2n ** 60n),
  day: date("2024-02-29", "1969-12-31", "2024-02-29"),
  bytes: of(af.Binary)(Uint8Array.of(1), Uint8Array.of(1, 0), Uint8Array.of(1)),
  list: ints([1, null], [1], [1, null]),
  struct: of(af.Struct({ a: af.Int32 }))({ a: null }, null, { a: null }),
};

export const distinctCases: Case[] = [
  selectCase(
    "isDuplicated: nulls are duplicates of each other",
    { a: f64(7, 8, 9, 7), b: str(null, null, "t", null) },
    {
      a: [af.col("a").isDuplicated(), bool(true, false, false, true)],
      b: [af.col("b").isDuplicated(), bool(true, true, false, true)],
    },
  ),
  frameCase(
    "isDuplicated: every kind of value",
    everyKind,
    (df) => df.select(af.all().isDuplicated()),
    Object.keys(everyKind).map((name) => [name, bool(true, false, true)] as const),
  ),
  selectCase("isUnique: NaN, null and the zeros are one value each", floats, {
    unique: [x.isUnique(), bool(false, false, false, false, false, true, false, false)],
    first: [x.isFirstDistinct(), bool(true, true, true, false, false, true, false, false)],
    last: [x.isLastDistinct(), bool(false, false, false, true, false, true, true, true)],
  }),
  selectCase(
    "isDuplicated: over groups",
    { g: keys, x: i32(1, 1, 1, 2, null) },
    {
      duplicated: [x.isDuplicated().over("g"), bool(true, false, true, false, false)],
      unique: [x.isUnique().over("g"), bool(false, true, false, true, true)],
    },
  ),
  selectCase(
    "isFirstDistinct: over groups and in an order",
    { g: keys, x: i32(1, 1, 1, 2, null), t: i32(5, 4, 3, 2, 1) },
    {
      first: [x.isFirstDistinct().over("g"), bool(true, true, false, true, true)],
      ordered: [x.isFirstDistinct().over("g", { orderBy: "t" }), bool(false, true, true, true, true)],
      last: [x.isLastDistinct().over({ orderBy: "t" }), bool(true, false, false, true, true)],
    },
  ),
  selectCase(
    "isLastDistinct: no rows",
    { x: str() },
    {
      last: [x.isLastDistinct(), bool()],
      first: [x.isFirstDistinct(), bool()],
      duplicated: [x.isDuplicated(), bool()],
      run: [x.rleId(), i64()],
    },
  ),
  exprCase("isDuplicated: Object is refused", objects, x.isDuplicated(), af.InvalidOperationError),
  exprCase(
    "isDuplicated: a single value is refused",
    grouped,
    x.sum().isDuplicated(),
    af.InvalidOperationError,
  ),

  selectCase("unique: an expression, by first appearance", floats, {
    values: [x.unique({ maintainOrder: true }), f64(0, nan, null, 2)],
    positions: [x.argUnique(), i64(0, 1, 2, 5)],
    counts: [x.uniqueCounts(), i64(2, 3, 2, 1)],
  }),
  aggCase("unique: an expression in agg", grouped, {
    values: [x.unique(), ints([3, null, 1], [5])],
    sum: [x.dropNulls().unique().sum(), i64(4, 5)],
    positions: [x.argUnique(), indices([0, 1, 2], [0])],
    counts: [x.uniqueCounts(), indices([1, 1, 1], [2])],
  }),
  selectCase(
    "uniqueCounts: no rows",
    { x: str() },
    {
      counts: [x.uniqueCounts(), i64()],
      values: [x.unique(), str()],
      positions: [x.argUnique(), i64()],
      modes: [x.mode(), str()],
      runs: [x.rle(), of(runs(af.String))()],
    },
  ),
  exprCase(
    "unique: an expression cannot go over groups",
    grouped,
    x.unique().over("g"),
    af.InvalidOperationError,
  ),
  exprCase(
    "unique: an expression with an unknown option",
    grouped,
    () => x.unique({ keep: "first" } as never),
    af.InvalidOperationError,
  ),

  exprCase(
    "mode: ties by first appearance, and null counts",
    { x: i32(1, null, 2, 2, null) },
    x.mode(),
    i32(null, 2),
  ),
  aggCase(
    "mode: in agg",
    { g: keys, x: str("p", "r", "q", "s", "q") },
    {
      all: [x.mode(), of(af.List(af.String))(["q"], ["r", "s"])],
      any: [x.mode({ keep: "any" }), str("q", "r")],
    },
  ),
  exprCase("mode: any, over groups", grouped, x.mode({ keep: "any" }).over("g"), i32(3, 5, 3, 5, 3)),
  exprCase("mode: any of no rows", { x: i32() }, x.mode({ keep: "any" }), i32(null)),
  seriesCase("mode: any of a Series is a value", f64(1, 2, 2), (s) => s.mode({ keep: "any" }), value(2)),
  exprCase("mode: a bad keep", grouped, () => x.mode({ keep: "last" } as never), af.InvalidOperationError),

  exprCase(
    "rle: runs of null and NaN",
    { x: f64(1, 1, null, null, nan, nan, 1) },
    x.rle(),
    of(runs(af.Float64))(
      { len: 2, value: 1 },
      { len: 2, value: null },
      { len: 2, value: nan },
      { len: 1, value: 1 },
    ),
  ),
  aggCase(
    "rle: a run ends with its group",
    { g: keys, x: i32(1, 2, 2, 2, 2) },
    {
      runs: [
        x.rle(),
        of(af.List(runs(af.Int32)))(
          [
            { len: 1, value: 1 },
            { len: 2, value: 2 },
          ],
          [{ len: 2, value: 2 }],
        ),
      ],
    },
  ),
  selectCase(
    "rleId: whole and over groups",
    { g: keys, x: str("p", "p", null, null, null) },
    {
      whole: [x.rleId(), i64(0, 0, 1, 1, 1)],
      keys: [af.col("g").rleId(), i64(0, 1, 2, 3, 4)],
      apart: [af.col("g").rleId().over("g"), i64(0, 0, 0, 0, 0)],
    },
  ),
];
