// The two shapes of plain data: an array of row objects, and an object of column arrays.
import {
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
  if (value.length > 0 && !isPlainObject(value[0])) return false;
  for (let i = 1; i < value.length; i++) {
    // A null among rows is a fault to point out, not a sign that these are not rows.
    if (!isPlainObject(value[i] ?? value[0])) return false;
  }
  return true;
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
export function namesOfRows(rows: Rows): string[] {
  const listed = Array.isArray(rows.columns) ? rows.columns.filter((name) => typeof name === "string") : [];
  const keys = new Set<string>();
  const previous: string[] = [];
  for (let i = 0; i < rows.length; i++) {
    if (!rows[i]) throw new ShapeError(`row ${i} is ${show(rows[i])}, not an object`);
    // Most rows have the keys of the one before, which is quicker to see than that they are in a set.
    let position = 0;
    for (const key in rows[i]) {
      // V8 compares by address only where it has met nothing but keys, so never read past the end.
      const isKnown = position < previous.length && previous[position] === key;
      if (!isKnown && Object.hasOwn(rows[i], key)) {
        previous[position] = key;
        keys.add(key);
      }
      position++;
    }
  }
  return [...new Set([...listed.filter((name) => rows.length === 0 || keys.has(name)), ...keys])];
}

/** The values of one key. A row that is null gives null. */
export function cellsOfRows(rows: Rows, name: string): unknown[] {
  const inherited = name in Object.prototype;
  const cells = new Array<unknown>(rows.length);
  for (let i = 0; i < cells.length; i++) {
    const row = rows[i] as Record<string, unknown> | null;
    cells[i] = (row && (inherited ? getOwn(row, name) : row[name])) ?? null;
  }
  return cells;
}
