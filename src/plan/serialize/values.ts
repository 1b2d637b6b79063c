// Options and literals as JSON. What JSON lacks is an object of one member, whose name tells what it holds.
import type { Column } from "../../column/column.ts";
import { isDType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { checkDepth } from "../../types/limits.ts";
import { isDate, isPlainObject, show, tagOf } from "../../types/values.ts";
import { type ExprNode, isNode } from "../nodes.ts";
import { columnOfStored, loadDType, saveDType, storedValues } from "./dtypes.ts";
import { arrayOf, entryAt, MAX_VALUE_DEPTH, malformed } from "./format.ts";

const SPECIAL_NUMBERS = ["NaN", "Infinity", "-Infinity", "-0"];

export function mapMembers(object: object, change: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

/** `positions` are those of the nodes that are saved already. */
export function saveValue(value: unknown, positions?: ReadonlyMap<ExprNode, number>, depth = 0): unknown {
  const inner = (part: unknown) =>
    saveValue(part, positions, checkDepth(depth + 1, MAX_VALUE_DEPTH, "a value"));
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (Object.is(value, -0)) return { number: "-0" };
  if (typeof value === "number") return Number.isFinite(value) ? value : { number: String(value) };
  if (typeof value === "bigint") return { bigint: String(value) };
  if (Array.isArray(value)) return Array.from(value, inner);
  if (isDate(value)) return { date: inner(value.getTime()) };
  if (isDType(value)) return { dtype: saveDType(value) };
  if (tagOf(value) === "RegExp") return { regexp: [(value as RegExp).source, (value as RegExp).flags] };
  if (tagOf(value) === "Uint8Array") return { bytes: Array.from(value as Uint8Array) };
  if (isNode(value) && positions?.has(value)) return { node: positions.get(value) };
  if (isPlainObject(value)) return { object: mapMembers(value, inner) };
  const what = typeof value === "function" ? "a JavaScript callback" : show(value);
  throw new InvalidOperationError(`${what} cannot be serialized`);
}

export function loadValue(json: unknown, nodes: readonly ExprNode[] = [], depth = 0): unknown {
  const inner = (part: unknown) => loadValue(part, nodes, checkDepth(depth + 1, MAX_VALUE_DEPTH, "a value"));
  if (Array.isArray(json)) return json.map(inner);
  if (!isPlainObject(json)) return json;
  const members = Object.entries(json);
  const [tag, held] = members.length === 1 ? members[0] : [];
  if (tag === "number" && SPECIAL_NUMBERS.includes(held as string)) return Number(held);
  if (tag === "bigint" && typeof held === "string" && /^-?\d{1,1000}$/.test(held)) return BigInt(held);
  if (tag === "dtype") return loadDType(held);
  if (tag === "node") return entryAt(nodes, held);
  if (tag === "object" && isPlainObject(held)) return mapMembers(held, inner);
  const time = tag === "date" && inner(held);
  if (typeof time === "number") return new Date(time);
  const isByte = (item: unknown) => typeof item === "number" && item === (item & 255);
  if (tag === "bytes" && arrayOf(held).every(isByte)) return Uint8Array.from(held as number[]);
  if (tag === "regexp" && arrayOf(held, 2).every((part) => typeof part === "string"))
    return new RegExp(...(held as [string, string]));
  throw malformed("a stored value", json);
}

export function saveColumn(column: Column): { dtype: unknown; values: unknown } {
  return { dtype: saveDType(column.dtype), values: saveValue(storedValues(column)) };
}

export function loadColumn(dtype: unknown, values: unknown): Column {
  return columnOfStored(arrayOf(loadValue(values)), loadDType(dtype));
}
