// Calls that the engine computes without the column between two operations, or with less work than their own kernels do.
import {
  type Column,
  integerTraits,
  type OperationName,
  type Typed,
  type TypedCall,
  take,
} from "../../src/backend/index.ts";
import type { Groups } from "./groups.ts";
import type { Kernel, Reshaped } from "./kernel.ts";
import { denseRanks } from "./keys/sorting.ts";

/** Their kernels read any array of numbers, so narrow integers need not be copied into floats first. */
const readsAnyNumbers: ReadonlySet<OperationName> = new Set<OperationName>([
  ...(["add", "sub", "mul", "div", "eq", "ne", "lt", "le", "gt", "ge"] as const),
  ...(["mean", "std", "var", "pearson", "cov"] as const),
]);

/** Beyond this, sorting is faster than keeping the best rows in order. */
const MOST_KEPT = 16;

function unwidened(arg: Typed): Typed {
  if (arg.kind !== "call" || arg.op !== "cast" || arg.dtype.kind !== "Float64") return arg;
  const [{ dtype }] = arg.args;
  return dtype.isInteger() && integerTraits(dtype).bits <= 32 ? arg.args[0] : arg;
}

/** What to compute in place of a call. A kernel of its own takes aligned arguments, in groups of any layout. */
export interface Shortcut {
  readonly args: readonly Typed[];
  readonly kernel?: Kernel;
}

export function shortcutFor(node: TypedCall): Shortcut {
  if (readsAnyNumbers.has(node.op) && !node.dtype.isTemporal()) return { args: node.args.map(unwidened) };
  if (node.op !== "slice") return node;
  const [sorted, offset, length] = node.args;
  if (sorted.kind !== "call" || sorted.op !== "sortBy" || sorted.args.length !== 2) return node;
  const count = length.kind === "literal" ? length.value : undefined;
  const isHead = offset.kind === "literal" && offset.value === 0 && typeof count === "number";
  if (!isHead || count < 1 || count > MOST_KEPT || !sorted.options.nullsLast[0]) return node;
  const sign = sorted.options.descending[0] ? 1 : -1;
  return {
    args: sorted.args,
    kernel: ([column, key], { groups }) => bestRows(column, key, groups, count, sign),
  };
}

/** Each group's `count` rows with the largest keys (`sign` 1) or the smallest, best first and nulls last. */
function bestRows(column: Column, key: Column, groups: Groups, count: number, sign: 1 | -1): Reshaped {
  const keys = key.layout === "number" ? key.values : denseRanks(key);
  const [{ validity }, { ids }] = [key, groups];
  const offsets = new Int32Array(groups.count + 1);
  for (let group = 0; group < groups.count; group++) {
    offsets[group + 1] = offsets[group] + Math.min(groups.sizeOf(group), count);
  }
  const ends = offsets.slice();
  const rows = new Int32Array(offsets[groups.count]);
  const kept = new Float64Array(rows.length);
  const beats = (row: number, place: number) => {
    if (validity !== null && !(validity[row] && validity[rows[place]])) return validity[row] === 1;
    const larger = sign > 0 ? keys[row] : kept[place];
    const smaller = sign > 0 ? kept[place] : keys[row];
    return !(larger <= smaller) && !Number.isNaN(smaller);
  };
  for (let row = 0; row < ids.length; row++) {
    const group = ids[row];
    let place = ends[group];
    if (place < offsets[group + 1]) ends[group]++;
    else if (!beats(row, --place)) continue;
    for (; place > offsets[group] && beats(row, place - 1); place--) {
      rows[place] = rows[place - 1];
      kept[place] = kept[place - 1];
    }
    rows[place] = row;
    kept[place] = keys[row];
  }
  return { column: take(column, rows), offsets };
}
