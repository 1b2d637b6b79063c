import { describeValue, sameValue } from "../../kit/compare.ts";

/** Sums of a million floats differ by this much with the order of adding. */
const TOLERANCE = 1e-9;

/** SQL has null where a correlation is undefined, and Polars has NaN. */
function plain(cell: unknown): unknown {
  if (typeof cell === "bigint") return Number(cell);
  return cell === undefined || Number.isNaN(cell) ? null : cell;
}

function inCanonicalOrder(rows: unknown[][]): unknown[][] {
  const label = (cell: unknown) => (typeof cell === "number" ? cell.toPrecision(8) : String(cell));
  const labelled = rows.map((row) => ({ row, label: row.map(label).join("|") }));
  return labelled.sort((a, b) => (a.label < b.label ? -1 : +(a.label > b.label))).map(({ row }) => row);
}

/** The first difference between two answers given as rows, or undefined. Dtypes do not count here. */
export function answerDifference(
  actual: unknown[][],
  expected: unknown[][],
  sorted = false,
): string | undefined {
  if (actual.length !== expected.length) return `${actual.length} rows, expected ${expected.length}`;
  const [got, wanted] = [actual, expected].map((rows) => {
    const cells = rows.map((row) => row.map(plain));
    return sorted ? cells : inCanonicalOrder(cells);
  });
  const row = got.findIndex((cells, index) => !sameValue(cells, wanted[index], TOLERANCE));
  return row < 0
    ? undefined
    : `row ${row} is ${describeValue(got[row])}, expected ${describeValue(wanted[row])}`;
}
