// The engine's native frames across `structuredClone` and `postMessage`, which keep all but the classes of dtypes.
import {
  type Column,
  type DType,
  dt,
  isDType,
  show,
  tagOf,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { TypedArrayFrame, TypedArraySeries } from "./backend.ts";

function revivedDType(cloned: DType): DType {
  switch (cloned?.kind) {
    case "Decimal":
      return dt.Decimal(cloned.precision, cloned.scale);
    case "Datetime":
    case "Duration":
      return dt[cloned.kind](cloned.timeUnit, "timeZone" in cloned ? cloned.timeZone : null);
    case "Enum":
      return dt.Enum(cloned.categories);
    case "List":
      return dt.List(revivedDType(cloned.inner));
    case "Array":
      return dt.Array(revivedDType(cloned.inner), cloned.size);
    case "Struct":
      return dt.Struct(cloned.fields.map(({ name, dtype }) => [name, revivedDType(dtype)] as const));
    default:
      if (isDType(dt[cloned?.kind])) return dt[cloned.kind];
      throw new UnsupportedError(`${show(cloned?.kind)} is not a dtype of this version of anyframe`);
  }
}

/** A column that may have been through a structured clone, with real dtypes again. It shares its arrays. */
export function revivedColumn(column: Column): Column {
  if (isDType(column.dtype)) return column;
  const dtype = revivedDType(column.dtype);
  if (column.layout === "list") return { ...column, dtype, child: revivedColumn(column.child) };
  if (column.layout === "struct") return { ...column, dtype, children: column.children.map(revivedColumn) };
  return { ...column, dtype };
}

type ArrayName = "validity" | "values" | "codes" | "offsets";

/**
 * The buffers of a native frame or series, each once, as the transfer list of `postMessage`. A transfer empties them
 * for every frame that shares them, so send a `clone()` unless you are done with all of those.
 * @example
 * import { buffersOf, type TypedArrayFrame } from "anyframe/backends/typedarray";
 *
 * const native = af.fromDict({ a: [1, 2] }).clone().toNative() as TypedArrayFrame;
 * const received = structuredClone(native, { transfer: buffersOf(native) });
 * af.fromNative(received).toDict(); // => { a: [1, 2] }
 */
export function buffersOf(native: TypedArrayFrame | TypedArraySeries): ArrayBuffer[] {
  if (native?.anyframe !== "frame" && native?.anyframe !== "series")
    throw new UnsupportedError(`buffersOf: expected toNative() of a typedarray frame, got ${show(native)}`);
  const buffers = new Set<ArrayBuffer>();
  const visit = (column: Column) => {
    // Reading every property would decode a dictionary of bytes.
    const { validity, values, codes, offsets } = column as Partial<Record<ArrayName, unknown>>;
    for (const part of [validity, values, codes, offsets]) {
      // A SharedArrayBuffer is sent without a transfer.
      if (ArrayBuffer.isView(part) && tagOf(part.buffer) === "ArrayBuffer")
        buffers.add(part.buffer as ArrayBuffer);
    }
    if (column.layout === "list") visit(column.child);
    if (column.layout === "struct") column.children.forEach(visit);
  };
  (native.anyframe === "frame" ? native.columns : [native.column]).forEach(visit);
  return [...buffers];
}
