import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, raises, series, value } from "../../kit/case.ts";
import { bool, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { col, InvalidOperationError } = af;
const x = col("x").struct;
const pairs = of(af.Struct({ n: af.Int32, text: af.String }));
const input = { x: pairs({ n: 1, text: "a" }, null, { n: null, text: "b" }) };
const numbers = { x: i32(1) };
const deep = af.Struct({ inner: af.Struct({ items: af.List(af.Int32) }) });
const oddNames = ["", "*", "^a.*$", "a.b"];

export const structCases: Case[] = [
  frameCase(
    "struct.field: is named after the field, and null where the struct is",
    input,
    (df) => df.select(x.field("text"), x.field("n")),
    {
      text: str("a", null, "b"),
      n: i32(1, null, null),
    },
  ),
  exprCase(
    "struct.field: nested in another",
    { x: of(deep)({ inner: { items: [1, 2] } }, { inner: null }, null) },
    x.field("inner").struct.field("items").list.len(),
    i64(2, null, null),
  ),
  frameCase(
    "struct.field: any string is a name",
    {
      x: of(af.Struct(oddNames.map((name) => [name, af.Int32] as const)))({
        "": 0,
        "*": 1,
        "^a.*$": 2,
        "a.b": 3,
      }),
    },
    (df) => df.select(oddNames.map((name) => x.field(name))),
    oddNames.map((name, index) => [name, i32(index)] as const),
  ),
  frameCase(
    "struct.field: inside agg",
    { g: str("u", "v", "u"), ...input },
    (df) => df.groupBy("g").agg(x.field("n").sum()),
    {
      g: str("u", "v"),
      n: i64(1, 0),
    },
  ),
  eagerCase(
    "struct.field: on a Series",
    input,
    (df) => df.getColumn("x").struct.field("n"),
    series("n", i32(1, null, null)),
  ),
  exprCase("struct.field: no rows", { x: pairs() }, x.field("text"), str()),
  exprCase("struct.field: a Null column", { x: nulls(null) }, x.field("n"), nulls(null)),
  exprCase(
    "struct.field: a misspelt name",
    input,
    x.field("txet"),
    raises(af.ColumnNotFoundError, /"txet".*"text"/),
  ),
  exprCase("struct.field: refuses numbers", numbers, x.field("n"), raises(InvalidOperationError, /Int32/)),
  exprCase(
    "struct.renameFields: by position, so that names can swap",
    input,
    x.renameFields(["text", "n"]),
    of(af.Struct({ text: af.Int32, n: af.String }))({ text: 1, n: "a" }, null, { text: null, n: "b" }),
  ),
  exprCase(
    "struct.renameFields: no rows",
    { x: pairs() },
    x.renameFields(["a", "b"]).struct.field("b"),
    str(),
  ),
  exprCase(
    "struct.renameFields: too few names",
    input,
    x.renameFields(["a"]),
    raises(af.SchemaError, /1 names for 2/),
  ),
  exprCase("struct.renameFields: a repeated name", input, x.renameFields(["a", "a"]), af.DuplicateError),
  exprCase("struct.renameFields: refuses numbers", numbers, x.renameFields(["a"]), InvalidOperationError),
  eagerCase("struct.fields: the names", input, (df) => df.getColumn("x").struct.fields, value(["n", "text"])),
  eagerCase(
    "struct.fields: no rows",
    { x: pairs() },
    (df) => df.getColumn("x").struct.fields,
    value(["n", "text"]),
  ),
  exprCase("struct.fields: of an expression", input, x.fields, of(af.List(af.String))(["n", "text"])),
  eagerCase(
    "struct.fields: refuses numbers",
    numbers,
    (df) => df.getColumn("x").struct.fields,
    InvalidOperationError,
  ),
  frameCase(
    "struct: a row of nulls is not null, and the name is the first column's",
    { n: i32(1, null), text: str("a", null) },
    (df) => df.select(af.struct(af.all()), { missing: af.struct("n", "text").isNull() }),
    { n: pairs({ n: 1, text: "a" }, { n: null, text: null }), missing: bool(false, false) },
  ),
  exprCase(
    "struct: named outputs and constants",
    { a: i32(1, 2) },
    af.struct({ n: col("a").mul(2), text: af.lit("k") }),
    pairs({ n: 2, text: "k" }, { n: 4, text: "k" }),
  ),
  exprCase(
    "struct: of structs and lists",
    { a: i32(1) },
    af.struct({ inner: af.struct({ items: af.list("a", "a") }) }),
    of(deep)({ inner: { items: [1, 1] } }),
  ),
  frameCase(
    "struct: of aggregates",
    { text: str("u", "v", "u"), n: i32(3, 2, 1) },
    (df) => df.groupBy("text").agg(af.struct(col("n").min(), col("text").first())),
    { text: str("u", "v"), n: pairs({ n: 1, text: "u" }, { n: 2, text: "v" }) },
  ),
  frameCase(
    "struct: the same columns under other names",
    { a: i32(1) },
    (df) => df.select(af.struct({ p: "a" }), af.struct({ q: "a" })),
    { p: of(af.Struct({ p: af.Int32 }))({ p: 1 }), q: of(af.Struct({ q: af.Int32 }))({ q: 1 }) },
  ),
  exprCase("struct: no rows", { n: i32(), text: str() }, af.struct(["n", "text"]), pairs()),
  exprCase("struct: a repeated name", numbers, af.struct("x", "x"), af.DuplicateError),
  exprCase("struct: no columns", numbers, () => af.struct(), InvalidOperationError),
  frameCase(
    "unnest: the last of no structs has null fields",
    { a: i32(5) },
    (df) =>
      df
        .groupBy("a")
        .agg({
          b: af
            .struct({ q: af.col("a") })
            .head(0)
            .last(),
        })
        .unnest(),
    { a: i32(5), q: i32(null) },
  ),
];
