import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";
import * as af from "anyframe";
import * as arrow from "apache-arrow";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { everyDType } from "../../conformance/checks/samples.ts";

const commonJs = createRequire(import.meta.url)("apache-arrow");
const single = (values, dtype, backend = "arrow") =>
  af.fromDict({ x: values }, { schema: { x: dtype }, backend });

test("a null is not read or written as 0", () => {
  const table = new arrow.Table({ x: arrow.vectorFromArray([7, null, 9], new arrow.Int32()) });
  expect(af.fromNative(table).toDict()).toEqual({ x: [7, null, 9] });
  expect([...af.fromNative(table).select(af.col("x").add(0)).toNative().getChild("x")]).toEqual([7, null, 9]);
});

test("a decimal has its scale", () => {
  const data = Uint32Array.from([-275, -1, -1, -1]);
  const table = new arrow.Table({ x: arrow.makeVector({ type: new arrow.Decimal(2, 9), length: 1, data }) });
  expect(af.fromNative(table).select(af.col("x").cast(af.Float64)).item()).toBe(-2.75);
});

test("lists of text, and Int64 from numbers, go into a table", () => {
  const lists = single([["e", "f"], ["g"]], af.List(af.String))
    .toNative()
    .getChild("x");
  expect([...lists].map((list) => [...list])).toEqual([["e", "f"], ["g"]]);
  expect([...single([3, 4], af.Int64).toNative().getChild("x")]).toEqual([3n, 4n]);
});

test("types are the library's own, as its constructors would make them", () => {
  const item = (type) => new arrow.Field("item", type, true);
  const pairs = [
    [af.UInt16, new arrow.Uint16()],
    [af.Float32, new arrow.Float32()],
    [af.Decimal(9, 2), new arrow.Decimal(2, 9)],
    [af.Date, new arrow.DateDay()],
    [af.Time, new arrow.TimeNanosecond()],
    [af.Datetime("us", "UTC"), new arrow.TimestampMicrosecond("UTC")],
    [af.Duration("ms"), new arrow.DurationMillisecond()],
    [af.List(af.String), new arrow.List(item(new arrow.Utf8()))],
    [af.Array(af.Boolean, 2), new arrow.FixedSizeList(2, item(new arrow.Bool()))],
  ];
  for (const [dtype, type] of pairs)
    expect(single([], dtype).toNative().schema.fields[0].type).toStrictEqual(type);
});

test("buffers are shared, on the way in and for untouched columns", () => {
  const [floats, integers] = [Float64Array.of(1, 2, 3), Int32Array.of(4, 5, 6)];
  const frame = af.fromNative(arrow.tableFromArrays({ floats, integers }).slice(1));
  const { columns } = frame.toBackend("typedarray").toNative();
  expect(columns[0].values.buffer).toBe(floats.buffer);
  expect(columns[1].values.buffer).toBe(integers.buffer);
  expect(
    frame
      .withColumns({ more: af.col("integers").add(1) })
      .toNative()
      .getChild("floats").data[0].values.buffer,
  ).toBe(floats.buffer);
});

test("chunks with dictionaries of their own", () => {
  const frame = af.fromNative(
    arrow.tableFromArrays({ s: ["a", "b"] }).concat(arrow.tableFromArrays({ s: ["c", "a"] })),
  );
  expect(frame.groupBy("s").agg(af.len()).toDict()).toEqual({ s: ["a", "b", "c"], len: [2, 1, 1] });
  const sorted = arrow.tableFromIPC(arrow.tableToIPC(frame.sort("s").toNative(), "file"));
  expect([...sorted.getChild("s")]).toEqual(["a", "a", "b", "c"]);
});

test("two tables that gave their dictionaries the same id can be joined", () => {
  const side = (name, text) => {
    const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32(), 0);
    return af.fromNative(new arrow.Table({ [name]: arrow.vectorFromArray([text], type) }));
  };
  const joined = side("a", "p").join(side("b", "q"), { how: "cross" }).toNative();
  expect(arrow.tableFromIPC(arrow.tableToIPC(joined)).get(0).toJSON()).toEqual({ a: "p", b: "q" });
});

test("a table without batches, and columns that the library padded", () => {
  const { schema } = single([], af.Struct({ tags: af.List(af.Categorical) })).toNative();
  const empty = af.fromNative(new arrow.Table(schema)).withRowIndex("row");
  expect(af.fromNative(arrow.tableFromIPC(arrow.tableToIPC(empty.toNative()))).toDict()).toEqual({
    row: [],
    x: [],
  });
  const padded = new arrow.Table({
    n: arrow.makeVector(Int8Array.of(1, 2)),
    s: arrow.vectorFromArray(["a"], new arrow.Utf8()),
  });
  expect(af.fromNative(padded).toDict()).toEqual({ n: [1, 2], s: ["a", null] });
});

test("metadata stays with the table and with untouched columns", () => {
  const table = arrow.tableFromArrays({ x: Int32Array.of(2, 1) });
  table.schema.metadata.set("source", "survey");
  table.schema.fields[0].metadata.set("unit", "kg");
  const { schema } = af.fromNative(table).sort("x").toNative();
  expect([schema.metadata.get("source"), schema.fields[0].metadata.get("unit")]).toEqual(["survey", "kg"]);
});

test("a Vector is a series, and keeps an Enum's order without a field", () => {
  const doubled = af
    .fromNative(arrow.vectorFromArray([1, null]))
    .mul(2)
    .toNative();
  expect([doubled instanceof arrow.Vector, [...doubled]]).toEqual([true, [2, null]]);
  const size = af.Enum(["S", "M", "L"]);
  expect(af.fromNative(single(["L"], size).getColumn("x").toNative()).dtype).toEqual(size);
});

test("values that Arrow cannot hold are refused", () => {
  expect(() => single([new Map()], af.Object).toNative()).toThrow(/"x".*instance of Map in row 0/);
  expect(() => single(["\ud800"], af.String).toNative()).toThrow(/"x".*lone surrogate/);
});

test.each([
  ["ESM", arrow],
  ["CommonJS", commonJs],
])("a result belongs to the %s copy that made the input", (_, library) => {
  const table = af
    .fromNative(library.tableFromArrays({ x: [1.5] }))
    .withColumns({ s: af.lit("a"), n: af.len() })
    .toNative();
  expect(table.constructor).toBe(library.Table);
  expect(table.schema.fields[2].type).toBeInstanceOf(library.Int64);
  expect(library.tableFromIPC(library.tableToIPC(table)).get(0).toJSON()).toEqual({ x: 1.5, s: "a", n: 1n });
  expect(
    af
      .fromNative(library.vectorFromArray([1]))
      .toFrame()
      .toNative().constructor,
  ).toBe(library.Table);
});

test("a copy that cannot be found by name makes the result, even for a table with no batches or columns", () => {
  const { outputFiles } = buildSync({
    stdin: { contents: 'export * from "apache-arrow"', resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    globalName: "hidden",
    write: false,
  });
  const hidden = runInThisContext(`(() => { ${outputFiles[0].text}; return hidden; })()`);
  const { schema } = hidden.tableFromArrays({ x: Int8Array.of(1) });
  for (const [input, names] of [
    [new hidden.Table(schema), ["x", "tags"]],
    [new hidden.Table(), ["tags"]],
  ]) {
    const tags = af.lit(null).cast(af.List(af.Datetime("ms")));
    const result = af.fromNative(input).withColumns({ tags }).toNative();
    expect(result.constructor).toBe(hidden.Table);
    expect(hidden.tableFromIPC(hidden.tableToIPC(result)).schema.names).toEqual(names);
  }
});

describe("fromArrow and toArrow", () => {
  describe.each(["typedarray", "arrow", "flechette", "polars", "arquero", "danfo", "rows"])(
    "carry through %s",
    (backend) => {
      test.each(everyDType)("%s", (dtype, values) => {
        const expected = single(values, dtype, "typedarray");
        const moved = af.fromArrow(expected.toArrow(), { backend });
        expect(moved.implementation).toBe(backend);
        // Where the library has dtypes, the data really passes through it.
        const typed = ["arquero", "danfo", "rows"].includes(backend)
          ? moved
          : af.fromNative(moved.toNative());
        const back = af.fromArrow(arrow.tableFromIPC(arrow.tableToIPC(typed.toArrow())));
        expect(String(back.schema)).toBe(String(expected.schema));
        expect(back.toDict({ bigint: true })).toEqual(expected.toDict({ bigint: true }));
        if (dtype.isTemporal())
          expect(back.select(af.col("x").cast(af.Int64)).toDict({ bigint: true })).toEqual(
            expected.select(af.col("x").cast(af.Int64)).toDict({ bigint: true }),
          );
      });
    },
  );

  test.each(["typedarray", "arrow", "flechette", "polars", "arquero", "danfo", "rows"])(
    "a Series of %s keeps its type and nulls",
    (backend) => {
      const vector = single([1, null, 3], af.Int32, backend).getColumn("x").toArrow();
      expect([String(vector.type), [...vector]]).toEqual(["Int32", [1, null, 3]]);
    },
  );

  test("refuse anything but a table, and unknown options", () => {
    expect(() => af.fromArrow([{ a: 1 }])).toThrow(af.UnsupportedError);
    expect(() => af.fromArrow(arrow.vectorFromArray([1]))).toThrow(af.UnsupportedError);
    expect(() => af.fromArrow(new arrow.Table(), { engine: "auto" })).toThrow(af.InvalidOperationError);
  });
});

test("anyframe/core keeps the values of a union whose rows it picks", async () => {
  const core = await import("anyframe/core");
  const table = af.fromDict({ n: [1, 2, 3], mixed: [1, "two", true] }).toArrow();
  const picked = core.fromNative(table).filter(core.col("n").gt(1)).toNative();
  expect([...picked.getChild("mixed")]).toEqual(["two", true]);
});
