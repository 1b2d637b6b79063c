// The shapes that pandas' `to_json` writes, other than records.
import { uniquelyNamed } from "../../types/fields.ts";
import { isPlainObject } from "../../types/values.ts";
import { plainText } from "./parse.ts";

type Columns = [name: string, values: unknown[]][];

/** The index becomes a first column, unless it only counts the rows. */
function withIndex(index: readonly unknown[], columns: Columns): Map<string, unknown[]> {
  if (index.every((label, row) => label === row)) return uniquelyNamed(columns);
  let name = "index";
  while (columns.some(([taken]) => taken === name)) name = `_${name}`;
  return uniquelyNamed([[name, [...index]], ...columns]);
}

/** `{ "columns": ["a"], "index": [0, 1], "data": [[5], [6]] }` */
function splitColumns(saved: Record<string, unknown>): Map<string, unknown[]> | undefined {
  const { columns, index = [], data } = saved;
  if (!Array.isArray(columns) || !Array.isArray(index) || !Array.isArray(data)) return undefined;
  const fits =
    columns.length > 0 &&
    columns.every((name) => typeof name === "string" || typeof name === "number") &&
    data.every((row) => Array.isArray(row) && row.length === columns.length) &&
    (!("index" in saved) || index.length === data.length);
  if (!fits) return undefined;
  return withIndex(
    index,
    columns.map((name, at) => [plainText(String(name)), data.map((row) => row[at])]),
  );
}

/** `{ "a": { "0": 5, "1": 6 } }`. With labels other than integers, that cannot be told from one record of structs. */
function labelledColumns(saved: Record<string, unknown>): Map<string, unknown[]> | undefined {
  const entries = Object.entries(saved);
  if (entries.length === 0 || !entries.every(([, column]) => isPlainObject(column))) return undefined;
  const keys = Object.keys(entries[0][1] as object);
  if (keys.length === 0 || !keys.every((key) => /^(0|-?[1-9]\d{0,14})$/.test(plainText(key))))
    return undefined;
  const labels = keys.join();
  if (entries.some(([, column]) => Object.keys(column as object).join() !== labels)) return undefined;
  return withIndex(
    keys.map((key) => Number(plainText(key))),
    entries.map(([name, column]) => [plainText(name), Object.values(column as object)]),
  );
}

/** The columns of an object in pandas' default or "split" orientation, or undefined if it is in neither. */
export function pandasColumns(saved: Record<string, unknown>): Map<string, unknown[]> | undefined {
  const isSplit = /^columns,(index,)?data$/.test(Object.keys(saved).join());
  return isSplit ? splitColumns(saved) : labelledColumns(saved);
}
