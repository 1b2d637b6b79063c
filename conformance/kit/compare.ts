// The strict comparison: names, dtypes, row order, and null against NaN.
import {
  type Column,
  columnToValues,
  type DType,
  dt,
  isDate,
  isPlainObject,
  type StructType,
} from "../../src/backend/index.ts";

/** A frame's columns in order, each with its name. */
export type NamedColumns = readonly (readonly [name: string, column: Column])[];

const MOST_DIFFERENCES = 5;

/** Floats may differ by the order in which a library adds them up, and by no more. */
const TOLERANCE = { Float64: 1e-11, Float32: 1e-6 };

export function toleranceOf(dtype: DType): number {
  if (dtype.kind === "Float64" || dtype.kind === "Float32") return TOLERANCE[dtype.kind];
  if (dtype.kind === "Struct") return Math.max(0, ...dtype.fields.map((field) => toleranceOf(field.dtype)));
  return "inner" in dtype ? toleranceOf(dtype.inner) : 0;
}

/** Whether two JavaScript values are equal. Numbers may differ by a relative `tolerance`; 0 equals -0. */
export function sameValue(a: unknown, b: unknown, tolerance = 0): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a === "number" && typeof b === "number") {
    return Number.isFinite(a - b) && Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b), 1e-3);
  }
  if (isDate(a) && isDate(b)) return a.getTime() === b.getTime();
  if (ArrayBuffer.isView(a) && ArrayBuffer.isView(b) && a.constructor === b.constructor) {
    return sameValue([...(a as Uint8Array)], [...(b as Uint8Array)], tolerance);
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    return (
      a.length === b.length && Array.from(a).every((item, index) => sameValue(item, b[index], tolerance))
    );
  }
  return isPlainObject(a) && isPlainObject(b) && sameValue(Object.entries(a), Object.entries(b), tolerance);
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (isDate(value)) return `Date(${value.toJSON()})`;
  if (Array.isArray(value)) return `[${value.map(describeValue).join(", ")}]`;
  if (!isPlainObject(value)) return String(value);
  return `{${Object.entries(value)
    .map(([name, item]) => `${name}: ${describeValue(item)}`)
    .join(", ")}}`;
}

/** The column with times as their stored integers, since a Date would hide the digits below a millisecond. */
function stored(column: Column): Column {
  if (column.layout === "list") return { ...column, child: stored(column.child) };
  if (column.layout === "struct")
    return { ...column, dtype: column.dtype as StructType, children: column.children.map(stored) };
  const isBeyondDates =
    column.layout === "number" &&
    column.dtype.kind === "Date" &&
    column.values.some((days, row) => Math.abs(days) > 1e8 && column.validity?.[row] !== 0);
  return column.dtype.kind === "Datetime" || column.dtype.kind === "Duration" || isBeyondDates
    ? { ...column, dtype: dt.Int64 }
    : column;
}

/** A column's values with nothing left out. */
export function exactValues(column: Column): unknown[] {
  return columnToValues(stored(column), "bigint");
}

/** The first cells in which two lists of values differ. */
export function cellDifferences(
  name: string,
  actual: ArrayLike<unknown>,
  expected: ArrayLike<unknown>,
  tolerance: number,
): string[] {
  const where = `column ${JSON.stringify(name)}`;
  if (actual.length !== expected.length) {
    const shown = describeValue(Array.from(actual).slice(0, 12));
    return [`${where} has ${actual.length} rows, expected ${expected.length}: ${shown}`];
  }
  const differences: string[] = [];
  for (let row = 0; row < actual.length && differences.length < MOST_DIFFERENCES; row++) {
    if (sameValue(actual[row], expected[row], tolerance)) continue;
    differences.push(
      `${where}, row ${row}: got ${describeValue(actual[row])}, expected ${describeValue(expected[row])}`,
    );
  }
  return differences;
}

export function nameDifferences(
  actual: readonly (readonly [string, unknown])[],
  expected: NamedColumns,
): string[] {
  const [got, wanted] = [actual, expected].map((columns) => columns.map(([name]) => name));
  return sameValue(got, wanted)
    ? []
    : [`the columns are ${describeValue(got)}, expected ${describeValue(wanted)}`];
}

/** How two frames differ; empty if they do not. */
export function frameDifferences(actual: NamedColumns, expected: NamedColumns): string[] {
  const ofNames = nameDifferences(actual, expected);
  if (ofNames.length > 0) return ofNames;
  return expected.flatMap(([name, wanted], index) => {
    const got = actual[index][1];
    if (!got.dtype.equals(wanted.dtype))
      return [`column ${JSON.stringify(name)} is ${got.dtype}, expected ${wanted.dtype}`];
    return cellDifferences(name, exactValues(got), exactValues(wanted), toleranceOf(wanted.dtype));
  });
}
