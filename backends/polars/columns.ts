// Converts single columns between Polars and anyframe.

import {
  bigColumn,
  type Column,
  type DType,
  dt,
  encodeText,
  isOpaque,
  type ListType,
  numberColumn,
  type StructType,
  type TextColumn,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { canHold, mapLeaves } from "./dtypes.ts";
import { col } from "./expr.ts";
import { collect, type RawFrame, type RawSeries, writeIpc } from "./internals.ts";
import { decodeColumn, encodeColumn } from "./ipc.ts";
import type { Polars } from "./library.ts";

/** Arrow has no 128-bit integers, so they travel as text. */
function portableType(dtype: DType): DType {
  return mapLeaves(dtype, (leaf) => (leaf.kind === "Int128" ? dt.String : leaf));
}

/** The column in `dtype`, with `convert` applied to each innermost column whose dtype differs. */
function convertLeaves(column: Column, dtype: DType, convert: (leaf: Column) => Column): Column {
  if (column.dtype.equals(dtype)) return column;
  if (column.layout === "list")
    return { ...column, dtype, child: convertLeaves(column.child, (dtype as ListType).inner, convert) };
  if (column.layout !== "struct") return convert(column);
  const { fields } = dtype as StructType;
  return {
    ...column,
    dtype,
    children: column.children.map((child, i) => convertLeaves(child, fields[i].dtype, convert)),
  };
}

export function toPortable(column: Column): Column {
  return convertLeaves(column, portableType(column.dtype), (leaf) => {
    const { values } = leaf as { values: ArrayLike<number | bigint> };
    return encodeText(dt.String, Array.from(values, String), leaf.validity);
  });
}

function fromPortable(column: Column, dtype: DType): Column {
  return convertLeaves(column, dtype, (leaf) => {
    if (leaf.dtype.kind !== "String")
      throw new Error(`Polars gave ${column.dtype} where ${dtype} was expected`);
    const { codes, dictionary, validity } = leaf as TextColumn;
    const values = Array.from(codes, (code, row) => (validity?.[row] === 0 ? 0n : BigInt(dictionary[code])));
    return bigColumn(dt.Int128, values, validity);
  });
}

/**
 * Casts Int128 to or from text. No value can fail, and the cast is not strict because that check panics on some structs
 * of lists.
 */
function cast(polars: Polars, frame: RawFrame, dtype: DType): RawFrame {
  return collect(frame.lazy().select([polars.expr(col(frame.columns[0]).cast(dtype, "NonStrict"))]));
}

export function readColumn(polars: Polars, series: RawSeries, dtype: DType): Column {
  if (isOpaque(dtype)) throw new UnsupportedError("anyframe has no dtype for it; cast it in Polars first");
  if ((dtype.kind === "Float64" || dtype.kind === "Int32") && series.nullCount() === 0) {
    const values = series.toTypedArray();
    if (values instanceof (dtype.kind === "Int32" ? Int32Array : Float64Array))
      return numberColumn(dtype, values);
  }
  const [frame, portable] = [polars.frame([series]), portableType(dtype)];
  return fromPortable(
    decodeColumn(writeIpc(portable.equals(dtype) ? frame : cast(polars, frame, portable))),
    dtype,
  );
}

export function buildSeries(polars: Polars, column: Column): RawSeries {
  const { dtype } = column;
  if (!canHold(dtype))
    throw new UnsupportedError(`Polars has no type for ${dtype} values; drop the column or convert them`);
  const portable = toPortable(column);
  const frame = polars.readIpc(encodeColumn(portable));
  return (portable === column ? frame : cast(polars, frame, dtype)).selectAtIdx(0);
}
