// Casts from and to text. A value that has no place in the target becomes null.
import {
  type BigColumn,
  bothValid,
  type Column,
  compactText,
  type DType,
  dt,
  type EnumType,
  encodeText,
  formatIsoTime,
  INTEGER_TEXT,
  type Integral,
  maskColumn,
  type NumberColumn,
  nullColumn,
  numberColumn,
  type ObjectColumn,
  objectColumn,
  parseDecimal,
  parseFloatText,
  parseIsoDate,
  parseIsoDatetime,
  parseIsoTime,
  range,
  scalarFormatter,
  type TextColumn,
  take,
  textColumn,
  withCodes,
} from "../../../src/backend/index.ts";
import { groupRows } from "../keys/grouping.ts";
import { floatColumn, integralColumn } from "../numbers.ts";
import { castNumbers } from "./cast-numbers.ts";

/** Computes a column from each distinct text once, and hands the results to the rows. Null stays null. */
export function mapDictionary(
  column: TextColumn,
  compute: (dictionary: readonly string[]) => Column,
): Column {
  const { codes, dictionary, validity, length } = compactText(column);
  const results = compute(dictionary);
  if (dictionary.length === 0) return nullColumn(results.dtype, length);
  return maskColumn(take(results, codes), validity);
}

export function castText(column: TextColumn, dtype: DType): Column {
  if (dtype.kind === "String" || dtype.kind === "Categorical")
    return withCodes(column, column.codes, column.validity, dtype);
  if (column.dtype.kind === "Enum" && dtype.isInteger()) {
    return castNumbers(numberColumn(dt.Int32, column.codes, column.validity), dtype);
  }
  return mapDictionary(column, (texts) => parseAll(texts, dtype));
}

function parseAll(texts: readonly string[], dtype: DType): Column {
  if (dtype.kind === "Enum") return toCategories(texts, dtype);
  if (dtype.kind === "Binary") {
    const encoder = new TextEncoder();
    return objectColumn(
      dtype,
      texts.map((text) => encoder.encode(text)),
    );
  }
  if (dtype.isFloat()) {
    const parsed = texts.map(parseFloatText);
    const validity = Uint8Array.from(parsed, (value) => +(value !== undefined));
    return floatColumn(dtype, Float64Array.from(parsed as number[]), validity);
  }
  const parse = integralParser(dtype);
  return integralColumn(dtype, texts.length, null, (entry) => parse(texts[entry]));
}

function toCategories(texts: readonly string[], dtype: EnumType): Column {
  const known = new Map(dtype.categories.map((category, code) => [category, code]));
  const codes = Int32Array.from(texts, (text) => known.get(text) ?? 0);
  const validity = Uint8Array.from(texts, (text) => +known.has(text));
  return textColumn(dtype, codes, dtype.categories, true, validity);
}

function integralParser(dtype: DType): (text: string) => Integral | undefined {
  switch (dtype.kind) {
    case "Decimal":
      return (text) => parseDecimal(text, dtype.scale)?.digits;
    case "Date":
      return parseIsoDate;
    case "Time":
      return parseIsoTime;
    case "Datetime":
      return (text) => parseIsoDatetime(text, dtype)?.units;
    default:
      return (text) =>
        INTEGER_TEXT.test(text) ? (text.length < 16 ? Number(text) : BigInt(text)) : undefined;
  }
}

/** Numbers, Booleans and times as String. */
export function formatNumbers(column: NumberColumn | BigColumn): TextColumn {
  const { dtype, values, validity, length } = column;
  const format =
    dtype.kind === "Time" ? (value: Integral) => formatIsoTime(Number(value), 0) : scalarFormatter(dtype);
  const textOf = (row: number) => (validity?.[row] === 0 ? "" : format(values[row]));
  // Grouping would take -0 for 0.
  if (dtype.isFloat() && values.some((value) => Object.is(value, -0)))
    return encodeText(dt.String, Array.from(range(0, length), textOf), validity);
  const { groups, firstRows } = groupRows([column]);
  return textColumn(dt.String, groups.ids, Array.from(firstRows, textOf), false, validity);
}

/** Binary as String, where it is UTF-8. */
export function castBytes({ values, validity }: ObjectColumn): Column {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const decodable = new Uint8Array(values.length).fill(1);
  const texts = values.map((bytes, row) => {
    try {
      return validity?.[row] === 0 ? "" : decoder.decode(bytes as Uint8Array);
    } catch {
      decodable[row] = 0;
      return "";
    }
  });
  return encodeText(dt.String, texts, bothValid(validity, decodable));
}
