import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, exprCase, frameCase, frames, raises, series, value } from "../../kit/case.ts";
import { bool, cat, date, f64, i32, i64, nulls, of, str } from "../../kit/data.ts";

const { col, lit, selectors, ColumnNotFoundError, DuplicateError, InvalidOperationError, ShapeError } = af;
const [a, b] = [col("a"), col("b")];
const data = { a: i32(1, 2, null), b: f64(0.5, null, 4), name: str("x", "y", "z") };

const kinds = {
  int: i32(1),
  price: of(af.Decimal(4, 1))("1.5"),
  text: str("a"),
  flag: bool(true),
  label: cat("a"),
  level: of(af.Enum(["a"]))("a"),
  naive: of(af.Datetime("ms"))(new Date(0)),
  zoned: of(af.Datetime("us", "Europe/Paris"))(new Date(0)),
};

function selects(name: string, selector: af.Expr, ...names: (keyof typeof kinds)[]): Case {
  return frameCase(
    name,
    kinds,
    (df) => df.select(selector),
    names.map((column) => [column, kinds[column]] as const),
  );
}

const tagged = of(af.Array(af.Struct({ p: af.Int32, q: af.Categorical }), 1));

export const columnCases: Case[] = [
  frameCase("select: reorders", data, (df) => df.select("name", ["a"]), { name: data.name, a: data.a }),
  frameCase("select: named outputs", data, (df) => df.select({ copy: "a", next: a.add(1), one: 1 }), {
    copy: data.a,
    next: i32(2, 3, null),
    one: f64(1, 1, 1),
  }),
  frameCase("select: is named after the leftmost column", data, (df) => df.select(b.add(a)), {
    b: f64(1.5, null, null),
  }),
  frameCase("select: aggregates broadcast beside columns", data, (df) => df.select("a", b.sum(), af.len()), {
    a: data.a,
    b: f64(4.5, 4.5, 4.5),
    len: i64(3, 3, 3),
  }),
  frameCase("select: aggregates and literals give one row", data, (df) => df.select(a.max(), lit("k")), {
    a: i32(2),
    literal: str("k"),
  }),
  frameCase("select: aggregates beside no rows", { a: i32() }, (df) => df.select("a", { n: a.sum() }), {
    a: i32(),
    n: i64(),
  }),
  frameCase(
    "select: a shorter column, with an aggregate",
    data,
    (df) => df.select(a.filter(a.gt(1)), b.max()),
    { a: i32(2), b: f64(4) },
  ),
  frameCase("select: columns of unequal length", data, (df) => df.select(a.filter(a.gt(0)), "b"), ShapeError),
  frameCase("select: nothing", data, (df) => df.select(), {}),
  frameCase("select: a name twice", data, (df) => df.select("a", a.add(1)), raises(DuplicateError, /"a"/)),
  frameCase(
    "select: suggests the nearest name",
    data,
    (df) => df.select("nmae"),
    raises(ColumnNotFoundError, /"nmae".*"name"/),
  ),
  frameCase(
    "withColumns: replaces in place and appends",
    data,
    (df) => df.withColumns({ c: lit(null), a: a.mul(2) }),
    {
      ...data,
      a: i32(2, 4, null),
      c: nulls(null, null, null),
    },
  ),
  frameCase("withColumns: outputs see the old columns", data, (df) => df.withColumns({ a: "b", b: "a" }), {
    a: data.b,
    b: data.a,
    name: data.name,
  }),
  frameCase("withColumns: an aggregate inside arithmetic", data, (df) => df.withColumns(a.sub(a.mean())), {
    ...data,
    a: f64(-0.5, 0.5, null),
  }),
  frameCase("withColumns: no rows", { a: i32() }, (df) => df.withColumns({ b: 1, c: a.max() }), {
    a: i32(),
    b: f64(),
    c: i32(),
  }),
  frameCase("withColumns: a shorter column", data, (df) => df.withColumns(a.filter(a.gt(0))), ShapeError),
  frameCase("withColumns: a name twice", data, (df) => df.withColumns(a.add(1), a.add(2)), DuplicateError),
  eagerCase(
    "withColumns: a Series",
    frames(data, { c: bool(true, false, null) }),
    (df, other) => df.withColumns(other.getColumn("c")),
    {
      ...data,
      c: bool(true, false, null),
    },
  ),
  eagerCase(
    "withColumns: a Series of another length",
    data,
    (df) => df.withColumns(af.newSeries("c", [1, 2])),
    ShapeError,
  ),
  eagerCase(
    "add: a Series in groups",
    data,
    (df) => df.groupBy(a.isNull()).agg(b.add(af.newSeries("c", [1, 2, 3])).sum()),
    {
      a: bool(false, true),
      b: f64(1.5, 7),
    },
  ),
  frameCase("drop: names and selectors", data, (df) => df.drop("a", selectors.string()), { b: data.b }),
  frameCase("drop: a missing column", data, (df) => df.drop("z"), ColumnNotFoundError),
  frameCase("drop: not strict", data, (df) => df.drop(["z", "name"], { strict: false }), {
    a: data.a,
    b: data.b,
  }),
  frameCase("rename: swaps", data, (df) => df.rename({ a: "b", b: "a" }), {
    b: data.a,
    a: data.b,
    name: data.name,
  }),
  frameCase("rename: a missing column", data, (df) => df.rename({ z: "y" }), ColumnNotFoundError),
  frameCase("rename: onto another column", data, (df) => df.rename({ a: "b" }), DuplicateError),
  frameCase(
    "clone, pipe: keep the frame",
    data,
    (df) => df.clone().pipe((frame, name) => frame.select(name), "a"),
    { a: data.a },
  ),

  frameCase("col: several outputs", data, (df) => df.select(col("b", "a").mul(2)), {
    b: f64(1, null, 8),
    a: i32(2, 4, null),
  }),
  frameCase("col: several outputs on both sides", data, (df) => df.select(col("a", "b").add(col("a", "b"))), {
    a: i32(2, 4, null),
    b: f64(1, null, 8),
  }),
  frameCase(
    "col: outputs that do not pair up",
    data,
    (df) => df.select(col("a", "b").add(af.all())),
    InvalidOperationError,
  ),
  frameCase("nth: from both ends", data, (df) => df.select(af.nth(-1, 0)), { name: data.name, a: data.a }),
  frameCase("nth: out of range", data, (df) => df.select(af.nth(3)), ColumnNotFoundError),
  frameCase("exclude: the others", data, (df) => df.select(af.exclude("name", "z").max()), {
    a: i32(2),
    b: f64(4),
  }),
  frameCase("alias: of several outputs", data, (df) => df.select(af.all().alias("one")), DuplicateError),
  frameCase(
    "name: keep, map, prefix, suffix, toLowercase, toUppercase",
    { Ab: i32(1) },
    (df) => {
      const { name } = col("Ab");
      const kept = col("Ab").alias("z").name.keep();
      return df.select(
        kept,
        name.map((old) => old + old),
        name.prefix("<"),
        name.suffix(">"),
        name.toLowercase(),
        name.toUppercase(),
      );
    },
    ["Ab", "AbAb", "<Ab", "Ab>", "ab", "AB"].map((name) => [name, i32(1)] as const),
  ),
  exprCase(
    "pipe: an expression",
    data,
    a.pipe((expr, n) => expr.add(n), 1),
    i32(2, 3, null),
  ),
  frameCase(
    "lit: infers as values do",
    data,
    (df) =>
      df.select({
        number: lit(1),
        big: lit(2n),
        at: lit(new Date(5)),
        list: lit(["x"]),
        day: lit("2024-02-29", af.Date),
        none: lit(null, af.Int32),
      }),
    {
      number: f64(1),
      big: i64(2),
      at: of(af.Datetime("ms"))(new Date(5)),
      list: of(af.List(af.String))(["x"]),
      day: date("2024-02-29"),
      none: i32(null),
    },
  ),
  exprCase("lit: a value that does not fit", data, () => lit(300, af.Int8), af.SchemaError),

  selects("selectors.numeric", selectors.numeric(), "int", "price"),
  selects("selectors.string", selectors.string(), "text"),
  selects("selectors.boolean", selectors.boolean(), "flag"),
  selects("selectors.categorical", selectors.categorical(), "label"),
  selects("selectors.enum", selectors.enum(), "level"),
  selects("selectors.byDtype", selectors.byDtype([af.Boolean], af.Int32), "int", "flag"),
  selects("selectors.matches", selectors.matches("(?i)^L.*L$"), "label", "level"),
  selects("selectors.datetime", selectors.datetime(), "naive", "zoned"),
  selects("selectors.datetime: by unit", selectors.datetime({ timeUnit: "ms" }), "naive"),
  selects("selectors.datetime: any zone", selectors.datetime({ timeZone: "*" }), "zoned"),
  selects("selectors.datetime: no zone", selectors.datetime({ timeZone: null }), "naive"),
  selects(
    "selectors: or keeps the frame's order",
    selectors.boolean().or(selectors.numeric()),
    "int",
    "price",
    "flag",
  ),
  selects(
    "selectors: and, not",
    selectors.matches(/e/g).and(selectors.matches(/l/).not()),
    "price",
    "text",
    "naive",
    "zoned",
  ),
  selects("selectors: sub", selectors.all().sub(selectors.matches("[aeo]")), "int"),
  frameCase("selectors: sub of a number computes", data, (df) => df.select(selectors.numeric().sub(1)), {
    a: i32(0, 1, null),
    b: f64(-0.5, null, 3),
  }),

  eagerCase("getColumn: a Series", data, (df) => df.getColumn("b"), series("b", data.b)),
  eagerCase(
    "getColumn: arithmetic between Series",
    data,
    (df) => df.getColumn("a").add(df.getColumn("b")).alias("c"),
    series("c", f64(1.5, null, null)),
  ),
  eagerCase("getColumn: a missing column", data, (df) => df.getColumn("z"), ColumnNotFoundError),
  eagerCase(
    "add: Series of unequal length",
    data,
    (df) => df.getColumn("a").add(df.head(2).getColumn("a")),
    ShapeError,
  ),
  eagerCase("toFrame: of a Series", data, (df) => df.getColumn("a").toFrame(), { a: data.a }),
  eagerCase(
    "toList: and iteration",
    data,
    (df) => [df.getColumn("a").toList(), [...df.getColumn("b")]],
    value([
      [1, 2, null],
      [0.5, null, 4],
    ]),
  ),
  eagerCase(
    "toDict: arrays",
    data,
    (df) => df.toDict(),
    value({ a: [1, 2, null], b: [0.5, null, 4], name: ["x", "y", "z"] }),
  ),
  eagerCase(
    "toDict: past 2^53",
    { a: i64(2n ** 53n) },
    (df) => df.toDict(),
    raises(af.ComputeError, /"a".*bigint: true/),
  ),
  eagerCase(
    "rows: arrays and objects",
    data,
    (df) => [df.head(1).rows(), df.tail(1).rows({ named: true })],
    value([[[1, 0.5, "x"]], [{ a: null, b: 4, name: "z" }]]),
  ),
  eagerCase("rows: bigint", { a: i64(1), b: i32(1) }, (df) => df.rows({ bigint: true }), value([[1n, 1]])),
  eagerCase(
    "shape, columns, schema",
    data,
    (df) => [df.shape, df.columns, df.collectSchema().dtypes().join()],
    value([[3, 3], ["a", "b", "name"], "Int32,Float64,String"]),
  ),
  frameCase(
    "withColumns: after another, an output still reads the column that its neighbour replaces",
    { b: i32(5), c: i32(6), d: i32(7) },
    (df) =>
      df
        .withColumns({ d: af.col("d").add(2) })
        .withColumns({ c: af.col("b"), e: af.col("d"), d: af.col("c") }),
    { b: i32(5), c: i32(5), d: i32(6), e: i32(9) },
  ),
  frameCase(
    "withColumns: one column under two names",
    { a: f64(1, 2) },
    (df) => df.withColumns({ b: af.col("a") }),
    {
      a: f64(1, 2),
      b: f64(1, 2),
    },
  ),
  frameCase(
    "withColumns: a column that shrinks to one row is not stretched",
    { a: i32(1, 1) },
    (df) => df.withColumns(af.col("a").unique()),
    af.ShapeError,
  ),
  frameCase(
    "select: a column that shrinks to one row is not stretched",
    { a: i32(1, 1) },
    (df) => df.select("a", { b: af.col("a").unique() }),
    af.ShapeError,
  ),
  frameCase(
    "select: constants after a concat give one row",
    { a: i32(1, 2) },
    (df) => af.concat([df, df]).select({ b: af.lit(null, af.Int32).fillNull(af.lit(7, af.Int32)) }),
    { b: i32(7) },
  ),
  frameCase(
    "withColumns: one column under two names, with another between them",
    { a: i32(-2, 2), b: f64(0.5, 2.5) },
    (df) => df.withColumns({ c: af.col("a") }),
    { a: i32(-2, 2), b: f64(0.5, 2.5), c: i32(-2, 2) },
  ),
  frameCase(
    "withColumns: repeats an array of structs of categories",
    { a: tagged([{ p: 1, q: "x" }], [{ p: 2, q: "y" }]) },
    (df) => df.withColumns(af.col("a").last()),
    { a: tagged([{ p: 2, q: "y" }], [{ p: 2, q: "y" }]) },
  ),
];
