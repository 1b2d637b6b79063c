import type { ArrayType, DType, EnumType, ListType, StructType } from "../types/dtypes.ts";
import { InvalidOperationError, SchemaError, ShapeError } from "../types/errors.ts";
import { integerTraits, MS_PER_DAY, UNITS_PER_MS } from "../types/traits.ts";
import { getOwn, isArrayLike, isDate, isPlainObject, show, tagOf } from "../types/values.ts";
import {
  allocateNumbers,
  bigColumn,
  type Column,
  listColumn,
  nullColumn,
  numberColumn,
  objectColumn,
  structColumn,
  textColumn,
  type Validity,
} from "./column.ts";
import { decimalText, parseDecimal } from "./decimal.ts";
import { encodeText } from "./dictionary.ts";
import { inferDType, leadingText, typedArrayDType } from "./infer.ts";
import { type Integral, joinIntegral } from "./integers.ts";
import { parseIsoDate, parseIsoDatetime, parseIsoTime } from "./iso.ts";
import { temporalKind, temporalUnits } from "./temporal.ts";

type Values = ArrayLike<unknown>;

/** Converts JavaScript values to a column. A value that the dtype cannot hold exactly is an error. */
export function columnFromValues(values: Values, dtype: DType = inferDType(values)): Column {
  if (typedArrayDType(values)?.equals(dtype)) return fromTypedArray(values, dtype);
  if (dtype.isFloat()) return fromFloats(values, dtype);
  if (dtype.kind === "String" || dtype.kind === "Categorical") return fromTexts(values, dtype);
  if (dtype.kind === "Boolean") return fromBooleans(values, dtype);
  const validity = validityOf(values);
  switch (dtype.kind) {
    case "Enum":
      return fromCategories(values, dtype, validity);
    case "List":
    case "Array":
      return fromLists(values, dtype, validity);
    case "Struct":
      return fromStructs(values, dtype, validity);
    case "Null":
      checkCells(values, dtype, validity, () => false);
      return nullColumn(dtype, values.length);
    case "Binary":
      checkCells(values, dtype, validity, (cell) => tagOf(cell) === "Uint8Array");
      return objectColumn(dtype, Array.from(values), validity);
    case "Object":
    case "Unknown":
      return objectColumn(dtype, Array.from(values), validity);
    default:
      return fromIntegrals(values, dtype, validity);
  }
}

function validityOf(values: Values): Validity {
  let validity: Validity = null;
  for (let i = 0, { length } = values; i < length; i++) {
    if (values[i] !== null && values[i] !== undefined) continue;
    validity ??= new Uint8Array(values.length).fill(1);
    validity[i] = 0;
  }
  return validity;
}

function misfit(values: Values, row: number, dtype: DType): SchemaError {
  const cell = values[row];
  const shown = temporalKind(cell) || decimalText(cell) ? String(cell) : show(cell);
  return new SchemaError(`${shown} in row ${row} is not a value that ${dtype} can hold exactly`);
}

function checkCells(
  values: Values,
  dtype: DType,
  validity: Validity,
  fits: (cell: unknown) => boolean,
): void {
  for (let i = 0, { length } = values; i < length; i++) {
    if ((validity === null || validity[i]) && !fits(values[i])) throw misfit(values, i, dtype);
  }
}

function fromTypedArray(values: Values, dtype: DType): Column {
  if (values instanceof Float64Array || values instanceof Int32Array) return numberColumn(dtype, values);
  if (dtype.kind === "Int64" || dtype.kind === "UInt64") return bigColumn(dtype, values as BigInt64Array);
  const widened = allocateNumbers(dtype, values.length);
  widened.set(values as ArrayLike<number>);
  return numberColumn(dtype, widened);
}

/** Marks a row as null, or refuses its value. Numbers, Booleans and text are checked in the pass that reads them. */
function withNullAt(row: number, validity: Validity, values: Values, dtype: DType): Uint8Array {
  if (values[row] !== null && values[row] !== undefined) throw misfit(values, row, dtype);
  const marked = validity ?? new Uint8Array(values.length).fill(1);
  marked[row] = 0;
  return marked;
}

function fromFloats(values: Values, dtype: DType): Column {
  const floats = new Float64Array(values.length);
  let validity: Validity = null;
  // Bounded by the typed array's length, the loop takes three times as long once it has seen many kinds of array.
  for (let i = 0, { length } = values; i < length; i++) {
    const cell = values[i];
    if (typeof cell === "number") floats[i] = cell;
    else if (typeof cell === "bigint" && Number.isSafeInteger(Number(cell))) floats[i] = Number(cell);
    else validity = withNullAt(i, validity, values, dtype);
  }
  return numberColumn(dtype, dtype.kind === "Float32" ? floats.map(Math.fround) : floats, validity);
}

function fromBooleans(values: Values, dtype: DType): Column {
  const bits = new Uint8Array(values.length);
  let validity: Validity = null;
  for (let i = 0, { length } = values; i < length; i++) {
    const cell = values[i];
    if (typeof cell === "boolean") bits[i] = cell ? 1 : 0;
    else validity = withNullAt(i, validity, values, dtype);
  }
  return numberColumn(dtype, bits, validity);
}

function fromTexts(values: Values, dtype: DType): Column {
  let validity: Validity = null;
  for (let i = leadingText(values), { length } = values; i < length; i++) {
    if (typeof values[i] !== "string") validity = withNullAt(i, validity, values, dtype);
  }
  return encodeText(dtype, values as ArrayLike<string>, validity);
}

function fromIntegrals(values: Values, dtype: DType, validity: Validity): Column {
  const read = integralReader(dtype);
  const { min, max } = integerTraits(dtype);
  const [lowest, highest] = [Number(min), Number(max)];
  const narrow = allocateNumbers(dtype, values.length);
  let wide: bigint[] | undefined;
  for (let i = 0, { length } = values; i < length; i++) {
    if (validity !== null && !validity[i]) continue;
    const value = read(values[i]);
    const inRange =
      typeof value === "number"
        ? value >= lowest && value <= highest
        : value !== undefined && value >= min && value <= max;
    if (value === undefined || !inRange) throw misfit(values, i, dtype);
    if (wide === undefined && Number.isSafeInteger(Number(value))) {
      narrow[i] = Number(value) + 0;
    } else {
      wide ??= Array.from(narrow, (held) => BigInt(held));
      wide[i] = BigInt(value);
    }
  }
  return wide ? bigColumn(dtype, wide, validity) : numberColumn(dtype, narrow, validity);
}

/** Reads one JavaScript value as the integer that a dtype stores, or undefined if that would change it. */
function integralReader(dtype: DType): (cell: unknown) => Integral | undefined {
  const whole = (value: number) => (Number.isSafeInteger(value) ? value : undefined);
  const scaled = (cell: unknown, scale: number) => {
    const parsed = parseDecimal(typeof cell === "object" ? (decimalText(cell) ?? "") : String(cell), scale);
    return parsed?.exact ? parsed.digits : undefined;
  };
  switch (dtype.kind) {
    case "Decimal":
      return (cell) => scaled(cell, dtype.scale);
    case "Date":
      return (cell) => {
        if (typeof cell === "string") return parseIsoDate(cell);
        if (isDate(cell)) return whole(cell.getTime() / MS_PER_DAY);
        return temporalKind(cell) === "PlainDate" ? temporalUnits(cell, dtype) : undefined;
      };
    case "Time":
      return (cell) => {
        if (typeof cell === "string") return parseIsoTime(cell);
        return temporalKind(cell) === "PlainTime" ? temporalUnits(cell, dtype) : undefined;
      };
    case "Datetime":
      return (cell) => {
        if (isDate(cell) && !Number.isNaN(cell.getTime())) {
          return joinIntegral(cell.getTime(), UNITS_PER_MS[dtype.timeUnit]);
        }
        const kind = temporalKind(cell);
        if (kind === "Instant" || kind === "ZonedDateTime") return temporalUnits(cell, dtype);
        // A plain value is a clock reading in the dtype's zone, like text. Its text may end in a calendar's name.
        const text = kind === "PlainDate" || kind === "PlainDateTime" ? String(cell).split("[")[0] : cell;
        const parsed = typeof text === "string" ? parseIsoDatetime(text, dtype) : undefined;
        return parsed?.exact ? parsed.units : undefined;
      };
    case "Duration":
      return (cell) => {
        if (temporalKind(cell) === "Duration") return temporalUnits(cell, dtype);
        return typeof cell === "string" ? undefined : scaled(cell, Math.log10(UNITS_PER_MS[dtype.timeUnit]));
      };
    default:
      return (cell) => (typeof cell === "number" ? whole(cell) : typeof cell === "bigint" ? cell : undefined);
  }
}

function fromCategories(values: Values, dtype: EnumType, validity: Validity): Column {
  checkCells(values, dtype, validity, (cell) => typeof cell === "string");
  const known = new Map<unknown, number>(dtype.categories.map((category, code) => [category, code]));
  const codes = new Int32Array(values.length);
  for (let i = 0, { length } = values; i < length; i++) {
    if (validity !== null && !validity[i]) continue;
    const code = known.get(values[i]);
    if (code === undefined)
      throw new InvalidOperationError(`${show(values[i])} is not a category of ${dtype}`);
    codes[i] = code;
  }
  return textColumn(dtype, codes, dtype.categories, true, validity);
}

function fromLists(values: Values, dtype: ListType | ArrayType, validity: Validity): Column {
  checkCells(values, dtype, validity, isArrayLike);
  const offsets = new Int32Array(values.length + 1);
  const items: unknown[] = [];
  for (let i = 0; i < values.length; i++) {
    const cell = values[i] as Values | null | undefined;
    if (cell && dtype.kind === "Array" && cell.length !== dtype.size) {
      throw new ShapeError(`row ${i} has ${cell.length} values, but ${dtype} holds ${dtype.size}`);
    }
    for (let j = 0; cell && j < cell.length; j++) items.push(cell[j]);
    offsets[i + 1] = items.length;
  }
  return listColumn(dtype, offsets, columnFromValues(items, dtype.inner), validity);
}

function fromStructs(values: Values, dtype: StructType, validity: Validity): Column {
  const names = new Set(dtype.fields.map((field) => field.name));
  const fits = (cell: unknown) => isPlainObject(cell) && Object.keys(cell).every((key) => names.has(key));
  checkCells(values, dtype, validity, fits);
  const children = dtype.fields.map((field) => {
    const cells = Array.from(values, (cell) => (cell ? getOwn(cell, field.name) : null));
    return columnFromValues(cells, field.dtype);
  });
  return structColumn(dtype, values.length, children, validity);
}
