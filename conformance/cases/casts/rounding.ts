// Casts of wide numbers to the nearest float.

import * as af from "../../../src/entries/index.ts";
import { type Case, exprCase, outputsCase } from "../../kit/case.ts";
import { bool, f64, i128, of } from "../../kit/data.ts";

const a = af.col("a");
const b = af.col("b");

export const roundingCastCases: Case[] = [
  // A tolerance would hide the last digit, so these compare with the floats that the same digits spell.
  ...[
    [
      af.Decimal(38, 10),
      ["9007199254740991", "4503599627370497.3", "123456789012.3456789012", "0.1"],
    ] as const,
    [af.Decimal(18, 2), ["9007199254740991.01", "1234567890123456.78", "987654321098765.43"]] as const,
    [af.Decimal(38, 30), ["0.000000000000000000001234567891", "0.3", "12345.678"]] as const,
  ].map(([dtype, digits]) =>
    outputsCase(
      `cast: ${dtype} to the nearest floats`,
      { a: of(dtype)(...digits), b: f64(...digits.map(Number)) },
      [a.cast(af.Float64).eq(b).all(), bool(true)],
      [a.cast(af.Float32).eq(b.cast(af.Float32)).all(), bool(true)],
    ),
  ),
  exprCase(
    "cast: Int128 to the nearest float, just past a tie",
    { a: i128(2n ** 64n + 2n ** 63n + 2n ** 11n + 1n) },
    a.cast(af.Float64).eq(2 ** 64 + 2 ** 63 + 2 ** 12),
    bool(true),
  ),
];
