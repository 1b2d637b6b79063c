// The two shapes of plain data: an array of row objects, and an object of column arrays.
import {
  commonLength,
  type Fields,
  getOwn,
  isArrayLike,
  isIterable,
  isPlainObject,
  isRow,
  plainRows,
  ShapeError,
  show,
  tagOf,
  UnsupportedError,
} from "../../src/backend/index.ts";

/** `columns` is where d3's parsers keep the names in order. */
export type Rows = readonly object[] & { readonly columns?: unknown };
export type Columns = Readonly<Record<string, ArrayLike<unknown>>>;

export function isRows(value: unknown): value is Rows {
  if (!Array.isArray(value)) return false;
  // A null among rows is a fault to point out, not a sign that these are not rows.
  return (
    value.length === 0 || (isPlainObject(value[0]) && value.every((row) => isPlainObject(row ?? value[0])))
  );
}

export function isColumns(value: unknown): value is Columns {
  const columns = isPlainObject(value) ? Object.values(value) : [];
  return columns.length > 0 && columns.every(isArrayLike);
}

/** Rows in any other form. Only an array or a Set can be looked through without the risk of using it up. */
export function isOtherRows(value: object, demanded: boolean): boolean {
  if (demanded) return (isIterable(value) && !ArrayBuffer.isView(value)) || Symbol.asyncIterator in value;
  if (!Array.isArray(value) && tagOf(value) !== "Set") return false;
  for (const item of value as Iterable<unknown>) if (!isRow(item)) return false;
  return true;
}

export function copyOtherRows(source: object, declared?: Fields): Rows {
  return plainRows(source, [...(declared?.keys() ?? [])], UnsupportedError);
}

/** Every key of the rows, in the order of their `columns` property and then of first appearance. */
function namesOfRows(rows: Rows): string[] {
  const listed = Array.isArray(rows.columns) ? rows.columns.filter((name) => typeof name === "string") : [];
  const keys = new Set<string>();
  const previous: string[] = [];
  for (let i = 0; i < rows.length; i++) {
    if (!rows[i]) throw new ShapeError(`row ${i} is ${show(rows[i])}, not an object`);
    // Most rows have the keys of the one before, which is quicker to see than that they are in a set.
    let position = 0;
    for (const key in rows[i]) {
      if (previous[position] !== key && Object.hasOwn(rows[i], key)) {
        previous[position] = key;
        keys.add(key);
      }
      position++;
    }
  }
  return [...new Set([...listed.filter((name) => rows.length === 0 || keys.has(name)), ...keys])];
}

function cellsOfRows(rows: Rows, name: string): unknown[] {
  const inherited = name in Object.prototype;
  const cells = new Array<unknown>(rows.length);
  for (let i = 0; i < cells.length; i++) {
    cells[i] = (inherited ? getOwn(rows[i], name) : (rows[i] as Record<string, unknown>)[name]) ?? null;
  }
  return cells;
}

/** The height of plain data, and how to get the cells of each column. */
export interface PlainData {
  readonly height: number;
  readonly columns: readonly (readonly [name: string, cells: () => ArrayLike<unknown>])[];
}

export function describePlainData(native: Rows | Columns, declared?: Fields): PlainData {
  if (!Array.isArray(native)) {
    const columns = Object.entries(native as Columns);
    return { height: commonLength(columns), columns: columns.map(([name, cells]) => [name, () => cells]) };
  }
  // A declared column that no row has is all null, like any other missing key.
  const names = new Set([...namesOfRows(native), ...(declared?.keys() ?? [])]);
  // Cells are read later, when the caller may have sorted or emptied the array.
  const rows = native.slice();
  return {
    height: rows.length,
    columns: Array.from(names, (name) => [name, () => cellsOfRows(rows, name)]),
  };
}
