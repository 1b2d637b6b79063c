// Tables and users' queries: how they are named, and how their columns are found again when a query runs.
import {
  type DType,
  InvalidOperationError,
  isPlainObject,
  SchemaError,
  show,
  UnsupportedError,
} from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { Writer } from "./writer.ts";

/**
 * A table or a query. Text is a query if it starts like one, and else a table's name, in which dots part the
 * catalog and the schema. For a name that comes from outside, `{ table }` is never read as anything but a name.
 */
export type RelationSource =
  string | { readonly table: string | readonly string[] } | { readonly sql: string };

/** Where a relation's rows come from. */
export interface Origin {
  /** What to write after FROM. */
  readonly from: string;
  /** The parts of the name, if it is a table or view. */
  readonly table?: readonly string[];
}

/** A column of a table or of a user's query. */
export interface SourceColumn {
  readonly name: string;
  readonly dtype: DType;
  /** Brings it into the type in which its dtype is held. */
  read(value: string, sql: Writer): string;
}

/** An origin with the columns that it had when `relation` was called. */
export interface Source extends Origin {
  readonly columns: readonly SourceColumn[];
}

const QUERY = /^\s*(?:\(|--|\/\*|(?:select|with|from|values|table|pivot|unpivot|describe|summarize)[\s(*])/i;

export function originOf(source: RelationSource, dialect: Dialect): Origin {
  if (typeof source === "string")
    return originOf(QUERY.test(source) ? { sql: source } : { table: source.split(".") }, dialect);
  const given: Record<string, unknown> =
    isPlainObject(source) && Object.keys(source).length === 1 ? source : {};
  // The line break keeps a trailing `--` comment in the user's SQL from swallowing the closing parenthesis.
  if (typeof given.sql === "string") return { from: `(${given.sql.trimEnd().replace(/;$/, "")}\n)` };
  const table = [given.table].flat();
  if (table.length > 0 && table.every((part) => typeof part === "string"))
    return { from: table.map(dialect.quote).join("."), table };
  throw new InvalidOperationError(
    `relation: expected a table's name, a query, { table } or { sql }, got ${show(source)}`,
  );
}

/**
 * The columns' names as identifiers. Undefined if SQL cannot tell them all by name, as with `a` beside `A`; such
 * columns are taken by position.
 */
export function identifiersOf(columns: readonly SourceColumn[], dialect: Dialect): string[] | undefined {
  if (new Set(columns.map(({ name }) => name.toLowerCase())).size < columns.length) return undefined;
  try {
    return columns.map(({ name }) => dialect.quote(name));
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** Throws unless the query that was written for a source still reads it rightly, now that it has these columns. */
export function checkUnchanged(source: Source, now: readonly SourceColumn[], dialect: Dialect): void {
  const changed = (how: string) => {
    const what = source.table ? `the table ${source.from}` : "the relation's query";
    return new SchemaError(`${what} has changed since relation() was called: ${how}; call relation() again`);
  };
  const reading = (column: SourceColumn) => column.read("value", new Writer(dialect));
  const isByName = identifiersOf(source.columns, dialect) !== undefined;
  if (!isByName && now.length !== source.columns.length) throw changed("it has other columns");
  const places = new Map(now.map(({ name }, place) => [name, place]));
  for (const [place, was] of source.columns.entries()) {
    const found = places.get(was.name);
    const column = `column ${show(was.name)}`;
    if (found === undefined) throw changed(`${column} is gone`);
    if (!isByName && found !== place) throw changed(`${column} has moved`);
    const { dtype } = now[found];
    if (!dtype.equals(was.dtype)) throw changed(`${column} was ${was.dtype} and is now ${dtype}`);
    // Two of the engine's types can have one dtype, as UUID and VARCHAR do.
    if (reading(now[found]) !== reading(was)) throw changed(`${column} has another SQL type`);
  }
}
