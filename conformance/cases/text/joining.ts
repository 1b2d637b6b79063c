// Joining text down a column and across a row.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase, raises, value } from "../../kit/case.ts";
import { bool, cat, date, f64, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { col, concatStr, format, InvalidOperationError } = af;
const x = col("x").str;
const grouped = { g: i32(1, 2, 1, 3, 1), x: str("a", "b", "", null, "c") };
const row = { a: str("x", null, null, ""), b: str("y", "z", null, "") };

export const joiningCases: Case[] = [
  outputsCase(
    "str.join: leaves nulls out, or gives null",
    grouped,
    [x.join(), str("abc")],
    [x.join({ delimiter: ", " }), str("a, b, , c")],
    [x.join({ ignoreNulls: false }), str(null)],
  ),
  exprCase("str.join: no rows", { x: str() }, x.join({ delimiter: "-" }), str("")),
  exprCase("str.join: a Categorical", { x: cat("b", "a", "b") }, x.join({ delimiter: "-" }), str("b-a-b")),
  frameCase(
    "str.join: inside agg",
    grouped,
    (df) => df.groupBy("g").agg(x.join({ delimiter: "-" }), { strict: x.join({ ignoreNulls: false }) }),
    { g: i32(1, 2, 3), x: str("a--c", "b", ""), strict: str("ac", "b", null) },
  ),
  exprCase("str.join: over partitions", grouped, x.join().over("g"), str("ac", "b", "ac", "", "ac")),
  eagerCase("str.join: a Series gives a string", grouped, (df) => df.getColumn("x").str.join(), value("abc")),
  exprCase("str.join: refuses numbers", { x: i32(1) }, x.join(), InvalidOperationError),
  exprCase(
    "str.join: a delimiter that is not text",
    grouped,
    () => x.join({ delimiter: 1 as never }),
    InvalidOperationError,
  ),
  outputsCase(
    "concatStr: any null gives null",
    row,
    [concatStr("a", "b"), str("xy", null, null, "")],
    [concatStr(["a", "b"], af.lit("!"), { separator: "-" }), str("x-y-!", null, null, "--!")],
  ),
  exprCase(
    "concatStr: ignoreNulls drops the separator too",
    row,
    concatStr("a", "b", { separator: "-", ignoreNulls: true }),
    str("x-y", "z", "", "-"),
  ),
  frameCase(
    "concatStr: casts every column, and is named after the first",
    { i: i64(2n ** 60n), f: f64(2020), t: bool(true), d: date("2020-02-29"), c: cat("c") },
    (df) => df.select(concatStr(af.all(), 1.5, { separator: " " })),
    { i: str("1152921504606846976 2020 true 2020-02-29 c 1.5") },
  ),
  exprCase("concatStr: a Null column", { a: str("x"), b: nulls(null) }, concatStr("a", "b"), str(null)),
  exprCase("concatStr: no rows", { a: str(), b: i32() }, concatStr("a", "b"), str()),
  frameCase(
    "concatStr: of aggregates",
    grouped,
    (df) => df.groupBy("g").agg(concatStr(col("x").first(), af.len(), { separator: ":" })),
    { g: i32(1, 2, 3), x: str("a:3", "b:1", null) },
  ),
  exprCase(
    "concatStr: refuses a List",
    { a: of(af.List(af.String))(["x"]) },
    concatStr("a"),
    InvalidOperationError,
  ),
  exprCase("concatStr: no columns", row, () => concatStr(), InvalidOperationError),
  exprCase(
    "concatStr: an unknown option",
    row,
    () => concatStr("a", { sep: "" }),
    raises(InvalidOperationError, /"sep"/),
  ),
  frameCase(
    "format: fills the placeholders, and is named after what comes first",
    { a: str("{}", null), n: i32(1, 2) },
    (df) => df.select(format("{}{} {a}", "a", col("n").add(1)), format("#{}", "n")),
    { a: str("{}2 {a}", null), literal: str("#1", "#2") },
  ),
  frameCase(
    "format: no placeholders",
    { n: i32(1, 2) },
    (df) => df.withColumns({ a: format("text"), b: format("") }),
    {
      n: i32(1, 2),
      a: str("text", "text"),
      b: str("", ""),
    },
  ),
  exprCase("format: no rows", { n: i32() }, format("#{}", "n"), str()),
  exprCase(
    "format: refuses a Struct",
    { s: of(af.Struct({ n: af.Int32 }))({ n: 1 }) },
    format("{}", "s"),
    InvalidOperationError,
  ),
  exprCase(
    "format: too few values",
    row,
    () => format("{} {}", "a"),
    raises(InvalidOperationError, /1 values for 2/),
  ),
];
