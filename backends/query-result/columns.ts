// What the readers of all clients share.
import {
  ComputeError,
  DuplicateError,
  inContext,
  type Slot,
  show,
  type Table,
  tableOf,
} from "../../src/backend/index.ts";

/** The table of a result. SQL allows a name twice, and a client's row objects then hold only one of the values. */
export function tableOfResult(
  height: number,
  names: readonly string[],
  slotOf: (name: string, position: number) => Slot,
): Table {
  const repeated = names.find((name, position) => names.indexOf(name) !== position);
  if (repeated !== undefined)
    throw new DuplicateError(
      `the result has more than one column ${show(repeated)}; rename one in the query, with AS`,
    );
  return tableOf(
    height,
    names.map((name, position) => [name, slotOf(name, position)]),
  );
}

/** Converts each cell, and adds its row to any of our errors. */
export function convertRows(cells: readonly unknown[], convert: (cell: unknown) => unknown): unknown[] {
  return cells.map((cell, row) => {
    try {
      return convert(cell);
    } catch (error) {
      throw inContext(error, `row ${row}`);
    }
  });
}

/** A fixed length of time as microseconds. */
export function intervalMicros(months: number, days: number, micros: bigint): bigint {
  if (months !== 0)
    throw new ComputeError(
      "an interval with months has no fixed length; cast it to text or extract its epoch in the query",
    );
  return BigInt(days) * 86_400_000_000n + micros;
}
