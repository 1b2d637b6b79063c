import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, outputsCase } from "../../kit/case.ts";
import { bool, date, f64, i8, i32, i64, of, str, type TestColumn } from "../../kit/data.ts";
import { NAN, refused, x, y } from "./common.ts";

const { sumHorizontal, meanHorizontal, minHorizontal, maxHorizontal } = af;
const floats = { x: f64(1, null, null, NAN, NAN), y: f64(4, 6, null, 2, null) };
const wide = 2n ** 62n;

const table: [member: string, across: (...exprs: af.Operand[]) => af.Expr, expected: TestColumn][] = [
  ["sumHorizontal", sumHorizontal, f64(5, 6, 0, NAN, NAN)],
  ["meanHorizontal", meanHorizontal, f64(2.5, 6, null, NAN, NAN)],
  ["minHorizontal", minHorizontal, f64(1, 6, null, 2, NAN)],
  ["maxHorizontal", maxHorizontal, f64(4, 6, null, 2, NAN)],
];

const a = af.col("a");

export const horizontalCases: Case[] = [
  ...table.flatMap(([member, across, expected]) => [
    frameCase(`${member}: nulls and NaN`, floats, (df) => df.select(across(af.all())), { x: expected }),
    exprCase(`${member}: no rows`, { x: f64(), y: i32() }, across(["x", "y"]), f64()),
    exprCase(
      `${member}: text beside numbers is refused`,
      { x: f64(1), y: str("1") },
      across(x, y),
      af.InvalidOperationError,
    ),
    refused(`${member}: no columns`, () => across(), /at least 1/),
  ]),
  exprCase(
    "sumHorizontal: null counts as 0",
    { a: f64(2, null, null), b: f64(null, 6, null) },
    sumHorizontal("a", "b"),
    f64(2, 6, 0),
  ),
  outputsCase(
    "sumHorizontal: integers, Booleans and literals",
    { x: i8(127, null), y: bool(true, false) },
    [sumHorizontal(x, x, 1), i64(255, 1)],
    [sumHorizontal(y, y), i64(2, 0)],
    [sumHorizontal(x), i64(127, 0)],
    [meanHorizontal(x, y), f64(64, 0)],
    [maxHorizontal(x, 3), i8(127, 3)],
  ),
  outputsCase(
    "sumHorizontal: wide integers and Decimals",
    { x: i64(wide, null), y: of(af.Decimal(3, 2))("9.99", null) },
    [sumHorizontal(x, 1), i64(wide + 1n, 1)],
    [sumHorizontal(y, y), of(af.Decimal(38, 2))("19.98", "0")],
    [minHorizontal(x, wide + 1n), i64(wide, wide + 1n)],
  ),
  outputsCase(
    "minHorizontal: text and dates",
    { x: str("b", null), y: str("a", "c"), d: date("2020-01-02", null), e: date("2020-01-01", null) },
    [minHorizontal(x, y), str("a", "c")],
    [maxHorizontal("d", "e"), date("2020-01-02", null)],
  ),
  frameCase(
    "sumHorizontal: of aggregates, and inside one",
    { g: str("a", "a", "b"), x: f64(1, 2, null), y: f64(5, null, null) },
    (df) => df.groupBy("g").agg({ p: sumHorizontal(x.max(), y.max()), q: meanHorizontal(x, y).sum() }),
    { g: str("a", "b"), p: f64(7, 0), q: f64(5, 0) },
  ),
  exprCase("sumHorizontal: of -0 is 0", { a: f64(-0) }, af.lit(1).div(af.sumHorizontal(a)), f64(Infinity)),
];
