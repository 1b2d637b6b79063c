// Stable sorts inside an expression. Polars' `sort_by` reverses ties on its fast paths, and within groups can read the
// wrong rows, so these use `gather` with the `arg_sort` of one ascending key.

import { type Direction, type DType, dt } from "../../src/backend/index.ts";
import { ASCENDING, call, type Expr, int, orderKey, positions } from "./expr.ts";
import { ALL_ROWS } from "./internals.ts";
import { comparable } from "./keys.ts";
import type { RankMethod } from "./nodes.ts";

export interface Key extends Direction {
  readonly values: Expr;
  readonly dtype: DType;
}

export function ranks(values: Expr, dtype: DType, method: RankMethod, descending: boolean): Expr {
  const key = comparable(dtype.kind === "Categorical" ? values.cast(dt.String) : values, dtype);
  return key.call({ Rank: { options: { method, descending }, seed: null } });
}

/** A sort key made of dense ranks, for use within groups, where Polars may panic on row-encoded keys. */
function rankKey(keys: readonly Key[], place: Expr): Expr {
  const ranked = keys.map(({ values, dtype, descending, nullsLast }) =>
    ranks(values, dtype, "Dense", descending)
      .cast(dt.Int64)
      .fillNull(int(nullsLast ? ALL_ROWS : 0)),
  );
  if (ranked.length === 1) return ranked[0];
  return call(
    "AsStruct",
    [...ranked, place].map((rank, index) => rank.alias(`${index}`)),
  );
}

/**
 * The positions of the rows in the order of the keys. Quirk "arg-sort-unstable": `arg_sort` keeps ties in order only
 * for plain numbers, so the position itself is the last key.
 */
export function sortedPositions(keys: readonly Key[], grouped: boolean): Expr {
  const place = positions(keys[0].values.len());
  const key = grouped
    ? rankKey(keys, place)
    : orderKey([...keys.map(({ values }) => values), place], [...keys, ASCENDING]);
  return key.call({ ArgSort: { descending: false, nulls_last: false } });
}

function isSame(a: Expr, b: Expr): boolean {
  return a === b || (a.node.kind === "Column" && b.node.kind === "Column" && a.node.name === b.node.name);
}

export function sortedBy(expr: Expr, keys: readonly Key[], grouped: boolean): Expr {
  const [first] = keys;
  if (!grouped && keys.length === 1 && isSame(first.values, expr) && !first.dtype.isNested())
    return expr.sort(first);
  return expr.gather(sortedPositions(keys, grouped));
}

/**
 * Reverses by `gather` where `reverse` is wrong. Quirk "reversed-sort": [2, null, 1] sorted and reversed keeps its null
 * first. Quirk "reverse-in-groups": within groups, a `when` reads the rows as they were before `reverse`.
 */
export function reversed(x: Expr, grouped: boolean): Expr {
  return grouped || x.node.kind === "Sort" ? x.gather(positions(x.len()).call("Reverse")) : x.call("Reverse");
}
