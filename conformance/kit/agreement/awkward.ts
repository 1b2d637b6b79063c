// Small frames of the values on which libraries tend to differ, and ways to make such frames smaller.
import type { DType } from "../../../src/backend/index.ts";
import type * as af from "../../../src/entries/index.ts";
import { sameValue } from "../compare.ts";
import type { Entries } from "../data.ts";
import type { Random } from "../random.ts";

const TEXTS = [
  "a",
  "",
  "b",
  "A",
  " a ",
  "é",
  "e\u0301",
  "😀",
  "\uffff",
  "null",
  "10",
  "9",
  "__proto__",
  'a,"b"\n',
];
const FLOATS = [
  1,
  0,
  -0,
  -1,
  0.5,
  2.5,
  0.1,
  1e15,
  1e-30,
  Number.NaN,
  Number.POSITIVE_INFINITY,
  Number.NEGATIVE_INFINITY,
];
const DAYS = ["1970-01-01", "1969-12-31", "2024-02-29", "2021-01-03", "1900-03-01"];
const INSTANTS = [
  0,
  -1,
  Date.UTC(2024, 1, 29, 23, 59, 59, 999),
  Date.UTC(2021, 2, 28, 1),
  Date.UTC(2021, 10, 7, 6),
];
const HEIGHTS = [0, 1, 2, 3, 5, 8, 20];

function integersOf(kind: string): bigint[] {
  const bits = BigInt(kind.replace(/\D/g, ""));
  const beyondDoubles = bits > 32n ? [2n ** 53n + 1n] : [];
  const edges = kind.startsWith("U")
    ? [2n ** bits - 1n]
    : [-1n, -7n, 2n ** (bits - 1n) - 1n, -(2n ** (bits - 1n))];
  return [1n, 0n, 2n, 3n, 10n, ...beyondDoubles, ...edges];
}

/** The awkward values of a dtype, the plainest first. */
function valuesOf(dtype: DType, random: Random): readonly unknown[] {
  const item = (inner: DType) => random.pick([...valuesOf(inner, random), null]);
  const list = (inner: DType, length: number) => Array.from({ length }, () => item(inner));
  switch (dtype.kind) {
    case "Null":
      return [null];
    case "Boolean":
      return [false, true];
    case "Float32":
    case "Float64":
      return FLOATS;
    case "Decimal": {
      const largest = `${"9".repeat(dtype.precision - dtype.scale) || "0"}${dtype.scale > 0 ? "." : ""}${"9".repeat(dtype.scale)}`;
      return ["0", dtype.scale > 0 ? `0.${"1".padStart(dtype.scale, "0")}` : "1", largest, `-${largest}`];
    }
    case "Enum":
      return dtype.categories.length > 0 ? dtype.categories : [null];
    case "Binary":
      return [Uint8Array.of(97), Uint8Array.of(), Uint8Array.of(0, 255)];
    case "Date":
      return DAYS;
    case "Time":
      return ["00:00:00", "12:30:00", "23:59:59.999999999"];
    case "Datetime":
      return INSTANTS.map((instant) => new Date(instant));
    case "Duration":
      return [0, 1, -1, 86_400_000];
    case "List":
      return [0, 1, 2, 4].map((length) => list(dtype.inner, length));
    case "Array":
      return [0, 1, 2].map(() => list(dtype.inner, dtype.size));
    case "Struct":
      return [0, 1, 2].map(() =>
        Object.fromEntries(dtype.fields.map((field) => [field.name, item(field.dtype)])),
      );
    default:
      return dtype.isInteger() ? integersOf(dtype.kind) : TEXTS;
  }
}

/** The first run is empty and the second all null. Later ones draw on a few values, so that keys repeat. */
export function awkwardFrame(schema: af.Schema, run: number, random: Random): Entries {
  const height = run < 2 ? run * 2 : random.pick(HEIGHTS);
  return Array.from(schema, ([name, dtype]) => {
    const few = random.shuffled(valuesOf(dtype, random)).slice(0, random.whole(1, 6));
    const cell = random.withNulls(run === 1 ? 1 : random.pick([0, 0.2, 0.5]), () => random.pick(few));
    return [name, { dtype, values: Array.from({ length: height }, (_, row) => cell(row)) }];
  });
}

/** The frame with fewer rows, or with one cell made plain. */
function* simpler(frame: Entries, random: Random): Generator<Entries> {
  const height = frame[0]?.[1].values.length ?? 0;
  for (let size = height; size > 0; size >>= 1) {
    for (let start = 0; start < height; start += size)
      yield frame.map(([name, { dtype, values }]) => [
        name,
        { dtype, values: values.toSpliced(start, size) },
      ]);
  }
  for (const [at, [name, { dtype, values }]] of frame.entries()) {
    // The simplest Array or Struct value is random each time, so shrinking towards it would never end.
    if (dtype.kind === "Array" || dtype.kind === "Struct") continue;
    const [plain] = valuesOf(dtype, random);
    for (const [row, cell] of values.entries()) {
      if (!sameValue(cell, plain)) yield frame.with(at, [name, { dtype, values: values.with(row, plain) }]);
    }
  }
}

/** Simplifies the inputs for as long as they still fail. */
export async function shrink(
  inputs: readonly Entries[],
  fails: (inputs: readonly Entries[]) => Promise<boolean>,
  random: Random,
): Promise<readonly Entries[]> {
  for (const [at, frame] of inputs.entries()) {
    for (const candidate of simpler(frame, random)) {
      const smaller = inputs.with(at, candidate);
      if (await fails(smaller)) return shrink(smaller, fails, random);
    }
  }
  return inputs;
}
