// Values as drivers and other libraries spell them.
import * as af from "anyframe";
import { readFrame } from "anyframe/read";
import * as aq from "arquero";
import Decimal from "decimal.js";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { inTimeZone } from "../../conformance/checks/time-zone.ts";
import { fixtures } from "../../conformance/kit/fixtures/index.ts";
import { objectColumn } from "./column.ts";

const x = af.col("x");

const danfo = await fixtures.danfo();

const holders = {
  rows: (values, schema) =>
    af.fromNative(
      values.map((x) => ({ x })),
      { schema },
    ),
  arquero: (values, schema) => af.fromNative(aq.table({ x: values }), { schema, engine: "native" }),
  danfo: (values, schema) => {
    const { native } = danfo.create([["x", objectColumn(af.Object, values)]]);
    return af.fromNative(native, { schema, engine: "native" });
  },
  fromDict: (values, schema) => af.fromDict({ x: values }, { schema }),
};

describe.each(Object.keys(holders))("%s", (holder) => {
  const frameOf = (values, dtype) => holders[holder](values, dtype && { x: dtype });
  const read = (values, dtype) => frameOf(values, dtype).getColumn("x").toList({ bigint: true });

  test("whole numbers beside bigints are integers", () => {
    const frame = frameOf([1, null, 9007199254740993n]);
    expect(frame.schema.get("x")).toBe(af.Int64);
    expect(frame.select(x.sum()).item(0, 0, { bigint: true })).toBe(9007199254740994n);
    expect(frameOf([1, 2n]).select(x.add(1)).toDict()).toEqual({ x: [2, 3] });
    expect(frameOf([1, 2n ** 63n]).schema.get("x")).toBe(af.UInt64);
    for (const inexact of [1.5, 2 ** 53, NaN]) expect(frameOf([inexact, 2n]).schema.get("x")).toBe(af.Object);
  });

  test("each of mixed values is cast by its own kind", () => {
    const values = [
      7n,
      new Decimal("0.1"),
      new Date(0),
      Temporal.PlainDate.from("2024-02-29"),
      { a: 1 },
      [1],
    ];
    const texts = ["7", "0.1", "1970-01-01 00:00:00.000", "2024-02-29", null, null];
    expect(
      frameOf(values)
        .select(x.cast(af.String, { strict: false }))
        .toDict(),
    ).toEqual({ x: texts });
    expect(() => frameOf(values).select(x.cast(af.String))).toThrow(/plain object.*cannot be cast to String/);
  });

  test("numbers as text are read exactly under a declared dtype", () => {
    expect(frameOf(["9", "10"], af.Int64).select(x.max()).item()).toBe(10);
    expect(frameOf(["9", "10"], af.Float64).sort("x").select(x.add(1)).toDict()).toEqual({ x: [10, 11] });
    expect(read(["9007199254740993", null, "-2.00", 3], af.Int64)).toEqual([
      9007199254740993n,
      null,
      -2n,
      3n,
    ]);
    expect(read(["0.1", "-1e3", "NaN", "-Infinity", "-0"], af.Float64)).toEqual([
      0.1,
      -1000,
      NaN,
      -Infinity,
      -0,
    ]);
    const nested = af.List(af.Struct({ id: af.Int32, note: af.String }));
    expect(read([[{ id: "1", note: "2" }, null]], nested)).toEqual([[{ id: 1, note: "2" }, null]]);
  });

  test.each([
    ["1.5", af.Int64],
    ["", af.Int64],
    [" 1", af.Int64],
    ["0x10", af.Int64],
    ["300", af.Int8],
    ["n/a", af.Float64],
    ["1e999", af.Float64],
    ["9007199254740993", af.Float64],
    [new Decimal("0.125"), af.Decimal(9, 2)],
    [Temporal.Instant.from("2024-01-01T00:00Z"), af.Date],
    [Temporal.Instant.from("2024-01-01T00:00:00.0001Z"), af.Datetime("ms")],
    [Temporal.PlainDateTime.from("2024-03-31T02:30"), af.Datetime("ms", "Europe/Berlin")],
    [Temporal.Duration.from({ months: 1 }), af.Duration()],
  ])("%s is refused as %s", (value, dtype) => {
    expect(() => read([null, value], dtype)).toThrow(af.SchemaError);
    expect(() => read([null, value], dtype)).toThrow(/"x".*in row 1.*cast the column/);
  });

  test("decimal.js values are exact", () => {
    const prices = ["12345678901234567890.12", "0.1", "1e21"].map((text) => new Decimal(text));
    expect(read(prices, af.Decimal(30, 2))).toEqual([
      "12345678901234567890.12",
      "0.10",
      "1000000000000000000000.00",
    ]);
    expect(read([new Decimal("2.5")], af.Float64)).toEqual([2.5]);
  });

  test("an invalid Date is null", () => {
    const dates = [new Date(0), new Date("soon")];
    expect(read(dates)).toEqual([new Date(0), null]);
    expect(read(dates, af.Date)).toEqual([new Date(0), null]);
    expect(frameOf(dates).filter(x.isNull()).shape).toEqual([1, 1]);
    expect(readFrame({ dates }).column("dates")).toEqual([new Date(0), null]);
  });

  describe.each(["Europe/Berlin", "America/Sao_Paulo", "Pacific/Kiritimati"])("in %s", (zone) => {
    inTimeZone(zone);

    test("a Date at local or UTC midnight is that day, and any other is refused", () => {
      // São Paulo's clocks skipped the midnight of 4 November 2018.
      const days = [new Date(2024, 2, 1), new Date(2018, 10, 4), new Date("2024-03-01")];
      expect(read(days, af.Date)).toEqual(
        ["2024-03-01", "2018-11-04", "2024-03-01"].map((day) => new Date(day)),
      );
      expect(() => read([new Date(2024, 2, 1, 12, 30)], af.Date)).toThrow(af.SchemaError);
    });
  });

  test.each([
    ["PlainDate", "2024-02-29", af.Date, "2024-02-29"],
    ["PlainDate", "2024-02-29[u-ca=gregory]", af.Date, "2024-02-29"],
    ["PlainTime", "23:59:01", af.Time, "23:59:01"],
    ["PlainDateTime", "1500-01-02T03:04:05.000006", af.Datetime("us"), "1500-01-02 03:04:05.000006"],
    [
      "Instant",
      "1969-12-31T23:59:59.999999999Z",
      af.Datetime("ns", "UTC"),
      "1969-12-31 23:59:59.999999999+00:00",
    ],
    [
      "ZonedDateTime",
      "2024-07-01T12:00[Europe/Paris]",
      af.Datetime("us", "Europe/Paris"),
      "2024-07-01 12:00:00.000000+02:00",
    ],
    [
      "ZonedDateTime",
      "2024-07-01T12:00[+05:30]",
      af.Datetime("us", "UTC"),
      "2024-07-01 06:30:00.000000+00:00",
    ],
  ])("Temporal.%s %s is %s", (kind, text, dtype, shown) => {
    const values = [Temporal[kind].from(text), null];
    const frame = frameOf(values);
    expect(String(frame.schema.get("x"))).toBe(String(dtype));
    expect(frame.select(x.cast(af.String)).toDict()).toEqual({ x: [shown, null] });
    expect(frame.filter(x.eq(values[0]), x.isIn([values[0]])).shape).toEqual([1, 1]);
    expect(frame.select(x.fillNull(values[0]).nUnique()).item()).toBe(1);
    expect(readFrame({ x: values }).schema.equals(frame.schema)).toBe(true);
    expect(readFrame({ x: values }).column("x")).toEqual(read(values));
  });

  test("other Temporal values", () => {
    expect(read([Temporal.PlainTime.from("01:02:03.000000004")])).toEqual(["01:02:03.000000004"]);
    expect(read([Temporal.Duration.from("-P1W1DT1.0015S")])).toEqual([-(8 * 86_400_000 + 1001.5)]);
    expect(frameOf([Temporal.Duration.from("P1M")]).schema.get("x")).toBe(af.Object);
    const zoned = ["Europe/Paris", "Asia/Tokyo"].map((zone) =>
      Temporal.ZonedDateTime.from(`2024-01-01[${zone}]`),
    );
    expect(frameOf(zoned).schema.get("x").timeZone).toBe("UTC");
    expect(read(zoned)).toEqual([new Date("2023-12-31T23:00Z"), new Date("2023-12-31T15:00Z")]);
    const noon = Temporal.PlainDateTime.from("2024-07-01T12:00");
    expect(read([noon], af.Datetime("ms", "Europe/Paris"))).toEqual([new Date("2024-07-01T10:00Z")]);
    expect(read([noon], af.Object)[0]).toBe(noon);
  });
});

test("a literal is not respelled", () => {
  const frame = af.fromNative([{ x: 9n }]);
  expect(() => frame.filter(x.eq("9"))).toThrow(af.InvalidOperationError);
  expect(() => af.lit(new Date("soon"))).toThrow(af.SchemaError);
});

test("a Temporal literal loses neither digits nor its lack of a zone", () => {
  const frame = af.fromDict({ x: [new Date(0)] }, { schema: { x: af.Datetime("ms", "UTC") } });
  expect(frame.filter(x.lt(new Temporal.Instant(1n))).shape).toEqual([1, 1]);
  expect(() => frame.filter(x.eq(Temporal.PlainDateTime.from("1970-01-01")))).toThrow(
    af.InvalidOperationError,
  );
  expect(af.fromNative([{ x: new Date(5) }]).filter(x.eq(new Temporal.Instant(5_000_000n))).shape).toEqual([
    1, 1,
  ]);
});

test("movies.json has numbers among its titles", async () => {
  const { default: movies } = await import("../../node_modules/vega-datasets/data/movies.json");
  const titles = af.fromNative(movies).getColumn("Title");
  expect(() => titles.str.toLowercase()).toThrow(/cast\(af\.String\)/);
  expect(titles.cast(af.String).toList()).toEqual(movies.map(({ Title }) => Title?.toString() ?? null));
});
