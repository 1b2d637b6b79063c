// The Parquet schema of a dtype.

import type { DType } from "../../../types/dtypes.ts";
import { InvalidOperationError } from "../../../types/errors.ts";
import { integerTraits, isTextual } from "../../../types/traits.ts";
import { UNIT_NAMES } from "../schema.ts";
import type { Place } from "./chunk.ts";
import type { SchemaElement } from "./metadata.ts";

type LeafType = Omit<SchemaElement, "name">;

function decimalType(precision: number, scale: number): LeafType {
  const storage: LeafType =
    precision <= 18
      ? { type: precision <= 9 ? "INT32" : "INT64" }
      : { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 };
  return {
    ...storage,
    converted_type: "DECIMAL",
    precision,
    scale,
    logical_type: { type: "DECIMAL", precision, scale },
  };
}

function leafType(dtype: DType): LeafType {
  if (isTextual(dtype))
    return { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };
  switch (dtype.kind) {
    case "Null":
      return { type: "INT32", logical_type: { type: "NULL" } };
    case "Boolean":
      return { type: "BOOLEAN" };
    case "Float32":
      return { type: "FLOAT" };
    case "Float64":
      return { type: "DOUBLE" };
    case "Binary":
      return { type: "BYTE_ARRAY" };
    case "Int128":
      return decimalType(38, 0);
    case "Decimal":
      return decimalType(dtype.precision, dtype.scale);
    case "Date":
      return { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } };
    case "Time":
      return { type: "INT64", logical_type: { type: "TIME", isAdjustedToUTC: false, unit: "NANOS" } };
    case "Datetime":
      return {
        type: "INT64",
        logical_type: {
          type: "TIMESTAMP",
          isAdjustedToUTC: dtype.timeZone !== null,
          unit: UNIT_NAMES[dtype.timeUnit],
        },
      };
    case "Duration":
      return { type: "INT64" };
    default: {
      const { bits, signed } = integerTraits(dtype);
      const converted = `${signed ? "" : "U"}INT_${bits}` as SchemaElement["converted_type"];
      // The writer encodes the logical type INTEGER in a way that other readers refuse.
      return { type: bits > 32 ? "INT64" : "INT32", converted_type: converted };
    }
  }
}

/** A field and all that it holds, parents first. */
export function elementsOf(name: string, dtype: DType): SchemaElement[] {
  const field = { name, repetition_type: "OPTIONAL" } as const;
  if ("inner" in dtype) {
    return [
      { ...field, converted_type: "LIST", logical_type: { type: "LIST" }, num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...elementsOf("element", dtype.inner),
    ];
  }
  if (dtype.kind !== "Struct") return [{ ...field, ...leafType(dtype) }];
  if (dtype.fields.length === 0)
    throw new InvalidOperationError("Parquet cannot hold a struct without fields");
  return [
    { ...field, num_children: dtype.fields.length },
    ...dtype.fields.flatMap((child) => elementsOf(child.name, child.dtype)),
  ];
}

/** The leaves among the elements of some fields. */
export function placesOf(elements: readonly SchemaElement[]): Place[] {
  let next = 0;
  const below = (outer: string[]): Place[] => {
    const element = elements[next++];
    const path = [...outer, element.name];
    if (!element.num_children) return [{ element, path }];
    return Array.from({ length: element.num_children }, () => below(path)).flat();
  };
  const places: Place[] = [];
  while (next < elements.length) places.push(...below([]));
  return places;
}
