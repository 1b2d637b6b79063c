// Bugs in sorting, and in the shortcuts for columns with the sorted flag.
import { ASCENDING, col, int, NULL, orderKey } from "../expr.ts";
import { collect } from "../internals.ts";
import { ALWAYS, type Quirk } from "./quirk.ts";

const x = col("x");

const ROWS = Array.from({ length: 500 }, (_, row) => row);

export const sortingQuirks: readonly Quirk[] = [
  {
    name: "sorted-max-nan",
    problem: "`max` of a column with the sorted flag takes the last value, even if that is NaN.",
    seen: { from: "0.23", mendedIn: "0.26" },
    show: (bare) =>
      bare.agg(bare.polars.sort(bare.lazy({ g: [1, 1], x: [NaN, 1] }), bare.load(x)), x.agg("Max")),
    right: [1],
  },
  {
    name: "descending-all-null",
    problem: "A stable descending sort reverses the rows if every key is null.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.values(bare.polars.sort(bare.lazy({ x: [null, null, null], y: [1, 2, 3] }), bare.load(x), true)),
    right: [1, 2, 3],
  },
  {
    name: "arg-sort-unstable",
    problem: "`arg_sort` of row-encoded keys does not keep ties in order.",
    seen: ALWAYS,
    show: (bare) =>
      bare.select(
        { x: ROWS.map((row) => row % 2) },
        orderKey([x], [ASCENDING]).call({ ArgSort: { descending: false, nulls_last: false } }),
      ),
    right: ROWS.toSorted((a, b) => (a % 2) - (b % 2)),
  },
  {
    name: "reversed-sort",
    problem: "The optimizer turns `sort().reverse()` into a descending sort, which leaves the nulls first.",
    seen: { from: "0.23", mendedIn: "0.26" },
    show: (bare) => bare.select({ x: [2, null, 1] }, x.sort(ASCENDING).call("Reverse")),
    right: [2, 1, null],
  },
  {
    name: "sorted-flag-after-slice",
    problem: "`str.slice` keeps the sorted flag, though the ends of sorted texts are not sorted.",
    seen: { from: "0.23", mendedIn: "0.25" },
    show: (bare) =>
      bare.select(
        { x: ["ab", "ba"] },
        x.sort(ASCENDING).call({ StringExpr: "Slice" }, int(1), NULL).sort(ASCENDING),
      ),
    right: ["a", "b"],
  },
  {
    name: "sorted-join-nan",
    problem: "A join of two inputs with the sorted flag does not match NaN with NaN.",
    seen: ALWAYS,
    show: (bare) => {
      const sorted = collect(bare.polars.sort(bare.lazy({ x: [1, NaN] }), bare.load(x))).lazy();
      return bare.values(
        sorted.join(sorted, bare.load(x), bare.load(x), true, false, "inner", "_right", true),
      );
    },
    right: [1, NaN],
  },
];
