import * as af from "../../../src/entries/index.ts";
import { type Case, eagerCase, raises, series, value } from "../../kit/case.ts";
import { bool, f32, f64, i8, i16, i32, i64, i128, str, u8, u32, u64 } from "../../kit/data.ts";
import { nan, objects, seriesCase, sizes } from "./helpers.ts";

const three = i32(1, null, 3);
const other = (values: unknown[], dtype?: af.DType) => af.newSeries("other", values, dtype);
const spelled = (array: { constructor: { name: string }; join(): string }) =>
  `${array.constructor.name} ${array.join()}`;

export const seriesCases: Case[] = [
  seriesCase(
    "isEmpty: a Series of one null is not",
    i32(null),
    (s) => [s.isEmpty(), s.clear().isEmpty()],
    value([false, true]),
  ),
  seriesCase("rename: a Series", three, (s) => s.rename("__proto__"), series("__proto__", three)),
  seriesCase("rename: a Series to a number", three, (s) => s.rename(1 as never), af.InvalidOperationError),

  seriesCase(
    "isSorted: nulls come first and NaN last",
    f64(null, 1, 1, nan),
    (s) => [
      s.isSorted(),
      s.isSorted({ descending: true }),
      s.isSorted({ nullsLast: true }),
      s.reverse().isSorted({ descending: true, nullsLast: true }),
      s.clear().isSorted(),
    ],
    value([true, false, false, true, true]),
  ),
  seriesCase("isSorted: an Enum as declared", sizes("S", "M", "L"), (s) => s.isSorted(), value(true)),
  seriesCase("isSorted: Object is refused", objects.x, (s) => s.isSorted(), af.InvalidOperationError),

  seriesCase(
    "item: of a Series, from either end",
    three,
    (s) => [s.item(0), s.item(1), s.item(-1), s.tail(1).item()],
    value([1, null, 3, 3]),
  ),
  seriesCase(
    "item: of a Series, reads only its own value",
    i64(1, 2n ** 60n),
    (s) => [s.item(0), s.item(1, { bigint: true })],
    value([1, 2n ** 60n]),
  ),
  seriesCase(
    "item: of a Series, past the end",
    f64(1.5, 2.5),
    (s) => s.item(2),
    raises(af.ComputeError, /index 2/),
  ),
  seriesCase("item: of a Series, before the start", f64(1.5, 2.5), (s) => s.item(-3), af.ComputeError),
  seriesCase("item: of an empty Series", f64(), (s) => s.item(0), af.ComputeError),
  seriesCase("item: of a longer Series without an index", three, (s) => s.item(), af.ShapeError),
  seriesCase("item: of a Series, at a fraction", three, (s) => s.item(0.5), af.InvalidOperationError),

  seriesCase(
    "scatter: the last of a repeated index stays",
    three,
    (s) => s.scatter([0, -1, 0], [7, null, 9]),
    series("x", i32(9, null, null)),
  ),
  seriesCase(
    "scatter: one value for all",
    sizes("S", "S", null),
    (s) => s.scatter(other([2, 1]), "L"),
    series("x", sizes("S", "L", "L")),
  ),
  seriesCase(
    "scatter: one index and a Series",
    three,
    (s) => s.scatter(1, other([2])),
    series("x", i32(1, 2, 3)),
  ),
  seriesCase("scatter: no indices", three, (s) => s.scatter([], []), series("x", three)),
  seriesCase("scatter: out of range", three, (s) => s.scatter([3], [0]), af.ComputeError),
  seriesCase("scatter: a null index", three, (s) => s.scatter(other([null]), 0), af.InvalidOperationError),
  seriesCase("scatter: too few values", three, (s) => s.scatter([0, 1, 2], [0, 0]), af.ShapeError),
  seriesCase("scatter: a value that does not fit", three, (s) => s.scatter(0, 7.5), af.SchemaError),

  seriesCase(
    "zipWith: a null mask takes the other",
    three,
    (s) => s.zipWith(other([true, null, false]), other([7, 8, 9.5])),
    series("x", f64(1, 8, 9.5)),
  ),
  seriesCase("zipWith: no rows", i32(), (s) => s.zipWith(s.gt(0), s), series("x", i32())),
  seriesCase("zipWith: a shorter mask", three, (s) => s.zipWith(other([true, false]), s), af.ShapeError),
  seriesCase("zipWith: a mask of numbers", three, (s) => s.zipWith(s, s), af.InvalidOperationError),

  seriesCase(
    "equals: Series, with each option",
    f64(1, null),
    (s) => {
      const same = other([1, null], af.Int8);
      const options = [{}, { checkDtypes: true }, { checkNames: true }, { nullEqual: false }];
      return [
        ...options.map((option) => s.equals(same, option)),
        s.equals(s, { checkDtypes: true, checkNames: true }),
      ];
    },
    value([true, false, false, false, true]),
  ),
  seriesCase(
    "equals: Series that differ",
    f64(nan, 2),
    (s) => [[nan, 2], [null, 2], [nan], ["NaN", "2"]].map((values) => s.equals(other(values))),
    value([true, false, false, false]),
  ),
  seriesCase(
    "equals: a Series and an array",
    three,
    (s) => s.equals([1, null, 3] as never),
    af.InvalidOperationError,
  ),

  eagerCase(
    "shrinkDtype: keeps every value",
    {
      a: i64(-128, 127),
      b: i64(null, 200),
      c: u64(0, 255),
      d: i128(0, 2n ** 63n),
      e: f64(0.5, nan),
      f: f64(0.1, 1),
      g: i32(null, null),
      h: str("p", "q"),
    },
    (df) => df.select(df.columns.map((name) => df.getColumn(name).shrinkDtype())),
    {
      a: i8(-128, 127),
      b: i16(null, 200),
      c: u8(0, 255),
      d: i128(0, 2n ** 63n),
      e: f32(0.5, nan),
      f: f64(0.1, 1),
      g: i8(null, null),
      h: str("p", "q"),
    },
  ),

  eagerCase(
    "toTypedArray: the array of each dtype",
    {
      a: i8(-1, 2),
      b: u32(2 ** 32 - 1, 0),
      c: f32(0.5, nan),
      d: i64(1, -2),
      e: u64(2n ** 64n - 1n, 0),
      f: bool(true, false),
    },
    (df) => df.columns.map((name) => spelled(df.getColumn(name).toTypedArray())),
    value([
      "Int8Array -1,2",
      "Uint32Array 4294967295,0",
      "Float32Array 0.5,NaN",
      "BigInt64Array 1,-2",
      "BigUint64Array 18446744073709551615,0",
      "Uint8Array 1,0",
    ]),
  ),
  seriesCase(
    "toTypedArray: is a copy",
    f64(1, 2),
    (s) => [(s.toTypedArray() as Float64Array).fill(0).length, s.toList()],
    value([2, [1, 2]]),
  ),
  seriesCase("toTypedArray: a null", three, (s) => s.toTypedArray(), raises(af.ComputeError, /row 1/)),
  seriesCase("toTypedArray: text", str("1"), (s) => s.toTypedArray(), af.InvalidOperationError),
  seriesCase("scatter: a Series of another kind", three, (s) => s.scatter(0, other(["7"])), af.SchemaError),
  seriesCase(
    "scatter: no values",
    three,
    (s) => s.scatter(Uint8Array.of(0), undefined),
    raises(af.InvalidOperationError, /missing/),
  ),
];
