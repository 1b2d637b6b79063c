// Times beyond the calendars of JavaScript, Polars and the SQL engines.
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, outputsCase } from "../../kit/case.ts";
import { i8, i32, i64, of, str } from "../../kit/data.ts";

const [a, b] = [af.col("a"), af.col("b")];
const [FIRST, LAST] = [-(2n ** 63n), 2n ** 63n - 1n];
const asTime = a.cast(af.Datetime("ms"));
/** The calendar repeats after 400 years. */
const CYCLE_MS = 146_097 * 86_400_000;

export const farTimeCases: readonly Case[] = [
  outputsCase(
    "dt.year, dt.month, dt.day: of the first and last Datetime",
    { a: i64(FIRST, LAST) },
    [asTime.dt.year(), i32(-292_275_055, 292_278_994)],
    [asTime.dt.month(), i8(5, 8)],
    [asTime.dt.day(), i8(16, 17)],
  ),
  outputsCase(
    "cast: the first and last Datetime as text keep every digit",
    { a: i64(FIRST, LAST) },
    [asTime.cast(af.String), str("-292275055-05-16 16:47:04.192", "+292278994-08-17 07:12:55.807")],
    [
      a.cast(af.Datetime("ms", "America/New_York")).cast(af.String),
      str("-292275055-05-16 11:51:02.192-04:56", "+292278994-08-17 03:12:55.807-04:00"),
    ],
  ),
  outputsCase(
    "dt.offsetBy, dt.truncate: by months, 280,000 years from now",
    { a: i64(700 * CYCLE_MS + 5) },
    [asTime.dt.offsetBy("1mo").cast(af.Int64), i64(700 * CYCLE_MS + 31 * 86_400_000 + 5)],
    [asTime.dt.truncate("1mo").cast(af.Int64), i64(700 * CYCLE_MS)],
  ),
  frameCase(
    "filter: beside a time that no Date holds",
    { a: i64(LAST, 0), b: i32(1, 0) },
    (df) => df.withColumns(asTime).filter(b.gt(0)).head(1).select(a.cast(af.Int64)),
    { a: i64(LAST) },
  ),
  frameCase(
    "concat, unpivot: of times that no Date holds",
    { a: i64(FIRST) },
    (df) => {
      const times = df.select(asTime);
      return af.concat([times, times]).unpivot().select(af.col("value").cast(af.Int64));
    },
    { value: i64(FIRST, FIRST) },
  ),
  frameCase(
    "join: leaves out a day that no Date holds",
    { a: i32(-2_000_000_000, 3), b: i32(9, 0) },
    (df) => df.select({ b: b.mul(2) }).join(df.withColumns(a.cast(af.Date)), { on: "b", how: "left" }),
    { b: i32(18, 0), a: of(af.Date)(null, "1970-01-04") },
  ),
];
