// Arrow types that no dtype stands for, read as the nearest one that keeps their values.
import { Type } from "@uwdata/flechette";
import { type Column, listColumn, structColumn } from "../../column/column.ts";
import { formatDecimal } from "../../column/decimal.ts";
import { columnFromValues } from "../../column/from-values.ts";
import * as dt from "../../types/dt.ts";
import type { StructType } from "../../types/dtypes.ts";
import type { Warn } from "../options.ts";
import { type ArrowField, allFields } from "./fields.ts";
import { INT128_PRECISION } from "./messages.ts";

/** A dtype's zone is an IANA name. These have kept their offset since 1946, and Kathmandu since 1986. */
const ZONES_OF_OFFSETS: Readonly<Record<string, string>> = {
  "+0430": "Asia/Kabul",
  "+0530": "Asia/Kolkata",
  "+0545": "Asia/Kathmandu",
  "+0630": "Asia/Yangon",
  "+0930": "Australia/Darwin",
  "-0930": "Pacific/Marquesas",
};

/** Changes the types in place, before Flechette's table is read. A wide decimal is read as its bytes at first. */
export function retypeFields(fields: readonly ArrowField[], warn: Warn | undefined): void {
  for (const field of allFields(fields)) {
    const { type } = field;
    const { precision = 0, scale = 0, bitWidth = 128, timezone } = type;
    if (precision === INT128_PRECISION) field.metadata = new Map([["anyframe:dtype", "Int128"]]);
    else if (type.typeId === Type.Decimal && (precision > 38 || scale < 0 || scale > precision)) {
      if (Math.abs(scale) > 1000) throw new RangeError(`a decimal has a scale of ${scale}`);
      Object.assign(type, { typeId: Type.FixedSizeBinary, stride: bitWidth / 8, scale });
    }
    if (!timezone || !/^[+-]\d\d:?(?!00)\d\d$/.test(timezone)) continue;
    type.timezone = ZONES_OF_OFFSETS[timezone.replace(":", "")] ?? "UTC";
    if (type.timezone === "UTC")
      warn?.(
        `no time zone keeps the offset ${timezone} of ${JSON.stringify(field.name)}, so its instants are given in UTC; choose a zone with dt.convertTimeZone`,
      );
  }
}

const isWideDecimal = ({ type }: ArrowField) =>
  type.typeId === Type.FixedSizeBinary && type.scale !== undefined;

function decimalText(bytes: Uint8Array, scale: number): string {
  const unsigned = bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  const digits = BigInt.asIntN(8 * bytes.length, unsigned);
  return scale < 0 ? String(digits * 10n ** BigInt(-scale)) : formatDecimal(digits, scale);
}

/** The column with the bytes of each wide decimal in it as exact text. */
export function withDecimalText(column: Column, field: ArrowField): Column {
  if (!allFields([field]).some(isWideDecimal)) return column;
  const { children = [], scale = 0 } = field.type;
  const { dtype, validity } = column;
  if (field.type.typeId === Type.RunEndEncoded) return withDecimalText(column, children[1]);
  if (column.layout === "list") {
    const child = withDecimalText(column.child, children[0]);
    const outer = dtype.kind === "Array" ? dt.Array(child.dtype, dtype.size) : dt.List(child.dtype);
    return listColumn(outer, column.offsets, child, validity);
  }
  if (column.layout === "struct") {
    const inner = column.children.map((child, at) => withDecimalText(child, children[at]));
    const fields = (dtype as StructType).fields.map(({ name }, at) => [name, inner[at].dtype] as const);
    return structColumn(dt.Struct(fields), column.length, inner, validity);
  }
  if (column.layout !== "object" || dtype.kind !== "Binary") return column;
  const texts = Array.from(column.values, (bytes, row) =>
    validity?.[row] === 0 ? null : decimalText(bytes as Uint8Array, scale),
  );
  return columnFromValues(texts, dt.String);
}
