// Steps that pick or order rows. Arquero finds the rows; other columns are gathered when something reads them.
import { lookUp, range, takeRows, UnsupportedError } from "../../../src/backend/index.ts";
import { guardsOfCells, isComputable } from "../cells.ts";
import { groupsOf, orderedTable } from "../keys.ts";
import { callArquero, madeColumn, rowsOf } from "../library.ts";
import { lowerAll, lowerSortKeys } from "../lower.ts";
import type { StepLowerings } from "./step.ts";

/** For each group, the row that `unique` keeps, or -1. */
const KEPT_ROW = {
  first: "op.min(d.row)",
  last: "op.max(d.row)",
  none: "op.count() === 1 ? op.min(d.row) : -1",
};

export const rowSteps: StepLowerings = {
  filter({ predicate }) {
    const [term] = lowerAll([predicate]);
    return {
      terms: [term],
      run([scope]) {
        const rows = scope.where(term);
        return rows.length === scope.data.height ? scope.data : takeRows(scope.data, rows);
      },
    };
  },

  sort({ keys, limit }) {
    const terms = lowerSortKeys(keys);
    return {
      terms,
      run([scope]) {
        const cells = terms.map((term) => scope.cells(term));
        return takeRows(scope.data, rowsOf(orderedTable(scope, cells, keys)).slice(0, limit));
      },
    };
  },

  slice: ({ start, end }) => ({
    run([{ Table, data }]) {
      // A virtual column of row numbers, so that nothing is allocated for the rows outside the slice.
      const row = { length: data.height, at: (index: number) => index };
      const kept = callArquero(() => new Table({ row }).slice(start, end));
      return takeRows(data, new Int32Array(madeColumn<number>(kept, "row")));
    },
  }),

  unique({ subset, keep, fields }) {
    const dtypes = subset.map((name) => lookUp(fields, name).dtype);
    const odd = dtypes.find((dtype) => !isComputable(dtype));
    if (odd) throw new UnsupportedError(`Arquero does not compare ${odd}`);
    return {
      guards: dtypes.flatMap(guardsOfCells),
      run([scope]) {
        const keys = subset.map((name) => scope.column(name));
        const kept = scope
          .grouped(groupsOf(scope.Table, keys))
          .rollup(KEPT_ROW[keep], { row: range(0, scope.data.height) });
        const rows = new Int32Array(kept as number[]).filter((row) => row >= 0);
        return takeRows(scope.data, keep === "last" ? rows.sort() : rows);
      },
    };
  },
};
