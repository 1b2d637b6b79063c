import {
  checkRowCount,
  type JoinColumn,
  type JoinKind,
  lookUp,
  positionsOf,
  Selection,
  type Table,
  tableOf,
  takeInts,
  takeRows,
} from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { Groups } from "../groups.ts";
import { type KeyCodes, keyCodes, matching } from "../keys/matching.ts";
import type { StepRunners } from "./runner.ts";

/** The left and right row of each result row. Undefined stands for all rows in order. */
type Pairs = readonly [Selection | undefined, Selection];

/** Each code's row or -1, or undefined if a code that can match has several rows. */
function soleRows(codes: Int32Array, size: number): Int32Array | undefined {
  const rows = new Int32Array(size).fill(-1);
  for (let row = 0; row < codes.length; row++) {
    if (rows[codes[row]] >= 0 && codes[row] < size - 2) return undefined;
    rows[codes[row]] = row;
  }
  return rows;
}

/** The usual join, of rows to a table in which each key is found once. */
function lookUpRows(left: Int32Array, rowOfCode: Int32Array, keepsLeft: boolean): Pairs {
  const rightRows = takeInts(rowOfCode, left);
  if (keepsLeft || !rightRows.includes(-1)) return [undefined, new Selection(rightRows, keepsLeft)];
  const leftRows = new Int32Array(left.length);
  const count = dropUnmatched(leftRows, rightRows);
  return [new Selection(leftRows.subarray(0, count)), new Selection(rightRows.subarray(0, count))];
}

/** Moves the matches to the front, beside the rows that they had. Writing before advancing spares a branch. */
function dropUnmatched(leftRows: Int32Array, rightRows: Int32Array): number {
  let count = 0;
  for (let i = 0, { length } = rightRows; i < length; i++) {
    const match = rightRows[i];
    leftRows[count] = i;
    rightRows[count] = match;
    count += ~match >>> 31;
  }
  return count;
}

/** The rows of each code. Against few rows of the other side, only those that match are worth arranging. */
function rowsByCode(codes: Int32Array, others: Int32Array, size: number): Pick<Groups, "offsets" | "order"> {
  if (codes.length < 4 * others.length) return Groups.ofIds(codes, size);
  const matched = positionsOf(matching(codes, others, size, 1));
  const { offsets, order } = Groups.ofIds(takeInts(codes, matched), size);
  return { offsets, order: takeInts(matched, order) };
}

function pairRows({ left, right, size }: KeyCodes, how: JoinKind): Pairs {
  const keepsLeft = how === "left" || how === "full";
  const keepsRight = how === "right" || how === "full";
  const sole = keepsRight ? undefined : soleRows(right, size);
  if (sole) return lookUpRows(left, sole, keepsLeft);
  const { offsets, order } = rowsByCode(right, left, size);
  const strays = keepsRight ? positionsOf(matching(right, left, size, 0)) : new Int32Array(0);
  let total = strays.length;
  for (let i = 0; i < left.length; i++)
    total += Math.max(offsets[left[i] + 1] - offsets[left[i]], +keepsLeft);
  const leftRows = new Int32Array(checkRowCount(total)).fill(-1, total - strays.length);
  const rightRows = new Int32Array(total);
  let next = 0;
  for (let i = 0; i < left.length; i++) {
    const start = offsets[left[i]];
    const end = offsets[left[i] + 1];
    if (start === end && keepsLeft) {
      leftRows[next] = i;
      rightRows[next++] = -1;
    }
    for (let match = start; match < end; match++) {
      leftRows[next] = i;
      rightRows[next++] = order[match];
    }
  }
  rightRows.set(strays, next);
  return [new Selection(leftRows, keepsRight), new Selection(rightRows, keepsLeft)];
}

function crossRows(leftHeight: number, rightHeight: number): Pairs {
  const leftRows = new Int32Array(checkRowCount(leftHeight * rightHeight));
  const rightRows = new Int32Array(leftRows.length);
  for (let left = 0, next = 0; left < leftHeight; left++) {
    for (let right = 0; right < rightHeight; right++) {
      leftRows[next] = left;
      rightRows[next++] = right;
    }
  }
  return [new Selection(leftRows), new Selection(rightRows)];
}

export function joinedTable(columns: readonly JoinColumn[], tables: readonly Table[], pairs: Pairs): Table {
  const slots = columns.map(({ name, side, from }) => {
    const [slot, rows] = [lookUp(tables[side].slots, from), pairs[side]];
    return [name, rows ? slot.take(rows) : slot] as const;
  });
  return tableOf(pairs[1].rows.length, slots);
}

export const joinSteps = {
  join: ({ how, leftKeys, rightKeys, columns }, tables, engine) => {
    const [left, right] = tables;
    if (how === "cross") return joinedTable(columns, tables, crossRows(left.height, right.height));
    const codes = keyCodes(
      new Scope(engine, left).perRow(leftKeys).map(engine.asKey),
      new Scope(engine, right).perRow(rightKeys).map(engine.asKey),
    );
    if (how !== "semi" && how !== "anti") return joinedTable(columns, tables, pairRows(codes, how));
    const kept = takeRows(
      left,
      positionsOf(matching(codes.left, codes.right, codes.size, how === "semi" ? 1 : 0)),
    );
    const slots = columns.map(({ name, from }) => [name, lookUp(kept.slots, from)] as const);
    return tableOf(kept.height, slots, kept.labels);
  },
} satisfies Partial<StepRunners>;
