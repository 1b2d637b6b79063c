// Parsed JSON values as columns.
import type { Column } from "../../column/column.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { inferDType, keysOf } from "../../column/infer.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { LimitError } from "../../types/errors.ts";
import { checkDepth, MAX_DTYPE_DEPTH } from "../../types/limits.ts";
import { getOwn, isPlainObject, setOwn } from "../../types/values.ts";
import { keyOf, numberToken, plainText } from "./parse.ts";

const isInteger = (token: string) => /^-?\d+$/.test(token);

export function namesIn(records: readonly object[]): string[] {
  return keysOf(records).map(plainText);
}

export function valuesOf(records: readonly object[], name: string): unknown[] {
  const key = keyOf(name);
  return records.map((record) => getOwn(record, key));
}

const MOST_SPARSE_CELLS = 2 ** 24;
const MOST_CELLS_A_VALUE = 500;

/** Objects that are used as maps, with new keys in each, would give a table that grows with the square of the file. */
export function checkSparseness(
  objects: readonly object[],
  keys: number,
  what: string,
  remedy: string,
): void {
  const cells = objects.length * keys;
  if (cells <= MOST_SPARSE_CELLS || keys <= MOST_CELLS_A_VALUE) return;
  const values = objects.reduce((sum, object) => sum + Object.keys(object).length, 0);
  if (cells > MOST_CELLS_A_VALUE * values)
    throw new LimitError(
      `${what} have ${keys} different keys in ${objects.length} rows, so nearly every cell would be null; ${remedy}`,
    );
}

function inferNumbers(values: readonly unknown[]): DType {
  const integers: bigint[] = [];
  let whole = true;
  for (const value of values) {
    const token = numberToken(value);
    if (token === undefined) whole &&= Number.isInteger(value);
    else if (isInteger(token)) integers.push(BigInt(token));
    else whole = false;
  }
  if (!whole)
    return integers.every((value) => String(Number(value)) === String(value)) ? dt.Float64 : dt.String;
  const { kind } = inferDType([0n, ...integers]);
  return kind === "Int64" ? dt.Int64 : kind === "Object" ? dt.String : dt.Int128;
}

/** Every value counts. What no other dtype holds without loss is String. */
export function inferJson(all: readonly unknown[], depth = 0): DType {
  checkDepth(depth, MAX_DTYPE_DEPTH, "the JSON");
  const values = all.filter((value) => value !== null && value !== undefined);
  if (values.length === 0) return dt.Null;
  if (values.every((value) => typeof value === "boolean")) return dt.Boolean;
  if (values.every((value) => typeof value === "number" || numberToken(value) !== undefined))
    return inferNumbers(values);
  if (values.every(Array.isArray)) return dt.List(inferJson(values.flat(), depth + 1));
  if (!values.every(isPlainObject)) return dt.String;
  const names = namesIn(values);
  checkSparseness(
    values,
    names.length,
    "the objects",
    "declare the column String in schemaOverrides to get their JSON",
  );
  return dt.Struct(names.map((name) => [name, inferJson(valuesOf(values, name), depth + 1)] as const));
}

function jsonText(value: unknown, depth: number): string {
  checkDepth(depth, MAX_DTYPE_DEPTH, "the JSON");
  if (Array.isArray(value)) return `[${value.map((item) => jsonText(item, depth + 1))}]`;
  if (isPlainObject(value))
    return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(plainText(key))}:${jsonText(item, depth + 1)}`)}}`;
  return numberToken(value) ?? JSON.stringify(typeof value === "string" ? plainText(value) : value);
}

function fromBase64(text: string): Uint8Array | string {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return text;
  }
}

/** The JavaScript value that `columnFromValues` takes for a dtype. It refuses those that do not fit. */
function convert(value: unknown, dtype: DType, depth: number): unknown {
  if (value === null || value === undefined) return null;
  const token = numberToken(value);
  if (typeof value === "string" && token === undefined) {
    if (dtype.kind === "Binary") return fromBase64(value);
    return dtype.isInteger() && isInteger(value) ? BigInt(value) : plainText(value);
  }
  if (dtype.kind === "String") return jsonText(value, depth);
  if (token !== undefined) {
    if (dtype.kind === "Decimal") return token;
    return !dtype.isFloat() && isInteger(token) ? BigInt(token) : Number(token);
  }
  if (typeof value !== "object") return value;
  checkDepth(depth, MAX_DTYPE_DEPTH, "the JSON");
  if (Array.isArray(value))
    return value.map((item) => convert(item, "inner" in dtype ? dtype.inner : dt.Object, depth + 1));
  const object = {};
  for (const [key, item] of Object.entries(value)) {
    const name = plainText(key);
    setOwn(object, name, convert(item, fieldType(dtype, name), depth + 1));
  }
  return object;
}

const fieldTypes = new WeakMap<DType, Map<string, DType>>();

function fieldType(dtype: DType, name: string): DType {
  if (dtype.kind !== "Struct") return dt.Object;
  if (!fieldTypes.has(dtype))
    fieldTypes.set(dtype, new Map(dtype.fields.map((field) => [field.name, field.dtype])));
  return fieldTypes.get(dtype)?.get(name) ?? dt.Object;
}

export function jsonColumn(values: readonly unknown[], dtype: DType = inferJson(values)): Column {
  return columnFromValues(
    values.map((value) => convert(value, dtype, 0)),
    dtype,
  );
}
