// Every Arrow layout, in each library that has it: read, carried through a query, and written to IPC again.
import * as f from "@uwdata/flechette";
import * as af from "anyframe";
import { readFrame } from "anyframe/read";
import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";

const long = "more than the twelve bytes that a view holds";
const bytes = (...values) => Uint8Array.from(values);
const built = (type, cells) => () =>
  f.tableFromColumns({ x: f.columnFromArray(cells, type, { maxBatchRows: 3 }) });
const viewed = (type, cells) => () => {
  const chunk = (part) => new arrow.Table({ x: arrow.vectorFromArray(part, type) });
  return f.tableFromIPC(arrow.tableToIPC(chunk(cells.slice(0, 3)).concat(chunk(cells.slice(3)))));
};
const same = (name, type, dtype, cells, make = built) => [name, make(type, cells), dtype, cells];
const dates = (...times) => times.map((time) => (time === null ? null : new Date(time)));
const mixed = (mode) =>
  f.union(mode, [f.float64(), f.utf8()], [3, 7], (cell) => (typeof cell === "string" ? 7 : 3));
const entry = (key, value) => ({ key, value });

/** A name, a Flechette table of five rows in two chunks, and the dtype and values that it must be read as. */
const layouts = [
  same("Bool", f.bool(), af.Boolean, [true, null, false, true, false]),
  same("Int8", f.int8(), af.Int8, [1, null, -3, 4, 5]),
  same("Float16", f.float16(), af.Float32, [1.5, null, -0.25, Infinity, 2 ** -14]),
  same("LargeUtf8", f.largeUtf8(), af.String, ["a", null, "", "é😀", long]),
  same("Utf8View", new arrow.Utf8View(), af.String, [long, null, "", "é😀", `${long}!`], viewed),
  same(
    "BinaryView",
    new arrow.BinaryView(),
    af.Binary,
    [new Uint8Array(13), null, bytes(), bytes(1), new Uint8Array(14).fill(2)],
    viewed,
  ),
  same("LargeBinary", f.largeBinary(), af.Binary, [bytes(1), null, bytes(), bytes(2, 3), bytes(4)]),
  same("FixedSizeBinary", f.fixedSizeBinary(3), af.Binary, [
    bytes(1, 2, 3),
    null,
    bytes(4, 5, 6),
    bytes(7, 8, 9),
    bytes(0, 0, 1),
  ]),
  same("LargeList", f.largeList(f.utf8()), af.List(af.String), [["e", "f"], null, ["g"], [], [null]]),
  same("FixedSizeList", f.fixedSizeList(f.bool(), 2), af.Array(af.Boolean, 2), [
    [true, null],
    null,
    [false, true],
    [true, true],
    [null, false],
  ]),
  same("Struct", f.struct({ a: f.bool() }), af.Struct({ a: af.Boolean }), [
    { a: true },
    null,
    { a: null },
    { a: false },
    { a: true },
  ]),
  same("Dictionary of text", f.dictionary(f.utf8(), f.uint8()), af.Categorical, ["b", null, "a", "b", "c"]),
  same("Dictionary of numbers", f.dictionary(f.int32(), f.int16()), af.Int32, [7, null, 9, 7, 8]),
  same("SparseUnion", mixed(0), af.Object, [1, null, "a", "b", 2]),
  same("DenseUnion", mixed(1), af.Object, [1, null, "a", "b", 2]),
  [
    "Decimal32",
    built(f.decimal32(9, 2), [-275n, null, 1n, 0n, 999999999n]),
    af.Decimal(9, 2),
    ["-2.75", null, "0.01", "0.00", "9999999.99"],
  ],
  [
    "Decimal64",
    built(f.decimal64(18, 1), [-150n, null, 1n, 0n, -999999999999999999n]),
    af.Decimal(18, 1),
    ["-15.0", null, "0.1", "0.0", "-99999999999999999.9"],
  ],
  [
    "Decimal256",
    built(f.decimal256(30, 0), [-1n, null, 1n, 0n, -(10n ** 29n)]),
    af.Decimal(30, 0),
    ["-1", null, "1", "0", `-1${"0".repeat(29)}`],
  ],
  [
    "Date in ms",
    built(f.dateMillisecond(), [1n, null, -1n, 0n, 86400000n]),
    af.Datetime("ms"),
    dates(1, null, -1, 0, 86400000),
  ],
  [
    "Timestamp in s",
    built(f.timestamp(0, "+02:00"), [1n, null, -1n, 0n, 2n]),
    af.Datetime("ms", "Etc/GMT-2"),
    dates(1000, null, -1000, 0, 2000),
  ],
  [
    "Time in s",
    built(f.timeSecond(), [1, null, 86399, 0, 60]),
    af.Time,
    ["00:00:01", null, "23:59:59", "00:00:00", "00:01:00"],
  ],
  [
    "Duration in s",
    built(f.duration(0), [1, null, -2, 0, 3]),
    af.Duration("ms"),
    [1000, null, -2000, 0, 3000],
  ],
  [
    "Map",
    built(f.map(f.utf8(), f.int32()), [
      [["a", 1]],
      null,
      [],
      [
        ["b", null],
        ["c", 3],
      ],
      [["d", 4]],
    ]),
    af.List(af.Struct({ key: af.String, value: af.Int32 })),
    [[entry("a", 1)], null, [], [entry("b", null), entry("c", 3)], [entry("d", 4)]],
  ],
];

const libraries = {
  flechette: { from: (table) => table, toIpc: (table) => f.tableToIPC(table, {}) },
  arrow: {
    from: (table) => arrow.tableFromIPC(f.tableToIPC(table, {})),
    toIpc: (table) => arrow.tableToIPC(table),
  },
};

function expectColumn(table, dtype, values) {
  const series = af.fromNative(table).getColumn("x");
  expect([String(series.dtype), series.toList()]).toEqual([String(dtype), values]);
  expect([String(readFrame(table).schema.get("x")), readFrame(table).column("x")]).toEqual([
    String(dtype),
    values,
  ]);
}

/** Rows 4, none, 1, 0, 2 and 3 of the table, beside a computed column. */
function shuffled(table) {
  const numbered = af.fromNative(table).withRowIndex("row");
  const order = af.fromNative(table).head(0).withRowIndex("row").select("row");
  const rows = af.fromDict({ row: [4n, 9n, 1n, 0n, 2n, 3n] }, { backend: order.implementation });
  return af.concat([order, rows]).join(numbered, { on: "row", how: "left" }).toNative();
}
const inShuffledOrder = (values) => [4, 9, 1, 0, 2, 3].map((row) => values[row] ?? null);

describe.each(Object.entries(libraries))("%s", (_, { from, toIpc }) => {
  const typeIn = (table) => JSON.stringify(f.tableFromIPC(toIpc(table)).getChild("x").type);

  test.each(layouts)("%s", (_, make, dtype, values) => {
    const table = from(make());
    expectColumn(table, dtype, values);
    const result = shuffled(table);
    expectColumn(f.tableFromIPC(toIpc(result)), dtype, inShuffledOrder(values));
    expect(typeIn(result).replace(/"id":\d+/, "")).toBe(typeIn(table).replace(/"id":\d+/, ""));
    expectColumn(af.fromNative(table).withRowIndex("row").toNative(), dtype, values);
    expectColumn(af.fromNative(table).select("x").toNative(), dtype, values);
  });

  test.each([
    ["an interval", f.interval(1), [[1, 2], null, [3, 4], [5, 6], [7, 8]]],
    ["a decimal of 50 digits", f.decimal256(50, 0), [1n, null, 2n, -3n, 4n]],
    ["a zone that has no name", f.timestamp(1, "+05:30"), [1, null, 2, 3, 4]],
  ])("%s rides along as Unknown", (_, type, cells) => {
    const table = from(built(type, cells)());
    const cellsIn = (native) => [...f.tableFromIPC(toIpc(native)).getChild("x")];
    const frame = af.fromNative(table);
    expect(frame.schema.get("x")).toBe(af.Unknown);
    expect(cellsIn(shuffled(table))).toEqual(inShuffledOrder(cellsIn(table)));
    expect(frame.select(af.col("x").nullCount()).item()).toBe(1);
    expect(() => frame.sort("x")).toThrow(af.InvalidOperationError);
    expect(() => af.concat([frame, frame]).toNative()).toThrow(/column "x": Unknown values/);
  });

  test("refuses text that is not UTF-8, and a code that is not in its dictionary", () => {
    const text = from(built(f.utf8(), ["a"])());
    text.getChild("x").data[0].values[0] = 0xff;
    expect(() => af.fromNative(text).toDict()).toThrow(/"x".*not valid UTF-8/);
    const codes = from(built(f.dictionary(f.utf8()), ["a"])());
    codes.getChild("x").data[0].values[0] = 5;
    expect(() => af.fromNative(codes).toDict()).toThrow(/"x".*code 5/);
  });
});

test.each(layouts)("every slice of %s in apache-arrow", (_, make, dtype, values) => {
  const table = libraries.arrow.from(make());
  for (let start = 0; start < 5; start++) {
    for (let end = start; end <= 5; end++) {
      const [slice, expected] = [table.slice(start, end), values.slice(start, end)];
      expectColumn(slice, dtype, expected);
      expectColumn(af.fromNative(slice).withRowIndex("row").toNative(), dtype, expected);
      expectColumn(
        af.fromNative(slice).withRowIndex("row").sort("row", { descending: true }).toNative(),
        dtype,
        expected.toReversed(),
      );
    }
  }
});

test("runs and list views, which only Flechette has", () => {
  const runs = built(f.runEndEncoded(f.int32(), f.utf8()), ["a", "a", null, "b", "b"])();
  expectColumn(runs, af.String, ["a", "a", null, "b", "b"]);
  expectColumn(shuffled(runs), af.String, ["b", null, "a", "a", null, "b"]);
  const type = f.listView(f.int32());
  const children = f.columnFromArray([1, 2, 3], f.int32()).data;
  const batch = new (f.batchType(type))({
    length: 3,
    nullCount: 0,
    type,
    children,
    offsets: Int32Array.of(1, 0, 0),
    sizes: Int32Array.of(2, 0, 2),
  });
  expectColumn(f.tableFromColumns({ x: new f.Column([batch]) }), af.List(af.Int32), [[2, 3], [], [1, 2]]);
});
