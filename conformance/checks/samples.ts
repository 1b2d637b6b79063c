import * as af from "../../src/entries/index.ts";

const size = af.Enum(["small", "é;😀", "", "unused"]);

/** Each dtype that Arrow can hold, with a null and the values at its edges. */
export const everyDType: readonly (readonly [af.DType, readonly unknown[]])[] = [
  [af.Null, [null, null]],
  [af.Boolean, [true, null, false, true, true, false, false, null, true]],
  [af.Int8, [-128, null, 127]],
  [af.Int16, [-32768, null, 32767]],
  [af.Int32, [-(2 ** 31), null, 2 ** 31 - 1]],
  [af.Int64, [-(2 ** 53) + 1, null, 2 ** 32, -1]],
  [af.Int64, [-(2n ** 63n), null, 2n ** 53n + 1n]],
  [af.Int128, [-(2n ** 127n), null, 2n ** 127n - 1n, -1n]],
  [af.UInt8, [0, null, 255]],
  [af.UInt16, [0, null, 65535]],
  [af.UInt32, [0, null, 2 ** 32 - 1]],
  [af.UInt64, [0n, null, 2n ** 64n - 1n]],
  [af.Float32, [1.5, null, Number.NaN, -0]],
  [af.Float64, [0.1, null, Number.NaN, Number.NEGATIVE_INFINITY]],
  [af.Decimal(9, 2), ["-2.75", null, "1234567.89"]],
  [af.Decimal(38, 10), ["-1234567890123456789012345678.0123456789", null, "0.0000000001"]],
  [
    af.String,
    ["", null, "\ufeffé😀", "longer than the twelve bytes of a view, and than forty-eight too", "a", "a"],
  ],
  [af.Binary, [new Uint8Array([0, 255]), null, new Uint8Array(), new Uint8Array(20).fill(7)]],
  [af.Categorical, ["b", null, "a", "b"]],
  [size, ["é;😀", null, "small", ""]],
  [af.Date, ["1969-12-31", null, "2024-02-29"]],
  [af.Time, ["00:00:00", null, "23:59:59.999999999"]],
  [af.Datetime("ms"), ["1969-12-31T23:59:59.999", null]],
  [af.Datetime("us", "Asia/Kathmandu"), ["2024-02-29T12:00:00.000001Z", null]],
  [af.Datetime("ns", "UTC"), ["2024-02-29T12:00:00.123456789Z", null]],
  [af.Duration("ms"), [-5, null]],
  [af.Duration("ns"), [0.000001, null, 1e12]],
  [af.List(af.String), [["e", "f"], null, [], [null, "g"]]],
  [af.List(af.List(af.Int64)), [[[1], null, []], null, [[2, 3]]]],
  [af.List(size), [["small"], null, ["", null]]],
  [af.Array(af.Int16, 2), [[1, null], null, [3, 4]]],
  [
    af.Struct({ n: af.Int32, tags: af.List(af.Categorical) }),
    [{ n: 1, tags: ["x"] }, null, { n: null, tags: null }],
  ],
];
