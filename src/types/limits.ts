import { LimitError } from "./errors.ts";

export const MAX_PLAN_DEPTH = 2000;
export const MAX_DTYPE_DEPTH = 64;
export const MAX_ROWS = 2 ** 31 - 1;
export const MAX_SPREAD_CELLS = 2 ** 29;

export function checkDepth(depth: number, limit: number, what: string): number {
  if (depth > limit) throw new LimitError(`${what} is nested more than ${limit} levels deep`);
  return depth;
}

/** Call before allocating a result whose size the data decides. */
export function checkRowCount(rows: number): number {
  if (rows > MAX_ROWS) throw new LimitError(`the result would have ${rows} rows; the limit is ${MAX_ROWS}`);
  return rows;
}

/** Call before making a column of each distinct value, since a small input can then ask for gigabytes. */
export function checkSpread(rows: number, columns: number): void {
  if (rows * columns <= MAX_SPREAD_CELLS) return;
  throw new LimitError(
    `the result would have ${rows} rows by ${columns} columns; the limit is ${MAX_SPREAD_CELLS} cells, so keep the data long or use fewer distinct values`,
  );
}
