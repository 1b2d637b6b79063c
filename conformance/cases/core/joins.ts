import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, frames, raises } from "../../kit/case.ts";
import { bool, cat, type Data, f64, i8, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { InvalidOperationError, SchemaError, ShapeError } = af;
const NAN = Number.NaN;
const left = { k: i32(3, 1, null, 2, 1), a: str("p", "q", "r", "s", "t") };
const right = { k: i32(9, 1, 3, null, 1), a: f64(10, 20, 30, 40, 50) };
const none = { k: i32(), a: f64() };
const both = frames(left, right);

function joinCase(
  name: string,
  inputs: ReturnType<typeof frames>,
  options: af.JoinOptions,
  outcome: Parameters<typeof frameCase>[3],
) {
  return frameCase(`join: ${name}`, inputs, (a, b) => a.join(b, options), outcome);
}

function concatCase(
  name: string,
  inputs: Data[],
  how: "vertical" | "horizontal" | "diagonal",
  outcome: Parameters<typeof frameCase>[3],
) {
  return frameCase(
    `concat: ${how}, ${name}`,
    frames(...inputs),
    (...all) => af.concat(all, { how }),
    outcome,
  );
}

export const joinCases: Case[] = [
  joinCase(
    "inner, by left then right row",
    both,
    { on: "k" },
    {
      k: i32(3, 1, 1, 1, 1),
      a: str("p", "q", "q", "t", "t"),
      a_right: f64(30, 20, 50, 20, 50),
    },
  ),
  joinCase(
    "left, unmatched rows stay in place",
    both,
    { on: "k", how: "left" },
    {
      k: i32(3, 1, 1, null, 2, 1, 1),
      a: str("p", "q", "q", "r", "s", "t", "t"),
      a_right: f64(30, 20, 50, null, null, 20, 50),
    },
  ),
  joinCase(
    "right, unmatched rows come last",
    both,
    { on: "k", how: "right" },
    {
      a: str("p", "q", "q", "t", "t", null, null),
      k: i32(3, 1, 1, 1, 1, 9, null),
      a_right: f64(30, 20, 50, 20, 50, 10, 40),
    },
  ),
  joinCase(
    "full keeps both keys",
    both,
    { on: "k", how: "full", suffix: "2" },
    {
      k: i32(3, 1, 1, null, 2, 1, 1, null, null),
      a: str("p", "q", "q", "r", "s", "t", "t", null, null),
      k2: i32(3, 1, 1, null, null, 1, 1, 9, null),
      a2: f64(30, 20, 50, null, null, 20, 50, 10, 40),
    },
  ),
  joinCase(
    "semi gives each row once",
    both,
    { on: "k", how: "semi" },
    { k: i32(3, 1, 1), a: str("p", "q", "t") },
  ),
  joinCase("anti", both, { on: "k", how: "anti" }, { k: i32(null, 2), a: str("r", "s") }),
  joinCase(
    "cross",
    frames({ a: i32(1, 2) }, { a: str("x", null) }),
    { how: "cross" },
    { a: i32(1, 1, 2, 2), a_right: str("x", null, "x", null) },
  ),
  joinCase(
    "a small left side keeps its order",
    frames({ k: i32(2, 1) }, { k: i32(1, 2, 3, 1, 2, 4), v: i32(0, 1, 2, 3, 4, 5) }),
    { on: "k" },
    {
      k: i32(2, 2, 1, 1),
      v: i32(1, 4, 0, 3),
    },
  ),
  joinCase(
    "leftOn and rightOn",
    frames({ id: i32(1, 2) }, { key: i32(2), id: str("z") }),
    { leftOn: "id", rightOn: "key", how: "left" },
    {
      id: i32(1, 2),
      id_right: str(null, "z"),
    },
  ),
  joinCase(
    "a null in one of two keys",
    frames({ a: i32(1, 1), b: str(null, "x") }, { a: i32(1, 1), b: str("x", null) }),
    { on: ["a", "b"] },
    {
      a: i32(1),
      b: str("x"),
    },
  ),
  joinCase(
    "NaN matches NaN, and 0 matches -0",
    frames({ k: f64(NAN, 0, 1) }, { k: f64(-0, NAN), v: i32(1, 2) }),
    { on: "k" },
    {
      k: f64(NAN, 0),
      v: i32(2, 1),
    },
  ),
  joinCase(
    "numeric keys meet in their supertype",
    frames({ k: i8(1, 2) }, { k: f64(1.5, 2), v: i32(1, 2) }),
    { on: "k" },
    { k: i8(2), v: i32(2) },
  ),
  joinCase(
    "Categorical matches Enum by text",
    frames({ k: cat("a", "z") }, { k: of(af.Enum(["b", "a"]))("a"), v: i32(1) }),
    { on: "k", how: "left" },
    {
      k: cat("a", "z"),
      v: i32(1, null),
    },
  ),
  joinCase(
    "a Null key matches nothing",
    frames({ k: nulls(null) }, right),
    { on: "k", how: "left" },
    { k: nulls(null), a: f64(null) },
  ),
  joinCase("inner, no right rows", frames(left, none), { on: "k" }, { k: i32(), a: str(), a_right: f64() }),
  joinCase(
    "left, no right rows",
    frames({ k: i32(1) }, none),
    { on: "k", how: "left" },
    { k: i32(1), a: f64(null) },
  ),
  joinCase(
    "full, no left rows",
    frames(none, { k: i32(1) }),
    { on: "k", how: "full" },
    { k: i32(null), a: f64(null), k_right: i32(1) },
  ),
  joinCase(
    "cross, no right rows",
    frames({ b: i32(1) }, none),
    { how: "cross" },
    { b: i32(), k: i32(), a: f64() },
  ),
  frameCase("join: with itself", left, (df) => df.join(df, { on: "a" }).select("k_right"), {
    k_right: left.k,
  }),
  frameCase(
    "join: without maintainOrder",
    both,
    (a, b) => a.join(b, { on: "k", maintainOrder: false }).sort("a", "a_right").select("a_right"),
    {
      a_right: f64(30, 20, 50, 20, 50),
    },
  ),
  joinCase("text against numbers", both, { on: "a" }, raises(SchemaError, /"a" is String.*Float64/)),
  joinCase("Boolean against numbers", frames({ k: bool(true) }, right), { on: "k" }, SchemaError),
  joinCase("a missing key", both, { leftOn: "k", rightOn: "key" }, af.ColumnNotFoundError),
  joinCase("no keys", both, {}, InvalidOperationError),
  joinCase("cross with keys", both, { on: "k", how: "cross" }, InvalidOperationError),
  joinCase("unequal numbers of keys", both, { leftOn: ["k", "a"], rightOn: "k" }, InvalidOperationError),
  joinCase("an unknown kind", both, { on: "k", how: "outer" as never }, InvalidOperationError),
  joinCase("the suffix clashes", frames({ ...left, a_right: left.a }, right), { on: "k" }, af.DuplicateError),

  concatCase(
    "three frames",
    [
      { a: i32(1), b: str("x") },
      { a: i32(), b: str() },
      { a: i32(null, 3), b: str("y", null) },
    ],
    "vertical",
    {
      a: i32(1, null, 3),
      b: str("x", "y", null),
    },
  ),
  concatCase("one frame", [left], "vertical", left),
  concatCase("a Null column takes the other's dtype", [{ a: nulls(null) }, { a: i64(2) }], "vertical", {
    a: i64(null, 2),
  }),
  concatCase(
    "dtypes differ",
    [{ a: i32(1) }, { a: f64(1) }],
    "vertical",
    raises(SchemaError, /"a" is Int32.*Float64/),
  ),
  concatCase("names differ", [{ a: i32(1) }, { b: i32(1) }], "vertical", ShapeError),
  concatCase("widths differ", [{ a: i32(1) }, { a: i32(1), b: i32(1) }], "vertical", ShapeError),
  concatCase(
    "matches by name",
    [
      { a: i32(1), b: str("x") },
      { c: bool(true), a: i32(2) },
    ],
    "diagonal",
    {
      a: i32(1, 2),
      b: str("x", null),
      c: bool(null, true),
    },
  ),
  concatCase("dtypes differ", [{ a: i32(1) }, { a: str("1") }], "diagonal", SchemaError),
  concatCase("equal heights", [{ a: i32(1, 2) }, { b: str("x", null) }], "horizontal", {
    a: i32(1, 2),
    b: str("x", null),
  }),
  concatCase("pads with nulls", [{ a: i32(1) }, { b: str("x", "y") }, { c: f64() }], "horizontal", {
    a: i32(1, null),
    b: str("x", "y"),
    c: f64(null, null),
  }),
  concatCase("a repeated name", [left, right], "horizontal", af.DuplicateError),
  frameCase("concat: no frames", left, () => af.concat([]), InvalidOperationError),
  frameCase(
    "join: NaN matches NaN in frames of one row",
    { a: f64(Number.NaN) },
    (df) => df.join(df, { on: "a" }),
    { a: f64(Number.NaN) },
  ),
  frameCase(
    "join: the head has a row's first match",
    frames({ a: str("x") }, { a: str("x", "x"), b: i32(1, 2) }),
    (left, right) => left.join(right, { on: "a" }).head(1),
    { a: str("x"), b: i32(1) },
  ),
  frameCase(
    "join: an aggregate of no groups keeps its dtype",
    frames({ a: str(), b: f64() }, { a: str("x") }),
    (left, right) =>
      right.join(left.groupBy("a").agg(af.col("b").last({ orderBy: "b" })), { how: "left", on: "a" }),
    { a: str("x"), b: f64(null) },
  ),
  frameCase(
    "join: takes rows of categories in lists of structs",
    { a: i64(3, null), b: i32(null, null), c: f64(0.25, 0) },
    (df) => {
      const bins = af.col("b").cut([], { includeBreaks: true });
      const lists = df.groupBy("a").agg(bins, af.col("c").extendConstant(3, 1));
      return df.groupBy("a").agg().join(lists, { on: "a" }).select("b");
    },
    {
      b: of(af.List(af.Struct({ breakpoint: af.Float64, category: af.Enum(["(-inf, inf]"]) })))([
        { breakpoint: null, category: null },
      ]),
    },
  ),
];
