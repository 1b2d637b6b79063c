import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, raises, value } from "../../kit/case.ts";
import { bool, f64, i32, i64, of, str } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const letters = { a: i32(1, null, 3), k: str("p", "q", null) };
const none = { a: i32(), k: str() };
const huge = { id: i64(1, 2n ** 60n) };
const keyed = { g: str("y", null, "y", "x"), a: i32(1, 2, 3, 4) };

function groupsOf(groups: Iterable<[unknown[], af.DataFrame]>): unknown {
  return Array.from(groups, ([key, group]) => [key, group.rows()]);
}

export const cellCases: Case[] = [
  eagerCase(
    "isEmpty: of a frame",
    letters,
    (df) => [df, df.head(0), df.select()].map((each) => each.isEmpty()),
    value([false, true, true]),
  ),

  eagerCase(
    "item: of a frame, by name and position",
    letters,
    (df) => [df.item(0, "k"), df.item(1, 0), df.item(-3, -1)],
    value(["p", null, "p"]),
  ),
  eagerCase(
    "item: of a frame, the only value",
    huge,
    (df) => [df.head(1).item(), df.tail(1).item({ bigint: true })],
    value([1, 2n ** 60n]),
  ),
  eagerCase(
    "item: of a frame, beside a value beyond 2^53",
    huge,
    (df) => [df.item(0, "id"), df.item(1, "id", { bigint: true })],
    value([1, 2n ** 60n]),
  ),
  eagerCase(
    "item: of a frame, beyond 2^53",
    huge,
    (df) => df.item(1, "id"),
    raises(af.ComputeError, /bigint/),
  ),
  eagerCase("item: of a frame with several values", letters, (df) => df.item(), af.ShapeError),
  eagerCase(
    "item: of a frame, a row without a column",
    letters,
    (df) => df.item(0 as never),
    InvalidOperationError,
  ),
  eagerCase("item: of a frame, past the end", letters, (df) => df.item(3, "a"), af.ComputeError),
  eagerCase("item: of a frame, a missing column", letters, (df) => df.item(0, 2), af.ColumnNotFoundError),

  eagerCase(
    "row: as an array and an object",
    letters,
    (df) => [df.row(1), df.row(-1, { named: true })],
    value([[null, "q"], { a: 3, k: null }]),
  ),
  eagerCase("row: with bigints", huge, (df) => df.row(1, { bigint: true }), value([2n ** 60n])),
  eagerCase("row: of no rows", none, (df) => df.row(0), af.ComputeError),
  eagerCase("row: before the start", letters, (df) => df.row(-4), af.ComputeError),
  eagerCase("row: a fraction", letters, (df) => df.row(0.5), InvalidOperationError),

  eagerCase(
    "iterRows: across buffers",
    letters,
    (df) => [...df.iterRows({ bufferSize: 2 })],
    value([
      [1, "p"],
      [null, "q"],
      [3, null],
    ]),
  ),
  eagerCase(
    "iterRows: named, with bigints",
    huge,
    (df) => [...df.iterRows({ named: true, bigint: true })],
    value([{ id: 1n }, { id: 2n ** 60n }]),
  ),
  eagerCase("iterRows: no rows", none, (df) => [...df.iterRows()], value([])),
  eagerCase(
    "iterRows: an empty buffer is refused at the call",
    letters,
    (df) => df.iterRows({ bufferSize: 0 }),
    InvalidOperationError,
  ),

  eagerCase(
    "iterColumns: series in order",
    letters,
    (df) => Array.from(df.iterColumns(), (each) => [each.name, each.toList()]),
    value([
      ["a", [1, null, 3]],
      ["k", ["p", "q", null]],
    ]),
  ),
  eagerCase("iterColumns: no columns", letters, (df) => [...df.select().iterColumns()], value([])),

  eagerCase(
    "toMatrix: in the common dtype",
    { a: f64(0.5, Number.NaN), b: bool(true, null) },
    (df) => df.toMatrix(),
    value([
      [0.5, 1],
      [Number.NaN, null],
    ]),
  ),
  eagerCase("toMatrix: without a common dtype", letters, (df) => df.head(1).toMatrix(), value([[1, "p"]])),
  eagerCase(
    "toMatrix: with bigints",
    { a: i32(1), b: i64(2) },
    (df) => df.toMatrix({ bigint: true }),
    value([[1n, 2n]]),
  ),
  eagerCase("toMatrix: no rows", none, (df) => df.toMatrix(), value([])),

  eagerCase(
    "estimatedSize: numbers, bits and a null mask",
    { a: i64(1, 2), b: bool(true, false), c: i32(1, null) },
    (df) => df.estimatedSize(),
    value(16 + 1 + 9),
  ),
  eagerCase(
    "estimatedSize: text as UTF-8, and lists",
    { s: str("é", "é"), l: of(af.List(af.Int32))([1, 2], [3]) },
    (df) => df.estimatedSize("bytes"),
    value(4 + 12 + 8),
  ),
  eagerCase(
    "estimatedSize: in larger units",
    { a: i64(1, 2) },
    (df) => [df.estimatedSize("kb"), df.estimatedSize("megabytes"), df.head(0).estimatedSize()],
    value([2 ** -6, 2 ** -16, 0]),
  ),
  eagerCase(
    "estimatedSize: an unknown unit",
    letters,
    (df) => df.estimatedSize("kib" as never),
    InvalidOperationError,
  ),

  eagerCase(
    "groupBy: iterating, by first appearance",
    keyed,
    (df) => groupsOf(df.groupBy("g")),
    value([
      [
        ["y"],
        [
          ["y", 1],
          ["y", 3],
        ],
      ],
      [[null], [[null, 2]]],
      [["x"], [["x", 4]]],
    ]),
  ),
  eagerCase(
    "groupBy: iterating by an expression too, without null keys",
    keyed,
    (df) => groupsOf(df.groupBy("g", col("a").gt(3), { dropNullKeys: true })),
    value([
      [
        ["y", false],
        [
          ["y", 1],
          ["y", 3],
        ],
      ],
      [["x", true], [["x", 4]]],
    ]),
  ),
  eagerCase("groupBy: iterating gives frames of the backend", keyed, (df) => [...df.groupBy("g")][0][1], {
    g: str("y", "y"),
    a: i32(1, 3),
  }),
  eagerCase("groupBy: iterating no rows", none, (df) => groupsOf(df.groupBy("k")), value([])),
  eagerCase(
    "groupBy: iterating a LazyFrame",
    keyed,
    (df) => [...df.lazy().groupBy("g")],
    raises(InvalidOperationError, /collect/),
  ),
];
