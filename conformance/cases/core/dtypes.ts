// Every dtype through every verb that can take it.
import * as af from "../../../src/entries/index.ts";
import { type Case, frameCase, frames, raises } from "../../kit/case.ts";
import { bool, i32, i64, nulls, of } from "../../kit/data.ts";

const { col } = af;
const x = col("x");
const bytes = (...values: number[]) => Uint8Array.from(values);
const point = af.Struct({ p: af.Int32, q: af.String });

/** Three values of each dtype, in ascending order, chosen where a careless order or key would go wrong. */
const samples: [af.DType, unknown, unknown, unknown][] = [
  [af.Int8, -128, 0, 127],
  [af.Int16, -32768, 9, 32767],
  [af.Int32, -(2 ** 31), 0, 2 ** 31 - 1],
  [af.Int64, -(2n ** 63n), 2n ** 53n, 2n ** 53n + 1n],
  [af.Int128, -(2n ** 127n), 2n ** 64n, 2n ** 64n + 1n],
  [af.UInt8, 0, 9, 255],
  [af.UInt16, 0, 10, 65535],
  [af.UInt32, 0, 2 ** 31, 2 ** 32 - 1],
  [af.UInt64, 0n, 2n ** 64n - 2n, 2n ** 64n - 1n],
  [af.Float32, Number.NEGATIVE_INFINITY, -0.5, 1.25],
  [af.Float64, -1e-300, 1, 1 + 2 ** -52],
  [af.Decimal(9, 2), "-10.50", "9.99", "10.00"],
  [af.Decimal(38, 10), "-1.0000000000", "1234567890123456789.0000000001", "1234567890123456789.0000000002"],
  [af.String, "", "\uffff", "😀"],
  [af.Categorical, "B", "a", "null"],
  [af.Enum(["low", "mid", "high", "unused"]), "low", "mid", "high"],
  [af.Binary, bytes(), bytes(0, 255), bytes(1)],
  [af.Date, "1969-12-31", "1970-01-01", "2024-02-29"],
  [af.Time, "00:00:00", "09:30:00.000000001", "23:59:59.999"],
  [af.Datetime("ms"), "1969-12-31T23:59:59.999Z", "2024-01-01T00:00:00Z", "2024-01-01T00:00:00.001Z"],
  [
    af.Datetime("us", "Asia/Kolkata"),
    "1900-01-01T00:00:00Z",
    "2024-01-01T00:00:00Z",
    "2024-01-01T00:00:00.000001Z",
  ],
  [
    af.Datetime("ns", "UTC"),
    "1969-12-31T23:59:59.999999999Z",
    "2024-01-01T00:00:00.000000001Z",
    "2024-01-01T00:00:00.000000002Z",
  ],
  [af.Duration("ms"), -1, 0, 86_400_000],
  [af.Duration("ns"), -0.000001, 0.000001, 1000],
  [af.List(af.Int32), [], [1], [1, 0]],
  [af.List(af.List(af.String)), [[]], [["a", "b"]], [["a,b"]]],
  [af.Array(af.Float64, 2), [null, 5], [1, 2], [1, Number.NaN]],
  [point, { p: null, q: null }, { p: 1, q: "b" }, { p: 2, q: "a" }],
  [af.List(point), [null], [{ p: 1, q: null }], [{ p: 1, q: "" }]],
];

function casesFor([dtype, low, mid, high]: (typeof samples)[number]): Case[] {
  const column = of(dtype);
  const data = { x: column(mid, null, high, low, mid, null), n: i32(0, 1, 2, 3, 4, 5) };
  const lookup = { x: column(null, mid, low), v: i32(7, 8, 9) };
  const on = (what: string) => `${what} ${dtype}`;
  const extremes = frameCase(on("min, max: of"), data, (df) => df.select({ min: x.min(), max: x.max() }), {
    min: column(low),
    max: column(high),
  });
  return [
    frameCase(on("sort: by"), data, (df) => df.sort("x"), {
      x: column(null, null, low, mid, mid, high),
      n: i32(1, 5, 3, 0, 4, 2),
    }),
    frameCase(
      on("sort: descending with nulls last, by"),
      data,
      (df) => df.sort("x", { descending: true, nullsLast: true }),
      {
        x: column(high, mid, mid, low, null, null),
        n: i32(2, 0, 4, 3, 1, 5),
      },
    ),
    frameCase(on("groupBy: by"), data, (df) => df.groupBy("x").agg(col("n").sum()), {
      x: column(mid, null, high, low),
      n: i64(4, 6, 2, 3),
    }),
    frameCase(on("unique: by"), data, (df) => df.unique({ subset: "x", keep: "last" }), {
      x: column(high, low, mid, null),
      n: i32(2, 3, 4, 5),
    }),
    frameCase(
      on("join: full, on"),
      frames(data, lookup),
      (left, right) => left.join(right, { on: "x", how: "full" }),
      {
        x: column(mid, null, high, low, mid, null, null),
        n: i32(0, 1, 2, 3, 4, 5, null),
        x_right: column(mid, null, null, low, mid, null, null),
        v: i32(8, null, null, 9, 8, null, 7),
      },
    ),
    frameCase(
      on("concat, filter: carry"),
      frames({ x: column(high, null) }, { x: column(low) }),
      (a, b) => af.concat([a, b]).filter(x.isNotNull()),
      {
        x: column(high, low),
      },
    ),
    frameCase(
      on("eq, lt, coalesce: of"),
      { x: column(low, mid, high, null), y: column(mid, mid, mid, low) },
      (df) => df.select({ eq: x.eq(col("y")), lt: x.lt(col("y")), either: af.coalesce("x", "y") }),
      {
        eq: bool(false, true, false, null),
        lt: bool(true, false, false, null),
        either: column(low, mid, high, low),
      },
    ),
    frameCase(
      on("nUnique, first, count: of"),
      data,
      (df) => df.select({ distinct: x.nUnique(), first: x.first(), count: x.count() }),
      {
        distinct: i64(4),
        first: column(mid),
        count: i64(4),
      },
    ),
    ...(dtype.isNested() ? [] : [extremes]),
  ];
}

const mixed = of(af.Object);
const objects = { x: mixed(1, "two", null, true), n: i32(3, 2, 1, 0) };
const refusal = raises(af.InvalidOperationError, /"x".*Object/);

export const dtypeCases: Case[] = [
  ...samples.flatMap(casesFor),
  frameCase("sort: by Boolean", { x: bool(true, null, false) }, (df) => df.sort("x"), {
    x: bool(null, false, true),
  }),
  frameCase(
    "groupBy: by Boolean",
    { x: bool(true, null, false, true) },
    (df) => df.groupBy("x").agg(af.len()),
    {
      x: bool(true, null, false),
      len: i64(2, 1, 1),
    },
  ),
  frameCase("groupBy: by Null", { x: nulls(null, null) }, (df) => df.groupBy("x").agg(af.len()), {
    x: nulls(null),
    len: i64(2),
  }),
  frameCase("sort: by Null", { x: nulls(null, null), n: i32(1, 0) }, (df) => df.sort("x"), {
    x: nulls(null, null),
    n: i32(1, 0),
  }),
  frameCase("sort, filter: carry Object", objects, (df) => df.filter(x.isNotNull()).sort("n"), {
    x: mixed(true, "two", 1),
    n: i32(0, 2, 3),
  }),
  frameCase(
    "add: refuses Object, naming the column and row",
    objects,
    (df) => df.select(x.add(1)),
    raises(af.InvalidOperationError, /"x".*Object.*row 1/),
  ),
  frameCase("sort: refuses Object", objects, (df) => df.sort("x"), refusal),
  frameCase("groupBy: refuses Object", objects, (df) => df.groupBy("x").agg(af.len()), refusal),
  frameCase("unique: refuses Object", objects, (df) => df.unique(), refusal),
  frameCase("join: refuses Object", frames(objects, objects), (a, b) => a.join(b, { on: "x" }), refusal),
];
