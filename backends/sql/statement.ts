// A query is a graph of SELECTs, which becomes one flat WITH clause: nesting would soon exceed a parser's depth.
import { type Column, postOrder } from "../../src/backend/index.ts";
import type { Dialect } from "./dialect.ts";
import { CLOSING } from "./failures.ts";
import type { Source } from "./source.ts";

/** One SELECT. */
export interface Select {
  readonly inputs: readonly Select[];
  /** Its text, given what to write for each input after FROM. */
  write(inputs: readonly string[]): string;
  /** For a table: it is repeated where it is used, since an engine may copy a named query that is used twice. */
  readonly inline?: boolean;
  /** For a table or a user's query: what the text relies on, which a session checks before it runs the query. */
  readonly source?: Source;
  /**
   * The engine's estimate of the rows read for a table, if it gave one. It only chooses between equivalent queries, so
   * it never affects a result.
   */
  readonly estimatedRows?: number;
  /**
   * Asks for an optimization fence. Without one, an optimizer would inline a long chain of computed columns into an
   * expression of exponential size.
   */
  readonly fenced?: boolean;
  /** Asks for the rows to be computed once, because a second time could give others. Not every engine can promise it. */
  readonly materialized?: boolean;
  /** The columns c0, c1, … of a frame that is sent, which a session may load in a faster way than by `write`. */
  sent?(): readonly Column[];
}

export function selectFrom(input: Select, list: readonly string[], rest = ""): Select {
  return { inputs: [input], write: ([from]) => `SELECT ${list.join(", ")} FROM ${from}${rest}` };
}

export function selectsOf(root: Select): Select[] {
  return postOrder([root], (select) => select.inputs).order;
}

/** The tables and users' queries that a SELECT reads. */
export function sourcesOf(root: Select): Source[] {
  return [...new Set(selectsOf(root).flatMap((select) => select.source ?? []))];
}

/** The estimated rows of the largest table below a SELECT, or NaN if a table has no estimate. */
export function largestTable(root: Select): number {
  const tables = selectsOf(root).filter((select) => select.inputs.length === 0);
  return tables.reduce((most, table) => Math.max(most, table.estimatedRows ?? NaN), 0);
}

/** The text of a query. `loaded` has the tables that stand in for sent frames. */
export function statementOf(
  root: Select,
  { fence, materializes }: Pick<Dialect, "fence" | "materializes">,
  loaded?: ReadonlyMap<Select, string>,
): string {
  const names = new Map<Select, string>();
  const named: string[] = [];
  const write = ({ inputs, write, fenced }: Select) => {
    const froms = inputs.map((input) => names.get(input) as string);
    const text = write(froms);
    if (!fence || !(fenced || text.includes(CLOSING))) return text;
    // Base tables are not fenced, so that the engine can still push filters into them and skip data.
    return write(froms.map((from, at) => (inputs[at].inputs.length > 0 ? fence(from) : from)));
  };
  for (const select of selectsOf(root).slice(0, -1)) {
    const standIn = loaded?.get(select) ?? (select.inline ? `(${write(select)})` : undefined);
    const name = standIn ?? `_af${named.length}`;
    const hint = select.materialized && materializes ? "MATERIALIZED " : "";
    if (standIn === undefined) named.push(`${name} AS ${hint}(${write(select)})`);
    names.set(select, name);
  }
  return named.length === 0 ? write(root) : `WITH ${named.join(",\n")}\n${write(root)}`;
}
