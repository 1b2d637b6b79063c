import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase } from "../../kit/case.ts";
import { bool, cat, date, f64, i8, i32, i64, nulls, of, str, u8 } from "../../kit/data.ts";

const { col, lit, when, InvalidOperationError } = af;
const [x, y] = [col("x"), col("y")];
const NAN = Number.NaN;
const [T, F] = [true, false];
const pairs = {
  x: f64(1, 2, 3, null, NAN, NAN, 1, 0),
  y: f64(2, 2, 2, 2, NAN, Number.POSITIVE_INFINITY, NAN, -0),
};
const truths = { x: bool(T, T, T, F, F, F, null, null, null), y: bool(T, F, null, T, F, null, T, F, null) };
const missing = { x: i32(1, 1, null, null), y: i32(1, 2, 1, null) };
const steps = { x: i32(1, 2, 3, null) };
const a = af.col("a");
const b = af.col("b");

export const logicCases: Case[] = [
  exprCase("eq: NaN equals NaN, and 0 equals -0", pairs, x.eq(y), bool(F, T, F, null, T, F, F, T)),
  exprCase("ne: floats", pairs, x.ne(y), bool(T, F, T, null, F, T, T, F)),
  exprCase("lt: NaN is largest", pairs, x.lt(y), bool(T, F, F, null, F, F, T, F)),
  exprCase("le: floats", pairs, x.le(y), bool(T, T, F, null, T, F, T, T)),
  exprCase("gt: floats", pairs, x.gt(y), bool(F, F, T, null, F, T, F, F)),
  exprCase("ge: floats", pairs, x.ge(y), bool(F, T, T, null, T, T, F, T)),
  exprCase(
    "eq: a string is text, not a column",
    { x: str("y", "z", null), y: str("z", "z", "z") },
    x.eq("y"),
    bool(T, F, null),
  ),
  exprCase(
    "gt: text by code point",
    { x: str("😀", "\uffff", "a", null) },
    x.gt("\uffff"),
    bool(T, F, F, null),
  ),
  exprCase("lt: text on the left", { x: str("a", "c") }, lit("b").lt(x), bool(F, T)),
  exprCase("eq: with null is null", steps, x.eq(null), bool(null, null, null, null)),
  exprCase("gt: an integer and a fraction", steps, x.gt(1.5), bool(F, T, T, null)),
  exprCase("lt: a literal beyond the dtype", { x: u8(0, 255) }, x.lt(1000).and(x.gt(-1)), bool(T, T)),
  exprCase("eq: Int64 past 2^53", { x: i64(2n ** 53n, 2n ** 53n + 1n) }, x.eq(2n ** 53n + 1n), bool(F, T)),
  exprCase(
    "ge: a Date column and a Date",
    { x: date("2024-01-01", "2024-01-02", null) },
    x.ge(new Date("2024-01-02")),
    bool(F, T, null),
  ),
  exprCase(
    "gt: a Date column and noon",
    { x: date("2024-01-01", "2024-01-02") },
    x.gt(new Date("2024-01-01T12:00Z")),
    bool(F, T),
  ),
  exprCase("lt: Booleans", { x: bool(F, T), y: bool(T, T) }, x.lt(y), bool(T, F)),
  exprCase("eq: no rows", { x: str() }, x.eq("a"), bool()),
  exprCase("eq: text and a number", { x: str("1") }, x.eq(1), InvalidOperationError),
  exprCase(
    "lt: a Date and a number column",
    { x: date("2024-01-01"), y: f64(1) },
    x.lt(y),
    InvalidOperationError,
  ),
  exprCase("eqMissing: null equals null", missing, x.eqMissing(y), bool(T, F, F, T)),
  exprCase("neMissing: null equals null", missing, x.neMissing(y), bool(F, T, T, F)),
  exprCase("eqMissing: with a null literal", missing, x.eqMissing(null), bool(F, F, T, T)),

  exprCase("and: three-valued", truths, x.and(y), bool(T, F, null, F, F, F, null, F, null)),
  exprCase("or: three-valued", truths, x.or(y), bool(T, T, T, T, F, null, T, null, null)),
  exprCase("xor: null gives null", truths, x.xor(y), bool(F, T, null, T, F, null, null, null, null)),
  exprCase("not: null gives null", { x: bool(T, F, null) }, x.not(), bool(F, T, null)),
  exprCase(
    "and, or: mixed runs keep their grouping",
    truths,
    x.or(y).and(F).or(x),
    bool(T, T, T, F, F, F, null, null, null),
  ),
  frameCase(
    "and, or, xor, not: bitwise on integers",
    { x: i8(12, -1, null), y: i8(10, 5, 1) },
    (df) => df.select({ and: x.and(y), or: x.or(y), xor: x.xor(y), not: x.not() }),
    { and: i8(8, 5, null), or: i8(14, -1, null), xor: i8(6, -6, null), not: i8(-13, 0, null) },
  ),
  exprCase("and: refuses floats", { x: f64(1) }, x.and(T), InvalidOperationError),
  exprCase("not: refuses text", { x: str("a") }, x.not(), InvalidOperationError),
  exprCase(
    "allHorizontal: three-valued",
    truths,
    af.allHorizontal("x", "y"),
    bool(T, F, null, F, F, F, null, F, null),
  ),
  exprCase(
    "allHorizontal: ignoreNulls",
    truths,
    af.allHorizontal(af.all(), { ignoreNulls: T }),
    bool(T, F, T, F, F, F, T, F, T),
  ),
  exprCase(
    "anyHorizontal: three-valued",
    truths,
    af.anyHorizontal(["x", "y"]),
    bool(T, T, T, T, F, null, T, null, null),
  ),
  exprCase(
    "anyHorizontal: ignoreNulls",
    truths,
    af.anyHorizontal(x, y, { ignoreNulls: T }),
    bool(T, T, T, T, F, F, T, F, F),
  ),
  exprCase("anyHorizontal: refuses numbers", steps, af.anyHorizontal("x"), InvalidOperationError),

  exprCase("isNull: NaN is not null", { x: f64(1, NAN, null) }, x.isNull(), bool(F, F, T)),
  exprCase("isNotNull: empty text is not null", { x: str("", null) }, x.isNotNull(), bool(T, F)),
  exprCase("isNull: a Null column", { x: nulls(null) }, x.isNull(), bool(T)),
  exprCase(
    "isIn: a null candidate matches nothing",
    { x: f64(2, 3, null) },
    x.isIn([3, null]),
    bool(F, T, null),
  ),
  exprCase("isIn: NaN", { x: f64(NAN, 0) }, x.isIn([NAN, -0]), bool(T, T)),
  exprCase("isIn: integers and fractions", steps, x.isIn([1.5, 2]), bool(F, T, F, null)),
  exprCase(
    "isIn: text from a Set",
    { x: cat("a", "b", null) },
    x.isIn(new Set(["b", "z"])),
    bool(F, T, null),
  ),
  exprCase(
    "isIn: Dates",
    { x: date("2024-01-01", "2024-01-02") },
    x.isIn([new Date("2024-01-02")]),
    bool(F, T),
  ),
  exprCase("isIn: no candidates", steps, x.isIn([]), bool(F, F, F, null)),
  exprCase(
    "isIn: a List column",
    { x: i32(1, 2, 3), y: of(af.List(af.Int32))([1, 2], [1], null) },
    x.isIn(y),
    bool(T, F, null),
  ),
  exprCase("isIn: text among numbers", { x: str("1") }, x.isIn([1]), InvalidOperationError),
  exprCase("isIn: refuses a string", { x: str("a") }, () => x.isIn("abc" as never), InvalidOperationError),
  eagerCase("isIn: a Series", missing, (df) => df.select(y.isIn(df.getColumn("x"))), {
    y: bool(T, F, T, null),
  }),
  frameCase(
    "isBetween: each way of closing",
    steps,
    (df) =>
      df.select(
        (["both", "left", "right", "none"] as const).map((closed) =>
          x.isBetween(1, 3, { closed }).alias(closed),
        ),
      ),
    {
      both: bool(T, T, T, null),
      left: bool(T, T, F, null),
      right: bool(F, T, T, null),
      none: bool(F, T, F, null),
    },
  ),
  exprCase(
    "isBetween: a string is a column",
    { x: i32(1, 5, 5), y: i32(2, 2, null) },
    x.isBetween("y", 9),
    bool(F, T, null),
  ),
  exprCase("isBetween: text bounds", { x: str("b", "e") }, x.isBetween(lit("a"), lit("c")), bool(T, F)),
  exprCase(
    "isBetween: an unknown closing",
    steps,
    () => x.isBetween(1, 2, { closed: "open" as never }),
    InvalidOperationError,
  ),

  exprCase(
    "when: a null condition is not true",
    steps,
    when(x.gt(1)).then("x").otherwise(0),
    i32(0, 2, 3, 0),
  ),
  exprCase(
    "when: null without otherwise",
    steps,
    when(x.gt(2)).then(lit("big")),
    str(null, null, "big", null),
  ),
  exprCase(
    "when: the first true branch wins",
    steps,
    when(x.gt(2)).then(30).when(x.gt(1)).then(20).otherwise(x),
    i32(1, 20, 30, null),
  ),
  exprCase(
    "when: several predicates, and equalities",
    missing,
    when(x.isNotNull(), { y: 1 }).then(T).otherwise(F),
    bool(T, F, F, F),
  ),
  exprCase(
    "when: branches meet in their supertype",
    { x: i32(1, 2), y: f64(0.5, 0.5) },
    when(x.eq(1)).then(x).otherwise(y),
    f64(1, 0.5),
  ),
  exprCase(
    "when: an aggregate as condition",
    steps,
    when(x.max().gt(2)).then(x).otherwise(0),
    i32(1, 2, 3, null),
  ),
  exprCase(
    "when: aggregates alone give one row",
    steps,
    when(x.max().gt(5)).then(x.max()).otherwise(x.min()),
    i32(1),
  ),
  exprCase("when: no rows", { x: i32() }, when(x.gt(1)).then(1).otherwise(2), f64()),
  exprCase("when: the condition must be Boolean", steps, when(x).then(1), InvalidOperationError),
  exprCase(
    "when: text and a number",
    steps,
    when(x.gt(1)).then(lit("a")).otherwise(1),
    InvalidOperationError,
  ),
  frameCase("when: is named after its first value", missing, (df) => df.select(when(x.eq(1)).then("y")), {
    y: i32(1, 2, null, null),
  }),
  exprCase("coalesce: columns, then a literal", missing, af.coalesce("x", "y", 9), i32(1, 1, 1, 9)),
  exprCase("coalesce: keeps NaN", { x: f64(NAN, null) }, af.coalesce(x, 1), f64(NAN, 1)),
  exprCase(
    "coalesce: text and a number",
    { x: str("a"), y: i32(1) },
    af.coalesce(x, y),
    InvalidOperationError,
  ),
  ...Object.entries({
    "lt: a constant": [af.lit(false).lt(b), true],
    "ge: an aggregate": [a.all().ge(b), false],
    "eq: an aggregate": [b.eq(a.any()), true],
    "and: an aggregate": [b.and(a.all()), false],
    "or: an aggregate": [a.all().or(b), true],
    "xor: an aggregate": [b.xor(a.any()), false],
  } as const).map(([name, [expr, expected]]) =>
    frameCase(
      `${name} beside a column that repeats one value`,
      { a: bool(true, false) },
      (df) => df.withColumns({ b: a.any() }).select({ result: expr }),
      { result: bool(expected, expected) },
    ),
  ),
  exprCase(
    "or: with true still has a value for each row",
    { a: bool(false, null), b: i32(1, 2) },
    b.sortBy(a.or(true)),
    i32(1, 2),
  ),
];
