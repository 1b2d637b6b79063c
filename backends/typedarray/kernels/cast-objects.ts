// Casts of a column of mixed values.
import {
  type Column,
  columnFromData,
  concatColumns,
  type DType,
  decimalText,
  dt,
  inferDType,
  isCastable,
  isTextual,
  nullColumn,
  type ObjectColumn,
  takeOrNull,
} from "../../../src/backend/index.ts";

/** The values that have one dtype of their own, and their rows. */
interface Part {
  readonly dtype: DType;
  readonly cells: unknown[];
  readonly rows: number[];
}

function partsOf({ values, validity }: ObjectColumn): Part[] {
  const parts = new Map<string, Part>();
  for (let row = 0; row < values.length; row++) {
    if (validity?.[row] === 0) continue;
    const cell = decimalText(values[row]) ?? values[row];
    // The dtype of a bigint or an object depends on its value, and that of anything else only on its type.
    const key =
      typeof cell === "object" || typeof cell === "bigint" ? String(inferDType([cell])) : typeof cell;
    let part = parts.get(key);
    if (part === undefined) {
      part = { dtype: inferDType([cell]), cells: [], rows: [] };
      parts.set(key, part);
    }
    part.cells.push(cell);
    part.rows.push(row);
  }
  return [...parts.values()];
}

/** Each value is cast as a column of its own dtype would be. One that has no such cast becomes null. */
export function castObjects(
  column: ObjectColumn,
  dtype: DType,
  castOrNull: (column: Column, dtype: DType) => Column,
): Column {
  // A number among text is a label too, and not the position of an Enum's category.
  const target = isTextual(dtype) ? dt.String : dtype;
  const converted = [nullColumn(target, 0)];
  const positions = new Int32Array(column.length).fill(-1);
  let next = 0;
  for (const part of partsOf(column)) {
    if (part.dtype.kind === "Object" || !isCastable(part.dtype, target)) continue;
    converted.push(castOrNull(columnFromData(part.cells, part.dtype), target));
    for (const row of part.rows) positions[row] = next++;
  }
  return castOrNull(takeOrNull(concatColumns(converted), positions), dtype);
}
