// Steps that make columns.
import {
  broadcast,
  type Column,
  commonLength,
  lookUp,
  namingColumn,
  neverFailsBy,
  type Output,
  Selection,
  Slot,
  type Table,
  tableOf,
  take,
  withSlots,
} from "../../../src/backend/index.ts";
import { Scope, spreadOver } from "../evaluate.ts";
import { Groups } from "../groups.ts";
import { groupCodes, rowCodes } from "../keys/grouping.ts";
import type { StepRunners } from "./runner.ts";

/** With this many rows for each possible key, computing a result for keys that do not occur costs next to nothing. */
const FEW_GROUPS = 8;

/** The slot of an output that only names a column. Reusing it keeps the column's native values. */
function bareSlot({ expr }: Output, table: Table): Slot | undefined {
  return expr.kind === "column" ? lookUp(table.slots, expr.name) : undefined;
}

function* evaluateOutputs(outputs: readonly Output[], scope: Scope) {
  const computed = outputs.filter(({ expr }) => expr.kind !== "column");
  const values = yield* scope.evaluatePausing(computed.map(({ expr }) => expr));
  return new Map(computed.map(({ name }, index) => [name, values[index]]));
}

export function namedSlots(outputs: readonly Output[], columns: readonly Column[]): [string, Slot][] {
  return outputs.map(({ name }, index) => [name, Slot.of(columns[index])]);
}

export const columnSteps = {
  project: ({ columns }, [table]) =>
    withSlots(table, new Map(columns.map(({ name, from }) => [name, lookUp(table.slots, from)]))),

  *select({ outputs }, [table], engine) {
    const values = yield* evaluateOutputs(outputs, new Scope(engine, table));
    const lengths = outputs
      .filter(({ expr }) => expr.extent === "rows" || expr.extent === "changed")
      .map(({ name }) => [name, values.get(name)?.column ?? { length: table.height }] as const);
    const height = lengths.length === 0 ? 1 : commonLength(lengths);
    const slots = outputs.map((output) => {
      const slot = bareSlot(output, table) ?? Slot.of(broadcast(lookUp(values, output.name).column, height));
      return [output.name, slot] as const;
    });
    const keepsRows = height === table.height && outputs.some(({ expr }) => expr.extent === "rows");
    return tableOf(height, slots, keepsRows ? table.labels : undefined);
  },

  *withColumns({ outputs }, [table], engine) {
    const scope = new Scope(engine, table);
    const values = yield* evaluateOutputs(outputs, scope);
    const slots = new Map(table.slots);
    for (const output of outputs) {
      const computed = () => spreadOver(lookUp(values, output.name), scope.groups);
      slots.set(output.name, bareSlot(output, table) ?? Slot.of(namingColumn(output.name, computed)));
    }
    return withSlots(table, slots);
  },

  /** `asKey` need only keep equal values equal, and others apart. */
  *aggregate({ keys, outputs }, [table], engine, asKey = engine.asKey) {
    const keyColumns = yield* new Scope(engine, table).perRowPausing(keys.map((key) => key.expr));
    const exprs = outputs.map((output) => output.expr);
    const { codes, size } = rowCodes(keyColumns.map(asKey));
    const mayHaveEmptyGroups =
      size * FEW_GROUPS <= table.height && exprs.every((expr) => neverFailsBy(expr, engine.operations));
    const { groups, firstRows, used } = mayHaveEmptyGroups
      ? Groups.ofCodes(codes, size)
      : { ...groupCodes({ codes, size }), used: undefined };
    const firsts = firstRows.length < table.height ? new Selection(firstRows) : undefined;
    const keySlots = keys.map((key, index) => {
      const slot = bareSlot(key, table) ?? Slot.of(keyColumns[index]);
      return [key.name, firsts ? slot.take(firsts) : slot] as const;
    });
    const columns = (yield* new Scope(engine, table, groups).perGroupPausing(exprs)).map((column) =>
      used ? take(column, used) : column,
    );
    return tableOf(firstRows.length, [...keySlots, ...namedSlots(outputs, columns)]);
  },
} satisfies Partial<StepRunners>;
