import * as dt from "../types/dt.ts";
import type { DType } from "../types/dtypes.ts";
import { checkDepth, MAX_DTYPE_DEPTH } from "../types/limits.ts";
import { getOwn, isArrayLike, isDate, isPlainObject, show, tagOf } from "../types/values.ts";
import { inferTemporal, type TemporalKind, temporalKind } from "./temporal.ts";

const typedArrayDTypes: Readonly<Record<string, DType>> = {
  Int8Array: dt.Int8,
  Int16Array: dt.Int16,
  Int32Array: dt.Int32,
  BigInt64Array: dt.Int64,
  Uint8Array: dt.UInt8,
  Uint8ClampedArray: dt.UInt8,
  Uint16Array: dt.UInt16,
  Uint32Array: dt.UInt32,
  BigUint64Array: dt.UInt64,
  Float32Array: dt.Float32,
  Float64Array: dt.Float64,
};

/** The dtype that a typed array carries, or undefined for anything else. */
export function typedArrayDType(values: unknown): DType | undefined {
  return ArrayBuffer.isView(values) ? typedArrayDTypes[tagOf(values)] : undefined;
}

type CellKind =
  "number" | "bigint" | "string" | "boolean" | "date" | "bytes" | "list" | "struct" | TemporalKind | "other";

function kindOf(cell: unknown): CellKind {
  const type = typeof cell;
  if (type === "number" || type === "string" || type === "boolean" || type === "bigint") return type;
  if (isDate(cell)) return "date";
  if (isArrayLike(cell)) return tagOf(cell) === "Uint8Array" ? "bytes" : "list";
  return isPlainObject(cell) ? "struct" : (temporalKind(cell) ?? "other");
}

function isInteger(cell: unknown): boolean {
  return typeof cell === "bigint" || Number.isSafeInteger(cell);
}

/** How many strings the values start with. Its loop meets no array of numbers, and so stays several times as fast. */
export function leadingText(values: ArrayLike<unknown>): number {
  let count = 0;
  if (typeof values[0] === "string") while (typeof values[count] === "string") count++;
  return count;
}

/** The kind of the first value, and the first row that no dtype can hold beside it (-1 if none). */
function survey(values: ArrayLike<unknown>): { kind: CellKind | undefined; oddRow: number } {
  const start = leadingText(values);
  let kind: CellKind | undefined = start > 0 ? "string" : undefined;
  for (let i = start, { length } = values; i < length; i++) {
    const cell = values[i];
    // Spelled out, these two tests compile to a few instructions.
    if (typeof cell === "number" ? kind === "number" : typeof cell === "string" && kind === "string")
      continue;
    if (cell === null || cell === undefined) continue;
    const found = kindOf(cell);
    kind ??= found;
    if (found !== kind || found === "other") return { kind, oddRow: i };
  }
  return { kind, oddRow: -1 };
}

/** The dtype of JavaScript values. Every row counts. */
export function inferDType(values: ArrayLike<unknown>, depth = 0): DType {
  checkDepth(depth, MAX_DTYPE_DEPTH, "a value");
  const carried = typedArrayDType(values);
  if (carried) return carried;
  const { kind, oddRow } = survey(values);
  if (oddRow >= 0) {
    // Some drivers and parsers give an integer as a bigint only where a number could not hold it.
    const cells = kind === "number" || kind === "bigint" ? presentCells(values, depth) : undefined;
    return cells?.every(isInteger) ? inferInteger(cells.map((cell) => BigInt(cell as number))) : dt.Object;
  }
  switch (kind) {
    case undefined:
      return dt.Null;
    case "number":
      return dt.Float64;
    case "string":
      return dt.String;
    case "boolean":
      return dt.Boolean;
    case "date":
      return dt.Datetime("ms");
    case "bytes":
      return dt.Binary;
    case "bigint":
      return inferInteger(presentCells(values, depth));
    case "list":
      return inferList(presentCells(values, depth), depth);
    case "struct":
      return inferStruct(presentCells(values, depth), depth);
    default:
      return inferTemporal(presentCells(values, depth), kind as TemporalKind);
  }
}

/** Which row keeps values from having a dtype other than Object. */
export function whyObject(values: ArrayLike<unknown>): string | undefined {
  const { kind, oddRow } = survey(values);
  if (oddRow < 0) return undefined;
  return `row ${oddRow} holds ${show(values[oddRow])}${kind === "other" ? "" : ` after ${kind} values`}`;
}

function presentCells<Cell>(values: ArrayLike<unknown>, depth: number): Cell[] {
  const cells = Array.prototype.filter.call(values, (cell) => cell !== null && cell !== undefined);
  // A value that contains itself twice would double at each level before it met the depth limit.
  return depth < 4 ? cells : [...new Set(cells)];
}

function inferInteger(cells: bigint[]): DType {
  if (cells.every((cell) => BigInt.asIntN(64, cell) === cell)) return dt.Int64;
  if (cells.every((cell) => BigInt.asUintN(64, cell) === cell)) return dt.UInt64;
  return cells.every((cell) => BigInt.asIntN(128, cell) === cell) ? dt.Int128 : dt.Object;
}

function inferList(cells: ArrayLike<unknown>[], depth: number): DType {
  const carried = typedArrayDType(cells[0]);
  if (carried && cells.every((cell) => typedArrayDType(cell) === carried)) return dt.List(carried);
  const items = cells.flatMap((cell) => Array.from(cell));
  return dt.List(inferDType(items, depth + 1));
}

function inferStruct(cells: object[], depth: number): DType {
  const fieldType = (name: string) => {
    const values = cells.map((cell) => getOwn(cell, name));
    return inferDType(values, depth + 1);
  };
  return dt.Struct(keysOf(cells).map((name) => [name, fieldType(name)] as const));
}

/** Every key of the objects, in order of first appearance. */
export function keysOf(objects: readonly object[]): string[] {
  const names = new Set<string>();
  for (const object of objects) for (const name of Object.keys(object)) names.add(name);
  return [...names];
}
