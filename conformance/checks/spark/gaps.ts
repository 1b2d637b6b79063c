import { sqlGaps } from "../../kit/gaps/sql.ts";
import type { Gap } from "../../kit/remote/fixture.ts";

/** What the spark backend refuses. */
export const sparkGaps: readonly Gap[] = [
  ...sqlGaps,
  {
    reason: "A Decimal that overflows 38 digits cannot be told from an intermediate result that does.",
    message: /cannot compute beyond 38 digits/,
    cases: /overflow/,
  },
  { reason: "Spark's widest number has 38 digits, so it has no Int128.", message: /no type for .*Int128/ },
];
