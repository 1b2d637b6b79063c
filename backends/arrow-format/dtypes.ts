// The dtype that each Arrow type is read as.
import {
  AnyframeError,
  type DType,
  decodeUtf8,
  dt,
  integerType,
  storedZone,
} from "../../src/backend/index.ts";
import {
  type ArrowColumn,
  type ArrowField,
  type ArrowType,
  DTYPE_KEY,
  ENUM_KEY,
  isValidRow,
  TIME_UNITS,
  TypeId,
} from "./format.ts";
import { bytesReader } from "./values.ts";

/** A type that no dtype can stand for, such as a decimal of 50 digits, is Unknown. */
export function dtypeOf({ type, metadata }: Pick<ArrowField, "type" | "metadata">): DType {
  try {
    const categories = type.typeId === TypeId.Dictionary ? metadata?.get(ENUM_KEY) : undefined;
    if (categories !== undefined) return dt.Enum(parseCategories(categories ?? ""));
    return type.typeId === TypeId.Decimal && metadata?.get(DTYPE_KEY) === "Int128"
      ? dt.Int128
      : plainDType(type);
  } catch (error) {
    if (error instanceof AnyframeError) return dt.Unknown;
    throw error;
  }
}

/** The dtype of a column. An ordered dictionary of text is an Enum even where no metadata says so. */
export function columnDType({ field, chunks }: ArrowColumn): DType {
  const dtype = dtypeOf(field);
  if (dtype.kind !== "Categorical" || !field.type.ordered) return dtype;
  const categories = new Set<string>();
  for (const entries of new Set(chunks.flatMap((chunk) => chunk.dictionary))) {
    const read = bytesReader(field.type.dictionary, entries, decodeUtf8);
    for (let row = 0; row < entries.length; row++) if (isValidRow(entries, row)) categories.add(read(row));
  }
  return dt.Enum(categories);
}

function plainDType(type: ArrowType): DType {
  switch (type.typeId) {
    case TypeId.Null:
      return dt.Null;
    case TypeId.Bool:
      return dt.Boolean;
    case TypeId.Int:
      return integerType(type.bitWidth, type.signed);
    case TypeId.Float:
      return type.precision === 2 ? dt.Float64 : dt.Float32;
    case TypeId.Decimal:
      return dt.Decimal(type.precision, type.scale);
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
    case TypeId.Utf8View:
      return dt.String;
    case TypeId.Binary:
    case TypeId.LargeBinary:
    case TypeId.BinaryView:
    case TypeId.FixedSizeBinary:
      return dt.Binary;
    case TypeId.Date:
      // Dates in milliseconds often hold a time of day.
      return type.unit === 0 ? dt.Date : dt.Datetime("ms");
    case TypeId.Time:
      return dt.Time;
    case TypeId.Timestamp:
      return dt.Datetime(TIME_UNITS[type.unit], type.timezone ? zoneName(type.timezone) : null);
    case TypeId.Duration:
      return dt.Duration(TIME_UNITS[type.unit]);
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.ListView:
    case TypeId.LargeListView:
    case TypeId.Map:
      return dt.List(dtypeOf(type.children[0]));
    case TypeId.FixedSizeList:
      return dt.Array(dtypeOf(type.children[0]), type.stride);
    case TypeId.Struct:
      return dt.Struct(type.children.map((child) => [child.name ?? "", dtypeOf(child)] as const));
    case TypeId.Union:
      return dt.Object;
    case TypeId.RunEndEncoded:
      return dtypeOf(type.children[1]);
    case TypeId.Dictionary: {
      const values = plainDType(type.dictionary);
      return values.kind === "String" ? dt.Categorical : values;
    }
    default:
      return dt.Unknown;
  }
}

/** Arrow allows an offset for a zone. Whole hours have an IANA name, in which the sign is reversed. */
function zoneName(zone: string): string {
  const [, sign, hours] = /^([+-])(\d\d)(?::?00)?$/.exec(zone) ?? [];
  if (zone === "Z" || hours === "00") return "UTC";
  return hours ? `Etc/GMT${sign === "+" ? "-" : "+"}${Number(hours)}` : storedZone(zone);
}

/** Each category is its length in UTF-8 bytes, a semicolon, and its text. */
function parseCategories(text: string): string[] {
  const bytes = new TextEncoder().encode(text);
  const categories: string[] = [];
  for (let at = 0; at < bytes.length; ) {
    const start = bytes.indexOf(0x3b, at) + 1;
    const end = start + Number(decodeUtf8(bytes, at, start - 1));
    if (!(start > at && end >= start && end <= bytes.length)) throw new AnyframeError("malformed categories");
    categories.push(decodeUtf8(bytes, start, end));
    at = end;
  }
  return categories;
}
