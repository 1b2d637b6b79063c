import * as af from "anyframe";
import { expect, test } from "vitest";

// Enough rows for Polars' unstable selection to reorder ties.
const rows = Array.from({ length: 5000 }, (_, row) => ({
  row,
  float: [1, Number.NaN, null, 0, -0, -1][(row * 7) % 6],
  text: ["b", null, "a", "é"][(row * 3) % 4],
  none: null,
}));
const df = af.fromDicts(rows, { backend: "polars", schema: { none: af.Int32 } });
const native = af.fromNative(df.withColumns({ category: af.col("text").cast(af.Categorical) }), {
  borrow: false,
});

test.each([["float"], ["text"], ["category"], ["none"], ["text", "float"]].map((by) => [by]))(
  "the head of a sort by %j is that of the whole sort",
  (by) => {
    for (const descending of [false, true, by.map((_, index) => index === 0)]) {
      for (const nullsLast of [false, true]) {
        const whole = native.toBackend("typedarray").sort(by, { descending, nullsLast }).toDict().row;
        const sorted = native.lazy().sort(by, { descending, nullsLast });
        expect(sorted.slice(5, 2000).collectSync().toDict().row).toEqual(whole.slice(5, 2005));
      }
    }
  },
);
