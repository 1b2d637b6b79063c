// What saving and loading agree on. Version 1 must load for ever: docs/lazy.md describes it.
import { ParseError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";

export const VERSION = 1;
export const EXPR_FORMAT = "anyframe.expr";
export const PLAN_FORMAT = "anyframe.plan";

/** Room for the deepest dtype, and little enough for values to be walked by recursion. */
export const MAX_VALUE_DEPTH = 200;

export function malformed(expected: string, actual: unknown): ParseError {
  return new ParseError(`expected ${expected}, got ${show(actual)}`);
}

export function arrayOf(json: unknown, length?: number): unknown[] {
  if (Array.isArray(json) && json.length === (length ?? json.length)) return json;
  throw malformed(length === undefined ? "an array" : `an array of ${length}`, json);
}

/** An earlier entry of a list. Since nothing can refer forward, nothing can refer to itself. */
export function entryAt<T>(entries: readonly T[], index: unknown): T {
  const entry = Number.isInteger(index) ? entries[index as number] : undefined;
  if (entry === undefined) throw malformed("the position of an earlier entry", index);
  return entry;
}
