import { call } from "../bind.ts";
import { direction } from "../operations/rows.ts";
import { rewrite } from "../rewrite.ts";

export const rowRewrites = {
  sort: rewrite({
    options: direction,
    expand: ([values], { descending, nullsLast }) =>
      call("sortBy", [values, values], { descending: [descending], nullsLast: [nullsLast] }),
  }),
};
