import * as af from "anyframe/core";

/**
 * Holds out the rows whose `id` is a multiple of `every`. A row stays on its side when rows are added or reordered,
 * which matters in a database, where rows have no order.
 */
export const split = af.agnostic(
  (df, every: number) => {
    const isHeldOut = af.col("id").mod(every).eq(0).fillNull(false);
    return { train: df.filter(isHeldOut.not()), test: df.filter(isHeldOut) };
  },
  { schema: { id: af.Int64 }, unwrap: "deep" },
);
