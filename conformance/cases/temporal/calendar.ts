// Time zones, truncate and offsetBy.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises } from "../../kit/case.ts";
import { date, of, str, time } from "../../kit/data.ts";
import { ms, NEW_YORK, newYork, ns, spanUs, tokyo, us, utc } from "./data.ts";

const x = af.col("x");
const invalid = af.InvalidOperationError;

const moments = { x: us("2020-08-19 13:47:36.123456", "1969-12-31 23:05:06.123456", null) };
const twoDays = { x: date("1969-12-31", "2020-01-31", null) };
const aroundChanges = {
  x: newYork("2021-11-07 05:30Z", "2021-11-07 06:30Z", "2021-11-07 07:30Z", "2021-03-14 07:30Z"),
};
const saoPaulo = of(af.Datetime("ms", "America/Sao_Paulo"));

const truncations = [
  ["1ns", "2020-08-19 13:47:36.123456", "1969-12-31 23:05:06.123456"],
  ["10us", "2020-08-19 13:47:36.12345", "1969-12-31 23:05:06.12345"],
  ["5ms", "2020-08-19 13:47:36.12", "1969-12-31 23:05:06.12"],
  ["10s", "2020-08-19 13:47:30", "1969-12-31 23:05"],
  ["15m", "2020-08-19 13:45", "1969-12-31 23:00"],
  ["1h30m", "2020-08-19 13:30", "1969-12-31 22:30"],
  ["7h", "2020-08-19 10:00", "1969-12-31 17:00"],
  ["1d", "2020-08-19", "1969-12-31"],
  ["2d", "2020-08-18", "1969-12-30"],
  ["1w", "2020-08-17", "1969-12-29"],
  ["2w", "2020-08-10", "1969-12-22"],
  ["1mo", "2020-08-01", "1969-12-01"],
  ["5mo", "2020-06-01", "1969-08-01"],
  ["1q", "2020-07-01", "1969-10-01"],
  ["1y", "2020-01-01", "1969-01-01"],
  ["3y", "2018-01-01", "1967-01-01"],
];

const monthEnds = { x: us("2020-01-31 12:00", "2020-02-29 00:00", "1969-12-31 23:59:59.5", null) };
const offsets = [
  ["500ms", "2020-01-31 12:00:00.5", "2020-02-29 00:00:00.5", "1970-01-01"],
  ["-1us", "2020-01-31 11:59:59.999999", "2020-02-28 23:59:59.999999", "1969-12-31 23:59:59.499999"],
  ["3d12h4m25s", "2020-02-04 00:04:25", "2020-03-03 12:04:25", "1970-01-04 12:04:24.5"],
  ["-2w", "2020-01-17 12:00", "2020-02-15", "1969-12-17 23:59:59.5"],
  ["1mo", "2020-02-29 12:00", "2020-03-29", "1970-01-31 23:59:59.5"],
  ["-1mo1d", "2019-12-30 12:00", "2020-01-28", "1969-11-29 23:59:59.5"],
  ["1q", "2020-04-30 12:00", "2020-05-29", "1970-03-31 23:59:59.5"],
  ["-1y", "2019-01-31 12:00", "2019-02-28", "1968-12-31 23:59:59.5"],
  ["0d", "2020-01-31 12:00", "2020-02-29", "1969-12-31 23:59:59.5"],
];

export const calendarCases: Case[] = [
  exprCase(
    "dt.convertTimeZone: keeps the instant",
    { x: newYork("2021-11-07 05:30Z", "1960-01-01 00:00Z", null) },
    x.dt.convertTimeZone("Asia/Tokyo"),
    tokyo("2021-11-07 14:30", "1960-01-01 09:00", null),
  ),
  exprCase(
    "dt.convertTimeZone: a naive value is in UTC, and the unit stays",
    { x: ns("2021-01-01 00:00:00.000000001") },
    x.dt.convertTimeZone("Asia/Tokyo"),
    of(af.Datetime("ns", "Asia/Tokyo"))("2021-01-01 09:00:00.000000001"),
  ),
  exprCase("dt.convertTimeZone: no rows", { x: utc() }, x.dt.convertTimeZone(NEW_YORK), newYork()),
  exprCase(
    "dt.convertTimeZone: refuses null",
    { x: utc() },
    () => x.dt.convertTimeZone(null as never),
    invalid,
  ),
  exprCase(
    "dt.replaceTimeZone: gives a zone",
    { x: us("2021-03-14 01:59", "2021-03-14 03:00", "1960-07-01", null) },
    x.dt.replaceTimeZone(NEW_YORK),
    newYork("2021-03-14 06:59Z", "2021-03-14 07:00Z", "1960-07-01 04:00Z", null),
  ),
  exprCase(
    "dt.replaceTimeZone: null takes it away",
    aroundChanges,
    x.dt.replaceTimeZone(null),
    us("2021-11-07 01:30", "2021-11-07 01:30", "2021-11-07 02:30", "2021-03-14 03:30"),
  ),
  exprCase(
    "dt.replaceTimeZone: from one zone to another",
    { x: tokyo("2021-07-01 12:00:00.000001") },
    x.dt.replaceTimeZone(NEW_YORK),
    newYork("2021-07-01 16:00:00.000001Z"),
  ),
  exprCase(
    "dt.replaceTimeZone: its own zone changes nothing",
    aroundChanges,
    x.dt.replaceTimeZone(NEW_YORK),
    aroundChanges.x,
  ),
  exprCase(
    "dt.replaceTimeZone: UTC",
    { x: us("2021-07-01 12:00") },
    x.dt.replaceTimeZone("UTC"),
    utc("2021-07-01 12:00"),
  ),
  exprCase("dt.replaceTimeZone: no rows", { x: us() }, x.dt.replaceTimeZone(NEW_YORK), newYork()),
  exprCase(
    "dt.replaceTimeZone: a time in a gap",
    { x: us("2021-03-14 02:30") },
    x.dt.replaceTimeZone(NEW_YORK),
    raises(af.ComputeError, /02:30.* does not exist/),
  ),
  exprCase(
    "dt.replaceTimeZone: a time in an overlap",
    { x: us("2021-11-07 01:30") },
    x.dt.replaceTimeZone(NEW_YORK),
    raises(af.ComputeError, /01:30.* is ambiguous/),
  ),
  ...(["convertTimeZone", "replaceTimeZone"] as const).flatMap((method) => [
    exprCase(`dt.${method}: unknown zone`, moments, x.dt[method]("Mars/Olympus"), raises(invalid, /Olympus/)),
    exprCase(`dt.${method}: refuses a Date`, twoDays, x.dt[method]("UTC"), invalid),
  ]),

  ...truncations.map(([every, ...floors]) =>
    exprCase(`dt.truncate: ${every}`, moments, x.dt.truncate(every), us(...floors, null)),
  ),
  frameCase(
    "dt.truncate: a Date",
    twoDays,
    (df) => df.select({ d: x.dt.truncate("2d"), w: x.dt.truncate("1w"), q: x.dt.truncate("1q") }),
    {
      d: date("1969-12-30", "2020-01-31", null),
      w: date("1969-12-29", "2020-01-27", null),
      q: date("1969-10-01", "2020-01-01", null),
    },
  ),
  frameCase(
    "dt.truncate: keeps the unit",
    { a: ms("1969-12-31 23:59:59.999"), b: ns("2020-01-01 00:00:00.999999999") },
    (df) => df.select(af.all().dt.truncate("250ms")),
    { a: ms("1969-12-31 23:59:59.75"), b: ns("2020-01-01 00:00:00.75") },
  ),
  exprCase(
    "dt.truncate: a repeated hour stays two hours",
    aroundChanges,
    x.dt.truncate("1h"),
    newYork("2021-11-07 05:00Z", "2021-11-07 06:00Z", "2021-11-07 07:00Z", "2021-03-14 07:00Z"),
  ),
  exprCase(
    "dt.truncate: by the local clock, out of a gap",
    aroundChanges,
    x.dt.truncate("2h"),
    newYork("2021-11-07 00:00", "2021-11-07 00:00", "2021-11-07 02:00", "2021-03-14 03:00"),
  ),
  exprCase(
    "dt.truncate: to local midnight",
    aroundChanges,
    x.dt.truncate("1d"),
    newYork("2021-11-07", "2021-11-07", "2021-11-07", "2021-03-14"),
  ),
  exprCase(
    "dt.truncate: a day without a midnight",
    { x: saoPaulo("2018-11-04 10:00") },
    x.dt.truncate("1d"),
    saoPaulo("2018-11-04 01:00"),
  ),
  exprCase("dt.truncate: no rows", { x: us() }, x.dt.truncate("1mo"), us()),
  exprCase("dt.truncate: refuses a Time", { x: time("01:30") }, x.dt.truncate("1h"), invalid),
  ...["0d", "-1d", "1mo1d", "1w1h", "1i"].map((every) =>
    exprCase(`dt.truncate: refuses ${every}`, moments, () => x.dt.truncate(every), invalid),
  ),

  ...offsets.map(([by, ...moved]) =>
    exprCase(`dt.offsetBy: ${by}`, monthEnds, x.dt.offsetBy(by), us(...moved, null)),
  ),
  frameCase(
    "dt.offsetBy: a Date becomes the day that it reaches",
    twoDays,
    (df) => df.select({ a: x.dt.offsetBy("1mo1d"), b: x.dt.offsetBy("25h"), c: x.dt.offsetBy("-1h") }),
    {
      a: date("1970-02-01", "2020-03-01", null),
      b: date("1970-01-01", "2020-02-01", null),
      c: date("1969-12-30", "2020-01-30", null),
    },
  ),
  exprCase(
    "dt.offsetBy: keeps nanoseconds",
    { x: ns("2020-01-31 00:00:00.000000001") },
    x.dt.offsetBy("1mo1ns"),
    ns("2020-02-29 00:00:00.000000002"),
  ),
  frameCase(
    "dt.offsetBy: a day is not 24 hours in a zone",
    { x: newYork("2021-03-13 12:00", "2021-11-06 12:00") },
    (df) => df.select({ day: x.dt.offsetBy("1d"), hours: x.dt.offsetBy("24h") }),
    {
      day: newYork("2021-03-14 12:00", "2021-11-07 12:00"),
      hours: newYork("2021-03-14 13:00", "2021-11-07 11:00"),
    },
  ),
  exprCase(
    "dt.offsetBy: forward into a gap and an overlap",
    { x: newYork("2021-03-13 02:30", "2021-11-06 01:30") },
    x.dt.offsetBy("1d"),
    newYork("2021-03-14 01:30", "2021-11-07 01:30-04:00"),
  ),
  exprCase(
    "dt.offsetBy: back into a gap and an overlap",
    { x: newYork("2021-03-15 02:30", "2021-11-08 01:30") },
    x.dt.offsetBy("-1d"),
    newYork("2021-03-14 03:30", "2021-11-07 01:30-05:00"),
  ),
  exprCase("dt.offsetBy: no rows", { x: date() }, x.dt.offsetBy("1y"), date()),
  exprCase(
    "dt.offsetBy: out of the unit's range",
    { x: ns("2020-01-01") },
    x.dt.offsetBy("300y"),
    af.ComputeError,
  ),
  exprCase("dt.offsetBy: refuses a Duration", { x: spanUs(1) }, x.dt.offsetBy("1d"), invalid),
  exprCase("dt.offsetBy: refuses text", { x: str("2020-01-01") }, x.dt.offsetBy("1d"), invalid),
  ...["", "1", "1.5h", "1d-2h", "1 day", "2i", "1d2i"].map((by) =>
    exprCase(`dt.offsetBy: refuses "${by}"`, moments, () => x.dt.offsetBy(by), invalid),
  ),
];
