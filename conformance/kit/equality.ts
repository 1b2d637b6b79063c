// The comparison that users can loosen. The suite's own, in compare.ts, has no options.
import { type Column, columnToValues, type DType, isDate, isPlainObject } from "../../src/backend/index.ts";
import * as option from "../../src/plan/options.ts";
import { describeValue, exactValues, type NamedColumns, sameValue } from "./compare.ts";

const tolerance = option.checked<number>(
  "a finite number, 0 or more",
  (value) => Number.isFinite(value) && Number(value) >= 0,
);

export const cellOptions = {
  checkDtypes: option.flag(true),
  checkExact: option.flag(false),
  relTol: option.withDefault(tolerance, 1e-5),
  absTol: option.withDefault(tolerance, 1e-8),
};
export const frameOptions = {
  ...cellOptions,
  checkRowOrder: option.flag(true),
  checkColumnOrder: option.flag(true),
};

type Settings = option.Parsed<typeof frameOptions>;

const MOST_SHOWN = 5;
const NANOS = { ms: 1_000_000n, us: 1_000n, ns: 1n };

/** A cell in a form that does not depend on the width or unit of its dtype. Only floats stay numbers. */
function comparable(cell: unknown, dtype: DType): unknown {
  if (cell === null) return null;
  if (dtype.kind === "Datetime") return { instant: (cell as bigint) * NANOS[dtype.timeUnit] };
  if (dtype.kind === "Date") return { instant: BigInt((cell as Date).getTime()) * NANOS.ms };
  if (dtype.kind === "Duration") return { nanos: (cell as bigint) * NANOS[dtype.timeUnit] };
  if (dtype.kind === "Decimal") return String(cell).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");
  if ("inner" in dtype) return (cell as unknown[]).map((item) => comparable(item, dtype.inner));
  if (dtype.kind !== "Struct") return dtype.isInteger() ? BigInt(cell as number) : cell;
  const struct = cell as Record<string, unknown>;
  return Object.fromEntries(
    dtype.fields.map((field) => [field.name, comparable(struct[field.name], field.dtype)]),
  );
}

function isNumeric(cell: unknown): cell is number | bigint {
  return typeof cell === "number" || typeof cell === "bigint";
}

/** Whether two values are equal, floats within the tolerance. */
export function isClose(
  actual: unknown,
  expected: unknown,
  settings: option.Parsed<typeof cellOptions>,
): boolean {
  if (isNumeric(actual) && isNumeric(expected)) {
    if (Object.is(actual, expected) || (actual <= expected && actual >= expected)) return true;
    if (settings.checkExact || (typeof actual === "bigint" && typeof expected === "bigint")) return false;
    const distance = Math.abs(Number(actual) - Number(expected));
    return (
      Number.isFinite(distance) && distance <= settings.absTol + settings.relTol * Math.abs(Number(expected))
    );
  }
  if (isPlainObject(actual) && isPlainObject(expected))
    return isClose(Object.entries(actual), Object.entries(expected), settings);
  if (!Array.isArray(actual) || !Array.isArray(expected)) return sameValue(actual, expected);
  return (
    actual.length === expected.length && actual.every((item, at) => isClose(item, expected[at], settings))
  );
}

/** Any total order will do, so long as close values are neighbours. */
function order(a: unknown, b: unknown): number {
  const rank = (cell: unknown) =>
    cell === null ? 0 : Number.isNaN(cell) ? 1 : isNumeric(cell) ? 2 : typeof cell === "object" ? 3 : 4;
  if (rank(a) !== rank(b) || rank(a) < 2) return rank(a) - rank(b);
  if (rank(a) !== 3) return (a as number) < (b as number) ? -1 : Number((a as number) > (b as number));
  const [left, right] = [a, b].map((cell) =>
    isDate(cell) ? [cell.getTime()] : Object.values(cell as object),
  );
  for (let at = 0; at < Math.min(left.length, right.length); at++) {
    const difference = order(left[at], right[at]);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

/** One side of a comparison: its cells by column, and its rows in the order in which they are paired. */
function sideOf(columns: readonly Column[], sortBy: readonly number[]) {
  const cells = columns.map((column) => exactValues(column).map((cell) => comparable(cell, column.dtype)));
  const rows = Array.from(cells[0] ?? [], (_, row) => row);
  if (sortBy.length > 0)
    rows.sort((a, b) => sortBy.reduce((found, at) => found || order(cells[at][a], cells[at][b]), 0));
  return { columns, cells, rows };
}

function shapeDifferences(actual: NamedColumns, expected: NamedColumns, settings: Settings): string[] {
  const [got, wanted] = [actual, expected].map((columns) => columns.map(([name]) => name));
  const arranged = (names: string[]) => (settings.checkColumnOrder ? names : names.toSorted());
  if (!sameValue(arranged(got), arranged(wanted)))
    return [`the columns are ${describeValue(got)}, expected ${describeValue(wanted)}`];
  const byName = new Map(actual);
  const differences = expected.flatMap(([name, { dtype }]) => {
    const found = (byName.get(name) as Column).dtype;
    return !settings.checkDtypes || found.equals(dtype)
      ? []
      : [`column ${describeValue(name)} is ${found}, expected ${dtype}`];
  });
  const [height, wantedHeight] = [actual, expected].map((columns) => columns[0]?.[1].length ?? 0);
  return height === wantedHeight
    ? differences
    : [...differences, `the height is ${height}, expected ${wantedHeight}`];
}

/** How two frames differ, a line for each of the first differing cells; empty if they do not. */
export function looseDifferences(actual: NamedColumns, expected: NamedColumns, settings: Settings): string[] {
  const ofShape = shapeDifferences(actual, expected, settings);
  if (ofShape.length > 0) return ofShape;
  const sides = [new Map(actual), new Map(expected)].map((byName) =>
    expected.map(([name]) => byName.get(name) as Column),
  );
  // Sort by the float columns last, so that rounding differences do not mispair rows that the other columns identify.
  const isFloat = (at: number) => Number(sides.some((columns) => columns[at].dtype.isFloat()));
  const sortBy = settings.checkRowOrder
    ? []
    : expected.map((_, at) => at).sort((a, b) => isFloat(a) - isFloat(b));
  const [got, wanted] = sides.map((columns) => sideOf(columns, sortBy));
  return expected.flatMap(([name], at) => {
    const pairs = Array.from(got.rows.keys()).filter(
      (pair) => !isClose(got.cells[at][got.rows[pair]], wanted.cells[at][wanted.rows[pair]], settings),
    );
    if (pairs.length === 0) return [];
    const values = [got, wanted].map(({ columns }) => columnToValues(columns[at], "auto"));
    const where = `column ${describeValue(name)}`;
    const lines = pairs.slice(0, MOST_SHOWN).map((pair) => {
      const plain = [got, wanted].map(({ rows }, side) => describeValue(values[side][rows[pair]]));
      // A Date hides the digits below a millisecond.
      const shown =
        plain[0] === plain[1]
          ? [got, wanted].map(({ cells, rows }) => describeValue(cells[at][rows[pair]]))
          : plain;
      return `${where}, row ${got.rows[pair]}: got ${shown[0]}, expected ${shown[1]}`;
    });
    return pairs.length > MOST_SHOWN
      ? [...lines, `${where}: and ${pairs.length - MOST_SHOWN} more rows`]
      : lines;
  });
}
