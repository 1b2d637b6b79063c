// Values made fit for Polars to compare, match and sort.
import { type Direction, type DType, dt } from "../../src/backend/index.ts";
import { ASCENDING, bool, Expr, int, orderKey, scalar, text, when } from "./expr.ts";

/** The number of values that are not null. */
export function countOf(values: Expr): Expr {
  // Quirk "group-count-nulls": within groups, `x.shift(1).count()` counts nulls too. A sum of `is_not_null` does not.
  return values.node.kind === "Column"
    ? new Expr({ kind: "Count", includeNulls: false }, [values])
    : values.test("IsNotNull").agg("Sum");
}

/**
 * A key for functions such as `is_first_distinct`, which take neither nested dtypes nor Null. Nested values become
 * their row encoding, in which null is a value like any other.
 */
export function distinguishable(values: Expr, dtype: DType): Expr {
  if (dtype.kind === "Null") return values.cast(dt.Boolean);
  return dtype.isNested() ? orderKey([values], [ASCENDING]).cast(dt.Binary) : values;
}

/**
 * A key for comparisons and joins. Polars lets two nested nulls, or two values of dtype Null, equal each other, where
 * we give null or no match.
 */
export function comparable(values: Expr, dtype: DType): Expr {
  return dtype.isNested() ? encoded(values) : distinguishable(values, dtype);
}

/** The row encoding as Binary, which compares and sorts as the values do. Null stays null. */
export function encoded(values: Expr): Expr {
  return orderKey([values], [ASCENDING]).cast(dt.Binary).onlyIf(values.test("IsNotNull"));
}

/**
 * A key for a stable sort. Quirk "descending-all-null": a descending sort reverses the rows if every key is null, so
 * such a key is filled with a constant.
 */
export function stableKey(values: Expr, dtype: DType, { descending }: Direction): Expr {
  if (!descending) return values;
  const isText = dtype.kind === "String" || dtype.kind === "Categorical" || dtype.kind === "Binary";
  const key = isText || dtype.isNumeric() || dtype.kind === "Boolean" ? values : values.physical();
  if (dtype.kind === "Null") return key.cast(dt.Boolean).fillNull(bool(false));
  const filler = isText ? text("").cast(dtype) : key === values ? int(0).cast(dtype) : scalar("UInt8", 0);
  return when(countOf(values).op("Gt", scalar("UInt32", 0)), key, key.fillNull(filler));
}
