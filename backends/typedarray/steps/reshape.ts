// Steps that make a frame longer.
import {
  checkRowCount,
  dt,
  type ExplodeStep,
  type ListColumn,
  lookUp,
  range,
  Selection,
  ShapeError,
  Slot,
  show,
  tableOf,
  takeOrNull,
  takeRows,
  textColumn,
} from "../../../src/backend/index.ts";
import type { StepRunners } from "./runner.ts";

/** Where the rows that each list gives start, and last their number. */
function explodedOffsets(list: ListColumn, { emptyAsNull, keepNulls }: ExplodeStep): Int32Array {
  const { offsets, validity, length } = list;
  const starts = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    const keepsRow = validity === null || validity[row] ? emptyAsNull : keepNulls;
    starts[row + 1] = checkRowCount(starts[row] + (offsets[row + 1] - offsets[row] || (keepsRow ? 1 : 0)));
  }
  return starts;
}

function explodedItems({ offsets, child, length }: ListColumn, starts: Int32Array): Slot {
  if (child.length === starts[length]) return Slot.of(child);
  const items = new Int32Array(starts[length]).fill(-1);
  for (let row = 0; row < length; row++) {
    const shift = starts[row] - offsets[row];
    for (let item = offsets[row]; item < offsets[row + 1]; item++) items[item + shift] = item;
  }
  return Slot.of(takeOrNull(child, items));
}

export const reshapeSteps = {
  explode: (step, [table]) => {
    const { columns } = step;
    const lists = columns.map((name) => lookUp(table.slots, name).read() as ListColumn);
    const starts = explodedOffsets(lists[0], step);
    for (let other = 1; other < lists.length; other++) {
      const end = explodedOffsets(lists[other], step).findIndex(
        (start, row) => start !== starts[row] || lists[other].offsets[row] !== lists[0].offsets[row],
      );
      if (end < 0) continue;
      throw new ShapeError(
        `the lists of ${show(columns[0])} and ${show(columns[other])} differ in length in row ${end - 1}`,
      );
    }
    const rows = new Int32Array(starts[table.height]);
    for (let row = 0; row < table.height; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) rows[at] = row;
    }
    const slots = new Map(takeRows(table, rows).slots);
    for (const [index, name] of columns.entries()) slots.set(name, explodedItems(lists[index], starts));
    return tableOf(rows.length, slots);
  },

  unpivot: ({ index, on, variableName, valueName }, [{ slots, height }]) => {
    const length = checkRowCount(height * on.length);
    const [rows, codes, block] = [new Int32Array(length), new Int32Array(length), range(0, height)];
    for (let code = 0; code < on.length; code++) {
      rows.set(block, code * height);
      codes.fill(code, code * height, (code + 1) * height);
    }
    const repeated = new Selection(rows);
    const names = on.map(({ name }) => name);
    return tableOf(length, [
      ...index.map((name) => [name, lookUp(slots, name).take(repeated)] as const),
      [variableName, Slot.of(textColumn(dt.String, codes, names, new Set(names).size === names.length))],
      [valueName, Slot.concat(on.map(({ from }) => lookUp(slots, from)))],
    ]);
  },
} satisfies Partial<StepRunners>;
