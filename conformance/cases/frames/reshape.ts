import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, raises } from "../../kit/case.ts";
import { bool, date, f64, i8, i32, i64, nulls, of, str } from "../../kit/data.ts";

const ints = of(af.List(af.Int32));
const texts = of(af.List(af.String));
const lists = { k: str("p", "q", "r", "s"), a: ints([1, null], [], null, [4]) };
const wide = { k: str("p", null), a: i32(1, null), b: i32(3, 4) };
const long = { k: str("p", null, "p", null), variable: str("a", "a", "b", "b"), value: i32(1, null, 3, 4) };

export const reshapeCases: Case[] = [
  frameCase("explode: empty and null lists give one null row", lists, (df) => df.explode("a"), {
    k: str("p", "p", "q", "r", "s"),
    a: i32(1, null, null, null, 4),
  }),
  frameCase("explode: without emptyAsNull", lists, (df) => df.explode("a", { emptyAsNull: false }), {
    k: str("p", "p", "r", "s"),
    a: i32(1, null, null, 4),
  }),
  frameCase("explode: without keepNulls", lists, (df) => df.explode("a", { keepNulls: false }), {
    k: str("p", "p", "q", "s"),
    a: i32(1, null, null, 4),
  }),
  frameCase("explode: only items", lists, (df) => df.explode("a", { emptyAsNull: false, keepNulls: false }), {
    k: str("p", "p", "s"),
    a: i32(1, null, 4),
  }),
  frameCase(
    "explode: several columns, where null pairs with empty",
    { a: ints([1, 2], [], null), k: f64(1, 2, 3), b: texts(["x", "y"], null, []) },
    (df) => df.explode(["b", "a"]),
    { a: i32(1, 2, null, null), k: f64(1, 1, 2, 3), b: str("x", "y", null, null) },
  ),
  frameCase(
    "explode: an Array, and one level of a nested List",
    { a: of(af.Array(af.Float64, 2))([1, 2], null), b: of(af.List(af.List(af.Int32)))([[1], []], null) },
    (df) => df.explode("a", "b"),
    { a: f64(1, 2, null), b: ints([1], [], null) },
  ),
  frameCase(
    "explode: structs, beside a list that stays",
    { a: of(af.List(af.Struct({ x: af.Int32 })))([{ x: 1 }, null], []), b: ints([7], []) },
    (df) => df.explode("a"),
    { a: of(af.Struct({ x: af.Int32 }))({ x: 1 }, null, null), b: ints([7], [7], []) },
  ),
  frameCase("explode: a Null column", { a: nulls(null), k: i32(1) }, (df) => df.explode("a"), {
    a: nulls(null),
    k: i32(1),
  }),
  frameCase("explode: no rows", { a: ints(), k: str() }, (df) => df.explode("a"), { a: i32(), k: str() }),
  frameCase(
    "explode: lengths that differ in a row but not in total",
    { a: ints([1], [1, 2], [3]), b: ints([1], [1], [2, 3]) },
    (df) => df.explode("a", "b"),
    raises(af.ShapeError, /"a" and "b".*row 1/),
  ),
  frameCase(
    "explode: one item beside none",
    { a: ints([1]), b: ints([]) },
    (df) => df.explode("a", "b"),
    af.ShapeError,
  ),
  frameCase(
    "explode: a dropped row beside a kept one",
    { a: ints([]), b: ints(null) },
    (df) => df.explode("a", "b", { emptyAsNull: false }),
    af.ShapeError,
  ),
  frameCase("explode: no list", lists, (df) => df.explode("k"), raises(af.InvalidOperationError, /"k"/)),
  frameCase("explode: a missing column", lists, (df) => df.explode("z"), af.ColumnNotFoundError),

  frameCase("unpivot: all but the index", wide, (df) => df.unpivot({ index: "k" }), long),
  frameCase("unpivot: columns first", wide, (df) => df.unpivot(["a", "b"], { index: ["k"] }), long),
  frameCase("unpivot: a selector", wide, (df) => df.unpivot(af.selectors.numeric(), { index: "k" }), long),
  frameCase(
    "unpivot: in the given order, under names of stacked columns",
    wide,
    (df) => df.unpivot({ on: ["b", "a"], variableName: "a", valueName: "b" }),
    { a: str("b", "b", "a", "a"), b: i32(3, 4, 1, null) },
  ),
  frameCase(
    "unpivot: numbers meet, and the index keeps its dtype",
    { a: i8(1), b: f64(0.5), c: bool(true), d: nulls(null) },
    (df) => df.unpivot(["a", "b", "c", "d"], { index: "a" }),
    { a: i8(1, 1, 1, 1), variable: str("a", "b", "c", "d"), value: f64(1, 0.5, 1, null) },
  ),
  frameCase("unpivot: text takes in numbers", { a: i64(2n ** 60n), b: str("x") }, (df) => df.unpivot(), {
    variable: str("a", "b"),
    value: str("1152921504606846976", "x"),
  }),
  frameCase("unpivot: lists", { a: ints([1]), b: ints(null) }, (df) => df.unpivot(), {
    variable: str("a", "b"),
    value: ints([1], null),
  }),
  frameCase("unpivot: no rows", { k: str(), a: i32() }, (df) => df.unpivot({ index: "k" }), {
    k: str(),
    variable: str(),
    value: i32(),
  }),
  frameCase("unpivot: nothing to stack", wide, (df) => df.unpivot([], { index: "k" }), {
    k: str(),
    variable: str(),
    value: nulls(),
  }),
  frameCase(
    "unpivot: no dtype in common",
    { a: date("2020-01-01"), b: ints([1]) },
    (df) => df.unpivot(),
    af.InvalidOperationError,
  ),
  frameCase(
    "unpivot: a name that the index has",
    wide,
    (df) => df.unpivot({ index: "k", valueName: "k" }),
    af.DuplicateError,
  ),
  frameCase("unpivot: a missing column", wide, (df) => df.unpivot("z"), af.ColumnNotFoundError),
];
