import * as af from "../../../src/entries/index.ts";
import { bool, cat, f32, f64, i32, of, str } from "../../kit/data.ts";
import type { CastRow } from "./row.ts";

const [NAN, INFINITY] = [Number.NaN, Number.POSITIVE_INFINITY];
const binary = (...cells: (number[] | null)[]) =>
  of(af.Binary)(...cells.map((cell) => cell && Uint8Array.from(cell)));
const money = of(af.Decimal(5, 2));
const wide = of(af.Decimal(38, 19));
const WIDE = "-1234567890123456789.0123456789012345678";
const sizes = of(af.Enum(["S", "M", "L"]));

export const textCasts: CastRow[] = [
  ["signs and leading zeros", str("+1", "-01", "0000000000000000000007", null), i32(1, -1, 7, null)],
  [
    "nothing but digits",
    str(" 2", "2 ", "1.5", "1.0", "1e2", "0x1", "1_0", "", "٣", "4"),
    i32(null, null, null, null, null, null, null, null, null, 4),
  ],
  [
    "every spelling",
    str("1.5", ".5", "5.", "-1E3", "+2e-1", "1e400", null),
    f64(1.5, 0.5, 5, -1000, 0.2, INFINITY, null),
  ],
  ["not finite", str("NaN", "nan", "inf", "-Infinity"), f64(NAN, NAN, INFINITY, -INFINITY)],
  ["no number", str("", " 1", "1e", "0x10", "1,5", ".", "2"), f64(null, null, null, null, null, null, 2)],
  ["rounds", str("0.1", "16777217"), f32(0.1, 16777216)],
  [
    "rounds to even",
    str("2.675", "0.125", "1e2", ".5", "+1"),
    money("2.68", "0.12", "100.00", "0.50", "1.00"),
  ],
  ["too large or no number", str("1000", "", " 1", "NaN", "1"), money(null, null, null, null, "1.00")],
  ["exact", str(WIDE), wide(WIDE)],
  ["exact", wide(WIDE), str(WIDE)],
  ["keeps its zeros", money("19.90", "-0.05", "0", null), str("19.90", "-0.05", "0.00", null)],
  [
    "a whole one has no point",
    f64(2020, -1, 0, 1e15, null),
    str("2020", "-1", "0", "1000000000000000", null),
  ],
  ["the shortest text", f64(0.1, 0.1 + 0.2, 1e21, 1e-7), str("0.1", "0.30000000000000004", "1e+21", "1e-7")],
  ["not finite", f64(NAN, INFINITY, -INFINITY), str("NaN", "inf", "-inf")],
  ["the shortest text", f32(0.1, 3.4, 1.5), str("0.1", "3.4", "1.5")],
  ["in lower case", bool(true, false, null), str("true", "false", null)],
  ["as UTF-8", str("é😀", "", null), binary([0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80], [], null)],
  [
    "keeps a byte order mark and a zero",
    binary([0xef, 0xbb, 0xbf, 0x61, 0], [], null),
    str("\ufeffa\0", "", null),
  ],
  ["not UTF-8", binary([0xff], [0xc3], [0x61]), str(null, null, "a")],
  ["no category", str("L", "XL", "l", null), sizes("L", null, null, null)],
  ["no category", cat("XL", "M"), sizes(null, "M")],
  ["by text", of(af.Enum(["XL", "L", "S"]))("S", "XL", "L"), sizes("S", null, "L")],
  ["an unused category is no obstacle", of(af.Enum(["XL", "L"]))("L"), sizes("L")],
  ["no such code", i32(2, 3, -1), sizes("L", null, null)],
  ["a fraction is no code", f64(1, 1.5, NAN), sizes("M", null, null)],
];
