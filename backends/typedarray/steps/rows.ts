// Steps that pick, order or stack rows.
import {
  concatTables,
  lookUp,
  positionsOf,
  range,
  sliceRows,
  type Table,
  tableOf,
  takeRows,
} from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { lastRowsOf } from "../kernels/picks.ts";
import { groupRows } from "../keys/grouping.ts";
import { sortedRows } from "../keys/sorting.ts";
import { truthOf } from "../numbers.ts";
import type { StepRunners } from "./runner.ts";

export function keepRows(table: Table, rows: Int32Array): Table {
  return rows.length === table.height ? table : takeRows(table, rows);
}

function padded(table: Table, height: number): Table {
  return table.height === height ? table : takeRows(table, range(0, height).fill(-1, table.height), true);
}

export const rowSteps = {
  filter: ({ predicate }, [table], engine) =>
    keepRows(table, positionsOf(truthOf(new Scope(engine, table).perRow([predicate])[0]))),

  sort: ({ keys, limit }, [table], engine) => {
    const columns = new Scope(engine, table).perRow(keys.map((key) => key.expr));
    const sortKeys = keys.map((key, index) => ({ ...key, column: columns[index] }));
    const rows = sortedRows(sortKeys, undefined, limit);
    return takeRows(table, limit === undefined ? rows : rows.slice(0, limit));
  },

  slice: ({ start, end }, [table]) => {
    const { height } = table;
    const place = (index: number) => (index < 0 ? Math.max(height + index, 0) : Math.min(index, height));
    return sliceRows(table, place(start), Math.max(place(start), place(end ?? height)));
  },

  unique: ({ subset, keep }, [table], engine) => {
    const { groups, firstRows } = groupRows(
      subset.map((name) => engine.asKey(lookUp(table.slots, name).read())),
    );
    if (keep === "last") return keepRows(table, lastRowsOf(groups).sort());
    return keepRows(
      table,
      keep === "first" ? firstRows : firstRows.filter((_, group) => groups.sizeOf(group) === 1),
    );
  },

  concat: ({ how }, tables) => {
    if (how === "vertical") return concatTables(tables);
    const height = tables.reduce((tallest, table) => Math.max(tallest, table.height), 0);
    const slots = tables.flatMap((table) => [...padded(table, height).slots]);
    return tableOf(height, slots, tables[0].height === height ? tables[0].labels : undefined);
  },
} satisfies Partial<StepRunners>;
