// Stable sorts of a frame.
import { dt, type Fields, type SortKey } from "../../../src/backend/index.ts";
import { col, int } from "../expr.ts";
import type { RawLazy } from "../internals.ts";
import type { Scope } from "../scope.ts";
import { singleKey } from "../values.ts";

export interface Sorter {
  whole(input: RawLazy): RawLazy;
  /** The first rows of the sorted frame. */
  leading(input: RawLazy, count: number): RawLazy;
}

export function sorter(scope: Scope, keys: readonly SortKey[], fields: Fields): Sorter {
  const { polars } = scope;
  const exprs = keys.map((key) => scope.lower(key.expr));
  const isUniform = keys.every(
    ({ expr, descending, nullsLast }) =>
      descending === keys[0].descending && nullsLast === keys[0].nullsLast && !expr.dtype.isNested(),
  );
  const [key, { descending, nullsLast }] =
    isUniform && keys.length > 1 ? [undefined, keys[0]] : singleKey(exprs, keys);
  const by = (key ? [key] : exprs).map((expr) => scope.load(expr));
  const row = scope.temporary();
  return {
    whole: (input) => polars.sort(input, by, descending, nullsLast),
    // Polars selects the first rows without sorting the rest only if it may reorder ties. With the row's number as
    // the last key there are none.
    leading(input, count) {
      const tieBreaker = scope.load(descending ? int(0).op("Minus", col(row).cast(dt.Int64)) : col(row));
      const numbered = polars.withRowIndex(input, row);
      const kept = Array.from(fields.keys(), (name) => scope.load(col(name)));
      return polars
        .sort(numbered, [...by, tieBreaker], descending, nullsLast, false)
        .slice(0, count)
        .select(kept);
    },
  };
}
