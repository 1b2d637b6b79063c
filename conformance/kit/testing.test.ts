import * as af from "anyframe";
import { AssertionError, assertFrameEqual, assertSeriesEqual } from "anyframe/testing";
import * as aq from "arquero";
import { expect, test } from "vitest";

const frame = (values, dtype) => af.fromDict({ a: values }, { schema: { a: dtype } });

test("native, wrapped and lazy frames compare, and a diff names the cells", () => {
  assertFrameEqual(aq.table({ a: ["x", null] }), frame(["x", null], af.String).lazy());
  expect(() => assertFrameEqual([{ a: "x" }, { a: "y" }], { a: ["x", null] })).toThrow(
    'column "a", row 1: got "y", expected null',
  );
  expect(() => assertFrameEqual({ a: [1, 2, 3, 4, 5, 6, 7] }, { a: Array(7).fill(0) })).toThrow(
    "and 2 more rows",
  );
});

const instant = (digits, unit) => frame([`2024-01-01T00:00:00.${digits}`], af.Datetime(unit));

test.each([
  [
    "row order",
    { a: [1, null, Number.NaN], b: [[2], [], null] },
    { a: [Number.NaN, 1, null], b: [null, [2], []] },
    { checkRowOrder: false },
  ],
  ["column order", { a: [1], b: [2] }, { b: [2], a: [1] }, { checkColumnOrder: false }],
  ["dtypes", frame([1], af.Int64), frame([1], af.Float32), { checkDtypes: false }],
  ["time units", instant("001", "ms"), instant("001", "ns"), { checkDtypes: false }],
  ["relTol", { a: [100.5] }, { a: [101.5] }, { relTol: 0.01 }],
  ["absTol", { a: [[0.001]] }, { a: [[0.002]] }, { absTol: 0.01 }],
])("%s can be loosened", (_, actual, expected, options) => {
  expect(() => assertFrameEqual(actual, expected)).toThrow(AssertionError);
  assertFrameEqual(actual, expected, options);
});

test.each([
  ["null and NaN", frame([null], af.Float64), frame([Number.NaN], af.Float64)],
  ["close integers", frame([1e9], af.Int32), frame([1e9 + 1], af.Int32)],
  ["nanoseconds", instant("000000001", "ns"), instant("000000002", "ns")],
  ["infinities", { a: [1.5] }, { a: [Number.POSITIVE_INFINITY] }],
  ["how often a row comes", { a: ["x", "x", "y"] }, { a: ["x", "y", "y"] }],
  ["heights", { a: [1] }, { a: [1, 1] }],
])("no option hides %s", (_, actual, expected) => {
  expect(() => assertFrameEqual(actual, expected, { checkDtypes: false, checkRowOrder: false })).toThrow(
    AssertionError,
  );
});

test.each([
  [af.Int32, [1, null]],
  [af.Int64, [2 ** 40]],
  [af.UInt8, [1n]],
  [af.Float32, [0.1]],
  [af.String, [null]],
  [af.Categorical, ["x"]],
  [af.Enum(["x", "y"]), ["y"]],
  [af.Decimal(5, 2), ["1.50"]],
  [af.Date, [new Date("2024-02-29")]],
  [af.Date, ["2024-02-29"]],
  [af.Time, ["12:30:00"]],
  [af.Datetime("ns", "Asia/Tokyo"), [new Date(5)]],
  [af.Duration("us"), [1500]],
  [af.Array(af.Int8, 2), [[1, null]]],
  [af.List(af.Struct({ n: af.Int16, s: af.Categorical })), [[{ n: 1, s: "x" }], []]],
])("plain values stand for %s", (dtype, values) => {
  const [typed, rows] = [frame(values, dtype), values.map((a) => ({ a }))];
  assertFrameEqual(typed, rows, { checkExact: true });
  assertFrameEqual({ a: values }, typed);
  assertFrameEqual(typed, typed.toBackend("rows").toNative());
  assertFrameEqual(typed.head(0), []);
  assertSeriesEqual(typed.getColumn("a"), values);
});

test.each([
  ["text for a number", frame([1], af.Int32), [{ a: "1" }]],
  ["a number for text", frame(["1"], af.String), [{ a: 1 }]],
  ["a number for a Boolean", frame([true], af.Boolean), [{ a: 1 }]],
  ["a number for a Date", frame([new Date(0)], af.Date), [{ a: 0 }]],
  ["a fraction for an integer", frame([1], af.Int32), [{ a: 1.0000001 }]],
  ["a close integer", frame([1e9], af.Int32), [{ a: 1e9 + 1 }]],
  ["more digits than a Decimal has", frame(["1.50"], af.Decimal(5, 2)), [{ a: "1.501" }]],
  ["a time of day for a Date", frame([new Date(0)], af.Date), [{ a: new Date(1) }]],
  ["a Date for nanoseconds", instant("000000001", "ns"), [{ a: new Date("2024-01-01") }]],
  ["no rows for some", frame([1], af.Int32), []],
  ["a typed array of another dtype", frame([1], af.Int32), { a: Float64Array.of(1) }],
  ["wrapped rows of another dtype", frame([1], af.Int32), af.fromNative([{ a: 1 }])],
])("%s is a difference", (_, actual, expected) => {
  expect(() => assertFrameEqual(actual, expected)).toThrow(AssertionError);
});

test("series", () => {
  const [a, b] = [af.newSeries("a", [0.1 + 0.2, 1]), af.newSeries("b", [1, 0.3])];
  assertSeriesEqual(a.toNative(), [0.3, 1]);
  assertSeriesEqual(a, b, { checkNames: false, checkOrder: false });
  expect(() => assertSeriesEqual(a, b)).toThrow('the name is "a", expected "b"');
  expect(() => assertSeriesEqual(a, [0.3, 1], { checkExact: true })).toThrow("row 0");
});

test("bad arguments", () => {
  expect(() => assertFrameEqual(1, [])).toThrow("actual must be a frame");
  expect(() => assertFrameEqual([], [], { relTol: -1 })).toThrow(af.InvalidOperationError);
  expect(() => assertSeriesEqual([], [], { rtol: 1 })).toThrow(af.InvalidOperationError);
});
