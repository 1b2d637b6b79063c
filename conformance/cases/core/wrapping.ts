// Wrapping and unwrapping, printing, schemas and small utilities.
import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, outputsCase, value } from "../../kit/case.ts";
import { f64, i32, i64, str } from "../../kit/data.ts";
import { seriesOf } from "../../kit/operands.ts";

const data = { a: f64(2.5, null), b: str("<b>", "y") };
const schemaText = 'Schema({"a": Float64, "b": String})';

/** A case about a plain value. */
function gives(name: string, run: (df: af.DataFrame) => unknown, expected: unknown): Case {
  return eagerCase(name, data, run, value(expected));
}

function firstLine(printed: { toString(): string }, df: af.DataFrame): string {
  return printed.toString().split("\n")[0].replace(df.implementation, "BACKEND");
}

export const wrappingCases: Case[] = [
  eagerCase("toNative, fromNative: a round trip", data, (df) => af.fromNative(af.toNative(df)), data),
  eagerCase(
    "toNative: of a Series",
    data,
    (df) => {
      const native = df.getColumn("a").toNative();
      return seriesOf("the result", native).toList();
    },
    value(data.a.values),
  ),
  eagerCase("toNative: of a lazy frame", data, (df) => af.fromNative(df.lazy().lazy().toNative()), data),
  eagerCase(
    "agnostic: native in, native out",
    data,
    (df) => af.fromNative(af.agnostic((frame) => frame.select("b"))(df.toNative())),
    { b: data.b },
  ),
  eagerCase(
    "fromDicts: a missing key is null, in the backend",
    data,
    (df) => af.fromDicts([{ a: 2.5, b: "<b>" }, { b: "y" }], { backend: df.implementation }),
    data,
  ),
  gives(
    "isIntoDataFrame, isIntoLazyFrame, isIntoSeries: each kind",
    (df) =>
      [df.toNative(), df.lazy(), df.getColumn("a"), 1].map((each) => [
        af.isIntoDataFrame(each),
        af.isIntoLazyFrame(each),
        af.isIntoSeries(each),
      ]),
    [
      [true, false, false],
      [false, true, false],
      [false, false, true],
      [false, false, false],
    ],
  ),
  gives(
    "toString: the first line of each kind",
    (df) => [df, df.lazy(), df.getColumn("a")].map((each) => firstLine(each, df)),
    [
      "DataFrame (BACKEND), shape (2, 2)",
      `LazyFrame (BACKEND), ${schemaText}`,
      "Series (BACKEND), shape (2)",
    ],
  ),
  gives("toHtml: text stays text", (df) => ["<b>", "&#60;b&#62;"].map((text) => df.toHtml().includes(text)), [
    false,
    true,
  ]),
  gives(
    "explain: the last step comes first",
    (df) => df.lazy().head(1).explain().split(" [")[0],
    "slice 0 to 1",
  ),
  gives(
    "schema: its members",
    ({ schema }) => [
      schema.names(),
      schema.len(),
      String(schema.get("a")),
      schema.has("b"),
      schema.has("toString"),
      String(schema),
    ],
    [["a", "b"], 2, "Float64", true, false, schemaText],
  ),
  gives(
    "schema: order counts in equals",
    (df) => [df, df.select("b", "a")].map(({ schema }) => schema.equals(df.schema)),
    [true, false],
  ),
  gives(
    "toJsScalar: a cell and a small bigint",
    (df) => [af.toJsScalar(df.item(0, "a")), af.toJsScalar(3n)],
    [2.5, 3],
  ),
  gives(
    "generateTemporaryColumnName: a prefix, then two digits a byte",
    (df) => /^tmp[0-9a-f]{16}$/.test(af.generateTemporaryColumnName(8, df.columns, { prefix: "tmp" })),
    true,
  ),
  gives(
    "and, or: of Series",
    (df) => [df.getColumn("a").gt(1).and(false).toList(), df.getColumn("a").gt(1).or(false).toList()],
    [
      [false, false],
      [true, null],
    ],
  ),
  outputsCase(
    "sumHorizontal, meanHorizontal, minHorizontal, maxHorizontal: side by side",
    { x: i32(1, null), y: i32(4, 2) },
    [af.sumHorizontal("x", "y"), i64(5, 2)],
    [af.meanHorizontal("x", "y"), f64(2.5, 2)],
    [af.minHorizontal("x", "y"), i32(1, 2)],
    [af.maxHorizontal("x", "y"), i32(4, 2)],
  ),
];
