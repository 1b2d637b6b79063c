// An Enum has fixed categories in a declared order. A Categorical is text, and needs no set-up.
import * as af from "../../../src/entries/index.ts";
import {
  type Case,
  eagerCase,
  exprCase,
  frameCase,
  frames,
  outputsCase,
  raises,
  series,
} from "../../kit/case.ts";
import { bool, cat, f64, i32, i64, of, str, u8 } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const x = col("x");
const y = col("y");
const month = af.Enum(["Jan", "Apr", "Jun", "Dec"]);
const months = of(month);
const seen = { x: months("Jun", null, "Dec", "Jan") };
const refusesMay = raises(InvalidOperationError, /"May"/);
const twoFrames = frames({ x: cat("b", "a", null) }, { x: cat("c", "a", "b"), n: i32(1, 2, 3) });

export const categoryCases: Case[] = [
  exprCase(
    "cat.getCategories: all that an Enum declares",
    seen,
    x.cat.getCategories(),
    str("Jan", "Apr", "Jun", "Dec"),
  ),
  exprCase(
    "cat.getCategories: an Enum without rows",
    { x: months() },
    x.cat.getCategories(),
    str("Jan", "Apr", "Jun", "Dec"),
  ),
  exprCase(
    "cat.getCategories: a Categorical's, by first appearance",
    { x: cat("b", null, "a", "b") },
    x.cat.getCategories(),
    str("b", "a"),
  ),
  exprCase("cat.getCategories: a Categorical without rows", { x: cat() }, x.cat.getCategories(), str()),
  frameCase(
    "cat.getCategories: only those that a filter leaves",
    { x: cat("b", "c", "a") },
    (df) => df.filter(x.ne("c")).select(x.cat.getCategories()),
    { x: str("b", "a") },
  ),
  frameCase(
    "cat.getCategories: inside agg",
    { g: i32(1, 2, 1), x: cat("b", null, "a"), y: months("Jan", "Jan", "Jun") },
    (df) => df.groupBy("g").agg(x.cat.getCategories(), y.cat.getCategories().len()),
    { g: i32(1, 2), x: of(af.List(af.String))(["b", "a"], []), y: i64(4, 4) },
  ),
  eagerCase(
    "cat.getCategories: on a Series",
    { x: cat("b", "b") },
    (df) => df.getColumn("x").cat.getCategories(),
    series("x", str("b")),
  ),
  exprCase(
    "cat.getCategories: refuses String",
    { x: str("a") },
    x.cat.getCategories(),
    InvalidOperationError,
  ),

  frameCase("Enum: sorts in its declared order", seen, (df) => df.sort("x"), {
    x: months(null, "Jan", "Jun", "Dec"),
  }),
  frameCase("Enum: sorts descending", seen, (df) => df.sort("x", { descending: true, nullsLast: true }), {
    x: months("Dec", "Jun", "Jan", null),
  }),
  outputsCase(
    "Enum: compares with a string in its declared order",
    seen,
    [x.ge("Jun"), bool(true, null, true, false)],
    [x.lt("Apr"), bool(false, null, false, true)],
    [x.eq("Dec"), bool(false, null, true, false)],
    [x.isBetween(af.lit("Apr"), af.lit("Jun")), bool(true, null, false, false)],
  ),
  exprCase(
    "Enum: compares with its own kind",
    { ...seen, y: months("Apr", "Apr", "Jun", "Apr") },
    x.gt(y),
    bool(true, null, true, false),
  ),
  exprCase(
    "Enum: orders a String column too",
    { ...seen, y: str("Dec", "Jan", "Jun", null) },
    x.gt(y),
    bool(false, null, true, null),
  ),
  outputsCase(
    "Enum: its extremes are in its declared order",
    seen,
    [x.min(), months("Jan")],
    [x.max(), months("Dec")],
  ),
  exprCase("Enum: membership", seen, x.isIn(["Jan", "Apr"]), bool(false, null, false, true)),
  exprCase(
    "Enum: a string takes its dtype",
    seen,
    af.when(x.isNull()).then(af.lit("Apr")).otherwise(x),
    months("Jun", "Apr", "Dec", "Jan"),
  ),
  frameCase(
    "Enum: as a group key, with no group for an unused category",
    { x: months("Dec", "Jan", "Dec") },
    (df) => df.groupBy("x").agg(af.len()),
    {
      x: months("Dec", "Jan"),
      len: i64(2, 1),
    },
  ),
  exprCase("Enum: refuses to be ordered against another value", seen, x.ge("May"), refusesMay),
  exprCase("Enum: refuses to be equal to another value", seen, x.eq("May"), refusesMay),
  exprCase(
    "Enum: refuses another value in a String column",
    { x: months("Jan"), y: str("May") },
    x.lt(y),
    refusesMay,
  ),
  exprCase("Enum: refuses to be filled with another value", seen, af.coalesce(x, af.lit("May")), refusesMay),
  exprCase("Enum: refuses a cast of another value", { x: str("Jan", "May") }, x.cast(month), refusesMay),
  exprCase(
    "Enum: has no order in common with another",
    { x: months("Jan"), y: of(af.Enum(["Jan"]))("Jan") },
    x.lt(y),
    InvalidOperationError,
  ),
  frameCase(
    "Enum: encodes two frames alike",
    frames({ x: str("Dec", "Jan") }, { x: cat("Jun", null, "Dec") }),
    (train, test) => af.concat([train, test].map((df) => df.select(x.cast(month).cast(af.UInt8)))),
    { x: u8(3, 0, 2, null, 3) },
  ),
  outputsCase(
    "Enum: is decoded from integers and whole floats",
    { x: i64(3, null, 0), y: f64(1, 2, null) },
    [x.cast(month), months("Dec", null, "Jan")],
    [y.cast(month), months("Apr", "Jun", null)],
  ),
  frameCase(
    "Enum: concatenates with its own kind",
    frames(seen, { x: months("Apr") }),
    (a, b) => af.concat([a, b]),
    { x: months("Jun", null, "Dec", "Jan", "Apr") },
  ),
  frameCase(
    "Enum: does not concatenate with another",
    frames(seen, { x: of(af.Enum(["Jan"]))("Jan") }),
    (a, b) => af.concat([a, b]),
    af.SchemaError,
  ),
  frameCase(
    "Enum: joins a String key by text",
    frames(seen, { x: str("May", "Jan", "Jun"), n: i32(5, 1, 6) }),
    (a, b) => a.join(b, { on: "x" }).select("n"),
    { n: i32(6, 1) },
  ),

  frameCase("Categorical: sorts by text", { x: cat("b", null, "😀", "\uffff", "a") }, (df) => df.sort("x"), {
    x: cat(null, "a", "b", "\uffff", "😀"),
  }),
  outputsCase(
    "Categorical: compares with any string",
    { x: cat("c", "a", null) },
    [x.gt("b"), bool(true, false, null)],
    [x.eq("absent"), bool(false, false, null)],
  ),
  exprCase(
    "Categorical: takes a new value",
    { x: cat("a", null) },
    af.coalesce(x, af.lit("new")),
    cat("a", "new"),
  ),
  frameCase(
    "Categorical: joins that of another frame",
    twoFrames,
    (a, b) => a.join(b, { on: "x", how: "left" }),
    { x: cat("b", "a", null), n: i32(3, 2, null) },
  ),
  frameCase(
    "Categorical: compares with that of another frame",
    twoFrames,
    (a, b) =>
      af.concat([a, b.select({ y: "x" })], { how: "horizontal" }).select({ same: x.eq(y), less: x.lt(y) }),
    { same: bool(false, true, null), less: bool(true, false, null) },
  ),
  frameCase(
    "Categorical: concatenates with that of another frame, and then groups",
    twoFrames,
    (a, b) =>
      af
        .concat([a, b.select("x")])
        .groupBy("x")
        .agg(af.len()),
    { x: cat("b", "a", null, "c"), len: i64(2, 2, 1, 1) },
  ),
];
