import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, raises, series } from "../../kit/case.ts";
import { date, f64, i8, i16, i32, i64, nulls, of, str, time } from "../../kit/data.ts";
import { ms, newYork, ns, spanMs, spanNs, spanUs, tokyo, us } from "./data.ts";

const { col } = af;
const x = col("x");

const days = ["2024-02-29", "1969-12-31", "1900-03-01", "2000-12-31", null];
const onDays = (clock: string) => days.map((day) => day && `${day} ${clock}`);
const dates = { date: date(...days), ms: ms(...onDays("23:59:59.999")), us: us(...onDays("00:00")) };
const datesInNanos = { x: ns(...onDays("23:59:59.999999999")) };
const datesInZones = { west: newYork(...onDays("23:30")), east: tokyo(...onDays("00:30")) };

const dateParts = [
  ["year", i32(2024, 1969, 1900, 2000, null)],
  ["month", i8(2, 12, 3, 12, null)],
  ["day", i8(29, 31, 1, 31, null)],
  ["ordinalDay", i16(60, 365, 60, 366, null)],
  ["weekday", i8(4, 3, 4, 7, null)],
  ["date", date(...days)],
] as const;

const clocks = {
  us: us("2024-02-29 13:45:30.123456", "1969-12-31 23:59:58.000001", null),
  time: time("13:45:30.123456", "23:59:58.000001", null),
};
const kathmandu = of(af.Datetime("us", "Asia/Kathmandu"));
const clocksInZone = { x: kathmandu(...clocks.us.values) };

const timeParts = [
  ["hour", i8(13, 23, null)],
  ["minute", i8(45, 59, null)],
  ["second", i8(30, 58, null)],
  ["millisecond", i32(123, 0, null)],
  ["microsecond", i32(123_456, 1, null)],
  ["nanosecond", i32(123_456_000, 1000, null)],
] as const;

const lengths = [150_500, -150_500, 0, null];
const spans = { ms: spanMs(...lengths), us: spanUs(...lengths), ns: spanNs(...lengths) };

const totals = [
  ["totalMinutes", i64(2, -2, 0, null)],
  ["totalSeconds", i64(150, -150, 0, null)],
  ["totalMilliseconds", i64(150_500, -150_500, 0, null)],
  ["totalMicroseconds", i64(150.5e6, -150.5e6, 0, null)],
  ["totalNanoseconds", i64(150.5e9, -150.5e9, 0, null)],
] as const;

const ofAll =
  (part: (typeof dateParts | typeof timeParts | typeof totals)[number][0]) => (df: af.DataFrame) =>
    df.select(af.all().dt[part]());

export const partCases: Case[] = [
  ...dateParts.flatMap(([part, parts]) => [
    frameCase(`dt.${part}: leap days, before 1970, null`, dates, ofAll(part), {
      date: parts,
      ms: parts,
      us: parts,
    }),
    exprCase(`dt.${part}: the last nanosecond of a day`, datesInNanos, x.dt[part](), parts),
    frameCase(`dt.${part}: in the column's zone`, datesInZones, ofAll(part), { west: parts, east: parts }),
    exprCase(`dt.${part}: no rows`, { x: us() }, x.dt[part](), of(parts.dtype)()),
    exprCase(`dt.${part}: refuses a Time`, { x: time("01:00") }, x.dt[part](), af.InvalidOperationError),
  ]),
  ...timeParts.flatMap(([part, parts]) => [
    frameCase(`dt.${part}: Datetime and Time, before 1970, null`, clocks, ofAll(part), {
      us: parts,
      time: parts,
    }),
    exprCase(`dt.${part}: in the column's zone`, clocksInZone, x.dt[part](), parts),
    exprCase(`dt.${part}: no rows`, { x: us() }, x.dt[part](), of(parts.dtype)()),
    exprCase(`dt.${part}: refuses a Date`, { x: date("2024-01-01") }, x.dt[part](), af.InvalidOperationError),
  ]),
  ...totals.flatMap(([part, counts]) => [
    frameCase(`dt.${part}: every unit, toward zero`, spans, ofAll(part), {
      ms: counts,
      us: counts,
      ns: counts,
    }),
    exprCase(`dt.${part}: no rows`, { x: spanUs() }, x.dt[part](), i64()),
    exprCase(`dt.${part}: refuses a number`, { x: i64(1) }, x.dt[part](), af.InvalidOperationError),
  ]),
  exprCase(
    "dt.nanosecond: all nine digits",
    { x: ns("2024-02-29 00:00:01.123456789", "1969-12-31 23:59:59.999999999") },
    x.dt.nanosecond(),
    i32(123_456_789, 999_999_999),
  ),
  exprCase(
    "dt.hour: across a gap and an overlap",
    { x: newYork("2021-03-14 06:59Z", "2021-03-14 07:00Z", "2021-11-07 05:59Z", "2021-11-07 06:00Z") },
    x.dt.hour(),
    i8(1, 3, 1, 1),
  ),
  exprCase(
    "dt.year: before year 1 and after 9999",
    { x: date("-0221-09-04", "+10183-09-21") },
    x.dt.year(),
    i32(-221, 10_183),
  ),
  exprCase("dt.year: nothing but nulls", { x: nulls(null) }, x.dt.year(), i32(null)),
  exprCase(
    "dt.year: refuses text",
    { x: str("2024-01-01") },
    x.dt.year(),
    raises(af.InvalidOperationError, /Date or Datetime, got String/),
  ),
  eagerCase(
    "dt.month: on a Series",
    { x: date("2024-02-29") },
    (df) => df.getColumn("x").dt.month(),
    series("x", i8(2)),
  ),
  frameCase(
    "dt.year: as a key, and of an aggregate",
    { x: date("2023-05-01", "2024-01-01", "2023-07-01"), v: f64(1, 2, 4) },
    (df) => df.groupBy(x.dt.year()).agg(af.sum("v"), { last: x.max().dt.month() }),
    { x: i32(2023, 2024), v: f64(5, 2), last: i8(7, 1) },
  ),
  exprCase(
    "dt.totalMilliseconds: drops a fraction toward zero",
    { x: spanUs(1.999, -1.999) },
    x.dt.totalMilliseconds(),
    i64(1, -1),
  ),
  exprCase(
    "dt.totalNanoseconds: beyond 2^53",
    { x: spanMs(10_000_000_001) },
    x.dt.totalNanoseconds(),
    i64(10_000_000_001_000_000n),
  ),
  exprCase(
    "dt.totalNanoseconds: beyond Int64",
    { x: spanMs(1e13) },
    x.dt.totalNanoseconds(),
    af.ComputeError,
  ),
  frameCase(
    "dt.timestamp: each unit, rounded down",
    { x: us("2024-02-29 00:00:00.001001", "1969-12-31 23:59:59.999999", null) },
    (df) => df.select({ ms: x.dt.timestamp("ms"), us: x.dt.timestamp(), ns: x.dt.timestamp("ns") }),
    {
      ms: i64(1_709_164_800_001, -1, null),
      us: i64(1_709_164_800_001_001, -1, null),
      ns: i64(1_709_164_800_001_001_000n, -1000, null),
    },
  ),
  frameCase(
    "dt.timestamp: of a Date, and in a zone",
    { d: date("1969-12-31"), z: tokyo("1970-01-01 09:00:01") },
    (df) => df.select(af.all().dt.timestamp("ms")),
    { d: i64(-86_400_000), z: i64(1000) },
  ),
  exprCase("dt.timestamp: no rows", { x: ms() }, x.dt.timestamp(), i64()),
  exprCase("dt.timestamp: refuses a Duration", { x: spanUs(1) }, x.dt.timestamp(), af.InvalidOperationError),
  exprCase(
    "dt.timestamp: unknown unit",
    { x: us() },
    () => x.dt.timestamp("s" as never),
    af.InvalidOperationError,
  ),
];
