import type { DType } from "./dtypes.ts";
import { ColumnNotFoundError, DuplicateError } from "./errors.ts";
import { show } from "./values.ts";

/** What a plan knows of a column. Reading `dtype` may scan a native column, so read it only when needed. */
export interface Field {
  readonly dtype: DType;
  /** For an inferred Object column, the row that made it one. */
  readonly whyObject?: string;
}

/** A frame's columns, in order. Unlike a Schema, it infers no dtype until one is read. */
export type Fields = ReadonlyMap<string, Field>;

/** A map in the order of `entries`, refusing a repeated name. */
export function uniquelyNamed<T>(entries: Iterable<readonly [string, T]>): Map<string, T> {
  const map = new Map<string, T>();
  for (const [name, value] of entries) {
    if (map.has(name)) throw new DuplicateError(`the name ${show(name)} is given to more than one column`);
    map.set(name, value);
  }
  return map;
}

/** The entry for a column, or a ColumnNotFoundError that suggests the nearest name. */
export function lookUp<T>(columns: ReadonlyMap<string, T>, name: string): T {
  const found = columns.get(name);
  if (found !== undefined) return found;
  const nearest = typeof name === "string" ? nearestName(name, columns.keys()) : undefined;
  const hint = nearest === undefined ? "" : `; did you mean ${show(nearest)}?`;
  throw new ColumnNotFoundError(`there is no column ${show(name)}${hint}`);
}

/** A name that starts with `stem` and is not taken. */
export function unusedName(stem: string, taken: { has(name: string): boolean }): string {
  let name = stem;
  for (let attempt = 1; taken.has(name); attempt++) name = `${stem}_${attempt}`;
  return name;
}

/** The candidate that `name` is probably a typo for, by edit distance or as a prefix of the other. Case is ignored. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const simplified = (text: string) => text.slice(0, 64).toLowerCase();
  const given = simplified(name);
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const other = simplified(candidate);
    const distance = editDistance(given, other);
    const shorter = Math.min(given.length, other.length);
    const isStart = shorter >= 3 && (given.startsWith(other) || other.startsWith(given));
    const isNear = isStart || distance <= Math.round(Math.max(given.length, other.length) / 3);
    if (isNear && distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped =
        i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? twoAbove[j - 1] + 1 : Infinity;
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1), swapped));
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length];
}
