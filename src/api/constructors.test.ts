import * as af from "anyframe";
import { describe, expect, test } from "vitest";

describe.each(["typedarray", "arquero", "danfo", "polars"])("building on %s", (backend) => {
  test.each([
    [[1, undefined], af.Float64],
    [[1n], af.Int64],
    [[null, new Date(0)], af.Datetime("ms")],
    [Int16Array.of(1), af.Int16],
    [[[1], []], af.List(af.Float64)],
    [[{ p: 1 }, { q: "s" }], af.Struct({ p: af.Float64, q: af.String })],
    [[Uint8Array.of(1)], af.Binary],
    [[null, null], af.Null],
    [[...new Array(500).fill(1), "late"], af.Object],
    [[new Map()], af.Object],
  ])("infers dtype %#", (values, dtype) => {
    expect(String(af.fromDict({ x: values }, { backend }).schema.get("x"))).toBe(String(dtype));
  });

  test("rows are read by key, and every row counts", () => {
    const rows = [
      { p: 1, q: "r" },
      { q: "s", p: 2, z: true },
    ];
    const native = af.fromDicts(rows, { backend }).toNative();
    expect(af.fromNative(native).toDict()).toEqual({ p: [1, 2], q: ["r", "s"], z: [null, true] });
  });

  test("a schema alone makes an empty frame", () => {
    for (const df of [
      af.fromDict({}, { backend, schema: { x: af.Int8 } }),
      af.fromDicts([], { backend, schema: { x: af.Int8 } }),
    ]) {
      expect([df.shape, String(df.schema)]).toEqual([[0, 1], 'Schema({"x": Int8})']);
    }
  });

  test.each([
    ["ragged columns", { a: [1, 2], b: [1] }, undefined, af.ShapeError, /"b" has 1 rows.*"a" has 2/],
    ["a fraction as an integer", { a: [1, 1.5] }, { a: af.Int32 }, af.SchemaError, /"a".*1\.5 in row 1/],
    ["a word as a number", { a: ["one"] }, { a: af.Float64 }, af.SchemaError, /"one" in row 0/],
    ["an unknown category", { a: ["z"] }, { a: af.Enum(["x"]) }, af.InvalidOperationError, /"z"/],
    ["a schema for a missing column", { a: [1] }, { b: af.Int8 }, af.ColumnNotFoundError, /"b"/],
    ["a column that is no array", { a: "text" }, undefined, af.InvalidOperationError, /"a"/],
  ])("refuses %s", (_, data, schema, error, message) => {
    expect(() => af.fromDict(data, { schema, backend })).toThrow(error);
    expect(() => af.fromDict(data, { schema, backend })).toThrow(message);
  });

  test("moves to every other backend and back", () => {
    const data = { n: [1.5, null], s: [null, "x"], b: [true, null], at: [new Date(5), null] };
    const native = af.fromDict(data, { backend }).toNative();
    for (const other of ["typedarray", "arquero", "danfo", "polars"]) {
      const moved = af.fromNative(af.fromNative(native).toBackend(other).toNative());
      expect([moved.implementation, moved.toDict()]).toEqual([other, data]);
    }
  });
});

test("later changes to the caller's arrays do not reach a frame, nor changes to its output", () => {
  const [plain, typed] = [[1], Float64Array.of(1)];
  const df = af.fromDict({ plain, typed });
  plain[0] = typed[0] = df.toDict().plain[0] = 9;
  expect(df.toDict()).toEqual({ plain: [1], typed: [1] });
});

test("a Map keeps the order of names like numbers, and __proto__ is data", () => {
  const df = af.fromDict(
    new Map([
      ["2", [2]],
      ["__proto__", [0]],
      ["1", [1]],
    ]),
  );
  expect(df.columns).toEqual(["2", "__proto__", "1"]);
  expect(Object.getOwnPropertyDescriptor(df.rows({ named: true })[0], "__proto__").value).toBe(0);
});

test("an unknown backend is named, with the known ones", () => {
  expect(() => af.fromDict({}, { backend: "pandas" })).toThrow(/"pandas".*arquero/);
});

test("the index of a Danfo frame that we built follows its rows", () => {
  expect(
    af
      .fromDict({ a: [9, 7] }, { backend: "danfo" })
      .sort("a")
      .toNative().index,
  ).toEqual([1, 0]);
});
