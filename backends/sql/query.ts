import {
  type Column,
  dt,
  type Fields,
  lookUp,
  numberColumn,
  range,
  type Table,
} from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { ascending, type Order, orderBy } from "./fragments.ts";
import { Layers, Names } from "./layers.ts";
import { literalAt } from "./literals.ts";
import { Scope } from "./scope.ts";
import { identifiersOf, type Source, type SourceColumn } from "./source.ts";
import { type Select, selectFrom } from "./statement.ts";
import { Writer } from "./writer.ts";

/** A frame as SQL. Its SELECT has the columns c0, c1, …, among which are the frame's own and its sort keys. */
export interface Query {
  readonly select: Select;
  /** The SQL name of each column of the frame. */
  readonly columns: ReadonlyMap<string, string>;
  /** Undefined until the frame is sorted. The keys are carried along, and applied only where order matters. */
  readonly order: Order | undefined;
  /** No SQL name has a number this high. */
  readonly width: number;
}

/** The rows of whatever can follow FROM, with the columns that `references` name. */
export function tableQuery(
  dialect: Dialect,
  from: string,
  columns: readonly SourceColumn[],
  references: readonly string[],
  facts?: Pick<Select, "source" | "estimatedRows">,
): Query {
  const list = columns.map((column, at) =>
    aliased(column.read(references[at], new Writer(dialect)), `c${at}`),
  );
  const text = `SELECT ${list.join(", ")} FROM ${from}`;
  return {
    select: { inputs: [], write: () => text, inline: true, ...facts },
    columns: new Map(columns.map(({ name }, at) => [name, `c${at}`])),
    order: undefined,
    width: columns.length,
  };
}

/** The rows of a table or a user's query. Columns are taken by name, so the table may gain or reorder some later. */
export function sourceQuery(dialect: Dialect, source: Source, estimatedRows?: number): Query {
  const { from, columns } = source;
  const identifiers = identifiersOf(columns, dialect);
  const names = identifiers ?? columns.map((_, at) => `c${at}`);
  const alias = identifiers ? "source" : `source(${names.join(", ")})`;
  const references = names.map((name) => `source.${name}`);
  return tableQuery(dialect, `${from} AS ${alias}`, columns, references, { source, estimatedRows });
}

/** A frame in memory, which keeps its order. No value is read before the text or the columns are asked for. */
export function sentQuery(dialect: Dialect, fields: Fields, table: () => Table): Query {
  const dtypes = [...Array.from(fields.values(), (field) => field.dtype), dt.Int32];
  const names = dtypes.map((_, index) => `c${index}`);
  const sql = new Writer(dialect);
  const blank = dtypes.map((dtype, index) => aliased(sql.nullOf(dtype), names[index]));
  const read = (): Column[] => {
    const { slots, height } = table();
    const columns = Array.from(fields.keys(), (name) => lookUp(slots, name).read());
    return [...columns, numberColumn(dt.Int32, range(0, height))];
  };
  const write = () => {
    const columns = read();
    const rowAt = (row: number) => `(${columns.map((column) => literalAt(column, row, sql)).join(", ")})`;
    const rows = Array.from(range(0, columns[0].length), rowAt);
    if (rows.length === 0) return `SELECT ${blank.join(", ")} WHERE FALSE`;
    return `SELECT * FROM (VALUES ${rows.join(", ")}) AS sent(${names.join(", ")})`;
  };
  return {
    select: { inputs: [], write, sent: read },
    columns: new Map(Array.from(fields.keys(), (name, index) => [name, names[index]])),
    order: [{ ...ascending(names[fields.size]), serial: true }],
    width: names.length,
  };
}

export function aliased(value: string, name: string): string {
  return value === name ? name : `${value} AS ${name}`;
}

/** The last SELECT of a statement: a list of the query's columns, in the frame's order. */
export function resultOf({ select, order }: Query, list: readonly string[]): Select {
  // Qualify the sort keys, or an output column with the same name would shadow one.
  const keys = order?.map((key) => ({ ...key, sql: `result.${key.sql}` }));
  return selectFrom(select, list, ` AS result${orderBy(keys)}`);
}

export interface Clauses {
  readonly where?: string;
  /** A LIMIT or OFFSET clause, which applies in the order of the result. */
  readonly limit?: string;
}

/** The next query while it is being written: expressions over the rows of the one before. */
export class Draft {
  readonly sql: Writer;
  readonly scope: Scope;
  readonly names: Names;
  private readonly input: Query;
  private readonly layers: Layers;

  constructor(dialect: Dialect, input: Query) {
    this.input = input;
    this.names = new Names(input.width);
    this.layers = new Layers(this.names);
    this.sql = new Writer(dialect, this.layers);
    this.scope = new Scope(this.sql, input.columns, { order: input.order });
  }

  /** The input with everything that has been bound so far. */
  get select(): Select {
    return this.layers.above(this.input.select);
  }

  /** A query of the named fragments, in an order whose keys are columns. */
  finish(
    values: Iterable<readonly [string, string]>,
    order: Order | undefined,
    { where, limit }: Clauses = {},
  ): Query {
    const listed = new Map((order ?? []).map((key) => [key.sql, key.sql]));
    const columns = new Map<string, string>();
    for (const [name, value] of values) {
      if (!listed.has(value)) listed.set(value, /^c\d+$/.test(value) ? value : this.names.next());
      columns.set(name, listed.get(value) as string);
    }
    const list = Array.from(listed, ([value, name]) => aliased(value, name)).join(", ");
    const rest = (where ? ` WHERE ${where}` : "") + (limit ? `${orderBy(order)} ${limit}` : "");
    const select = selectFrom(this.select, [list || "1"], rest);
    return { select, columns, order, width: this.names.count };
  }
}
