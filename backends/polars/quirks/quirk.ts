// What a row of the table of quirks looks like. Nothing in this folder is part of the package.
import type { Expr } from "../expr.ts";
import type { RawExpr, RawLazy } from "../internals.ts";
import type { Polars } from "../library.ts";

/** Columns of numbers (Float64), text or lists, as `pl.DataFrame` takes them. */
export type Data = Readonly<Record<string, readonly unknown[]>>;

/** The bare library. Expressions reach it node for node, with no lowering and no guard in between. */
export interface Bare {
  readonly polars: Polars;
  lazy(data: Data): RawLazy;
  load(...exprs: Expr[]): RawExpr[];
  /** Collects a plan, and gives the values of its last column. */
  values(plan: RawLazy): unknown[];
  select(input: Data | RawLazy, expr: Expr): unknown[];
  /** The expression for each group of the column "g". */
  agg(input: Data | RawLazy, expr: Expr): unknown[];
}

/** A bug of Polars. The comment at each guard against it starts with `Quirk "name"`. */
export interface Quirk {
  readonly name: string;
  readonly problem: string;
  /** The first version of nodejs-polars that was seen to have it, and the first without it if there is one. `notIn` is a minor version between them that lacks it. */
  readonly seen: { readonly from: string; readonly mendedIn?: string; readonly notIn?: string };
  /** Runs a query that meets the bug. */
  show(bare: Bare): unknown;
  /** What the query gives without the bug. */
  readonly right: unknown;
  /** The message, where the bug is an error or a panic. Any other error means that the test itself is broken. */
  readonly fails?: RegExp;
}

/** In every version that the backend computes in. */
export const ALWAYS = { from: "0.23" };
