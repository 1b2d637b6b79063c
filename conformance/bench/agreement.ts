// Checks that contenders give the same answer, without keeping their results.
import pl from "nodejs-polars";
import * as af from "../../src/entries/index.ts";
import { sameValue } from "../kit/compare.ts";

/** Of a result with more texts than this only their lengths are added up, since making them would take most of a run. */
const MOST_STRINGS = 2e6;

type Kind = "numbers" | "times" | "text";

function kindOf({ dtype }: af.Series): Kind {
  if (dtype.isTemporal()) return "times";
  return dtype.isNumeric() || dtype.kind === "Boolean" ? "numbers" : "text";
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash >>> 12;
}

/** A number for each row. */
function numbersOf(series: af.Series, hashesText: boolean): af.Series {
  const kind = kindOf(series);
  if (kind === "numbers") return series;
  if (kind === "times") return series.cast(af.Datetime("ms")).cast(af.Int64);
  if (!hashesText) return series.cast(af.String).str.lenChars();
  // Danfo marks missing text with NaN.
  const hashes = series.toList().map((cell) => (typeof cell === "string" ? hashOf(cell) : 0));
  return af.fromDict({ hashes: Float64Array.from(hashes) }).getColumn("hashes");
}

function totalOf(numbers: af.Series, sorted: boolean): number {
  // Adding 1 tells a value from its negative.
  const sizes = numbers.cast(af.Float64).fillNan(0).fillNull(0).add(1).abs();
  if (!sorted) return sizes.sum() as number;
  return (sizes.toTypedArray() as Float64Array).reduce(
    (total, size, row) => total + size * (1 + (row % 7)),
    0,
  );
}

/** The row count and a total for each kind of column. Row order changes them only if `sorted`. */
function digest(native: unknown, sorted: boolean, names?: readonly string[]): number[] {
  const frame = af.fromNative(native, { engine: pl.DataFrame.isDataFrame(native) ? "auto" : "typedarray" });
  const columns = (names ?? frame.columns).map((name) => frame.getColumn(name));
  const texts = frame.shape[0] * columns.filter((series) => kindOf(series) === "text").length;
  const totals = { numbers: 0, times: 0, text: 0 };
  for (const series of columns)
    totals[kindOf(series)] += totalOf(numbersOf(series, texts <= MOST_STRINGS), sorted);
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
