import type { Gap } from "../remote/fixture.ts";
import { sqlGaps } from "./sql.ts";

/** What the duckdb backend refuses. */
export const duckdbGaps: readonly Gap[] = [
  ...sqlGaps,
  {
    reason: "DuckDB has no wider integer than Int128, in which a result could be wrapped around or checked.",
    message: /cannot compute beyond 128 bits/,
    cases: /Int128/,
  },
  { reason: "A table cannot hold a struct field without a name.", message: /no type for Struct\(\{"":/ },
];
