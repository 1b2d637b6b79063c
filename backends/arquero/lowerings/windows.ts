import { derived } from "../scope.ts";
import { computed, type Lowerings } from "../terms.ts";

export const windowLowerings: Lowerings = {
  rowIndex: () => computed("row", [], (scope) => derived(scope.table({}), "op.row_number() - 1")),
};
