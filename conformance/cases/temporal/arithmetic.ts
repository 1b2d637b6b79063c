// Operators and aggregates on Date, Datetime, Duration and Time.

import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase } from "../../kit/case.ts";
import { bool, date, f64, i32, i64, of, str, type TestColumn, time } from "../../kit/data.ts";
import { DAY, HOUR, ms, newYork, ns, spanMs, spanNs, spanUs, tokyo, us } from "./data.ts";

const [x, y] = [af.col("x"), af.col("y")];
const invalid = af.InvalidOperationError;

type Operator = "add" | "sub" | "mul" | "div" | "eq" | "lt";

function pair(
  operator: Operator,
  left: TestColumn,
  right: TestColumn,
  outcome: TestColumn | typeof invalid,
): Case {
  return exprCase(
    `${operator}: ${left.dtype} and ${right.dtype}`,
    { x: left, y: right },
    x[operator](y),
    outcome,
  );
}

const summary = (df: af.DataFrame) =>
  df.select({ min: x.min(), max: x.max(), mean: x.mean(), median: x.median(), n: x.nUnique() });

const b = af.col("b");

export const arithmeticCases: Case[] = [
  pair(
    "sub",
    date("2020-03-01", "1969-12-31", null),
    date("2020-02-28", "1970-01-01", "2020-01-01"),
    spanUs(2 * DAY, -DAY, null),
  ),
  pair("sub", ms("2020-01-01 00:00:01", null), us("2020-01-01 00:00:00.000001", null), spanUs(999.999, null)),
  pair("sub", ns("2020-01-01 00:00:00.000000003"), ns("2020-01-01 00:00:00.000000001"), spanNs(0.000002)),
  pair("sub", ms("2020-01-02 06:00"), date("2020-01-01"), spanMs(30 * HOUR)),
  pair(
    "sub",
    newYork("2021-03-15", "2021-11-08"),
    newYork("2021-03-14", "2021-11-07"),
    spanUs(23 * HOUR, 25 * HOUR),
  ),
  pair(
    "sub",
    time("01:00", "23:00", null),
    time("02:30", "00:00", "00:00"),
    spanNs(-1.5 * HOUR, 23 * HOUR, null),
  ),
  pair("sub", us("1970-01-01", null), spanMs(1, 1), us("1969-12-31 23:59:59.999", null)),
  pair("sub", date("2020-03-01", "2020-03-01"), spanUs(DAY, HOUR), date("2020-02-29", "2020-02-29")),
  pair("sub", spanMs(1, null), spanNs(0.5, 1), spanNs(0.5, null)),
  pair("add", ms("2020-02-28 12:00", null), spanUs(DAY + 0.001, 1), us("2020-02-29 12:00:00.000001", null)),
  pair("add", spanMs(HOUR), ns("2020-01-01 00:00:00.000000001"), ns("2020-01-01 01:00:00.000000001")),
  pair("add", date("2020-02-28", "1969-12-30"), spanMs(2 * DAY, 25 * HOUR), date("2020-03-01", "1969-12-31")),
  pair("add", newYork("2021-03-13 12:00"), spanUs(DAY), newYork("2021-03-14 13:00")),
  pair("add", spanUs(1.5, null), spanUs(-2, 1), spanUs(-0.5, null)),
  pair("mul", spanMs(1500, null), i32(-2, 2), spanMs(-3000, null)),
  pair("mul", f64(1.5), spanUs(1000), spanUs(1500)),
  pair("div", spanMs(3000, null), i64(2, 2), spanMs(1500, null)),
  pair("div", spanMs(90_000, null), spanUs(60_000, 1), f64(1.5, null)),
  pair(
    "eq",
    ms("2020-01-01", "2020-01-01", null),
    ns("2020-01-01", "2020-01-01 00:00:00.000000001", null),
    bool(true, false, null),
  ),
  pair("eq", spanMs(1, 1), spanUs(1, 1.001), bool(true, false)),
  pair(
    "lt",
    date("2020-01-01", "2020-01-01"),
    us("2020-01-01", "2020-01-01 00:00:00.000001"),
    bool(false, true),
  ),
  pair("lt", newYork("2021-11-07 01:45-04:00"), newYork("2021-11-07 01:15-05:00"), bool(true)),
  pair("lt", time("09:00", "10:00", null), time("10:00", "09:00", "09:00"), bool(true, false, null)),
  pair("add", date(), date(), invalid),
  pair("add", us(), i64(), invalid),
  pair("add", time(), spanUs(), invalid),
  pair("sub", spanUs(), us(), invalid),
  pair("sub", us(), newYork(), invalid),
  pair("sub", tokyo(), newYork(), invalid),
  pair("mul", spanUs(), spanUs(), invalid),
  pair("eq", us(), newYork(), invalid),
  pair("lt", tokyo(), newYork(), invalid),
  pair("lt", date(), time(), invalid),
  exprCase("neg: a Duration", { x: spanUs(1.5, null) }, x.neg(), spanUs(-1.5, null)),
  frameCase(
    "ge: a JavaScript Date meets any unit and zone",
    {
      d: date("2020-01-01", "2020-01-02"),
      n: ns("2020-01-01 11:59:59.999999999", "2020-01-01 12:00"),
      z: tokyo("2020-01-01 20:59", "2020-01-01 21:00"),
    },
    (df) => df.select(af.all().ge(new Date("2020-01-01T12:00Z"))),
    { d: bool(false, true), n: bool(false, true), z: bool(false, true) },
  ),
  exprCase("sub: a JavaScript Date", { x: us("2020-01-02") }, x.sub(new Date("2020-01-01")), spanUs(DAY)),
  frameCase(
    "mean: of Date, with the other aggregates",
    { x: date("1969-12-31", null, "1970-01-03") },
    summary,
    {
      min: date("1969-12-31"),
      max: date("1970-01-03"),
      mean: us("1970-01-01 12:00"),
      median: us("1970-01-01 12:00"),
      n: i64(3),
    },
  ),
  frameCase(
    "mean: of Datetime in a zone, with the other aggregates",
    { x: tokyo("2020-01-01", "2020-01-02", "2020-01-06") },
    summary,
    {
      min: tokyo("2020-01-01"),
      max: tokyo("2020-01-06"),
      mean: tokyo("2020-01-03"),
      median: tokyo("2020-01-02"),
      n: i64(3),
    },
  ),
  frameCase("mean: of Duration, with the other aggregates", { x: spanMs(-10, 2, 2, null) }, summary, {
    min: spanMs(-10),
    max: spanMs(2),
    mean: spanMs(-2),
    median: spanMs(2),
    n: i64(3),
  }),
  frameCase("mean: of Time, with the other aggregates", { x: time("01:00", "02:00") }, summary, {
    min: time("01:00"),
    max: time("02:00"),
    mean: time("01:30"),
    median: time("01:30"),
    n: i64(2),
  }),
  frameCase(
    "sum: of Duration by group",
    { g: str("a", "b", "a"), x: spanUs(1.5, null, 2) },
    (df) => df.groupBy("g").agg(x.sum()),
    { g: str("a", "b"), x: spanUs(3.5, 0) },
  ),
  exprCase("sum: refuses a Datetime", { x: us("2020-01-01") }, x.sum(), invalid),
  exprCase(
    "sub: time since the first of a group",
    { g: str("a", "b", "a"), x: ms("2020-01-03", "2020-01-05", "2020-01-01") },
    x.sub(x.min()).over("g"),
    spanMs(2 * DAY, 0, 0),
  ),
  frameCase(
    "agg: arithmetic on an aggregate and a time given as text",
    { a: i32(1), b: of(af.Datetime("us", "UTC"))("2024-01-01T00:00:01Z") },
    (df) => df.groupBy("a").agg(b.max().sub(af.lit("2024-01-01T00:00:00Z")).dt.totalMilliseconds()),
    { a: i32(1), b: i64(1000) },
  ),
];
