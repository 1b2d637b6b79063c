// Values made fit for Polars to compare, match and sort.
import { type Direction, type DType, dt } from "../../src/backend/index.ts";
import { ASCENDING, bool, Expr, int, orderKey, scalar, text, when } from "./expr.ts";

/** The number of values that are not null. */
export function countOf(values: Expr): Expr {
  // Within groups, Polars counts the nulls of a computed column too.
  return values.node.kind === "Column"
    ? new Expr({ kind: "Count", includeNulls: false }, [values])
    : values.test("IsNotNull").agg("Sum");
}

/** Values that are equal where the given ones are, null included, in a dtype that all of Polars' functions take. */
export function distinguishable(values: Expr, dtype: DType): Expr {
  if (dtype.kind === "Null") return values.cast(dt.Boolean);
  return dtype.isNested() ? orderKey([values], [ASCENDING]).cast(dt.Binary) : values;
}

/** Values that Polars compares and matches as ours are. It takes nested nulls, and those of dtype Null, for equal. */
export function comparable(values: Expr, dtype: DType): Expr {
  return dtype.isNested() ? encoded(values) : distinguishable(values, dtype);
}

/** Bytes that are equal, and ordered, as the values are. Null stays null. */
export function encoded(values: Expr): Expr {
  return orderKey([values], [ASCENDING]).cast(dt.Binary).onlyIf(values.test("IsNotNull"));
}

/** A key for a stable sort in a direction. Descending, Polars reverses the rows if all of their keys are null. */
export function stableKey(values: Expr, dtype: DType, { descending }: Direction): Expr {
  if (!descending) return values;
  const isText = dtype.kind === "String" || dtype.kind === "Categorical" || dtype.kind === "Binary";
  const key = isText || dtype.isNumeric() || dtype.kind === "Boolean" ? values : values.physical();
  if (dtype.kind === "Null") return key.cast(dt.Boolean).fillNull(bool(false));
  const filler = isText ? text("").cast(dtype) : key === values ? int(0).cast(dtype) : scalar("UInt8", 0);
  return when(countOf(values).op("Gt", scalar("UInt32", 0)), key, key.fillNull(filler));
}
