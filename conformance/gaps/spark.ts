import type { Gap } from "../remote/fixture.ts";
import { sqlGaps } from "./sql.ts";

/** What the spark backend refuses. */
export const sparkGaps: readonly Gap[] = [
  ...sqlGaps,
  { reason: "A table cannot hold JavaScript objects.", message: /no type for .*Object/ },
  { reason: "Spark's widest number has 38 digits, so it has no Int128.", message: /no type for .*Int128/ },
];
