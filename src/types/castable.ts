import type { DType } from "./dtypes.ts";
import { isOpaque, isTextual } from "./traits.ts";

const temporalCasts: Readonly<Record<string, readonly string[]>> = {
  Date: ["Datetime"],
  Datetime: ["Date", "Datetime", "Time"],
  Duration: ["Duration"],
  Time: ["Duration"],
};

/** Whether a cast between two dtypes exists. Single values may still fail it. */
export function isCastable(from: DType, to: DType): boolean {
  if (from.equals(to) || from.kind === "Null") return true;
  if ("inner" in from && "inner" in to) {
    const sizesClash = from.kind === "Array" && to.kind === "Array" && from.size !== to.size;
    return !sizesClash && isCastable(from.inner, to.inner);
  }
  if (from.kind === "Struct" && to.kind === "Struct") {
    const targets = new Map(to.fields.map((field) => [field.name, field.dtype]));
    const hasTarget = ({ name, dtype }: (typeof from.fields)[number]) => {
      const target = targets.get(name);
      return target !== undefined && isCastable(dtype, target);
    };
    return from.fields.length === targets.size && from.fields.every(hasTarget);
  }
  if (from.kind === "Object") return !to.isNested() && !isOpaque(to);
  if (from.isNested() || to.isNested() || isOpaque(from) || isOpaque(to)) return false;
  return to.kind === "Null" || isScalarCastable(from, to);
}

function isScalarCastable(from: DType, to: DType): boolean {
  const isNumber = (dtype: DType) => dtype.isInteger() || dtype.isFloat();
  if (from.kind === "Binary") return to.kind === "String";
  if (to.kind === "String") return from.kind !== "Duration";
  if (from.kind === "String") return to.kind !== "Boolean";
  if (isTextual(from)) return isTextual(to) || (from.kind === "Enum" && to.isInteger());
  if (to.kind === "Enum") return isNumber(from);
  if (from.isTemporal()) return isNumber(to) || temporalCasts[from.kind].includes(to.kind);
  if (to.isTemporal()) return isNumber(from) || from.kind === "Boolean";
  return to.isNumeric() || to.kind === "Boolean" || to.kind === "Binary";
}
