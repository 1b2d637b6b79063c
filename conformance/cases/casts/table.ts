// Which casts exist: from each family of dtypes to every other.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, outputsCase, raises, value } from "../../kit/case.ts";
import { i32, nulls, of, str, type TestColumn } from "../../kit/data.ts";

const x = af.col("x");
const bytes = (text: string) => new TextEncoder().encode(text);

/** A dtype of each family, and the value that stands for 1 in it. */
const ones = {
  boolean: [af.Boolean, true],
  signed: [af.Int32, 1],
  unsigned: [af.UInt64, 1],
  float: [af.Float64, 1],
  decimal: [af.Decimal(9, 2), "1.00"],
  string: [af.String, "1"],
  binary: [af.Binary, bytes("1")],
  categorical: [af.Categorical, "1"],
  enum: [af.Enum(["0", "1"]), "1"],
  date: [af.Date, "1970-01-02"],
  datetime: [af.Datetime("ms"), new Date(1)],
  duration: [af.Duration("ms"), 1],
  time: [af.Time, "00:00:00.000000001"],
  list: [af.List(af.Int32), [1]],
  array: [af.Array(af.Int32, 1), [1]],
  struct: [af.Struct({ n: af.Int32 }), { n: 1 }],
} satisfies Record<string, [af.DType, unknown]>;

type Family = keyof typeof ones;
const families = Object.keys(ones) as Family[];
const numbers = ["signed", "unsigned", "float"] as const;
const times = ["date", "datetime", "duration", "time"] as const;
const texts = ["string", "categorical", "enum"] as const;
const fromNumber: Family[] = ["boolean", ...numbers, "decimal", "string", "binary", "enum", ...times];

/** Where each family's 1 goes and stays 1, and where it becomes something else. No other cast exists. */
const casts: Record<Family, [staysOne: readonly Family[], becomes?: { [To in Family]?: unknown }]> = {
  boolean: [["boolean", ...numbers, "decimal", ...times], { string: "true", binary: bytes("true") }],
  signed: [fromNumber],
  unsigned: [fromNumber],
  float: [fromNumber],
  decimal: [["boolean", ...numbers, "decimal"], { string: "1.00", binary: bytes("1.00") }],
  string: [
    [...numbers, "decimal", ...texts, "binary", "duration"],
    { date: null, datetime: null, time: null },
  ],
  binary: [["string", "binary"]],
  categorical: [texts],
  enum: [[...texts, "signed", "unsigned"]],
  date: [[...numbers, "date"], { string: "1970-01-02", datetime: "1970-01-02T00:00" }],
  datetime: [
    [...numbers, "datetime"],
    { string: "1970-01-01 00:00:00.001", date: "1970-01-01", time: "00:00:00.001" },
  ],
  duration: [[...numbers, "duration"]],
  time: [[...numbers, "time"], { string: "00:00:00", duration: 0 }],
  list: [["list", "array"]],
  array: [["list", "array"]],
  struct: [["struct"]],
};

function isRefused(df: af.DataFrame, dtype: af.DType): boolean {
  try {
    df.lazy().select(x.cast(dtype, { strict: false }));
    return false;
  } catch (error) {
    if (error instanceof af.InvalidOperationError) return true;
    throw error;
  }
}

function casesFrom(family: Family): Case[] {
  const [dtype, one] = ones[family];
  const [staysOne, becomes = {}] = casts[family];
  const results = [...staysOne.map((to) => [to, ones[to][1]]), ...Object.entries(becomes)] as [
    Family,
    unknown,
  ][];
  const outputs = (cells: (result: unknown) => unknown[]) =>
    results.map(([to, result]): [af.Expr, TestColumn] => [
      x.cast(ones[to][0], { strict: result !== null }),
      of(ones[to][0])(...cells(result)),
    ]);
  const input = { x: of(dtype)(one, null) };
  return [
    outputsCase(`cast: ${dtype} to all that it can be`, input, ...outputs((result) => [result, null])),
    outputsCase(`cast: ${dtype} without rows`, { x: of(dtype)() }, ...outputs(() => [])),
    eagerCase(
      `cast: ${dtype} to nothing else`,
      input,
      (df) => families.filter((to) => isRefused(df, ones[to][0])),
      value(families.filter((to) => !staysOne.includes(to) && !(to in becomes))),
    ),
  ];
}

export const tableCases: Case[] = [
  ...families.flatMap(casesFrom),
  outputsCase(
    "cast: Null to every family",
    { x: nulls(null, null) },
    ...Object.values(ones).map(([dtype]): [af.Expr, TestColumn] => [x.cast(dtype), of(dtype)(null, null)]),
  ),
  exprCase("cast: nothing but nulls to Null", { x: i32(null) }, x.cast(af.Null), nulls(null)),
  exprCase("cast: a value to Null, strict", { x: i32(null, 1) }, x.cast(af.Null), af.InvalidOperationError),
  exprCase(
    "cast: a value to Null, not strict",
    { x: i32(1) },
    x.cast(af.Null, { strict: false }),
    nulls(null),
  ),
  exprCase("cast: to Object", { x: i32(1) }, x.cast(af.Object), af.InvalidOperationError),
  exprCase("cast: to Unknown", { x: i32(1) }, x.cast(af.Unknown), af.InvalidOperationError),
  exprCase(
    "cast: the error names the first bad value",
    { x: str("1", null, "two", "three") },
    x.cast(af.Int32),
    raises(af.InvalidOperationError, /"x".*"two".*Int32/),
  ),
  frameCase(
    "cast: a bad value that is filtered out",
    { x: str("1", "two", "1") },
    (df) => df.filter(x.ne("two")).select(x.cast(af.Int32)),
    { x: i32(1, 1) },
  ),
  frameCase(
    "cast: inside agg and around an aggregate",
    { g: i32(1, 2, 1), x: str("9", "x", "10") },
    (df) => df.groupBy("g").agg(x.cast(af.Int32, { strict: false }).max().cast(af.String)),
    { g: i32(1, 2), x: str("10", null) },
  ),
  exprCase(
    "cast: a name is no dtype",
    { x: i32(1) },
    () => x.cast("Int8" as never),
    raises(af.InvalidOperationError, /dtype/),
  ),
  exprCase(
    "cast: an unknown option",
    { x: i32(1) },
    () => x.cast(af.Int8, { safe: true } as never),
    raises(af.InvalidOperationError, /"safe"/),
  ),
];
