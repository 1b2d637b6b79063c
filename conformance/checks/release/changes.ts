// What differs from the release on purpose. The gate fails on a check that is listed here and passes.
import type { Change } from "./verdict.ts";

export const changes: readonly Change[] = [
  {
    part: "cases",
    reason: "A column of mixed values can now be cast; it was refused.",
    checks: ["cast: from Object"],
  },
];
