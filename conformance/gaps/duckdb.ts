import type { Gap } from "../remote/fixture.ts";
import { sqlGaps } from "./sql.ts";

/** What the duckdb backend refuses. */
export const duckdbGaps: readonly Gap[] = [
  ...sqlGaps,
  { reason: "A table cannot hold a struct field without a name.", message: /no type for Struct\(\{"":/ },
];
