// Refuses a join whose result would pass the row limit. Polars would allocate until the process is killed.
import { checkRowCount, dt, type JoinKind, MAX_ROWS, numberColumn } from "../../../src/backend/index.ts";
import { buildSeries } from "../columns.ts";
import { allOf, col, type Expr, float, ROW_COUNT } from "../expr.ts";
import { collect, type RawFrame, type RawLazy } from "../internals.ts";
import type { Polars } from "../library.ts";

/** A computed input of a join. */
export interface JoinInput {
  readonly frame: RawFrame;
  readonly keyNames: readonly string[];
}

/**
 * A sample is so large that a key which is frequent enough to pass the limit is expected in it 32 times. The chance
 * that it then shows fewer than 6 times is about 4 in a billion.
 */
const EXPECTED_HITS = 32;
const SUSPICIOUS_HITS = 6;

/** Each distinct key, with its number of rows in the column `name`. */
function keyCounts(polars: Polars, rows: RawLazy, keyNames: readonly string[], name: string): RawLazy {
  const keys = keyNames.map((key) => polars.expr(col(key)));
  return rows.groupby(keys, false).agg([polars.expr(ROW_COUNT.alias(name))]);
}

function numberOf(polars: Polars, rows: RawLazy, total: Expr): number {
  const result = collect(rows.select([polars.expr(total.cast(dt.Float64).fillNull(float(0)))]));
  return (result.selectAtIdx(0).toTypedArray() as Float64Array)[0];
}

/** The most rows that share a key. Null keys match nothing, and do not count. */
function largestGroup(polars: Polars, { frame, keyNames }: JoinInput): number {
  const hasKey = polars.expr(allOf(...keyNames.map((key) => col(key).test("IsNotNull"))));
  const counts = keyCounts(polars, frame.lazy().filter(hasKey), keyNames, "rows");
  return numberOf(polars, counts, col("rows").agg("Max"));
}

/** Whether some key may be in more than `most` rows. A random sample tells that for a fraction of the work. */
function mayRepeat(polars: Polars, input: JoinInput, most: number): boolean {
  const { frame, keyNames } = input;
  if (most <= 2 * EXPECTED_HITS) return largestGroup(polars, input) > most;
  const { height } = frame;
  const rows = new Int32Array(Math.ceil((height * EXPECTED_HITS) / most)).map(() => Math.random() * height);
  const keys = polars.frame(keyNames.map((name) => frame.column(name)));
  const sample = keys.takeWithSeries(buildSeries(polars, numberColumn(dt.UInt32, rows)));
  return largestGroup(polars, { frame: sample, keyNames }) >= SUSPICIOUS_HITS;
}

/** The exact height of the join, from the same join of each side's counts by key. */
function countRows(polars: Polars, how: JoinKind, inputs: readonly JoinInput[]): number {
  const names = ["left rows", "right rows"];
  const [left, right] = inputs.map(({ frame, keyNames }, side) =>
    keyCounts(polars, frame.lazy(), keyNames, names[side]),
  );
  const [leftOn, rightOn] = inputs.map(({ keyNames }) => keyNames.map((name) => polars.expr(col(name))));
  // A row without a match is in the result once.
  const [leftRows, rightRows] = names.map((name) => col(name).cast(dt.Float64).fillNull(float(1)));
  const counts = left.join(right, leftOn, rightOn, true, false, how, " right", false);
  return numberOf(polars, counts, leftRows.op("Multiply", rightRows).agg("Sum"));
}

/** Raises LimitError if a join on keys would have too many rows. */
export function checkJoinSize(polars: Polars, how: JoinKind, inputs: readonly JoinInput[]): void {
  if (how === "semi" || how === "anti") return;
  const [shorter, longer] = inputs.toSorted((a, b) => a.frame.height - b.frame.height);
  // To pass the limit, some row of the longer side has to match more rows than this.
  const mostMatches = (MAX_ROWS - shorter.frame.height) / longer.frame.height;
  if (shorter.frame.height <= mostMatches) return;
  if (mayRepeat(polars, shorter, mostMatches)) checkRowCount(countRows(polars, how, inputs));
}
