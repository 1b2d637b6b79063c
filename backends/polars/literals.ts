import {
  type Column,
  columnFromValues,
  columnToValues,
  type DType,
  dt,
  type Integral,
  isValid,
} from "../../src/backend/index.ts";
import { toPortable } from "./columns.ts";
import { serializeDType, serializeZone, UNIT_NAMES } from "./dtypes.ts";
import { bool, Expr, float, scalar, text } from "./expr.ts";
import { encodeColumn } from "./ipc.ts";

/** A whole column, written into the expression. */
export function columnLiteral(column: Column): Expr {
  return new Expr({ kind: "Series", ipc: encodeColumn(toPortable(column)) }).cast(column.dtype);
}

/** The value of a column of one row. */
export function literal(column: Column): Expr {
  const { dtype } = column;
  if (dtype.kind === "Null" || !isValid(column, 0)) return scalar("Null", serializeDType(dtype));
  switch (column.layout) {
    case "text": {
      const value = text(column.dictionary[column.codes[0]]);
      return dtype.kind === "String" ? value : value.cast(dtype);
    }
    case "object":
      return scalar("Binary", columnToValues(column)[0]).cast(dtype);
    case "list":
      if (dtype.kind !== "List") return columnLiteral(column).agg("First");
      return scalar("List", encodeColumn(toPortable(column.child))).cast(dtype);
    case "struct":
      return columnLiteral(column).agg("First");
    default:
      return numberLiteral(column.values[0], dtype);
  }
}

/** A stored number, such as the days of a Date, in its dtype. */
export function numberLiteral(value: Integral, dtype: DType): Expr {
  if (dtype.isFloat()) return float(Number(value), dtype);
  const whole = BigInt(value);
  switch (dtype.kind) {
    case "Boolean":
      return bool(whole === 1n);
    case "Datetime":
      return scalar("Datetime", [whole, UNIT_NAMES[dtype.timeUnit], serializeZone(dtype.timeZone)]);
    case "Duration":
      return scalar("Duration", [whole, UNIT_NAMES[dtype.timeUnit]]);
    case "Decimal":
      return scalar("Decimal", [whole, dtype.precision, dtype.scale]);
    default:
      return scalar(dtype.kind, whole);
  }
}

export function listOf(items: readonly unknown[], dtype: DType): Expr {
  return literal(columnFromValues([items], dt.List(dtype)));
}

/** For each position, that item of a list, or null if it has none. */
export function itemsAt(list: Expr, places: Expr): Expr {
  return list.call({ ListExpr: { Get: true } }, places);
}
