import type { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import type { Column, ListColumn, NumberColumn } from "../../column/column.ts";
import type { Slot } from "../../column/slot.ts";
import { call } from "../../plan/bind.ts";
import type { Typed } from "../../plan/typed.ts";
import { select } from "../../plan/verbs/columns.ts";
import { groupVerbs } from "../../plan/verbs/groups.ts";
import { sort, sortKeys } from "../../plan/verbs/rows.ts";
import { columnNode } from "../operands.ts";

/** A frame's rows, divided by keys. */
export interface Partition {
  readonly count: number;
  /** Each key, with one value a group. */
  readonly keys: readonly Slot[];
  /** The positions of a group's rows, in order. */
  rowsOf(group: number): Int32Array;
}

/** A column of row positions as indices, with -1 for null. */
export function rowNumbers(positions: Column): Int32Array {
  const { values, validity } = positions as NumberColumn;
  const rows = new Int32Array(values);
  return validity ? rows.map((row, index) => (validity[index] ? row : -1)) : rows;
}

/** Divides rows into groups, which come by first appearance unless they are `sorted`. */
export function partition(
  frame: Frame,
  by: readonly Typed[],
  { dropNullKeys = false, sorted = false } = {},
): Partition {
  const outputs = [call("rowIndex", []), ...by].map((expr, index) => ({ name: `c${index}`, expr }));
  const [position, ...keys] = outputs.map(({ name }) => columnNode(name));
  const params = { keys, exprs: [position], dropNullKeys, maintainOrder: true };
  const grouped = groupVerbs.agg.resolve([select(frame.asSource(), outputs)], params);
  const table = computeFrame(sorted ? sort(grouped, sortKeys(grouped, keys)) : grouped, frame.home).table();
  const slots = [...table.slots.values()];
  const { offsets, child } = slots[by.length].read() as ListColumn;
  const rows = rowNumbers(child);
  return {
    count: table.height,
    keys: slots.slice(0, -1),
    rowsOf: (group) => rows.subarray(offsets[group], offsets[group + 1]),
  };
}
