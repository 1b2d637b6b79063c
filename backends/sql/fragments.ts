// Pieces of SQL that every engine spells alike. A fragment binds tighter than any operator, so it needs no brackets.
import { UnsupportedError } from "../../src/backend/index.ts";

/** Gives up on a step while its plan is built. */
export function refuse(reason: string): never {
  throw new UnsupportedError(reason);
}

/** Takes condition, value, condition, value, …, and optionally the value for no match. */
export function when(...parts: readonly string[]): string {
  return choose(parts);
}

/** `when` for any number of branches. */
export function choose(parts: readonly string[]): string {
  if (parts.length === 1) return parts[0];
  const word = (index: number) => (index % 2 ? "THEN" : index === parts.length - 1 ? "ELSE" : "WHEN");
  return `CASE ${parts.map((part, index) => `${word(index)} ${part}`).join(" ")} END`;
}

/** Joins terms by an associative operator, as a balanced tree: parsers limit how deep an expression may be. */
export function joined(terms: readonly string[], operator: string): string {
  if (terms.length <= 8) return terms.length === 1 ? terms[0] : `(${terms.join(` ${operator} `)})`;
  const half = terms.length >> 1;
  return `(${joined(terms.slice(0, half), operator)} ${operator} ${joined(terms.slice(half), operator)})`;
}

/** An integer literal. A negative one is parenthesized, since `a --1` would start a SQL comment. */
export function whole(value: number | bigint): string {
  return value < 0 ? `(${BigInt(value)})` : String(BigInt(value));
}

/** Some engines count a LIMIT in 32 bits. */
export const MAX_LIMIT = 2 ** 31 - 1;

export interface OrderKey {
  readonly sql: string;
  readonly descending: boolean;
  readonly nullsLast: boolean;
  /** Set on a row number that ascends: it is never null, and no two rows share it. */
  readonly serial?: boolean;
}

export type Order = readonly OrderKey[];

export function ascending(sql: string): OrderKey {
  return { sql, descending: false, nullsLast: true };
}

export function reversed(order: Order): Order {
  return order.map(({ sql, descending, nullsLast }) => ({
    sql,
    descending: !descending,
    nullsLast: !nullsLast,
  }));
}

/** An ORDER BY clause with a space before it, or nothing. Null's place is always spelled out, since engines differ. */
export function orderBy(order: Order | undefined): string {
  if (!order?.length) return "";
  const keys = order.map(
    (key) => `${key.sql} ${key.descending ? "DESC" : "ASC"} NULLS ${key.nullsLast ? "LAST" : "FIRST"}`,
  );
  return ` ORDER BY ${keys.join(", ")}`;
}

export function requireOrder(order: Order | undefined): Order {
  return (
    order ?? refuse("it depends on row order, and a SQL frame has none until you sort it or give orderBy")
  );
}

/** A window frame from one row to another, counted from the current one. Either may be infinite. */
export function rowsBetween(first: number, last: number): string {
  const edge = (offset: number) => {
    const distance = Number.isFinite(offset) ? Math.min(Math.abs(offset), 2 ** 31 - 1) : "UNBOUNDED";
    return offset === 0 ? "CURRENT ROW" : `${distance} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`;
  };
  return `ROWS BETWEEN ${edge(first)} AND ${edge(last)}`;
}

export const SO_FAR = rowsBetween(-Infinity, 0);
export const ALL_ROWS = rowsBetween(-Infinity, Infinity);
