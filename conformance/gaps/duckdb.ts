import type { Gap } from "../remote/fixture.ts";

/** What the duckdb backend refuses. */
export const duckdbGaps: readonly Gap[] = [];
