// Steps that make columns. A column that is only named keeps its slot, and so its native values.
import { lookUp, type Output, Selection, type Slot, tableOf, withSlots } from "../../../src/backend/index.ts";
import { slotOfCells } from "../cells.ts";
import { groupsOf } from "../keys.ts";
import type { ArqueroGroups } from "../library.ts";
import { lowerAll } from "../lower.ts";
import type { Scope } from "../scope.ts";
import type { Level } from "../terms.ts";
import type { StepLowerings } from "./step.ts";

function lowerOutputs(outputs: readonly Output[], level: Level, inGroups = false) {
  const computed = outputs.filter(({ expr }) => expr.kind !== "column");
  const terms = lowerAll(
    computed.map(({ expr }) => expr),
    inGroups,
  );
  const termOf = new Map(computed.map(({ name }, index) => [name, terms[index]]));
  const slotsIn = (scope: Scope) =>
    outputs.map(({ name, expr }): [string, Slot] => [
      name,
      expr.kind === "column"
        ? lookUp(scope.data.slots, expr.name)
        : slotOfCells(name, scope.cells(lookUp(termOf, name), level), expr.dtype),
    ]);
  return { terms, slotsIn };
}

export const columnSteps: StepLowerings = {
  project: ({ columns }) => ({
    run: ([{ data }]) =>
      withSlots(data, new Map(columns.map(({ name, from }) => [name, lookUp(data.slots, from)]))),
  }),

  select({ outputs }) {
    const keepsRows = outputs.some(({ expr }) => expr.extent === "rows");
    const { terms, slotsIn } = lowerOutputs(outputs, keepsRows ? "row" : "group");
    return { terms, run: ([scope]) => tableOf(keepsRows ? scope.data.height : 1, slotsIn(scope)) };
  },

  withColumns({ outputs }) {
    const { terms, slotsIn } = lowerOutputs(outputs, "row");
    return {
      terms,
      run: ([scope]) => withSlots(scope.data, new Map([...scope.data.slots, ...slotsIn(scope)])),
    };
  },

  aggregate({ keys, outputs }) {
    const keyTerms = lowerAll(keys.map(({ expr }) => expr));
    const { terms, slotsIn } = lowerOutputs(outputs, "group", true);
    return {
      terms: [...keyTerms, ...terms],
      run([scope]) {
        const keyCells = keyTerms.map((term) => scope.cells(term));
        const groups = groupsOf(scope.Table, keyCells) as ArqueroGroups;
        const firsts = new Selection(new Int32Array(groups.rows));
        const keySlots = keys.map(({ name, expr }, index) => {
          const isBare = expr.kind === "column";
          const slot = isBare
            ? lookUp(scope.data.slots, expr.name)
            : slotOfCells(name, keyCells[index], expr.dtype);
          return [name, slot.take(firsts)] as const;
        });
        return tableOf(groups.size, [...keySlots, ...slotsIn(scope.grouped(groups))]);
      },
    };
  },
};
