import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises, value } from "../../kit/case.ts";
import { bool, date, f64, i32, i64, str } from "../../kit/data.ts";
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

const floats = { x: f64(4, nan, 1, null, 4) };
const a = af.col("a");
const ROWS = Array.from({ length: 50 }, (_, row) => row);

export const orderCases: Case[] = [
  selectCase("sort: an expression in each direction", floats, {
    up: [x.sort(), f64(null, 1, 4, 4, nan)],
    down: [x.sort({ descending: true }), f64(null, nan, 4, 4, 1)],
    nullsLast: [x.sort({ nullsLast: true }), f64(1, 4, 4, nan, null)],
  }),
  selectCase(
    "sort: an expression of text by code point, and of an Enum as declared",
    { x: str("😀", "\uffff", "a"), y: sizes("L", "S", "M") },
    {
      x: [x.sort(), str("a", "\uffff", "😀")],
      y: [af.col("y").sort(), sizes("S", "M", "L")],
    },
  ),
  selectCase("argSort: ties keep their order", floats, {
    up: [x.argSort(), i64(3, 2, 0, 4, 1)],
    down: [x.argSort({ descending: true, nullsLast: true }), i64(1, 0, 4, 2, 3)],
  }),
  selectCase(
    "sortBy: several keys and directions",
    { x: str("p", "q", "r", "s"), a: i32(1, null, 1, 0), b: i32(1, 2, 3, 4) },
    {
      stable: [x.sortBy("a", { maintainOrder: true }), str("q", "s", "p", "r")],
      two: [x.sortBy(["a", "b"], { descending: [false, true], nullsLast: true }), str("s", "r", "p", "q")],
      computed: [x.sortBy(af.col("b").neg()), str("s", "r", "q", "p")],
    },
  ),
  exprCase(
    "sortBy: too many directions",
    grouped,
    x.sortBy("g", { descending: [true, false] }),
    af.InvalidOperationError,
  ),
  selectCase("reverse: an expression, whole and over groups", grouped, {
    whole: [x.reverse(), i32(1, 5, null, 5, 3)],
    over: [x.reverse().over(x.gt(2)), i32(5, 5, null, 3, 1)],
    sorted: [x.sort().over("g"), i32(null, 5, 1, 5, 3)],
    positions: [x.argSort().over("g"), i64(1, 0, 2, 1, 0)],
  }),
  seriesCase(
    "reverse: a Series moves Objects",
    objects.x,
    (s) => s.reverse().toList(),
    value([null, "a", 1]),
  ),
  exprCase("sort: an expression of Objects is refused", objects, x.sort(), af.InvalidOperationError),
  aggCase("sort: an expression in agg", grouped, {
    sorted: [x.sort({ nullsLast: true }), ints([1, 3, null], [5, 5])],
    reversed: [x.reverse(), ints([1, null, 3], [5, 5])],
    by: [x.sortBy(x.neg()).last(), i32(1, 5)],
    positions: [x.dropNulls().argSort(), indices([1, 0], [0, 1])],
  }),
  selectCase(
    "argSort: no rows",
    { x: f64() },
    {
      positions: [x.argSort(), i64()],
      sorted: [x.sort(), f64()],
      reversed: [x.reverse(), f64()],
      top: [x.topK(), f64()],
      truths: [x.gt(0).argTrue(), i64()],
    },
  ),

  selectCase("topK: of an expression, NaN is largest and null comes last", floats, {
    top: [x.topK(9), f64(nan, 4, 4, 1, null)],
    bottom: [x.bottomK(), f64(1, 4, 4, nan, null)],
  }),
  aggCase("bottomK: in agg", grouped, {
    bottom: [x.bottomK(1), ints([1], [5])],
    top: [x.topK(2), ints([3, 1], [5, 5])],
    none: [x.topK(0), ints([], [])],
    computed: [x.bottomK(af.len().sub(1)), ints([1, 3], [5])],
  }),
  exprCase(
    "topK: of an expression with a negative k",
    floats,
    x.topK(-1),
    raises(af.InvalidOperationError, /k must be/),
  ),

  exprCase("argTrue: null is not true", { x: bool(true, null, false, true) }, x.argTrue(), i64(0, 3)),
  aggCase("argTrue: in agg", grouped, { at: [x.lt(4).argTrue(), indices([0, 2], [])] }),
  exprCase("argTrue: numbers are refused", floats, x.argTrue(), af.InvalidOperationError),

  selectCase(
    "searchSorted: both sides, with nulls first",
    { x: i32(null, 1, 2, 2) },
    {
      any: [x.searchSorted([null, 2, 0, 5]), i64(0, 2, 1, 4)],
      right: [x.searchSorted([null, 2, 0, 5], { side: "right" }), i64(1, 4, 1, 4)],
      fractions: [x.searchSorted([0.5, 1.5, 2.5, nan], { side: "left" }), i64(1, 2, 4, 4)],
    },
  ),
  exprCase(
    "searchSorted: nulls last",
    { x: i32(1, 2, 2, null) },
    x.searchSorted([null, 2, 0, 5]),
    i64(3, 1, 0, 3),
  ),
  exprCase(
    "searchSorted: descending",
    { x: i32(3, 2, 2, 1) },
    x.searchSorted(2, { side: "right", descending: true }),
    i64(3),
  ),
  selectCase(
    "searchSorted: text, an Enum and dates",
    { x: str("a", "c", "e"), y: sizes("S", "M", "L"), z: date("2020-01-01", "2021-01-01", "2022-01-01") },
    {
      x: [x.searchSorted("b"), i64(1)],
      y: [af.col("y").searchSorted("L"), i64(2)],
      z: [af.col("z").searchSorted(new Date("2020-06-01")), i64(1)],
    },
  ),
  selectCase(
    "searchSorted: a column, over groups",
    { g: keys, x: i32(1, 2, 3, 4, 5), y: i32(4, 9, 0, 3, 5) },
    {
      whole: [x.searchSorted(af.col("y")), i64(3, 5, 0, 2, 4)],
      over: [x.searchSorted(af.col("y")).over("g"), i64(2, 2, 0, 1, 2)],
    },
  ),
  aggCase("searchSorted: in agg", grouped, {
    one: [x.sort().searchSorted(4), i64(3, 0)],
    many: [x.sort().searchSorted([2, 6]), indices([2, 3], [0, 2])],
  }),
  exprCase("searchSorted: no rows", { x: i32() }, x.searchSorted(1), i64(0)),
  exprCase(
    "searchSorted: unsorted values",
    { x: i32(2, 1) },
    x.searchSorted(1),
    raises(af.ComputeError, /not sorted/),
  ),
  exprCase("searchSorted: text among numbers", { x: i32(1) }, x.searchSorted("a"), af.InvalidOperationError),
  exprCase(
    "reverse: of a sort moves the nulls too",
    { a: i32(null, 2, 1) },
    a.sort().reverse(),
    i32(2, 1, null),
  ),
  exprCase(
    "argSort: many ties keep their order",
    { a: i32(...ROWS.map((row) => row % 2)) },
    a.argSort(),
    i64(...ROWS.filter((row) => row % 2 === 0), ...ROWS.filter((row) => row % 2 === 1)),
  ),
];
