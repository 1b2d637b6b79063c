// Dates and times from and to text.
import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, frameCase, raises } from "../../kit/case.ts";
import { cat, date, i64, nulls, of, str, time } from "../../kit/data.ts";
import { ms, newYork, ns, spanUs, us, utc } from "./data.ts";

const x = af.col("x");
const invalid = af.InvalidOperationError;

const moments = { x: us("2021-01-03 00:04:09.12", "1969-12-29 15:30", null) };
const written = [
  ["%Y-%m-%d %H:%M:%S", "2021-01-03 00:04:09", "1969-12-29 15:30:00"],
  ["%a %A %b %h %B", "Sun Sunday Jan Jan January", "Mon Monday Dec Dec December"],
  ["%C %y %q %j %u %w", "20 21 1 003 7 0", "19 69 4 363 1 1"],
  ["%G %g %V %U %W", "2020 20 53 01 00", "1970 70 01 52 52"],
  ["%I %l %k %p %P", "12 12  0 AM am", "03  3 15 PM pm"],
  ["%e|%-d|%_m|%0e|%-H", " 3|3| 1|03|0", "29|29|12|29|15"],
  ["%f %3f %6f %9f", "120000000 120 120000 120000000", "000000000 000 000000 000000000"],
  ["%S%.f %.3f %.6f %.9f", "09.120 .120 .120000 .120000000", "00 .000 .000000 .000000000"],
  ["%F %D %x %v", "2021-01-03 01/03/21 01/03/21  3-Jan-2021", "1969-12-29 12/29/69 12/29/69 29-Dec-1969"],
  ["%R %T %X %r", "00:04 00:04:09 00:04:09 12:04:09 AM", "15:30 15:30:00 15:30:00 03:30:00 PM"],
  ["%c", "Sun Jan  3 00:04:09 2021", "Mon Dec 29 15:30:00 1969"],
  ["%s", "1609632249", "-203400"],
  ["'%Y' 100%% é%t%n", "'2021' 100% é\t\n", "'1969' 100% é\t\n"],
];

const readDates = [
  ["%d/%m/%Y", "03/01/2021", "29/12/1969"],
  ["%Y%m%d", "20210103", "19691229"],
  ["%A, %B %e, %Y", "Sunday, January  3, 2021", "monday, DEC 29, 1969"],
  ["%a %d %b %Y", "Sun 3 Jan 2021", "Mon 29 Dec 1969"],
  ["%Y-%j", "2021-003", "1969-363"],
  ["%G-W%V-%u", "2020-W53-7", "1970-W01-1"],
  ["%Y %U %w", "2021 01 0", "1969 52 1"],
  ["%Y %W %u", "2021 00 7", "1969 52 1"],
  ["%F %R", "2021-01-03 23:59", "1969-12-29 00:00"],
];

const misfits = [
  ["%F", "2021-02-29"],
  ["%F", "2021-13-01"],
  ["%F", "2021-01-03 and more"],
  ["%F", ""],
  ["%F %R", "2021-01-03 24:00"],
  ["%a %F", "Mon 2021-01-03"],
];

export const formatCases: Case[] = [
  ...written.map(([format, ...texts]) =>
    exprCase(`dt.toString: ${format}`, moments, x.dt.toString(format), str(...texts, null)),
  ),
  exprCase(
    "dt.toString: offsets in a repeated hour",
    { x: newYork("2021-11-07 05:30Z", "2021-11-07 06:30Z") },
    x.dt.toString("%+ %z %::z %:::z"),
    str("2021-11-07T01:30:00-04:00 -0400 -04:00:00 -04", "2021-11-07T01:30:00-05:00 -0500 -05:00:00 -05"),
  ),
  frameCase(
    "dt.toString: names of zones",
    {
      a: newYork("2021-01-01", "2021-07-01"),
      b: of(af.Datetime("us", "Europe/Berlin"))("2021-01-01", "2021-07-01"),
      c: utc("2021-01-01", null),
    },
    (df) => df.select(af.all().dt.toString("%Z")),
    { a: str("EST", "EDT"), b: str("CET", "CEST"), c: str("UTC", null) },
  ),
  exprCase(
    "dt.toString: nanoseconds",
    { x: ns("1969-12-31 23:59:59.999999999") },
    x.dt.toString("%FT%T%.f"),
    str("1969-12-31T23:59:59.999999999"),
  ),
  exprCase(
    "dt.toString: a Date of any year",
    { x: date("0033-04-03", "-0221-09-04", "+10183-09-21") },
    x.dt.toString("%F"),
    str("0033-04-03", "-0221-09-04", "+10183-09-21"),
  ),
  exprCase(
    "dt.toString: a Time",
    { x: time("13:05:00.0045", null) },
    x.dt.toString("%I:%M%P%.f"),
    str("01:05pm.004500", null),
  ),
  exprCase("dt.toString: no rows", { x: date() }, x.dt.toString("%F"), str()),
  exprCase(
    "dt.toString: a Date has no hour",
    { x: date() },
    x.dt.toString("%H"),
    raises(invalid, /%H needs a time/),
  ),
  exprCase("dt.toString: a Time has no year", { x: time() }, x.dt.toString("%Y"), invalid),
  exprCase("dt.toString: a naive value has no offset", moments, x.dt.toString("%z"), invalid),
  exprCase("dt.toString: unknown directive", moments, x.dt.toString("%Q"), raises(invalid, /"%Q"/)),
  exprCase("dt.toString: a percent sign at the end", moments, x.dt.toString("%Y%"), invalid),
  exprCase("dt.toString: refuses a Duration", { x: spanUs(1) }, x.dt.toString("%H"), invalid),

  ...readDates.map(([format, ...texts]) =>
    exprCase(
      `str.toDate: ${format}`,
      { x: str(...texts, null) },
      x.str.toDate(format),
      date("2021-01-03", "1969-12-29", null),
    ),
  ),
  exprCase(
    "str.toDate: two-digit years turn at 70",
    { x: str("69/1/2", "70/1/2") },
    x.str.toDate("%y/%m/%d"),
    date("2069-01-02", "1970-01-02"),
  ),
  exprCase(
    "str.toDate: a month alone is its first day",
    { x: str("2020-02") },
    x.str.toDate("%Y-%m"),
    date("2020-02-01"),
  ),
  exprCase(
    "str.toDate: infers ISO",
    { x: str("2020-02-29", null, "1900-01-02") },
    x.str.toDate(),
    date("2020-02-29", null, "1900-01-02"),
  ),
  exprCase(
    "str.toDate: infers what has one reading",
    { x: str("2020/1/2", "20200102", "13.01.2020", "1/13/2020", "02-02-2020") },
    x.str.toDate(),
    date("2020-01-02", "2020-01-02", "2020-01-13", "2020-01-13", "2020-02-02"),
  ),
  exprCase(
    "str.toDate: inference does not drop a time",
    { x: str("2020-01-02 03:04") },
    x.str.toDate(),
    af.ComputeError,
  ),
  exprCase(
    "str.toDate: a Categorical",
    { x: cat("2020-01-02", "2020-01-02") },
    x.str.toDate("%F"),
    date("2020-01-02", "2020-01-02"),
  ),
  frameCase(
    "str.toDate: text that a filter has removed is not read",
    { x: str("none", "2020-01-02") },
    (df) => df.filter(x.ne("none")).select(x.str.toDate("%F")),
    { x: date("2020-01-02") },
  ),

  exprCase(
    "str.toDatetime: a format",
    { x: str("03.01.2021 12:04:09 AM", "29.12.1969 03:30:00 pm", null) },
    x.str.toDatetime("%d.%m.%Y %r"),
    us("2021-01-03 00:04:09", "1969-12-29 15:30", null),
  ),
  exprCase(
    "str.toDatetime: a date alone is midnight",
    { x: str("2020-01-02") },
    x.str.toDatetime("%F"),
    us("2020-01-02"),
  ),
  exprCase(
    "str.toDatetime: %.f is optional",
    { x: str("2020-01-02 03:04:05.5", "2020-01-02 03:04:05") },
    x.str.toDatetime("%F %T%.f"),
    us("2020-01-02 03:04:05.5", "2020-01-02 03:04:05"),
  ),
  exprCase(
    "str.toDatetime: %.3f gives milliseconds",
    { x: str("1969-12-31 23:59:59.999") },
    x.str.toDatetime("%F %T%.3f"),
    ms("1969-12-31 23:59:59.999"),
  ),
  exprCase(
    "str.toDatetime: %.9f gives nanoseconds",
    { x: str("2020-01-02 03:04:05.123456789") },
    x.str.toDatetime("%F %T%.9f"),
    ns("2020-01-02 03:04:05.123456789"),
  ),
  exprCase(
    "str.toDatetime: %f is a fraction",
    { x: str("2020-01-02 03:04:05.123") },
    x.str.toDatetime("%F %T.%f"),
    us("2020-01-02 03:04:05.123"),
  ),
  exprCase(
    "str.toDatetime: %z gives UTC",
    { x: str("2020-01-02 00:04 +0100", "2020-01-02 00:04 -03:30") },
    x.str.toDatetime("%F %R %z"),
    utc("2020-01-01 23:04", "2020-01-02 03:34"),
  ),
  exprCase(
    "str.toDatetime: %s",
    { x: str("100", "-1") },
    x.str.toDatetime("%s"),
    us("1970-01-01 00:01:40", "1969-12-31 23:59:59"),
  ),
  exprCase(
    "str.toDatetime: infers ISO",
    { x: str("2020-01-02T03:04:05", "1969-12-31 23:59:59.999999", null) },
    x.str.toDatetime(),
    us("2020-01-02 03:04:05", "1969-12-31 23:59:59.999999", null),
  ),
  exprCase(
    "str.toDatetime: infers other spellings",
    { x: str("2020-01-02", "2020/1/2 3:04", "20200102T030405", "20200102030405", "31/01/2020 1:30 PM") },
    x.str.toDatetime(),
    us("2020-01-02", "2020-01-02 03:04", "2020-01-02 03:04:05", "2020-01-02 03:04:05", "2020-01-31 13:30"),
  ),
  exprCase(
    "str.toDatetime: an inferred offset moves the value to UTC",
    { x: str("2020-01-02T03:04:05Z", "2020-01-02T00:04:05+01:00") },
    x.str.toDatetime(),
    us("2020-01-02 03:04:05", "2020-01-01 23:04:05"),
  ),
  exprCase(
    "str.toDatetime: beyond the range of nanoseconds",
    { x: str("2300-01-01 00:00:00.000000000") },
    x.str.toDatetime("%F %T%.9f"),
    invalid,
  ),
  exprCase("str.toDatetime: %I needs %p", { x: str() }, x.str.toDatetime("%F %I:%M"), invalid),
  ...misfits.map(([format, text]) =>
    exprCase(
      `str.toDatetime: "${text}" does not fit ${format}`,
      { x: str(text) },
      x.str.toDatetime(format),
      invalid,
    ),
  ),
  ...(["toDate", "toDatetime"] as const).map((method) =>
    exprCase(
      `str.${method}: refuses to guess the order of day and month`,
      { x: str("13/01/2020", "01/02/2020") },
      x.str[method](),
      raises(af.ComputeError, /"01.02.2020".*ambiguous/),
    ),
  ),

  exprCase(
    "str.toTime: a format",
    { x: str("12.05 AM", "12.05 PM", null) },
    x.str.toTime("%I.%M %p"),
    time("00:05", "12:05", null),
  ),
  exprCase(
    "str.toTime: inferred",
    { x: str("3:04", "23:59:59.123456789", null) },
    x.str.toTime(),
    time("03:04", "23:59:59.123456789", null),
  ),
  exprCase("str.toTime: no such time", { x: str("12:60") }, x.str.toTime("%R"), raises(invalid, /"12:60"/)),

  ...(
    [
      ["toDate", date],
      ["toDatetime", us],
      ["toTime", time],
    ] as const
  ).flatMap(([method, column]) => [
    exprCase(`str.${method}: no rows`, { x: str() }, x.str[method](), column()),
    exprCase(`str.${method}: nothing but nulls`, { x: nulls(null) }, x.str[method](), column(null)),
    exprCase(
      `str.${method}: no format to infer`,
      { x: str("soon") },
      x.str[method](),
      raises(af.ComputeError, /"soon"/),
    ),
    exprCase(`str.${method}: unknown directive`, { x: str() }, x.str[method]("%Q"), invalid),
    exprCase(`str.${method}: refuses a number`, { x: i64(20200102) }, x.str[method](), invalid),
  ]),
];
