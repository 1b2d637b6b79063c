import * as af from "../../../src/entries/index.ts";
import { date, f64, i32, i64, of, str, time } from "../../kit/data.ts";
import type { CastRow } from "./row.ts";

const units = ["ms", "us", "ns"] as const;
const [ms, us, ns] = units.map((unit) => of(af.Datetime(unit)));
const [millis, micros, nanos] = units.map((unit) => of(af.Duration(unit)));
const tokyo = of(af.Datetime("ms", "Asia/Tokyo"));
const newYork = of(af.Datetime("us", "America/New_York"));

export const timeCasts: CastRow[] = [
  ["days from 1970", date("1969-12-31", "2000-02-29", null), i32(-1, 11016, null)],
  ["days from 1970", i64(-1, 11016, 2 ** 31), date("1969-12-31", "2000-02-29", null)],
  ["drops the fraction", f64(1.9, Number.NaN), date("1970-01-02", null)],
  ["midnight", date("1969-12-31", null), us("1969-12-31T00:00", null)],
  ["midnight in UTC", date("2020-01-01"), tokyo("2020-01-01T00:00Z")],
  ["out of range", date("2262-04-11", "2262-04-12"), ns("2262-04-11T00:00", null)],
  ["rounds down", us("1969-12-31T23:59:59.999999", "2020-02-29T23:59"), date("1969-12-31", "2020-02-29")],
  ["the day in UTC", tokyo("2020-01-02T08:59", "2020-01-02T09:00"), date("2020-01-01", "2020-01-02")],
  [
    "the clock in UTC",
    newYork("2021-11-07T05:30Z", "2021-11-07T06:30Z", "2021-11-07T03:00Z"),
    time("05:30:00", "06:30:00", "03:00:00"),
  ],
  [
    "before 1970",
    ns("1969-12-31T23:59:59.999999999", "2020-01-01T01:02:03.000000004"),
    time("23:59:59.999999999", "01:02:03.000000004"),
  ],
  [
    "rounds down",
    ns("1969-12-31T23:59:59.999999999", "2020-01-01T00:00:00.001999999"),
    ms("1969-12-31T23:59:59.999", "2020-01-01T00:00:00.001"),
  ],
  ["out of range", ms("1677-01-01T00:00", "2020-01-01T00:00:00.001"), ns(null, "2020-01-01T00:00:00.001")],
  ["the same instant", tokyo("2020-01-01T00:00Z"), newYork("2020-01-01T00:00Z")],
  ["reads as UTC", ms("2020-01-01T00:00"), tokyo("2020-01-01T00:00Z")],
  ["gives UTC", tokyo("2020-01-01T09:00"), ms("2020-01-01T00:00")],
  ["exact", ns("2020-01-01T00:00:00.000000001"), i64(1577836800000000001n)],
  [
    "exact",
    i64(1577836800000000001n, -1),
    ns("2020-01-01T00:00:00.000000001", "1969-12-31T23:59:59.999999999"),
  ],
  ["out of range", ms("2020-01-01T00:00", "1970-01-01T00:00:01"), i32(null, 1000)],
  ["rounds toward zero", micros(-0.001, -1.001, 1.999, null), millis(0, -1, 1, null)],
  ["out of range", millis(2 ** 53 - 1, -5), nanos(null, -5)],
  ["its own units", micros(-1.5, null), i64(-1500, null)],
  ["a count of its units", str("-1500", "1s"), micros(-1.5, null)],
  ["nanoseconds", time("23:59:59.999999999", null), i64(86399999999999, null)],
  ["within a day", i64(-1, 0, 86399999999999, 86400e9), time(null, "00:00:00", "23:59:59.999999999", null)],
  ["since midnight", time("00:00:01.0019"), millis(1001)],
  ["ISO 8601", date("0001-01-01", "2020-02-29", null), str("0001-01-01", "2020-02-29", null)],
  ["whole seconds", time("01:02:03.004", null), str("01:02:03", null)],
  ["the digits of the unit", ns("1969-12-31T23:59:59.5", null), str("1969-12-31 23:59:59.500000000", null)],
  [
    "with its offset",
    newYork("2021-07-01T12:00Z", "2021-01-01T12:00Z"),
    str("2021-07-01 08:00:00.000000-04:00", "2021-01-01 07:00:00.000000-05:00"),
  ],
  ["ISO 8601", str("2020-02-29", "2021-02-29", "29/02/2020", ""), date("2020-02-29", null, null, null)],
  ["ISO 8601", str("01:02:03.5", "24:00:00", "noon"), time("01:02:03.5", null, null)],
  [
    "ISO 8601",
    str("2020-01-01T01:02:03.000004", "2020-01-01 01:02:03", "soon"),
    us("2020-01-01T01:02:03.000004", "2020-01-01T01:02:03", null),
  ],
];
