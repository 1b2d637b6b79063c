import type { Fields } from "../../../src/backend/index.ts";
import { col } from "../expr.ts";
import type { RawLazy } from "../internals.ts";
import type { Scope } from "../scope.ts";

/** A filter on row numbers that keeps every row. Polars' optimizer moves no slice or filter past it, and keeps the order. */
export function fence(scope: Scope, fields: Fields): (input: RawLazy) => RawLazy {
  const row = scope.temporary();
  const isNumbered = scope.load(col(row).test("IsNotNull"));
  const kept = Array.from(fields.keys(), (name) => scope.load(col(name)));
  return (input) => scope.polars.withRowIndex(input, row).filter(isNumbered).select(kept);
}
