import { checkRowCount } from "../types/limits.ts";
import {
  bigColumn,
  type Column,
  type ListColumn,
  listColumn,
  type NumberArray,
  nullColumn,
  numberColumn,
  objectColumn,
  range,
  structColumn,
  type Validity,
  withCodes,
  withValidity,
} from "./column.ts";
import { bothValid } from "./validity.ts";

/** The given rows of a column, in the given order. Every index must be in range. */
export function take(column: Column, rows: Int32Array): Column {
  return gather(column, rows, column.validity && takeBytes(column.validity, rows));
}

/** Like `take`, but the index -1 gives a null. */
export function takeOrNull(column: Column, rows: Int32Array): Column {
  return takerOrNull(rows)(column);
}

/** `takeOrNull` for many columns, which share the work on the rows. */
export function takerOrNull(rows: Int32Array): (column: Column) => Column {
  if (!rows.includes(-1)) return (column) => take(column, rows);
  const present = new Uint8Array(rows.length);
  const inRange = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    present[i] = ~rows[i] >>> 31;
    inRange[i] = rows[i] & ~(rows[i] >> 31);
  }
  return (column) => {
    if (column.length === 0) return nullColumn(column.dtype, rows.length);
    return gather(
      column,
      inRange,
      bothValid(present, column.validity && takeBytes(column.validity, inRange)),
    );
  };
}

/** Rows `start` to `end`, sharing the column's arrays where the layout allows. */
export function sliceColumn(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.length) return column;
  const validity = column.validity?.subarray(start, end) ?? null;
  if (column.layout === "number")
    return numberColumn(column.dtype, column.values.subarray(start, end), validity);
  if (column.layout !== "text") return gather(column, range(start, end), validity);
  return withCodes(column, column.codes.subarray(start, end), validity);
}

/** Repeats the single value of a column; a column that already has the length is returned as it is. */
export function broadcast(column: Column, length: number): Column {
  return column.length === length ? column : take(column, new Int32Array(length));
}

/** The column with nulls also where `keep` is 0. */
export function maskColumn(column: Column, keep: Validity): Column {
  if (keep === null) return column;
  const validity = bothValid(column.validity, keep);
  const nested = column.layout === "list" || column.layout === "struct";
  return nested ? gather(column, range(0, column.length), validity) : withValidity(column, validity);
}

function gather(column: Column, rows: Int32Array, validity: Validity): Column {
  const { dtype } = column;
  switch (column.layout) {
    case "number":
      return numberColumn(dtype, takeNumbers(column.values, rows), validity);
    case "text":
      return withCodes(column, takeInts(column.codes, rows), validity);
    case "big":
      return bigColumn(dtype, takeCells(column.values, rows), validity);
    case "object":
      return objectColumn(dtype, takeCells(column.values, rows), validity);
    case "list":
      return gatherLists(column, rows, validity);
    case "struct": {
      const children = column.children.map((child) =>
        gather(child, rows, bothValid(child.validity && takeBytes(child.validity, rows), validity)),
      );
      return structColumn(dtype, rows.length, children, validity);
    }
  }
}

function gatherLists({ dtype, offsets, child }: ListColumn, rows: Int32Array, validity: Validity): Column {
  const taken = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) {
    const size = validity === null || validity[i] ? offsets[rows[i] + 1] - offsets[rows[i]] : 0;
    taken[i + 1] = checkRowCount(taken[i] + size);
  }
  const childRows = new Int32Array(taken[rows.length]);
  for (let i = 0; i < rows.length; i++) {
    const shift = offsets[rows[i]] - taken[i];
    for (let j = taken[i]; j < taken[i + 1]; j++) childRows[j] = j + shift;
  }
  return listColumn(dtype, taken, take(child, childRows), validity);
}

export function takeNumbers(values: NumberArray, rows: Int32Array): NumberArray {
  if (values instanceof Float64Array) return takeFloats(values, rows);
  return values instanceof Int32Array ? takeInts(values, rows) : takeBytes(values, rows);
}

// One loop for each array type: a shared loop would be slower for all of them. V8 checks its arrays once a round,
// so four rows a round take little longer than two rounds of one.
function takeFloats(values: Float64Array, rows: Int32Array): Float64Array {
  const { length } = rows;
  const taken = new Float64Array(length);
  let i = 0;
  for (; i < length % 4; i++) taken[i] = values[rows[i]];
  for (; i < length; i += 4) {
    taken[i] = values[rows[i]];
    taken[i + 1] = values[rows[i + 1]];
    taken[i + 2] = values[rows[i + 2]];
    taken[i + 3] = values[rows[i + 3]];
  }
  return taken;
}

export function takeInts(values: Int32Array, rows: Int32Array): Int32Array {
  const { length } = rows;
  const taken = new Int32Array(length);
  let i = 0;
  for (; i < length % 4; i++) taken[i] = values[rows[i]];
  for (; i < length; i += 4) {
    taken[i] = values[rows[i]];
    taken[i + 1] = values[rows[i + 1]];
    taken[i + 2] = values[rows[i + 2]];
    taken[i + 3] = values[rows[i + 3]];
  }
  return taken;
}

function takeBytes(values: Uint8Array, rows: Int32Array): Uint8Array {
  const { length } = rows;
  const taken = new Uint8Array(length);
  let i = 0;
  for (; i < length % 4; i++) taken[i] = values[rows[i]];
  for (; i < length; i += 4) {
    taken[i] = values[rows[i]];
    taken[i + 1] = values[rows[i + 1]];
    taken[i + 2] = values[rows[i + 2]];
    taken[i + 3] = values[rows[i + 3]];
  }
  return taken;
}

/** The given cells of any array; the index -1 gives null. */
export function takeCells<T>(values: ArrayLike<T>, rows: Int32Array): T[] {
  const floats = typeof values[0] === "number" && values[0] % 1 !== 0 && takeFloatCells(values, rows);
  if (floats) return floats;
  const taken = new Array(rows.length);
  for (let i = 0, { length } = taken; i < length; i++) taken[i] = rows[i] < 0 ? null : values[rows[i]];
  return taken;
}

/** Gives up at a cell that is no number. V8 would box every float in an array made where others have been. */
function takeFloatCells<T>(values: ArrayLike<T>, rows: Int32Array): T[] | undefined {
  const taken = new Array(rows.length);
  for (let i = 0, { length } = taken; i < length; i++) {
    const cell = values[rows[i]];
    if (typeof cell !== "number") return undefined;
    taken[i] = cell;
  }
  return taken;
}
