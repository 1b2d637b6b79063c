import type { Fields } from "../../../src/backend/index.ts";
import { col } from "../expr.ts";
import type { RawLazy } from "../internals.ts";
import type { Scope } from "../scope.ts";

/**
 * An optimization barrier: adds row numbers, filters on them without dropping a row, and removes them. Polars'
 * optimizer pushes no slice or filter past it, and keeps the order of the rows before it.
 */
export function fence(scope: Scope, fields: Fields): (input: RawLazy) => RawLazy {
  const row = scope.temporary();
  const isNumbered = scope.load(col(row).test("IsNotNull"));
  const kept = Array.from(fields.keys(), (name) => scope.load(col(name)));
  return (input) => scope.polars.withRowIndex(input, row).filter(isNumbered).select(kept);
}
