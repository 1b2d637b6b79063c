// The dtypes as users spell them. Several shadow globals, so import this file as a namespace: `dt.String`.
import {
  ArrayType,
  DatetimeType,
  DecimalType,
  type DType,
  DurationType,
  EnumType,
  type IntoSchema,
  ListType,
  SimpleType,
  StructType,
  type TimeUnit,
} from "./dtypes.ts";

/** A signed 8-bit integer. */
export const Int8 = new SimpleType("Int8");
/** A signed 16-bit integer. */
export const Int16 = new SimpleType("Int16");
/** A signed 32-bit integer. */
export const Int32 = new SimpleType("Int32");
/** A signed 64-bit integer. */
export const Int64 = new SimpleType("Int64");
/** A signed 128-bit integer. */
export const Int128 = new SimpleType("Int128");
/** An unsigned 8-bit integer. */
export const UInt8 = new SimpleType("UInt8");
/** An unsigned 16-bit integer. */
export const UInt16 = new SimpleType("UInt16");
/** An unsigned 32-bit integer. */
export const UInt32 = new SimpleType("UInt32");
/** An unsigned 64-bit integer. */
export const UInt64 = new SimpleType("UInt64");
/** A 32-bit float. */
export const Float32 = new SimpleType("Float32");
/** A 64-bit float: what a JavaScript number is read as. */
export const Float64 = new SimpleType("Float64");
/** Bytes, read and written as Uint8Array. */
export const Binary = new SimpleType("Binary");
/** A time of day with nanosecond precision, read and written as "HH:MM:SS". */
export const Time = new SimpleType("Time");
/** Text that repeats. It sorts and compares as text. */
export const Categorical = new SimpleType("Categorical");
/** Nothing but nulls. */
export const Null = new SimpleType("Null");
/** A native dtype that anyframe has no name for. It is carried along untouched. */
export const Unknown = new SimpleType("Unknown");
/** True or false. */
const BooleanDType = new SimpleType("Boolean");
/** Text, counted and ordered by code point. */
const StringDType = new SimpleType("String");
/** A calendar day, read as a Date at midnight UTC. */
const DateDType = new SimpleType("Date");
/** Arbitrary or mixed JavaScript values. They are carried along untouched. */
const ObjectDType = new SimpleType("Object");

/**
 * An exact number with `precision` digits, `scale` of them after the point.
 * @example
 * af.newSeries("price", ["19.9"], af.Decimal(9, 2)).toList(); // => ["19.90"]
 */
export function Decimal(precision = 38, scale = 0): DecimalType {
  return new DecimalType(precision, scale);
}

/**
 * An instant in an IANA time zone, or without a zone a wall-clock reading.
 * @example
 * af.Datetime("ms", "Europe/Paris").timeZone; // => "Europe/Paris"
 */
export function Datetime(timeUnit: TimeUnit = "us", timeZone: string | null = null): DatetimeType {
  return new DatetimeType(timeUnit, timeZone);
}

/**
 * A length of time, read and written as milliseconds.
 * @example
 * af.newSeries("lap", [1.5], af.Duration("us")).cast(af.Int64).toList(); // => [1500]
 */
export function Duration(timeUnit: TimeUnit = "us"): DurationType {
  return new DurationType(timeUnit);
}

/**
 * Text from fixed categories, which sorts and compares in their declared order.
 * @example
 * af.newSeries("size", ["S", "L"], af.Enum(["S", "M", "L"])).gt("M").toList(); // => [false, true]
 */
export function Enum<const Category extends string>(categories: Iterable<Category>): EnumType<Category> {
  return new EnumType(categories);
}

/**
 * Any number of values of one dtype in each row.
 * @example
 * af.List(af.Int32).toString(); // => "List(Int32)"
 */
export function List(inner: DType): ListType {
  return new ListType(inner);
}

/**
 * Exactly `size` values of one dtype in each row.
 * @example
 * af.Array(af.Float32, 3).size; // => 3
 */
function ArrayOf(inner: DType, size: number): ArrayType {
  return new ArrayType(inner, size);
}

/**
 * Named fields in each row.
 * @example
 * af.Struct({ x: af.Int32 }).fields[0].name; // => "x"
 */
export function Struct(fields: IntoSchema): StructType {
  return new StructType(fields);
}

export {
  ArrayOf as Array,
  BooleanDType as Boolean,
  DateDType as Date,
  ObjectDType as Object,
  StringDType as String,
};
