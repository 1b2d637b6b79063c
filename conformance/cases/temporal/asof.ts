import type { JoinAsofOptions } from "../../../src/api/frame/time.ts";
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, frames, raises } from "../../kit/case.ts";
import {
  bool,
  cat,
  type Data,
  date,
  f32,
  f64,
  i32,
  i64,
  i128,
  of,
  str,
  type TestColumn,
} from "../../kit/data.ts";
import { ms, newYork, ns, us } from "./data.ts";

const invalid = af.InvalidOperationError;

function asof(
  what: string,
  left: Data,
  right: Data,
  options: JoinAsofOptions,
  outcome: Parameters<typeof frameCase>[3],
): Case {
  return frameCase(`joinAsof: ${what}`, frames(left, right), (a, b) => a.joinAsof(b, options), outcome);
}

/** Expects the right row, by its number, that each left key finds. */
function matches(
  what: string,
  left: TestColumn,
  right: TestColumn,
  options: JoinAsofOptions,
  ...rows: (number | null)[]
): Case {
  const row = i32(...right.values.keys());
  return asof(what, { t: left }, { t: right, row }, { on: "t", ...options }, { t: left, row: i32(...rows) });
}

const [keys, marks] = [i64(0, 1, 3, 4, 8, 12), i64(1, 5, 9)];
const [repeatedKeys, repeats] = [i64(1, 2, 5), i64(1, 1, 3, 3, 5, 5)];
const money = of(af.Decimal(9, 2));
const one = { t: i64(1) };
const trades = { t: i64(2, 1, 4, 4, 5), g: str("a", "b", "a", "c", null) };
const quotes = { t: i64(3, 0, 1, 0), g: str("a", "b", "b", null), v: f64(10, 20, 30, 40) };
const texts = of(af.List(af.String));

export const asofCases: Case[] = [
  matches("backward by default", keys, marks, {}, null, 0, 0, 0, 1, 2),
  matches("forward", keys, marks, { strategy: "forward" }, 0, 0, 1, 1, 2, null),
  matches("nearest, with a tie going forward", keys, marks, { strategy: "nearest" }, 0, 0, 1, 1, 2, 2),
  matches("backward takes the last of equal rows", repeatedKeys, repeats, {}, 1, 1, 5),
  matches("forward takes the first of equal rows", repeatedKeys, repeats, { strategy: "forward" }, 0, 2, 4),
  matches("nearest takes the last of equal rows", repeatedKeys, repeats, { strategy: "nearest" }, 1, 3, 5),
  matches("tolerance, backward", keys, marks, { tolerance: 2 }, null, 0, 0, null, null, null),
  matches("tolerance, forward", keys, marks, { strategy: "forward", tolerance: 1 }, 0, 0, null, 1, 2, null),
  matches("tolerance, nearest", keys, marks, { strategy: "nearest", tolerance: 1 }, 0, 0, null, 1, 2, null),
  matches("a tolerance of 0", keys, marks, { tolerance: 0 }, null, 0, null, null, null, null),
  matches("null keys match nothing", i64(null, 0, 2), i64(null, 1), {}, null, null, 1),
  matches("no left rows", i64(), marks, {}),
  matches("no right rows", i64(1), i64(), { strategy: "nearest" }, null),
  matches("integers meet floats", i32(1, 2), f64(0.75, 1.5), { tolerance: 0.25 }, 0, null),
  matches("NaN comes last", f64(1, Number.NaN), f64(0, Number.NaN), {}, 0, 1),
  matches(
    "integers beyond 2^53",
    i64(2n ** 60n + 1n),
    i64(2n ** 60n, 2n ** 60n + 3n),
    { strategy: "nearest", tolerance: 1n },
    0,
  ),
  matches("Decimal", money("1.25", "1.26"), money("1.00"), { tolerance: 0.259 }, 0, null),
  matches("text", str("a", "c"), str("b", "d"), {}, null, 0),
  matches(
    "Date",
    date("1969-12-31", "1970-01-07", "1970-01-08"),
    date("1969-12-31"),
    { tolerance: "1w" },
    0,
    0,
    null,
  ),
  matches(
    "different units",
    ms("2020-01-01 00:00:01", "2020-01-01 00:00:03"),
    ns("2020-01-01", "2020-01-01 00:00:01.000000001"),
    { tolerance: "1s500ms" },
    0,
    null,
  ),
  matches(
    "a repeated hour",
    newYork("2021-11-07 01:10-05:00"),
    newYork("2021-11-07 01:50-04:00"),
    { tolerance: "20m" },
    0,
  ),
  asof(
    "by, sorted only within groups",
    trades,
    quotes,
    { on: "t", by: "g" },
    { ...trades, v: f64(null, 30, 10, null, null) },
  ),
  asof(
    "by, nearest",
    trades,
    { ...quotes, g: cat(...quotes.g.values) },
    { on: "t", by: ["g"], strategy: "nearest" },
    { ...trades, v: f64(10, 30, 10, null, null) },
  ),
  asof(
    "keys of other names",
    { a: i64(2, 2), g: str("x", "x"), k: i32(1, 2) },
    { b: i64(1), h: str("x"), l: i32(2) },
    { leftOn: "a", rightOn: "b", byLeft: ["g", "k"], byRight: ["h", "l"] },
    { a: i64(2, 2), g: str("x", "x"), k: i32(1, 2), b: i64(null, 1) },
  ),
  asof(
    "a name on both sides",
    { ...one, v: f64(1) },
    { ...one, v: f64(2) },
    { leftOn: "t", rightOn: "t" },
    { ...one, v: f64(1), v_right: f64(2) },
  ),
  asof(
    "suffix",
    { ...one, v: f64(1) },
    { ...one, v: f64(2) },
    { on: "t", suffix: "2" },
    { ...one, v: f64(1), v2: f64(2) },
  ),
  asof("unsorted left", { t: i64(2, 1) }, one, { on: "t" }, raises(af.ComputeError, /"t" must be sorted/)),
  asof(
    "unsorted right group",
    trades,
    { t: i64(2, 1), g: str("a", "a"), bid: f64(1, 2) },
    { on: "t", by: "g" },
    af.ComputeError,
  ),
  asof("keys that do not meet", { t: us() }, { t: newYork() }, { on: "t" }, af.SchemaError),
  asof("unknown key", one, one, { on: "u" }, af.ColumnNotFoundError),
  asof("no key", one, one, {}, invalid),
  asof("on and leftOn", one, one, { on: "t", leftOn: "t" }, invalid),
  asof("byLeft alone", one, one, { on: "t", byLeft: "t" }, invalid),
  asof("unknown strategy", one, one, { on: "t", strategy: "closest" as never }, invalid),
  asof("a Boolean key", { t: bool() }, { t: bool() }, { on: "t" }, invalid),
  asof("text has no nearest", { t: str() }, { t: str() }, { on: "t", strategy: "nearest" }, invalid),
  asof("a negative tolerance", one, one, { on: "t", tolerance: -1 }, invalid),
  asof("a duration for numbers", one, one, { on: "t", tolerance: "1d" }, invalid),
  asof("a number for times", { t: us() }, { t: us() }, { on: "t", tolerance: 5 }, invalid),
  asof("a tolerance in months", { t: us() }, { t: us() }, { on: "t", tolerance: "1mo" }, invalid),
  frameCase(
    "joinAsof: lists that matched no row go into a struct with an Int128",
    frames({ a: i128(1, 2) }, { a: i128(9), q: texts(["x"]) }),
    (left, right) =>
      left.joinAsof(right, { on: "a", strategy: "forward", tolerance: 2 }).select({ c: af.struct("a", "q") }),
    { c: of(af.Struct({ a: af.Int128, q: af.List(af.String) }))({ a: 1, q: null }, { a: 2, q: null }) },
  ),
  frameCase(
    "joinAsof: the distance between two Float32 is not rounded to one",
    frames({ a: f32(-(2 ** -24)) }, { a: f32(2), b: i32(1) }),
    (left, right) => left.joinAsof(right, { on: "a", strategy: "forward", tolerance: 2 }),
    { a: f32(-(2 ** -24)), b: i32(null) },
  ),
  frameCase(
    "joinAsof: a distance beyond Int128 is not within the tolerance",
    frames({ a: i128(0) }, { a: i128(-(2n ** 127n)), b: i32(1) }),
    (left, right) => left.joinAsof(right, { on: "a", tolerance: 1 }),
    { a: i128(0), b: i32(null) },
  ),
];
