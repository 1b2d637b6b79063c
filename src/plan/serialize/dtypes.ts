// Dtypes as JSON, and columns as the values that they store.
import type { Column } from "../../column/column.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { columnToValues } from "../../column/to-values.ts";
import * as dt from "../../types/dt.ts";
import { type DType, isDType, type TimeUnit } from "../../types/dtypes.ts";
import { checkDepth, MAX_DTYPE_DEPTH } from "../../types/limits.ts";
import { integerTraits } from "../../types/traits.ts";
import { storedZone } from "../../types/zone-names.ts";
import { arrayOf, malformed } from "./format.ts";

export function saveDType(dtype: DType): unknown {
  switch (dtype.kind) {
    case "Decimal":
      return [dtype.kind, dtype.precision, dtype.scale];
    case "Datetime":
      return [dtype.kind, dtype.timeUnit, dtype.timeZone];
    case "Duration":
      return [dtype.kind, dtype.timeUnit];
    case "Enum":
      return [dtype.kind, dtype.categories];
    case "List":
      return [dtype.kind, saveDType(dtype.inner)];
    case "Array":
      return [dtype.kind, saveDType(dtype.inner), dtype.size];
    case "Struct":
      return [dtype.kind, dtype.fields.map((field) => [field.name, saveDType(field.dtype)])];
    default:
      return dtype.kind;
  }
}

/** The constructors check their own parameters. */
export function loadDType(json: unknown, depth = 0): DType {
  const inner = (part: unknown) => loadDType(part, checkDepth(depth + 1, MAX_DTYPE_DEPTH, "the dtype"));
  if (typeof json === "string") {
    const simple = Object.values(dt).find((each) => isDType(each) && each.kind === json);
    if (isDType(simple)) return simple;
  }
  const [kind, first, second] = Array.isArray(json) ? json : [];
  switch (Array.isArray(json) && `${typeof kind === "string" && kind}/${json.length - 1}`) {
    case "Decimal/2":
      return dt.Decimal(first, second);
    case "Datetime/2":
      return dt.Datetime(first as TimeUnit, storedZone(second));
    case "Duration/1":
      return dt.Duration(first as TimeUnit);
    case "Enum/1":
      return dt.Enum(first);
    case "List/1":
      return dt.List(inner(first));
    case "Array/2":
      return dt.Array(inner(first), second);
    case "Struct/1": {
      const fields = arrayOf(first).map((field) => arrayOf(field, 2));
      return dt.Struct(fields.map(([name, dtype]) => [name as string, inner(dtype)] as const));
    }
    default:
      throw malformed("a dtype", json);
  }
}

/** The dtype with whole numbers in place of times and decimals, whose JavaScript values would lose digits. */
function storedType(dtype: DType): DType {
  if (dtype.kind === "List") return dt.List(storedType(dtype.inner));
  if (dtype.kind === "Array") return dt.Array(storedType(dtype.inner), dtype.size);
  if (dtype.kind === "Struct")
    return dt.Struct(dtype.fields.map((field) => [field.name, storedType(field.dtype)] as const));
  if (dtype.kind === "Date") return dt.Int32;
  if (dtype.kind === "Decimal") return dt.Int128;
  return dtype.isTemporal() ? dt.Int64 : dtype;
}

/** The same arrays under a dtype of the same shape. */
function retyped(column: Column, dtype: DType): Column {
  if (column.dtype.equals(dtype)) return column;
  if (column.layout === "list" && "inner" in dtype)
    return { ...column, dtype, child: retyped(column.child, dtype.inner) };
  if (column.layout === "struct" && dtype.kind === "Struct") {
    const children = column.children.map((child, index) => retyped(child, dtype.fields[index].dtype));
    return { ...column, dtype, children };
  }
  const { min, max } = integerTraits(dtype);
  for (const value of columnToValues({ ...column, dtype: dt.Int128 }, "auto") as (number | bigint | null)[])
    if (value !== null && (value < min || value > max)) throw malformed(`a value of ${dtype}`, value);
  return { ...column, dtype };
}

export function storedValues(column: Column): unknown[] {
  return columnToValues(retyped(column, storedType(column.dtype)), "auto");
}

export function columnOfStored(values: readonly unknown[], dtype: DType): Column {
  return retyped(columnFromValues(values, storedType(dtype)), dtype);
}
