// Steps that make a frame longer or wider without computing values.
import {
  type Column,
  checkRowCount,
  concatColumns,
  dt,
  type Field,
  type ListColumn,
  lookUp,
  range,
  Selection,
  Slot,
  type Table,
  tableOf,
  takeRows,
  UnsupportedError,
} from "../../../src/backend/index.ts";
import {
  type Cells,
  cellsOfColumn,
  guardsOfCells,
  holdsCells,
  isComputable,
  isWideInteger,
  slotOfCells,
} from "../cells.ts";
import { callArquero, madeColumn, type TableClass } from "../library.ts";
import type { StepLowerings } from "./step.ts";

/** Arquero holds results in plain arrays, and V8 aborts the process when one outgrows its heap. */
const MOST_ROWS = 2 ** 25;

export const TOO_MANY_ROWS = "more than 2^25 rows are too many for Arquero";

export function checkFitsArrays(rows: number): number {
  if (checkRowCount(rows) > MOST_ROWS) throw new UnsupportedError(TOO_MANY_ROWS);
  return rows;
}

export function stackCells(Table: TableClass, parts: readonly Cells[]): Cells {
  const [first, ...others] = parts.map((cells) => new Table({ cells }));
  return madeColumn(
    callArquero(() => first.concat(others)),
    "cells",
  );
}

function stackSlots(Table: TableClass, name: string, parts: readonly Slot[]): Slot {
  const [
    {
      dtype,
      field: { whyObject },
    },
  ] = parts;
  const stacked = () =>
    stackCells(
      Table,
      parts.map((part) => part.cells()),
    );
  if (parts.every(holdsCells)) return slotOfCells(name, stacked(), dtype);
  // JavaScript values can lose digits, so the exact column is kept beside them.
  const column = concatColumns(parts.map((part) => part.read()));
  const cells = stacked();
  const holds = (type: string) => Array.prototype.some.call(cells, (cell) => typeof cell === type);
  if (isWideInteger(dtype) && holds("bigint") && holds("number")) return Slot.of(column);
  return heldSlot({ dtype, whyObject }, column, cells);
}

/**
 * A separate function so that its closures capture only these arguments. Closures made inside `stackSlots` would keep
 * its input slots alive, and through them every earlier concatenation.
 */
function heldSlot(field: Field, column: Column, cells: Cells): Slot {
  return Slot.deferred(field, { read: () => column, cells: () => cells });
}

function besideEachOther(tables: readonly Table[]): Table {
  const height = tables.reduce((tallest, table) => Math.max(tallest, table.height), 0);
  const padded = (table: Table) =>
    table.height === height ? table : takeRows(table, range(0, height).fill(-1, table.height), true);
  return tableOf(
    height,
    tables.flatMap((table) => [...padded(table).slots]),
  );
}

export const stackSteps: StepLowerings = {
  concat: ({ how, fields }) => ({
    guards: how === "horizontal" ? [] : [TOO_MANY_ROWS],
    run(inputs) {
      const tables = inputs.map(({ data }) => data);
      if (how === "horizontal") return besideEachOther(tables);
      const height = checkFitsArrays(tables.reduce((sum, table) => sum + table.height, 0));
      const slots = Array.from(fields.keys(), (name) => {
        const parts = tables.map((table) => lookUp(table.slots, name));
        return [name, stackSlots(inputs[0].Table, name, parts)] as const;
      });
      return tableOf(height, slots);
    },
  }),

  // Arquero's `fold` goes row by row; stacking the columns gives our order without a sort.
  unpivot: ({ index, on, variableName, valueName }) => ({
    guards: [TOO_MANY_ROWS],
    run([{ Table, data }]) {
      const height = checkFitsArrays(data.height * on.length);
      const block = range(0, data.height);
      const stacked = (part: (name: string) => Cells) =>
        stackCells(
          Table,
          on.map(({ name }) => part(name)),
        );
      const rows = new Selection(new Int32Array(stacked(() => block) as number[]));
      const variables = stacked((name) => new Array(data.height).fill(name));
      const values = on.map(({ from }) => lookUp(data.slots, from));
      return tableOf(height, [
        ...index.map((name) => [name, lookUp(data.slots, name).take(rows)] as const),
        [variableName, slotOfCells(variableName, variables, dt.String)],
        [valueName, stackSlots(Table, valueName, values)],
      ]);
    },
  }),

  explode({ columns, fields, emptyAsNull, keepNulls }) {
    const [name] = columns;
    const { dtype } = lookUp(fields, name);
    if (columns.length > 1) throw new UnsupportedError("Arquero pads lists of different lengths");
    if (!isComputable(dtype)) throw new UnsupportedError(`Arquero does not compute on ${dtype}`);
    return {
      guards: [TOO_MANY_ROWS, ...guardsOfCells(dtype)],
      run([{ Table, data }]) {
        const { child, offsets, validity } = lookUp(data.slots, name).read() as ListColumn;
        checkFitsArrays(child.length);
        const items = Array.from(cellsOfColumn(child));
        const lists = Array.from({ length: data.height }, (_, row) => {
          if (offsets[row] < offsets[row + 1]) return items.slice(offsets[row], offsets[row + 1]);
          return (validity?.[row] === 0 ? keepNulls : emptyAsNull) ? [null] : [];
        });
        const row = range(0, data.height);
        const long = callArquero(() => new Table({ row, lists }).unroll("lists"));
        const repeated = takeRows(data, new Int32Array(madeColumn<number>(long, "row")));
        const slots = new Map(repeated.slots).set(name, slotOfCells(name, madeColumn(long, "lists"), dtype));
        return tableOf(repeated.height, slots);
      },
    };
  },
};
