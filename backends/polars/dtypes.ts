// Dtypes in the form in which Polars serializes them.
import {
  columnFromValues,
  columnToValues,
  type DType,
  dt,
  isOpaque,
  storedZone,
  type TimeUnit,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { decodeColumn, encodeColumn } from "./ipc.ts";

export const UNIT_NAMES = { ms: "Milliseconds", us: "Microseconds", ns: "Nanoseconds" } as const;

/** A dtype is part of an expression's JSON, of which Polars parses only 128 levels. */
const DEEPEST = 24;

/** Whether a Polars column can have the dtype. */
export function canHold(dtype: DType): boolean {
  return !isOpaque(dtype) && !("depth" in dtype && dtype.depth > DEEPEST);
}

export function serializeZone(zone: string | null): object | null {
  return zone === null ? null : { inner: zone };
}

export function serializeDType(dtype: DType): unknown {
  switch (dtype.kind) {
    case "Datetime":
      return { Datetime: [UNIT_NAMES[dtype.timeUnit], serializeZone(dtype.timeZone)] };
    case "Duration":
      return { Duration: UNIT_NAMES[dtype.timeUnit] };
    case "Decimal":
      return { Decimal: [dtype.precision, dtype.scale] };
    case "Categorical":
      return { Categorical: { name: "", namespace: "", physical: "U32" } };
    case "Enum":
      return { Enum: { strings: encodeColumn(columnFromValues(dtype.categories, dt.String)) } };
    case "List":
      return { List: serializeDType(dtype.inner) };
    case "Array":
      return { Array: [serializeDType(dtype.inner), dtype.size] };
    case "Struct":
      return { Struct: dtype.fields.map(({ name, dtype }) => ({ name, dtype: serializeDType(dtype) })) };
    case "Object":
    case "Unknown":
      throw new UnsupportedError(`Polars has no dtype ${dtype}`);
    default:
      return dtype.kind;
  }
}

interface Parameters {
  Datetime?: [string, { inner: string } | null];
  Duration?: string;
  Decimal?: [number, number];
  Categorical?: object;
  Enum?: { strings: number[] };
  List?: unknown;
  Array?: [unknown, number];
  Struct?: { name: string; dtype: unknown }[];
}

const plainTypes = new Map<unknown, DType>(
  Object.values(dt).flatMap((dtype) => (typeof dtype === "function" ? [] : [[dtype.kind, dtype]])),
);

function unitNamed(name: string): TimeUnit {
  return name === UNIT_NAMES.ms ? "ms" : name === UNIT_NAMES.us ? "us" : "ns";
}

/** Unknown for the dtypes that anyframe lacks, such as Float16. */
export function deserializeDType(serialized: unknown): DType {
  if (typeof serialized === "string") return plainTypes.get(serialized) ?? dt.Unknown;
  const given = serialized as Parameters;
  if (given.Datetime) return dt.Datetime(unitNamed(given.Datetime[0]), storedZone(given.Datetime[1]?.inner));
  if (given.Duration) return dt.Duration(unitNamed(given.Duration));
  if (given.Decimal) return dt.Decimal(...given.Decimal);
  if (given.Categorical) return dt.Categorical;
  if (given.Enum) {
    const categories = decodeColumn(Uint8Array.from(given.Enum.strings));
    return dt.Enum(columnToValues(categories, "auto") as string[]);
  }
  if (given.List) return dt.List(deserializeDType(given.List));
  if (given.Array) return dt.Array(deserializeDType(given.Array[0]), given.Array[1]);
  if (!given.Struct) return dt.Unknown;
  return dt.Struct(given.Struct.map(({ name, dtype }) => [name, deserializeDType(dtype)] as const));
}

/** The dtype with each of its innermost dtypes replaced. */
export function mapLeaves(dtype: DType, replace: (leaf: DType) => DType): DType {
  if (dtype.kind === "List") return dt.List(mapLeaves(dtype.inner, replace));
  if (dtype.kind === "Array") return dt.Array(mapLeaves(dtype.inner, replace), dtype.size);
  if (dtype.kind !== "Struct") return replace(dtype);
  return dt.Struct(dtype.fields.map((field) => [field.name, mapLeaves(field.dtype, replace)] as const));
}

function contains(dtype: DType, test: (part: DType) => boolean): boolean {
  if (test(dtype)) return true;
  if (dtype.kind === "Struct") return dtype.fields.some((field) => contains(field.dtype, test));
  return "inner" in dtype && contains(dtype.inner, test);
}

export const hasArray = (dtype: DType) => contains(dtype, ({ kind }) => kind === "Array");

const isCategories = ({ kind }: DType) => kind === "Enum" || kind === "Categorical";

/**
 * Whether the dtype has categories two levels deep, as in Array(Struct({ q: Categorical })). Quirk "nested-categories":
 * gathering or writing the rows of such a column may panic.
 */
export function isFragile(dtype: DType): boolean {
  return contains(
    dtype,
    (part) => "inner" in part && part.inner.isNested() && contains(part.inner, isCategories),
  );
}
