import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, frameCase, raises } from "../../kit/case.ts";
import { bool, date, f64, i32, i64, of, str, type TestColumn } from "../../kit/data.ts";

const { InvalidOperationError } = af;
const long = { i: i32(2, 2, 1, 1, 1), o: str("b", "a", "a", "a", null), v: i32(1, 2, 3, 4, 5) };
const single = { i: str("p", null, "p"), o: str("y", "y", "x"), v: i32(1, 2, null), w: str("r", "s", "t") };
const lists = of(af.List(af.Int32));

const aggregated = {
  sum: [i64(1, 0), i64(2, 7), i64(0, 5)],
  len: [i64(1, 0), i64(1, 2), i64(0, 1)],
  min: [i32(1, null), i32(2, 3), i32(null, 5)],
  max: [i32(1, null), i32(2, 4), i32(null, 5)],
  first: [i32(1, null), i32(2, 3), i32(null, 5)],
  last: [i32(1, null), i32(2, 4), i32(null, 5)],
  mean: [f64(1, null), f64(2, 3.5), f64(null, 5)],
  median: [f64(1, null), f64(2, 3.5), f64(null, 5)],
} satisfies Record<string, TestColumn[]>;

const namedBeforehand: Case[] = [
  ...Object.entries(aggregated).map(([name, [b, , missing]]) =>
    frameCase(
      `pivot: onColumns, with ${name}`,
      long,
      (df) =>
        df.pivot("o", {
          index: "i",
          onColumns: [null, "b"],
          aggregateFunction: name as keyof typeof aggregated,
        }),
      { i: i32(2, 1), null: missing, b },
    ),
  ),
  frameCase(
    "pivot: onColumns, with several values and one that no row has",
    single,
    (df) => df.pivot("o", { index: "i", onColumns: ["y", "z"] }),
    { i: str("p", null), v_y: i32(1, 2), v_z: i32(null, null), w_y: str("r", "s"), w_z: str(null, null) },
  ),
  frameCase(
    "pivot: onColumns of dates, without an index",
    { o: date("2024-01-01", "2024-01-02"), v: i32(1, 2) },
    (df) => df.pivot("o", { values: "v", onColumns: ["2024-01-02"] }),
    { "2024-01-02": i32(2) },
  ),
  frameCase(
    "pivot: onColumns, and two rows in one cell",
    long,
    (df) => df.pivot("o", { index: "i", onColumns: ["a"] }),
    raises(af.ComputeError, /one cell.*aggregateFunction/),
  ),
  frameCase(
    "pivot: onColumns of another dtype",
    long,
    (df) => df.pivot("v", { index: "i", onColumns: ["a"] }),
    af.SchemaError,
  ),
  frameCase(
    "pivot: onColumns that repeat",
    long,
    (df) => df.pivot("o", { index: "i", onColumns: ["b", "b"] }),
    af.DuplicateError,
  ),
  frameCase(
    "pivot: onColumns for two columns",
    single,
    (df) => df.pivot(["o", "w"], { index: "i", onColumns: ["y"] }),
    raises(InvalidOperationError, /one column/),
  ),
  frameCase(
    "pivot: a LazyFrame without onColumns",
    long,
    (df) => df.lazy().pivot("o", { index: "i" }),
    raises(InvalidOperationError, /onColumns.*in advance/),
  ),
];

export const pivotCases: Case[] = [
  ...namedBeforehand,
  ...Object.entries(aggregated).map(([name, [b, a, missing]]) =>
    eagerCase(
      `pivot: with ${name}`,
      long,
      (df) => df.pivot("o", { index: "i", aggregateFunction: name as keyof typeof aggregated }),
      { i: i32(2, 1), b, a, null: missing },
    ),
  ),
  eagerCase("pivot: the index is what remains", single, (df) => df.drop("w").pivot("o", { values: "v" }), {
    i: str("p", null),
    y: i32(1, 2),
    x: i32(null, null),
  }),
  eagerCase(
    "pivot: several values, sorted, with a separator",
    single,
    (df) => df.pivot("o", { index: "i", sortColumns: true, separator: ":" }),
    {
      i: str("p", null),
      "v:x": i32(null, null),
      "v:y": i32(1, 2),
      "w:x": str("t", null),
      "w:y": str("r", "s"),
    },
  ),
  eagerCase(
    "pivot: on several columns",
    { i: i32(1, 1), o: str("a", "b"), p: bool(true, false), v: lists([1], []) },
    (df) => df.pivot(["o", "p"], { index: "i" }),
    { i: i32(1), '{"a",true}': lists([1]), '{"b",false}': lists([]) },
  ),
  eagerCase(
    "pivot: numbers sort as numbers",
    { i: i32(1, 1), o: f64(10.5, 9.5), v: i32(1, 2) },
    (df) => df.pivot("o", { index: "i", sortColumns: true, maintainOrder: false }),
    { i: i32(1), "9.5": i32(2), "10.5": i32(1) },
  ),
  eagerCase(
    "pivot: on dates, without an index",
    { o: date("2020-01-02", "2020-01-02"), v: f64(1, 2) },
    (df) => df.pivot("o", { values: "v", aggregateFunction: "sum" }),
    { "2020-01-02": f64(3) },
  ),
  eagerCase("pivot: no rows", { i: i32(), o: str(), v: i32() }, (df) => df.pivot("o", { index: "i" }), {
    i: i32(),
  }),
  eagerCase(
    "pivot: two values for one cell",
    long,
    (df) => df.pivot("o", { index: "i" }),
    raises(af.ComputeError, /rows 2 and 3.*aggregateFunction/),
  ),
  eagerCase(
    "pivot: a value that names the index",
    { i: i32(1), o: str("i"), v: i32(1) },
    (df) => df.pivot("o", { index: "i" }),
    af.DuplicateError,
  ),
  eagerCase("pivot: neither index nor values", long, (df) => df.pivot("o", {}), InvalidOperationError),
  eagerCase(
    "pivot: no values left",
    long,
    (df) => df.pivot("o", { index: ["i", "v"] }),
    InvalidOperationError,
  ),
  eagerCase(
    "pivot: the sum of text",
    single,
    (df) => df.pivot("o", { index: "i", aggregateFunction: "sum" }),
    raises(InvalidOperationError, /"w"/),
  ),
  eagerCase(
    "pivot: on lists",
    { o: lists([1]), v: i32(1) },
    (df) => df.pivot("o", { values: "v" }),
    InvalidOperationError,
  ),
  eagerCase("pivot: a missing column", long, (df) => df.pivot("z", { index: "i" }), af.ColumnNotFoundError),
];
