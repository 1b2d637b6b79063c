import type { StructType } from "./dtypes.ts";
import { ColumnNotFoundError } from "./errors.ts";
import { nearestName } from "./fields.ts";
import { show } from "./values.ts";

/** Kept for each dtype, so that reading every field of a wide Struct takes linear time. */
const known = new WeakMap<StructType, Map<string, number>>();

/** The position of a Struct's field, or a ColumnNotFoundError that suggests the nearest name. */
export function fieldPosition(dtype: StructType, name: string): number {
  const positions = known.get(dtype) ?? new Map(dtype.fields.map((field, index) => [field.name, index]));
  known.set(dtype, positions);
  const position = positions.get(name);
  if (position !== undefined) return position;
  const nearest = nearestName(name, positions.keys());
  const hint = nearest === undefined ? "" : `; did you mean ${show(nearest)}?`;
  throw new ColumnNotFoundError(`there is no field ${show(name)}${hint}`);
}
