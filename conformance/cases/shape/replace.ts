import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, raises } from "../../kit/case.ts";
import { bool, cat, date, f64, i32, i64, of, str, u8 } from "../../kit/data.ts";
import { aggCase, grouped, ints, nan, selectCase, sizes, x } from "./helpers.ts";

const numbers = { x: i32(1, 2, null), y: i32(7, 8, 9) };

export const replaceCases: Case[] = [
  selectCase("replace: each way of pairing values", numbers, {
    arrays: [x.replace([1, null], [5, 6]), i32(5, 2, 6)],
    swapped: [x.replace([1, 2], [2, 1]), i32(2, 1, null)],
    single: [x.replace(2, null), i32(1, null, null)],
    toOne: [x.replace([1, 2], 0), i32(0, 0, null)],
    map: [x.replace(new Map([[2, 20]])), i32(1, 20, null)],
    object: [x.replace({ 1: 10 }), i32(10, 2, null)],
    series: [x.replace(af.newSeries("o", [2n]), af.newSeries("n", [3])), i32(1, 3, null)],
    nothing: [x.replace([], []), i32(1, 2, null)],
    noMatch: [x.replace([1.5], [0]), i32(1, 2, null)],
  }),
  selectCase(
    "replace: other dtypes",
    {
      a: f64(nan, -0),
      b: str("__proto__", "q"),
      c: sizes("S", "M"),
      d: date("2020-01-01", null),
      e: i64(2n ** 60n, 2n ** 60n + 1n),
    },
    {
      a: [af.col("a").replace([nan, 0], [1, 2]), f64(1, 2)],
      b: [af.col("b").replace("__proto__", "$1"), str("$1", "q")],
      c: [af.col("c").replace({ S: "L", XL: "S" }), sizes("L", "M")],
      d: [af.col("d").replace([new Date("2020-01-01")], ["2021-02-03"]), date("2021-02-03", null)],
      e: [af.col("e").replace(2n ** 60n, 0), i64(0, 2n ** 60n + 1n)],
    },
  ),
  exprCase("replace: no rows", { x: str() }, x.replace({ a: "b" }), str()),
  aggCase("replace: in agg", grouped, {
    before: [x.replace(5, 1).sum(), i64(4, 2)],
    after: [x.max().replace(5, 0), i32(3, 0)],
  }),
  exprCase(
    "replace: a new value that does not fit",
    numbers,
    x.replace(1, 1.5),
    raises(af.SchemaError, /1\.5/),
  ),
  exprCase(
    "replace: a new value that is no category",
    { x: sizes("S") },
    x.replace("S", "XL"),
    af.InvalidOperationError,
  ),
  exprCase("replace: text among numbers", numbers, x.replace(["a"], [1]), af.InvalidOperationError),
  exprCase(
    "replace: an old value twice",
    numbers,
    x.replace([1, 1], [2, 3]),
    raises(af.InvalidOperationError, /twice/),
  ),
  exprCase("replace: lists of different lengths", numbers, x.replace([1, 2], [3, 4, 5]), af.ShapeError),
  exprCase("replace: no new values", numbers, () => x.replace([1] as never), af.InvalidOperationError),

  selectCase("replaceStrict: the dtype of the result", numbers, {
    text: [x.replaceStrict([1, 2], ["a", "b"]), str("a", "b", null)],
    numbers: [x.replaceStrict({ 1: 10, 2: 20 }), f64(10, 20, null)],
    declared: [x.replaceStrict([1, 2, null], [3, 4, 5], { returnDtype: af.UInt8 }), u8(3, 4, 5)],
    category: [
      x.replaceStrict(
        new Map([
          [1, "L"],
          [2, "S"],
        ]),
        { returnDtype: sizes().dtype },
      ),
      sizes("L", "S", null),
    ],
    lists: [x.replaceStrict([1, 2], [[1], []], { returnDtype: ints().dtype }), ints([1], [], null)],
  }),
  selectCase("replaceStrict: a default takes nulls too", numbers, {
    text: [x.replaceStrict([1], ["a"], { default: "y" }), str("a", "y", "y")],
    null: [x.replaceStrict({ 1: true }, { default: null }), bool(true, null, null)],
    column: [x.replaceStrict([1], [0], { default: af.col("y") }), i32(0, 8, 9)],
    wider: [x.replaceStrict([1], [0.5], { default: af.col("y") }), f64(0.5, 8, 9)],
    empty: [x.replaceStrict([], [], { default: "z" }), str("z", "z", "z")],
  }),
  selectCase(
    "replaceStrict: from text and categories",
    { x: cat("p", "q"), y: sizes("L", "S") },
    {
      x: [x.replaceStrict({ p: 1n, q: 2n }), i64(1, 2)],
      y: [af.col("y").replaceStrict({ S: "small", L: "large" }), str("large", "small")],
    },
  ),
  exprCase(
    "replaceStrict: over groups",
    grouped,
    x.replaceStrict([5], [0], { default: x.max() }).over("g"),
    i32(3, 0, 3, 0, 3),
  ),
  exprCase("replaceStrict: no rows", { x: i32() }, x.replaceStrict([1], ["a"]), str()),
  exprCase(
    "replaceStrict: a value that is not listed",
    numbers,
    x.replaceStrict([1], ["a"]),
    raises(af.InvalidOperationError, /"x".*2 has no replacement/),
  ),
  exprCase(
    "replaceStrict: a fraction for an integer dtype",
    numbers,
    x.replaceStrict([1, 2], [1, 2.5], { returnDtype: af.Int32 }),
    af.SchemaError,
  ),
  exprCase(
    "replaceStrict: a default of another kind",
    numbers,
    x.replaceStrict([1], ["a"], { default: 0 }),
    af.InvalidOperationError,
  ),
  exprCase(
    "replaceStrict: an unknown option",
    numbers,
    () => x.replaceStrict({ 1: 2 }, { fallback: 0 } as never),
    af.InvalidOperationError,
  ),
  selectCase(
    "replace: keys that spell Booleans, and a lone Binary value",
    { x: bool(true, false), y: of(af.Binary)(Uint8Array.of(1), null) },
    {
      x: [x.replaceStrict({ true: "yes", false: "no" }), str("yes", "no")],
      y: [
        af.col("y").replace(Uint8Array.of(1), Uint8Array.of(2, 3)),
        of(af.Binary)(Uint8Array.of(2, 3), null),
      ],
    },
  ),
];
