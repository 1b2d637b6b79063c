// Calendars, time zones, parsing and ranges.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, raises, value } from "../../kit/case.ts";
import { date, i8, i32, i64, of, str, time } from "../../kit/data.ts";

const x = af.col("x");
const PARIS = "Europe/Paris";
const naive = of(af.Datetime("us"));
const days = { x: date("2021-01-03", "2024-02-29", "2024-12-30", "1900-02-01", "1969-07-31", null) };
const zoned = { x: of(af.Datetime("ms", PARIS))("2024-03-31T22:30:00Z", "2024-03-10T11:00:00Z", null) };
const changes = { x: naive("2024-10-27T02:30:00", "2024-03-31T02:30:00", "2024-06-01T00:00:00", null) };
const ends = { x: date("2024-05-01", null, "2024-01-31") };

export const timeCases: Case[] = [
  exprCase("dt.quarter: around the ends of months and years", days, x.dt.quarter(), i8(1, 1, 4, 1, 3, null)),
  exprCase("dt.quarter: of no rows", { x: date() }, x.dt.quarter(), i8()),
  exprCase("dt.quarter: of numbers", { x: i32(1) }, x.dt.quarter(), af.InvalidOperationError),
  exprCase("dt.week: around the ends of months and years", days, x.dt.week(), i8(53, 9, 1, 5, 31, null)),
  exprCase("dt.week: of no rows", { x: date() }, x.dt.week(), i8()),
  exprCase("dt.week: of numbers", { x: i32(1) }, x.dt.week(), af.InvalidOperationError),
  exprCase(
    "dt.isoYear: around the ends of months and years",
    days,
    x.dt.isoYear(),
    i32(2020, 2024, 2025, 1900, 1969, null),
  ),
  exprCase("dt.isoYear: of no rows", { x: date() }, x.dt.isoYear(), i32()),
  exprCase("dt.isoYear: of numbers", { x: i32(1) }, x.dt.isoYear(), af.InvalidOperationError),
  exprCase(
    "dt.daysInMonth: around the ends of months and years",
    days,
    x.dt.daysInMonth(),
    i8(31, 29, 31, 28, 31, null),
  ),
  exprCase("dt.daysInMonth: of no rows", { x: date() }, x.dt.daysInMonth(), i8()),
  exprCase("dt.daysInMonth: of numbers", { x: i32(1) }, x.dt.daysInMonth(), af.InvalidOperationError),
  exprCase(
    "dt.monthStart: around the ends of months and years",
    days,
    x.dt.monthStart(),
    date("2021-01-01", "2024-02-01", "2024-12-01", "1900-02-01", "1969-07-01", null),
  ),
  exprCase("dt.monthStart: of no rows", { x: date() }, x.dt.monthStart(), date()),
  exprCase("dt.monthStart: of numbers", { x: i32(1) }, x.dt.monthStart(), af.InvalidOperationError),
  exprCase(
    "dt.monthEnd: around the ends of months and years",
    days,
    x.dt.monthEnd(),
    date("2021-01-31", "2024-02-29", "2024-12-31", "1900-02-28", "1969-07-31", null),
  ),
  exprCase("dt.monthEnd: of no rows", { x: date() }, x.dt.monthEnd(), date()),
  exprCase("dt.monthEnd: of numbers", { x: i32(1) }, x.dt.monthEnd(), af.InvalidOperationError),
  frameCase(
    "dt.monthEnd: and its kin go by the local clock",
    zoned,
    (df) =>
      df.select({
        start: x.dt.monthStart(),
        end: x.dt.monthEnd(),
        quarter: x.dt.quarter(),
        week: x.dt.week(),
      }),
    {
      start: of(af.Datetime("ms", "Europe/Paris"))("2024-03-31T22:30:00Z", "2024-03-01T11:00:00Z", null),
      end: of(af.Datetime("ms", "Europe/Paris"))("2024-04-29T22:30:00Z", "2024-03-31T10:00:00Z", null),
      quarter: i8(2, 1, null),
      week: i8(14, 10, null),
    },
  ),
  exprCase(
    "dt.replaceTimeZone: the earliest of a repeated time",
    changes,
    x.dt.replaceTimeZone(PARIS, { ambiguous: "earliest", nonExistent: "null" }),
    of(af.Datetime("us", "Europe/Paris"))("2024-10-27T00:30:00Z", null, "2024-05-31T22:00:00Z", null),
  ),
  exprCase(
    "dt.replaceTimeZone: the latest of a repeated time",
    changes,
    x.dt.replaceTimeZone(PARIS, { ambiguous: "latest", nonExistent: "null" }),
    of(af.Datetime("us", "Europe/Paris"))("2024-10-27T01:30:00Z", null, "2024-05-31T22:00:00Z", null),
  ),
  exprCase(
    "dt.replaceTimeZone: null for a repeated time",
    changes,
    x.dt.replaceTimeZone(PARIS, { ambiguous: "null", nonExistent: "null" }),
    of(af.Datetime("us", "Europe/Paris"))(null, null, "2024-05-31T22:00:00Z", null),
  ),
  exprCase(
    "dt.replaceTimeZone: a skipped time, with a choice only for repeated ones",
    changes,
    x.dt.replaceTimeZone(PARIS, { ambiguous: "latest" }),
    raises(af.ComputeError, /does not exist/),
  ),
  exprCase(
    "dt.toString: iso, of naive times",
    changes,
    x.dt.toString("iso"),
    str("2024-10-27 02:30:00.000000", "2024-03-31 02:30:00.000000", "2024-06-01 00:00:00.000000", null),
  ),
  exprCase(
    "dt.toString: iso:strict, in a zone",
    zoned,
    x.dt.toString("iso:strict"),
    str("2024-04-01T00:30:00.000+02:00", "2024-03-10T12:00:00.000+01:00", null),
  ),
  exprCase(
    "dt.toString: iso, of Dates",
    days,
    x.dt.toString("iso"),
    str("2021-01-03", "2024-02-29", "2024-12-30", "1900-02-01", "1969-07-31", null),
  ),
  exprCase(
    "dt.toString: iso, of Times",
    { x: time("01:02:03", "01:02:03.0005") },
    x.dt.toString("iso"),
    str("01:02:03", "01:02:03.000500"),
  ),
  exprCase(
    "str.toDate: not strict",
    { x: str("2024-02-29", "2023-02-29", "n/a", null) },
    x.str.toDate("%Y-%m-%d", { strict: false }),
    date("2024-02-29", null, null, null),
  ),
  exprCase(
    "str.toDate: not strict, without a format",
    { x: str("2024-02-29", "n/a") },
    x.str.toDate(null, { strict: false }),
    date("2024-02-29", null),
  ),
  exprCase(
    "str.toDate: not strict, of an ambiguous date",
    { x: str("01/02/2024") },
    x.str.toDate(null, { strict: false }),
    raises(af.ComputeError, /ambiguous/),
  ),
  exprCase(
    "str.toDate: not strict, of no rows",
    { x: str() },
    x.str.toDate("%Y-%m-%d", { strict: false }),
    date(),
  ),
  exprCase(
    "str.toTime: not strict",
    { x: str("21:30", "25:00") },
    x.str.toTime("%H:%M", { strict: false }),
    time("21:30:00", null),
  ),
  exprCase(
    "str.toDatetime: local times in a zone and a unit",
    { x: str("2024-01-01 01:00", "x", null) },
    x.str.toDatetime("%Y-%m-%d %H:%M", { strict: false, timeZone: PARIS, timeUnit: "ms" }),
    of(af.Datetime("ms", "Europe/Paris"))("2024-01-01T00:00:00Z", null, null),
  ),
  exprCase(
    "str.toDatetime: offsets, into a zone",
    { x: str("2024-01-01 01:00 +0200") },
    x.str.toDatetime("%Y-%m-%d %H:%M %z", { timeZone: PARIS }),
    of(af.Datetime("us", "Europe/Paris"))("2023-12-31T23:00:00Z"),
  ),
  exprCase(
    "str.toDatetime: a repeated local time",
    { x: str("2024-10-27 02:30") },
    x.str.toDatetime("%Y-%m-%d %H:%M", { timeZone: PARIS, ambiguous: "latest" }),
    of(af.Datetime("us", "Europe/Paris"))("2024-10-27T01:30:00Z"),
  ),
  exprCase(
    "str.toDatetime: in a zone, each text by its own look",
    { x: str("2024-01-01T01:00:00", "2024-10-27T02:30:00Z", "2024-01-01 01:00:00.5-02:00", "2024-01-02") },
    x.str.toDatetime(null, { timeZone: PARIS }),
    of(af.Datetime("us", PARIS))(
      "2024-01-01T00:00:00Z",
      "2024-10-27T02:30:00Z",
      "2024-01-01T03:00:00.5Z",
      "2024-01-01T23:00:00Z",
    ),
  ),
  exprCase(
    "str.toDatetime: with options, of numbers",
    { x: i32(1) },
    x.str.toDatetime(null, { strict: false }),
    af.InvalidOperationError,
  ),
  exprCase("intRange: up to the number of rows", ends, af.intRange(0, af.len()), i64(0, 1, 2)),
  exprCase("intRange: counting down", ends, af.intRange(5, -1, { step: -2 }), i64(5, 3, 1)),
  exprCase("intRange: an empty one", ends, af.intRange(3, 3), i64()),
  eagerCase("intRange: eager", ends, () => af.intRange(1, 3, { eager: true }).toList(), value([1, 2])),
  exprCase("intRange: too long", ends, af.intRange(0, 2 ** 40), af.LimitError),
  exprCase("intRange: a step of zero", ends, () => af.intRange(0, 3, { step: 0 }), af.InvalidOperationError),
  exprCase("intRange: of Dates", ends, af.intRange(x.min(), x.max()), af.InvalidOperationError),
  exprCase(
    "dateRange: months are counted from the start",
    ends,
    af.dateRange(x.min(), x.max(), { interval: "1mo" }),
    date("2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30"),
  ),
  exprCase(
    "dateRange: without its ends",
    ends,
    af.dateRange(x.min(), x.max(), { interval: "13d", closed: "none" }),
    date("2024-02-13", "2024-02-26", "2024-03-10", "2024-03-23", "2024-04-05", "2024-04-18"),
  ),
  exprCase("dateRange: an end before the start", ends, af.dateRange(x.max(), x.min()), date()),
  exprCase(
    "dateRange: of a column without values",
    { x: date(null) },
    af.dateRange(x.min(), x.max()),
    date(),
  ),
  frameCase(
    "dateRange: in each group",
    { g: i32(1, 2, 1), x: date("2024-01-03", "2024-05-05", "2024-01-01") },
    (df) => df.groupBy("g").agg(af.dateRange(x.min(), x.max())),
    { g: i32(1, 2), x: of(af.List(af.Date))(["2024-01-01", "2024-01-02", "2024-01-03"], ["2024-05-05"]) },
  ),
  exprCase(
    "dateRange: hours as the interval",
    ends,
    af.dateRange(x.min(), x.max(), { interval: "1h" }),
    af.InvalidOperationError,
  ),
  exprCase(
    "dateRange: a column as an end",
    ends,
    af.dateRange(x, x.max()),
    raises(af.InvalidOperationError, /single values/),
  ),
  exprCase(
    "datetimeRange: weeks keep the local time",
    zoned,
    af.datetimeRange(x.min(), x.max(), { interval: "1w" }),
    of(af.Datetime("ms", "Europe/Paris"))(
      "2024-03-10T11:00:00Z",
      "2024-03-17T11:00:00Z",
      "2024-03-24T11:00:00Z",
      "2024-03-31T10:00:00Z",
    ),
  ),
  exprCase("datetimeRange: of numbers", ends, af.datetimeRange(1, 2), af.InvalidOperationError),
];
