import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frameCase, frames } from "../../kit/case.ts";
import { bool, f64, i32, i64, of, str } from "../../kit/data.ts";

const { col, lit, InvalidOperationError } = af;
const x = col("x");
const NAN = Number.NaN;
const data = {
  n: i32(0, 1, 2, 3, 4, 5),
  g: str("b", "a", "b", null, "a", "b"),
  x: f64(2, null, 1, 5, NAN, 2),
};
const empty = { g: str(), x: f64() };

/** A verb that picks or orders the rows of `data`, checked on every column. */
function picks(name: string, run: (df: af.DataFrame) => unknown, rows: number[]): Case {
  const picked = Object.entries(data).map(
    ([column, { dtype, values }]) => [column, { dtype, values: rows.map((row) => values[row]) }] as const,
  );
  return frameCase(name, data, run, picked);
}

const keyTypes = [af.Float64, af.Int64, af.String, af.Categorical, af.Enum(["a"]), af.Date, af.Boolean];
const pairs = of(af.Array(af.UInt32, 2));
const floats = of(af.List(af.Float64));
const ROWS = Array.from({ length: 50 }, (_, row) => row);

export const rowCases: Case[] = [
  picks("filter: null is not true, and NaN is large", (df) => df.filter(x.gt(1)), [0, 3, 4, 5]),
  picks("filter: negated, null is still not true", (df) => df.filter(x.gt(1).not()), [2]),
  picks(
    "filter: several predicates and equalities",
    (df) => df.filter([x.gt(1), col("n").gt(0)], { g: "b" }),
    [5],
  ),
  picks("filter: twice", (df) => df.filter(x.gt(1)).filter(col("n").lt(4)), [0, 3]),
  picks("filter: against an aggregate", (df) => df.filter(x.eq(x.min())), [2]),
  picks(
    "filter: an aggregate sees the rows before it",
    (df) => df.filter(x.gt(1)).filter(x.eq(x.min())),
    [0, 5],
  ),
  picks("filter: a true literal", (df) => df.filter(lit(true)), [0, 1, 2, 3, 4, 5]),
  picks("filter: a false aggregate", (df) => df.filter(af.len().gt(6)), []),
  frameCase("filter: a Boolean column by name", { x: bool(true, null, false) }, (df) => df.filter("x"), {
    x: bool(true),
  }),
  eagerCase("filter: a mask", { x: i32(1, 2, 3) }, (df) => df.filter([true, false, true]), { x: i32(1, 3) }),
  eagerCase("filter: a Series", { x: i32(1, 2, 3) }, (df) => df.filter(df.getColumn("x").ne(2)), {
    x: i32(1, 3),
  }),
  eagerCase(
    "filter: a mask of another length",
    { x: i32(1, 2, 3) },
    (df) => df.filter([true, false]),
    af.ShapeError,
  ),
  frameCase("filter: refuses numbers", data, (df) => df.filter(x), InvalidOperationError),
  picks("dropNulls: keeps NaN", (df) => df.dropNulls(), [0, 2, 4, 5]),
  picks("dropNulls: a subset", (df) => df.dropNulls("g"), [0, 1, 2, 4, 5]),
  frameCase("dropNulls: a missing column", data, (df) => df.dropNulls(["y"]), af.ColumnNotFoundError),

  picks("sort: is stable", (df) => df.sort("g"), [3, 1, 4, 0, 2, 5]),
  picks("sort: descending is stable", (df) => df.sort("g", { descending: true }), [3, 0, 2, 5, 1, 4]),
  picks("sort: nullsLast", (df) => df.sort("x", { nullsLast: true }), [2, 0, 5, 3, 4, 1]),
  picks("sort: two keys", (df) => df.sort("g", "x"), [3, 1, 4, 2, 0, 5]),
  picks(
    "sort: a direction for each key",
    (df) => df.sort(["g", "x"], { descending: [false, true] }),
    [3, 1, 4, 0, 5, 2],
  ),
  picks(
    "sort: a place for each key's nulls",
    (df) => df.sort("g", "x", { nullsLast: [false, true] }),
    [3, 4, 1, 2, 0, 5],
  ),
  picks("sort: by an expression", (df) => df.sort(col("n").mod(3), col("n").neg()), [3, 0, 4, 1, 5, 2]),
  picks(
    "sort: a second sort keeps the first in ties",
    (df) => df.sort("n", { descending: true }).sort("g"),
    [3, 4, 1, 5, 2, 0],
  ),
  picks("sort: then head", (df) => df.sort("x", { descending: true, nullsLast: true }).head(3), [4, 3, 0]),
  frameCase("sort: 0 and -0 tie", { x: f64(0, -0, 0), n: i32(0, 1, 2) }, (df) => df.sort("x").select("n"), {
    n: i32(0, 1, 2),
  }),
  frameCase("sort: digits as text", { x: str("9", "10", "a", "B") }, (df) => df.sort("x"), {
    x: str("10", "9", "B", "a"),
  }),
  frameCase("sort: no rows", empty, (df) => df.sort("g", "x"), empty),
  frameCase(
    "sort: too many directions",
    data,
    (df) => df.sort("g", { descending: [true, false] }),
    InvalidOperationError,
  ),
  frameCase(
    "sort: an unknown option",
    data,
    (df) => df.sort("g", { reverse: true } as never),
    InvalidOperationError,
  ),

  picks("head: five by default", (df) => df.head(), [0, 1, 2, 3, 4]),
  picks("head: more than there are", (df) => df.head(9), [0, 1, 2, 3, 4, 5]),
  picks("head: none", (df) => df.head(0), []),
  picks("head: negative", (df) => df.head(-4), [0, 1]),
  picks("tail: five by default", (df) => df.tail(), [1, 2, 3, 4, 5]),
  picks("tail: more than there are", (df) => df.tail(9), [0, 1, 2, 3, 4, 5]),
  picks("tail: none", (df) => df.tail(0), []),
  picks("tail: negative", (df) => df.tail(-4), [4, 5]),
  frameCase("head: refuses a fraction", data, (df) => df.head(1.5), InvalidOperationError),
  frameCase("tail: no rows", empty, (df) => df.tail(2), empty),
  picks("slice: the middle", (df) => df.slice(2, 2), [2, 3]),
  picks("slice: to the end", (df) => df.slice(4), [4, 5]),
  picks("slice: from the end", (df) => df.slice(-3, 2), [3, 4]),
  picks("slice: from before the start", (df) => df.slice(-8, 3), [0]),
  picks("slice: past the end", (df) => df.slice(9, 2), []),
  frameCase("slice: a negative length", data, (df) => df.slice(0, -1), InvalidOperationError),

  picks("unique: keeps the first", (df) => df.unique({ subset: "g" }), [0, 1, 3]),
  picks("unique: last", (df) => df.unique({ subset: ["g"], keep: "last" }), [3, 4, 5]),
  picks("unique: none", (df) => df.unique({ subset: ["g", "x"], keep: "none" }), [1, 2, 3, 4]),
  picks(
    "unique: first by orderBy",
    (df) => df.unique({ subset: "g", keep: "first", orderBy: "x" }),
    [1, 2, 3],
  ),
  picks("unique: last by orderBy", (df) => df.unique({ subset: "g", keep: "last", orderBy: "x" }), [3, 4, 5]),
  picks(
    "unique: without maintainOrder",
    (df) => df.unique({ subset: "g", keep: "first", maintainOrder: false }).sort("n"),
    [0, 1, 3],
  ),
  frameCase(
    "unique: whole rows, with null and NaN",
    { g: str(null, null, "a", "a"), x: f64(NAN, NAN, null, NAN) },
    (df) => df.unique(),
    {
      g: str(null, "a", "a"),
      x: f64(NAN, null, NAN),
    },
  ),
  frameCase("unique: no rows", empty, (df) => df.unique(), empty),
  frameCase(
    "unique: an unknown keep",
    data,
    (df) => df.unique({ keep: "all" as never }),
    InvalidOperationError,
  ),
  ...keyTypes.map((dtype) => {
    const data = { key: of(dtype)(null, null, null), row: i32(0, 1, 2) };
    return frameCase(
      `sort: descending by only nulls of ${dtype} moves no row`,
      data,
      (df) => df.sort("key", { descending: true }),
      data,
    );
  }),
  frameCase(
    "concat: the tail of frames side by side counts the padding",
    frames({ a: i32(1, 2, 3) }, { b: i32(7) }),
    (left, right) => af.concat([left, right], { how: "horizontal" }).tail(2),
    { a: i32(2, 3), b: i32(null, null) },
  ),
  frameCase(
    "filter: on a column that replaced the key of its own over",
    { a: i32(9), b: i32(1) },
    (df) => df.withColumns({ a: af.col("b").shift(0).over("a") }).filter(af.col("a").lt(5)),
    { a: i32(1), b: i32(1) },
  ),
  frameCase(
    "head: of a concat that is made twice",
    frames({ a: i32(1) }, { a: i32(2, 3) }),
    (left, right) => {
      const start = () => af.concat([left, right]).head(2);
      return start().groupBy("a").agg().joinAsof(start(), { on: "a" });
    },
    { a: i32(1, 2) },
  ),
  frameCase(
    "filter: leaves no row of arrays",
    frames({ a: pairs([1, 2], [null, 4]) }, { a: pairs() }),
    (left, right) =>
      left
        .groupBy("a")
        .agg()
        .join(right, { how: "left", on: "a" })
        .filter(af.col("a").shuffle({ seed: 0 }).isNull()),
    { a: pairs() },
  ),
  eagerCase(
    "sort: a key that fails raises, even if it is a single value",
    { a: str("x") },
    (df) => df.sort(af.col("a").first().cast(af.Int32)),
    af.InvalidOperationError,
  ),
  frameCase(
    "sort: moves arrays of lists of categories",
    { k: i32(2, 1), a: of(af.Array(af.List(af.Enum(["x"])), 2))([[], []], [[], []]) },
    (df) => df.withColumns(af.col("a").last()).sort("k"),
    { k: i32(1, 2), a: of(af.Array(af.List(af.Enum(["x"])), 2))([[], []], [[], []]) },
  ),
  frameCase(
    "sort: parts of sorted texts are not taken for sorted",
    { a: str("by", "az") },
    (df) => df.sort("a").select({ x: af.col("a").str.slice(1).sort(), y: af.col("a").str.tail(1).min() }),
    { x: str("y", "z"), y: str("y", "y") },
  ),
  frameCase(
    "withRowIndex: many ties between lists keep their order",
    { a: floats(...ROWS.map((row) => [row % 2])) },
    (df) => df.withRowIndex("b", { orderBy: "a" }).select("b"),
    { b: i64(...ROWS.map((row) => (row >> 1) + (row % 2) * 25)) },
  ),
];
