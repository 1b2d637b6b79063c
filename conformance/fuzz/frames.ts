// Random dtypes, values and frames.
import { integerTraits } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import type { Entries } from "../kit/data.ts";
import type { Dice } from "./dice.ts";

export const ZONES = ["UTC", "America/New_York", "Asia/Kathmandu", "Australia/Lord_Howe"];
export const UNITS: readonly af.TimeUnit[] = ["ms", "us", "ns"];

/** What every library computes on itself, so that most comparisons are not of the engine with itself. */
const EVERYDAY = [af.Float64, af.Float64, af.Int32, af.Int64, af.String, af.String, af.Boolean];
const NUMERIC = [af.Int8, af.Int16, af.Int128, af.UInt8, af.UInt16, af.UInt32, af.UInt64, af.Float32];
const SIZES = af.Enum(["b", "a", "", "é😀"]);
const NAMES = ["a", "b", "c", "d", "e"];
const ODD_NAMES = ["", "0", "__proto__", "constructor", "height", "^a.*$", "*", "A", "q\"'`\\\n", "a_right"];

export function drawDType(dice: Dice, depth = 0): af.DType {
  const inner = () => (dice.flag() ? dice.pick(EVERYDAY) : drawDType(dice, depth + 1));
  const flat: (() => af.DType)[] = [
    () => dice.pick(EVERYDAY),
    () => dice.pick(EVERYDAY),
    () => dice.pick(NUMERIC),
    () => dice.pick(NUMERIC),
    () => dice.oneOf<af.DType>(af.Categorical, SIZES, af.Date, af.Date, af.Time, af.Binary, af.Null),
    () => dice.oneOf<af.DType>(af.Decimal(9, 2), af.Decimal(38, 10), af.Duration(dice.pick(UNITS))),
    () => af.Datetime(dice.pick(UNITS), dice.flag() ? dice.pick(ZONES) : undefined),
  ];
  if (depth > 1 || dice.chance(0.8)) return dice.pick(flat)();
  if (dice.chance(0.6)) return af.List(inner());
  return dice.chance(0.3) ? af.Array(inner(), 2) : af.Struct({ p: inner(), q: inner() });
}

/**
 * 49 is here because 49 * (1 / 49) is not 1, which exposes a library that divides by multiplying with the reciprocal.
 */
const FLOATS = [0, 1, 2, 3, -1, -2, 0.5, 1.5, 2.5, -2.5, 0.25, 49, 100];
const ODD_FLOATS = [Number.NaN, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -0];
const FAR_FLOATS = [0.1, 2.675, -1e-7, 1e21, 2 ** 31, 2 ** 53, -(2 ** 63), 1e300, 5e-324, 255.9];
export const TEXTS = ["a", "b", "ab", "", "a b", "B", "1", "-2", "a,b"];
const ODD_TEXTS = [
  ...[
    "é😀",
    "\uffff",
    "😀",
    "ß",
    "İ",
    "ΑΣ",
    " a\t",
    "a\nb",
    "\u00a0",
    "null",
    "NaN",
    "true",
    "$1",
    ".",
    "'\"\\%_",
  ],
  ...[
    "1.5",
    "+3",
    " 2",
    "1e3",
    "007",
    "300",
    "inf",
    "2024-02-29",
    "2024-02-29T01:02:03",
    "12:30:00",
    "o'neil mc-x",
  ],
];
const DAYS = [
  "2024-02-29",
  "2024-01-31",
  "2024-03-10",
  "2024-11-03",
  "2023-12-31",
  "1970-01-01",
  "1969-12-31",
];
const CLOCKS = ["00:00:00", "02:30:00", "01:30:00", "06:30:00", "12:00:00.5", "23:59:59.999"];
const FINE_DIGITS = { ms: "", us: "999", ns: "999999" };

function drawInteger(dice: Dice, dtype: af.DType, edgy: boolean): number | bigint {
  const { bits, signed } = integerTraits(dtype);
  if (!edgy) return dice.int(signed ? -3 : 0, 5);
  const end = 2n ** BigInt(signed ? bits - 1 : bits);
  const edges = [end - 1n, end / 2n, signed ? -end : 0n, 100n, 2n ** 31n, 2n ** 53n - 1n, 2n ** 53n + 1n];
  const value = dice.pick(edges.filter((edge) => edge < end));
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A value that is not null. `edges` is the share of those at the edges of the dtype. */
export function drawValue(dice: Dice, dtype: af.DType, edges: number): unknown {
  const edgy = dice.chance(edges);
  const item = (inner: af.DType) => (dice.chance(0.2) ? null : drawValue(dice, inner, edges));
  switch (dtype.kind) {
    case "Null":
      return null;
    case "Boolean":
      return dice.flag();
    case "Float32":
      return Math.fround(drawValue(dice, af.Float64, edges) as number);
    case "Float64":
      return dice.pick(edgy ? dice.oneOf(ODD_FLOATS, ODD_FLOATS, FAR_FLOATS) : FLOATS);
    case "Decimal":
      return edgy
        ? dice.oneOf("9999999.99", "-9999999.99", "0.01")
        : dice.oneOf("0", "1", "2.5", "-2.75", "3");
    case "String":
    case "Categorical":
      return dice.pick(edgy ? ODD_TEXTS : TEXTS);
    case "Enum":
      return dice.pick(dtype.categories);
    case "Binary":
      return Uint8Array.from(dice.times(0, 2, () => dice.oneOf(0, 97, 255)));
    case "Date":
      return edgy ? dice.oneOf("0001-01-01", "9999-12-31", "1900-03-01") : dice.pick(DAYS);
    case "Time":
      return edgy ? "23:59:59.999999999" : dice.pick(CLOCKS);
    case "Datetime": {
      const clock = edgy ? `23:59:59.999${FINE_DIGITS[dtype.timeUnit]}` : dice.pick(CLOCKS);
      return `${dice.pick(DAYS)}T${clock}${dtype.timeZone ? "Z" : ""}`;
    }
    case "Duration":
      return edgy
        ? dice.oneOf(1e12, dtype.timeUnit === "ms" ? -1 : -0.001)
        : dice.oneOf(0, 1, -1500, 9e4, 864e5);
    case "List":
      return dice.times(0, 3, () => item(dtype.inner));
    case "Array":
      return Array.from({ length: dtype.size }, () => item(dtype.inner));
    case "Struct":
      return Object.fromEntries(dtype.fields.map((field) => [field.name, item(field.dtype)]));
    case "Object":
      return dice.oneOf<unknown>(1, "a", { p: 1 });
    default:
      return drawInteger(dice, dtype, edgy);
  }
}

/** Keys for the sorts, hash tables and joins that only many rows reach: dense, sparse, wide and long. */
const KEY_SHAPES: readonly (readonly [af.DType, (key: number) => unknown])[] = [
  [af.Int32, (key) => key],
  [af.Int32, (key) => Math.imul(key, 0x9e3779b1)],
  [af.Int64, (key) => key - 100],
  [af.Int64, (key) => key * 2 ** 32],
  [af.UInt64, (key) => 2n ** 63n + BigInt(key)],
  [af.Float64, (key) => key / 8 - 30],
  [af.String, (key) => `a long shared prefix ${key}`],
  [af.Categorical, (key) => `k${key}`],
];

function drawKeys(dice: Dice, height: number): number[] {
  const most = dice.oneOf(3, 50, height, 4 * height);
  const keyAt = dice.oneOf<(row: number) => number>(
    (row) => row,
    (row) => (row * 7919) % height,
    () => dice.int(0, most),
    () => dice.int(0, most),
  );
  return Array.from({ length: height }, (_, row) => keyAt(row));
}

export function drawName(dice: Dice): string {
  return dice.chance(0.05) ? dice.pick(ODD_NAMES) : dice.pick([...NAMES, "x", "y", "z"]);
}

/** Two frames with the same schema, so that they can be joined and stacked. */
export function drawFrames(dice: Dice): Entries[] {
  const [isLarge, isEveryday] = [dice.chance(0.025), dice.chance(0.4)];
  const names = dice.times(2, NAMES.length, (index) =>
    dice.chance(0.06) ? dice.pick(ODD_NAMES) : NAMES[index],
  );
  const fields = [...new Set(names)].map((name, index) => {
    const shape = isLarge && index < 2 ? dice.pick(KEY_SHAPES) : undefined;
    const dtype = isEveryday ? dice.pick(EVERYDAY) : dice.chance(0.01) ? af.Object : drawDType(dice);
    return { name, dtype: shape?.[0] ?? dtype, keyOf: shape?.[1] };
  });
  const drawHeight = () =>
    isLarge ? dice.oneOf(60, 200, 700, 700, 2100) : dice.chance(0.12) ? dice.int(0, 1) : dice.int(2, 8);
  return [drawHeight(), drawHeight()].map((height) =>
    fields.map(({ name, dtype, keyOf }) => {
      const [nulls, edges] = [dice.chance(0.03) ? 1 : dice.oneOf(0, 0.15, 0.3), dice.oneOf(0, 0.15, 0.5)];
      const cells = keyOf
        ? drawKeys(dice, height).map(keyOf)
        : Array.from({ length: height }, () => drawValue(dice, dtype, edges));
      return [name, { dtype, values: cells.map((cell) => (dice.chance(nulls) ? null : cell)) }] as const;
    }),
  );
}
