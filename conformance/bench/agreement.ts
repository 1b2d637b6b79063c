// Checks that contenders give the same answer, without keeping their results.
import * as af from "../../src/entries/index.ts";
import { sameValue } from "../kit/compare.ts";

/** Of a longer text column only the lengths are added up, since making its strings would take most of a run. */
const MOST_STRINGS = 2e6;

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash >>> 12;
}

/** A number for each row, and the kind of total that it belongs to. */
function numbersOf(series: af.Series): [kind: "numbers" | "times" | "text", values: ArrayLike<number>] {
  const floats = (values: af.Series) =>
    values.cast(af.Float64).fillNan(0).fillNull(0).toTypedArray() as Float64Array;
  const { dtype } = series;
  if (dtype.isTemporal()) return ["times", floats(series.cast(af.Datetime("ms")).cast(af.Int64))];
  if (dtype.isNumeric() || dtype.kind === "Boolean") return ["numbers", floats(series)];
  if (series.len() > MOST_STRINGS) return ["text", floats(series.cast(af.String).str.lenChars())];
  // Danfo marks missing text with NaN.
  return ["text", series.toList().map((cell) => (typeof cell === "string" ? hashOf(cell) : 0))];
}

/** The row count and a total for each kind of column. Row order changes them only if `sorted`. */
function digest(native: unknown, sorted: boolean, columns?: readonly string[]): number[] {
  const frame = af.fromNative(native, { engine: "typedarray" });
  const totals = { numbers: 0, times: 0, text: 0 };
  for (const name of columns ?? frame.columns) {
    const [kind, values] = numbersOf(frame.getColumn(name));
    let total = 0;
    for (let row = 0; row < values.length; row++)
      total += Math.abs(values[row] + 1) * (sorted ? 1 + (row % 7) : 1);
    totals[kind] += total;
  }
  return [frame.shape[0], ...Object.values(totals)];
}

/** A check that throws if a contender's answer differs from the first one's, in the given columns or in any. */
export function agreeing(
  question: string,
  sorted = false,
  columns?: readonly string[],
): (name: string, result: unknown) => void {
  let expected: unknown;
  return (name, result) => {
    const found = digest(result, sorted, columns);
    expected ??= found;
    if (!sameValue(found, expected, 1e-9))
      throw new Error(`${question}: ${name} gives ${found}, not ${expected}`);
  };
}
