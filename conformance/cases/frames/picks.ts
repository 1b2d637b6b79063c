import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frameCase, raises, value } from "../../kit/case.ts";
import { f64, i32, i64, of, str } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const scores = { x: f64(2, null, Number.NaN, 2, 1), k: str("p", "q", "r", "s", "t") };
const letters = { a: i32(1, null, 3), k: str("p", "q", "r") };
const none = { a: i32(), k: str() };
const sizes = of(af.Enum(["S", "M", "L"]));
const lists = of(af.List(af.Int32));
const ten = { a: i32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9), b: i32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9) };

export const pickCases: Case[] = [
  frameCase("topK: of a frame, NaN first and ties in order", scores, (df) => df.topK(3, { by: "x" }), {
    x: f64(Number.NaN, 2, 2),
    k: str("r", "p", "s"),
  }),
  frameCase(
    "topK: of a frame, reversed, with nulls still last",
    scores,
    (df) => df.topK(9, { by: "x", reverse: true }),
    { x: f64(1, 2, 2, Number.NaN, null), k: str("t", "p", "s", "r", "q") },
  ),
  frameCase(
    "topK: of a frame, a direction for each key",
    scores,
    (df) => df.topK(2, { by: ["x", "k"], reverse: [true, false] }),
    { x: f64(1, 2), k: str("t", "s") },
  ),
  frameCase("topK: of a frame, by an expression", letters, (df) => df.topK(1, { by: col("a").neg() }), {
    a: i32(1),
    k: str("p"),
  }),
  frameCase("topK: of a frame, by an Enum", { s: sizes("S", "L", "M") }, (df) => df.topK(2, { by: "s" }), {
    s: sizes("L", "M"),
  }),
  frameCase("topK: of a frame, none asked for", letters, (df) => df.topK(0, { by: "a" }), none),
  frameCase("topK: of a frame without rows", none, (df) => df.topK(2, { by: "a" }), none),
  frameCase(
    "topK: of a frame, a negative k",
    letters,
    (df) => df.topK(-1, { by: "a" }),
    InvalidOperationError,
  ),
  frameCase(
    "topK: of a frame, without by",
    letters,
    (df) => df.topK(1, {} as never),
    raises(InvalidOperationError, /by/),
  ),
  frameCase(
    "topK: of a frame, too many directions",
    letters,
    (df) => df.topK(1, { by: "a", reverse: [true, true] }),
    raises(InvalidOperationError, /reverse/),
  ),

  frameCase("gatherEvery: of a frame", letters, (df) => df.gatherEvery(2), {
    a: i32(1, 3),
    k: str("p", "r"),
  }),
  frameCase("gatherEvery: of a frame, an offset beyond the stride", ten, (df) => df.gatherEvery(3, 4), {
    a: i32(4, 7),
    b: i32(4, 7),
  }),
  frameCase("gatherEvery: of a frame, an offset past the end", letters, (df) => df.gatherEvery(1, 3), none),
  frameCase("gatherEvery: of a frame without rows", none, (df) => df.gatherEvery(2, 1), none),
  frameCase(
    "gatherEvery: of a frame, a stride of 0",
    letters,
    (df) => df.gatherEvery(0),
    InvalidOperationError,
  ),
  frameCase(
    "gatherEvery: of a frame, a negative offset",
    letters,
    (df) => df.gatherEvery(1, -1),
    InvalidOperationError,
  ),
  frameCase("gatherEvery: of a frame, then a filter", ten, (df) => df.gatherEvery(4).filter(col("a").gt(0)), {
    a: i32(4, 8),
    b: i32(4, 8),
  }),

  frameCase("reverse: of a frame", { ...letters, l: lists([1], null, []) }, (df) => df.reverse(), {
    a: i32(3, null, 1),
    k: str("r", "q", "p"),
    l: lists([], null, [1]),
  }),
  frameCase("reverse: of a frame, then head", letters, (df) => df.reverse().head(1), {
    a: i32(3),
    k: str("r"),
  }),
  frameCase("reverse: of a frame without rows", none, (df) => df.reverse(), none),

  frameCase("withRowIndex: comes first", letters, (df) => df.withRowIndex(), {
    index: i64(0, 1, 2),
    ...letters,
  }),
  frameCase(
    "withRowIndex: in another order, with nulls first and ties in place",
    scores,
    (df) => df.withRowIndex("n", { orderBy: "x" }),
    { n: i64(2, 0, 4, 3, 1), ...scores },
  ),
  frameCase(
    "withRowIndex: counts the rows before a later filter",
    letters,
    (df) => df.withRowIndex().filter({ k: "r" }),
    { index: i64(2), a: i32(3), k: str("r") },
  ),
  frameCase("withRowIndex: no rows", none, (df) => df.withRowIndex(), { index: i64(), ...none }),
  frameCase("withRowIndex: a name that is taken", letters, (df) => df.withRowIndex("a"), af.DuplicateError),
  frameCase(
    "withRowIndex: a missing order column",
    letters,
    (df) => df.withRowIndex("n", { orderBy: "z" }),
    af.ColumnNotFoundError,
  ),

  eagerCase(
    "gather: of a frame, with repeats, negatives and null",
    letters,
    (df) => df.gather([-1, 0, 0, null]),
    { a: i32(3, 1, 1, null), k: str("r", "p", "p", null) },
  ),
  eagerCase(
    "gather: of a frame, by an expression",
    { i: i32(1, 0), k: str("p", "q") },
    (df) => df.gather(col("i")),
    { i: i32(0, 1), k: str("q", "p") },
  ),
  eagerCase(
    "gather: of a frame, with nullOnOob",
    letters,
    (df) => df.gather(Int32Array.of(3, 2), { nullOnOob: true }),
    { a: i32(null, 3), k: str(null, "r") },
  ),
  eagerCase("gather: of a frame, no indices", letters, (df) => df.gather([]), none),
  eagerCase("gather: of a frame, past the end", letters, (df) => df.gather([3]), af.ComputeError),
  eagerCase("gather: of a frame, by text", letters, (df) => df.gather(col("k")), InvalidOperationError),
  eagerCase(
    "gather: of a frame, by several columns",
    ten,
    (df) => df.gather(af.all()),
    InvalidOperationError,
  ),

  eagerCase(
    "sample: of a frame, the rows that the seed gives a series",
    ten,
    (df) => {
      const drawn = af.newSeries("a", ten.a.values).sample({ n: 4, seed: 7 }).toList();
      return df
        .sample({ n: 4, seed: 7 })
        .rows()
        .map((row, index) => row.map((cell) => cell === drawn[index]));
    },
    value(new Array(4).fill([true, true])),
  ),
  eagerCase(
    "sample: of a frame, each row at most once",
    ten,
    (df) => df.sample({ fraction: 1, shuffle: true }).sort("a"),
    ten,
  ),
  eagerCase("sample: of a frame, one row by default", ten, (df) => df.sample().shape, value([1, 2])),
  eagerCase(
    "sample: of a frame, with replacement",
    { a: i32(7), k: str(null) },
    (df) => df.sample({ n: 2, withReplacement: true }),
    { a: i32(7, 7), k: str(null, null) },
  ),
  eagerCase("sample: of a frame without rows", none, (df) => df.sample({ fraction: 0.5 }), none),
  eagerCase("sample: of a frame, more than there are", letters, (df) => df.sample({ n: 4 }), af.ShapeError),
  eagerCase(
    "sample: of a frame, both n and fraction",
    letters,
    (df) => df.sample({ n: 1, fraction: 1 }),
    InvalidOperationError,
  ),

  eagerCase("clear: of a frame", letters, (df) => df.clear(), none),
  eagerCase("clear: of a frame, to rows of nulls", { s: sizes("S"), l: lists([1]) }, (df) => df.clear(2), {
    s: sizes(null, null),
    l: lists(null, null),
  }),
  eagerCase("clear: of a frame, a negative count", letters, (df) => df.clear(-1), InvalidOperationError),
  eagerCase("clear: of a frame, too many rows", letters, (df) => df.clear(2 ** 31), af.LimitError),
];
