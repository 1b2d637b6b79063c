// What differs from the release on purpose. The gate fails on a check that is listed here and passes.
import type { Change } from "./verdict.ts";

export const changes: readonly Change[] = [
  {
    part: "cases",
    reason: "Negative positions and a pattern to split by are now taken; they were refused.",
    checks: ["str.head: a negative n", "str.split: a RegExp", "list.get: a negative index"],
  },
  {
    part: "cases",
    reason: "A column of mixed values can now be cast; it was refused.",
    checks: ["cast: from Object"],
  },
  {
    part: "cases",
    reason: "An empty list of predicates, keys or columns now changes nothing; it was refused.",
    checks: [
      "allHorizontal: needs an argument",
      "explode: no column given",
      "filter: needs a predicate",
      "sort: needs a key",
      "sortBy: no key",
    ],
  },
  {
    part: "types",
    reason:
      "A minimum or mean can be null where a sum cannot, so these no longer have the type of sumHorizontal.",
    checks: [12, 13, 14].map((line) => `conformance/cases/math/horizontal.ts:${line}`),
  },
];
