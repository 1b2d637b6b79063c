import * as af from "../../../src/entries/index.ts";
import { bool, f32, f64, i8, i32, i64, i128, of, str, u8, u64 } from "../../kit/data.ts";
import type { CastRow } from "./row.ts";

const decimal = (precision: number, scale: number) => of(af.Decimal(precision, scale));
const [NAN, INFINITY] = [Number.NaN, Number.POSITIVE_INFINITY];

const ranges: [af.DType, min: bigint, max: bigint][] = [
  [af.Int8, -128n, 127n],
  [af.Int16, -32768n, 32767n],
  [af.Int32, -(2n ** 31n), 2n ** 31n - 1n],
  [af.Int64, -(2n ** 63n), 2n ** 63n - 1n],
  [af.Int128, -(2n ** 127n), 2n ** 127n - 1n],
  [af.UInt8, 0n, 255n],
  [af.UInt16, 0n, 65535n],
  [af.UInt32, 0n, 2n ** 32n - 1n],
  [af.UInt64, 0n, 2n ** 64n - 1n],
];

const limits = ranges.flatMap(([dtype, min, max]): CastRow[] => {
  const around = [min - 1n, min, max, max + 1n];
  const inside = of(dtype)(null, min, max, null);
  const rows: CastRow[] = [
    ["at its limits", str(...around.map(String)), inside],
    ["exact at its limits", inside, str(null, String(min), String(max), null)],
  ];
  if (max < 2n ** 32n)
    rows.push(["at its limits", i64(...around), inside], ["at its limits", f64(...around), inside]);
  else if (max < 2n ** 64n) rows.push(["at its limits", i128(...around), inside]);
  return rows;
});

export const numberCasts: CastRow[] = [
  ...limits,
  ["does not wrap", i8(-1, 127), u8(null, 127)],
  ["does not wrap", u8(128, 127), i8(null, 127)],
  ["exact", i64(-1, 2n ** 63n - 1n, 2n ** 53n + 1n), u64(null, 2n ** 63n - 1n, 2n ** 53n + 1n)],
  ["exact", u64(2n ** 63n, 2n ** 63n - 1n), i64(null, 2n ** 63n - 1n)],
  ["exact", u64(2n ** 64n - 1n, null), i128(2n ** 64n - 1n, null)],
  ["drops the fraction", f64(1.9, -1.9, 2.5, -0.5, null), i32(1, -1, 2, 0, null)],
  ["drops the fraction first", f64(-0.9, 255.9, 256), u8(0, 255, null)],
  ["not finite", f64(NAN, INFINITY, -INFINITY, 1), i32(null, null, null, 1)],
  ["beyond 2^53", f64(2 ** 63, -(2 ** 63), 2 ** 62), i64(null, -(2n ** 63n), 2n ** 62n)],
  ["beyond 2^53", f32(2 ** 64, 2 ** 63), u64(null, 2n ** 63n)],
  ["rounds to even", i64(2n ** 53n + 1n, 2n ** 53n + 3n), f64(2 ** 53, 2 ** 53 + 4)],
  [
    "rounds once",
    i64(2 ** 24 + 1, 2n ** 60n + 2n ** 36n + 1n, -(2n ** 60n + 2n ** 36n + 1n)),
    f32(2 ** 24, 2 ** 60 + 2 ** 37, -(2 ** 60 + 2 ** 37)),
  ],
  ["overflows to infinity", f64(1e300, -1e300, 1e-300, NAN, 0.1), f32(INFINITY, -INFINITY, 0, NAN, 0.1)],
  ["keeps its rounding", f32(0.1), f64(0.10000000149011612)],
  ["only zero is false", f64(0, -0, 0.5, NAN, null), bool(false, false, true, true, null)],
  ["only zero is false", i64(0, -1, 2n ** 62n), bool(false, true, true)],
  ["only zero is false", decimal(5, 2)("0.00", "0.01"), bool(false, true)],
  ["within the precision", i32(999, -999, 1000), decimal(5, 2)("999.00", "-999.00", null)],
  ["exact", u64(2n ** 64n - 1n), decimal(38, 10)("18446744073709551615")],
  [
    "rounds to even",
    f64(0.125, 0.375, 2.675, -0.1, null),
    decimal(5, 2)("0.12", "0.38", "2.68", "-0.10", null),
  ],
  ["too large or not finite", f64(1e20, NAN, INFINITY, 1), decimal(5, 2)(null, null, null, "1.00")],
  ["drops the fraction", decimal(5, 2)("2.50", "3.50", "-2.99", null), i32(2, 3, -2, null)],
  ["out of range", decimal(5, 2)("127.99", "128.00"), i8(127, null)],
  ["exact", decimal(38, 2)("9223372036854775807.00", "9223372036854775808.00"), i64(2n ** 63n - 1n, null)],
  ["rounds to even", decimal(5, 2)("2.45", "-2.55", "2.46"), decimal(5, 1)("2.4", "-2.6", "2.5")],
  ["rounds beyond the precision", decimal(4, 2)("99.95", "99.94"), decimal(3, 1)(null, "99.9")],
  ["more decimals", decimal(4, 2)("99.99", "-0.01"), decimal(38, 36)("99.99", "-0.01")],
  ["no room for more decimals", decimal(4, 2)("10.00", "9.99"), decimal(4, 3)(null, "9.990")],
  ["many digits", decimal(38, 30)("0.1", "-12345678.5"), f64(0.1, -12345678.5)],
];
