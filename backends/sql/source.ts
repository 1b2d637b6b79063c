import { InvalidOperationError, isPlainObject, show } from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";

/**
 * A table or a query. Text is a query if it starts like one, and else a table's name, in which dots part the
 * catalog and the schema. For a name that comes from outside, `{ table }` is never read as anything but a name.
 */
export type RelationSource =
  string | { readonly table: string | readonly string[] } | { readonly sql: string };

const QUERY = /^\s*(?:\(|--|\/\*|(?:select|with|from|values|table|unpivot|describe|summarize)[\s(*])/i;

/** What to write after FROM. */
export function fromOf(source: RelationSource, dialect: Dialect): string {
  if (typeof source === "string")
    return fromOf(QUERY.test(source) ? { sql: source } : { table: source.split(".") }, dialect);
  const given: Record<string, unknown> =
    isPlainObject(source) && Object.keys(source).length === 1 ? source : {};
  // The line break keeps a trailing `--` comment in the user's SQL from swallowing the closing parenthesis.
  if (typeof given.sql === "string") return `(${given.sql.trimEnd().replace(/;$/, "")}\n)`;
  const parts = [given.table].flat();
  if (parts.length > 0 && parts.every((part) => typeof part === "string"))
    return parts.map(dialect.quote).join(".");
  throw new InvalidOperationError(
    `relation: expected a table's name, a query, { table } or { sql }, got ${show(source)}`,
  );
}
