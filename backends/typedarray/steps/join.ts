import {
  type Column,
  checkRowCount,
  concatColumns,
  type JoinColumn,
  type JoinKind,
  lookUp,
  positionsOf,
  Selection,
  type Table,
  tableOf,
  takeRows,
} from "../../../src/backend/index.ts";
import { Scope } from "../evaluate.ts";
import { Groups } from "../groups.ts";
import { validityOfAll } from "../kernel.ts";
import { rowCodes } from "../keys/grouping.ts";
import type { StepRunners } from "./runner.ts";

/** The keys of both sides as codes below `size`. A null key gets a code that the other side never has. */
export interface KeyCodes {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly size: number;
}

export function keyCodes(leftKeys: readonly Column[], rightKeys: readonly Column[]): KeyCodes {
  const split = leftKeys[0].length;
  const keys = leftKeys.map((key, index) => concatColumns([key, rightKeys[index]]));
  const { codes, size } = rowCodes(keys);
  const validity = validityOfAll(keys, codes.length);
  const marked = validity ? codes.map((code, row) => (validity[row] ? code : size + +(row < split))) : codes;
  return { left: marked.subarray(0, split), right: marked.subarray(split), size: size + 2 };
}

/** A mask of the rows whose code is among the others, or with `wanted` 0, is not. */
function matching(codes: Int32Array, others: Int32Array, size: number, wanted: 0 | 1): Uint8Array {
  const present = new Uint8Array(size);
  for (let i = 0; i < others.length; i++) present[others[i]] = 1;
  const mask = new Uint8Array(codes.length);
  for (let i = 0; i < mask.length; i++) mask[i] = present[codes[i]] ^ wanted ^ 1;
  return mask;
}

/** The left and right row of each result row. Undefined stands for all rows in order. */
type Pairs = readonly [Selection | undefined, Selection];

function pairRows({ left, right, size }: KeyCodes, how: JoinKind): Pairs {
  const keepsLeft = how === "left" || how === "full";
  const keepsRight = how === "right" || how === "full";
  const { offsets, order } = Groups.ofIds(right, size);
  const strays = keepsRight ? positionsOf(matching(right, left, size, 0)) : new Int32Array(0);
  const least = +keepsLeft;
  let total = strays.length;
  let eachOnce = strays.length === 0;
  for (let i = 0; i < left.length; i++) {
    const count = Math.max(offsets[left[i] + 1] - offsets[left[i]], least);
    total += count;
    eachOnce &&= count === 1;
  }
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
  return [eachOnce ? undefined : new Selection(leftRows, keepsRight), new Selection(rightRows, keepsLeft)];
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
  join: ({ how, leftKeys, rightKeys, columns }, tables) => {
    const [left, right] = tables;
    if (how === "cross") return joinedTable(columns, tables, crossRows(left.height, right.height));
    const codes = keyCodes(new Scope(left).perRow(leftKeys), new Scope(right).perRow(rightKeys));
    if (how !== "semi" && how !== "anti") return joinedTable(columns, tables, pairRows(codes, how));
    const kept = takeRows(
      left,
      positionsOf(matching(codes.left, codes.right, codes.size, how === "semi" ? 1 : 0)),
    );
    const slots = columns.map(({ name, from }) => [name, lookUp(kept.slots, from)] as const);
    return tableOf(kept.height, slots, kept.labels);
  },
} satisfies Partial<StepRunners>;
