import type { Gap } from "../remote/fixture.ts";
import { sqlGaps } from "./sql.ts";

/** What the duckdb backend refuses. */
export const duckdbGaps: readonly Gap[] = [
  ...sqlGaps,
  { reason: "A table cannot hold JavaScript objects.", message: /no type for .*Object/ },
  { reason: "A table cannot hold a struct field without a name.", message: /no type for Struct\(\{"":/ },
  {
    reason:
      "Rows are computed in no fixed order, so a failed cast names a bad value, which need not be the first.",
    cases: /^cast: the error names the first bad value$/,
    message: /"x".*"three".*Int32/,
    wording: true,
  },
];
