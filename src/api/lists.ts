import { type Column, listColumn } from "../column/column.ts";
import type { Slot } from "../column/slot.ts";
import { callNode, type ExprNode, makeNode } from "../plan/nodes.ts";
import * as dt from "../types/dt.ts";
import { InvalidOperationError } from "../types/errors.ts";
import { isArrayLike, show, tagOf } from "../types/values.ts";
import { hasNode, literalNode } from "./operands.ts";
import { findState } from "./state.ts";

export function isSeries(value: unknown): boolean {
  return findState(value)?.kind === "series";
}

/** The values of a Series, or undefined for anything else. */
export function seriesSlot(value: unknown): Slot | undefined {
  const state = findState(value);
  return state?.kind === "series" ? state.frame.table().slots.values().next().value : undefined;
}

/** Whether an argument is an array of values. A Uint8Array is one Binary value. */
export function isValueArray(value: unknown): value is ArrayLike<unknown> {
  return isArrayLike(value) && tagOf(value) !== "Uint8Array";
}

/** Refuses an argument that is left out, which would otherwise read as null. */
export function required<T>(owner: string, value: T): T {
  if (value === undefined) throw new InvalidOperationError(`${owner}: an argument is missing`);
  return value;
}

function constantList(values: Column): ExprNode {
  const column = listColumn(dt.List(values.dtype), Int32Array.of(0, values.length), values);
  return makeNode({ kind: "literal", column, flexible: false });
}

/** An array, a Series or a lone value as a constant List. */
export function listNode(owner: string, values: unknown): ExprNode {
  const slot = seriesSlot(values);
  if (slot) return constantList(slot.read());
  if (!hasNode(values))
    return literalNode(isValueArray(values) ? Array.from(values) : [required(owner, values)]);
  throw new InvalidOperationError(`${owner}: expected an array or a Series, got ${show(values)}`);
}

/** Positions as `listNode` takes them: here a Uint8Array is an array like any other. */
export function positions(indices: unknown): unknown {
  return isArrayLike(indices) ? Array.from(indices) : indices;
}

/** The values of an array or a Series, the same for every group. */
export function itemsNode(owner: string, values: unknown): ExprNode {
  return callNode("explode", [listNode(owner, values)], { emptyAsNull: false });
}
