import {
  type DType,
  type Fields,
  type FileSet,
  type FileSpec,
  lookUp,
  Schema,
  type Table,
} from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { refuse } from "./fragments.ts";
import { type Query, resultOf } from "./query.ts";
import { type Select, statementOf } from "./statement.ts";
import { Writer } from "./writer.ts";

/** Runs statements on one connection. It knows nothing of plans. */
export interface Session {
  /** Relations can meet in a query only if this is the same object for all of them. */
  readonly connection: object;
  /** Runs a SELECT whose columns have the given dtypes, each in the type in which the dialect holds it. */
  fetch(select: Select, fields: Fields, signal: AbortSignal | undefined): Promise<Table>;
  /** The same rows as `fetch`, a part at a time. */
  batches(select: Select, fields: Fields, signal: AbortSignal | undefined): AsyncIterable<Table>;
  /**
   * Opens files inside the engine, as their rows in order. It throws UnsupportedError if it cannot.
   * @internal
   */
  scan?(files: FileSet, fields: Fields, signal: AbortSignal | undefined): Promise<Query>;
  /** Writes a query's rows to a file. It throws UnsupportedError, having written nothing, if it cannot. */
  sink?(query: Query, fields: Fields, file: FileSpec, signal: AbortSignal | undefined): Promise<void>;
}

/** What a relation holds. */
export interface RelationState {
  readonly dialect: Dialect;
  readonly session: Session;
  readonly query: Query;
  readonly fields: Fields;
}

/** Registered, so that two copies of anyframe accept each other's relations. */
const stateKey: unique symbol = Symbol.for("anyframe.relation");

/** A query in a SQL engine that has not run. `fromNative` makes it a LazyFrame, and `toNative` gives one back. */
export class Relation {
  /** Tells the compiler that `fromNative` gives a LazyFrame. */
  readonly anyframe = "lazy";
  /** @internal */
  declare readonly [stateKey]: RelationState;

  /** @internal */
  constructor(state: RelationState) {
    // Hidden from loggers, which would otherwise print the connection.
    Object.defineProperty(this, stateKey, { value: state });
  }

  /** The names and dtypes of the columns. */
  get schema(): Schema {
    return new Schema(
      Array.from(this[stateKey].fields, ([name, { dtype }]): [string, DType] => [name, dtype]),
    );
  }

  /** A SELECT that gives the rows, to run or build on with the engine's own client. */
  get sql(): string {
    const { dialect, query, fields } = this[stateKey];
    return statementOf(presented(dialect, query, fields), dialect);
  }

  /** The same as `sql`. */
  toString(): string {
    return this.sql;
  }
}

/** The query with the user's names and the engine's own types. */
export function presented(dialect: Dialect, query: Query, fields: Fields): Select {
  if (fields.size === 0) refuse("SQL has no query without columns");
  const list = Array.from(fields, ([name, { dtype }]) => {
    const value = dialect.present(lookUp(query.columns, name), dtype, new Writer(dialect));
    return `${value} AS ${dialect.quote(name)}`;
  });
  return resultOf(query, list);
}

/** The state of a relation of the dialect, or undefined for anything else. */
export function stateOf(value: unknown, dialect: Dialect): RelationState | undefined {
  const isRelation = typeof value === "object" && value !== null && Object.hasOwn(value, stateKey);
  const state = isRelation ? (value as Relation)[stateKey] : undefined;
  return state?.dialect.name === dialect.name ? state : undefined;
}
