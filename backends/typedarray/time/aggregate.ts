// Computes the expressions of `agg` for windows, which unlike groups may share rows.

import {
  type Column,
  checkRowCount,
  concatColumns,
  type DType,
  describeUse,
  foldAll,
  inContext,
  operations,
  Selection,
  Slot,
  type Table,
  type Typed,
  type TypedCall,
  typedChildren,
  typedNodes,
} from "../../../src/backend/index.ts";
import type { Engine } from "../engine.ts";
import { Scope } from "../evaluate.ts";
import { Groups } from "../groups.ts";
import { sizesOf, slidingKernels } from "./sliding.ts";
import type { Windows } from "./windows.ts";

/** About how many rows are copied out of overlapping windows at a time. */
const BATCH_ROWS = 1 << 18;

/** Any expression: each window's rows are laid side by side and taken as a group. */
function inBatches(
  exprs: readonly Typed[],
  table: Table,
  order: Int32Array,
  { starts, ends }: Windows,
  engine: Engine,
): Column[] {
  const batches: Column[][] = [];
  let next = 0;
  do {
    const first = next;
    const offsets = [0];
    for (let size = 0; next < starts.length && size < BATCH_ROWS; next++) {
      size += ends[next] - starts[next];
      offsets.push(size);
    }
    const rows = new Int32Array(offsets[next - first]);
    for (let window = first, at = 0; window < next; window++) {
      for (let row = starts[window]; row < ends[window]; row++) rows[at++] = order[row];
    }
    const groups = Groups.ofOffsets(Int32Array.from(offsets));
    batches.push(new Scope(engine, table, groups, new Selection(rows)).perGroup(exprs));
  } while (next < starts.length);
  return exprs.map((_, index) => concatColumns(batches.map((batch) => batch[index])));
}

const isElementwise = (node: Typed): node is TypedCall =>
  node.kind === "call" && operations[node.op].kind === "elementwise";

/** Whether an expression only combines sliding aggregates of values that are the same in every window. */
function slides(expr: Typed): boolean {
  return typedNodes([expr]).every((node) => {
    if (node.kind !== "call") return node.kind !== "over";
    if (node.op === "median" || node.op === "quantile") return node.dtype.isFloat();
    if (!isElementwise(node as Typed)) return node.op === "rowCount" || node.op in slidingKernels;
    return node.extent !== "rows" || node.args.every((arg) => arg.extent !== "scalar");
  });
}

function bySliding(exprs: readonly Typed[], rows: Scope, windows: Windows, engine: Engine): Column[] {
  const length = windows.starts.length;
  const aggregate = ({ op, args, dtype, options, source }: TypedCall) => {
    if (op === "rowCount") return sizesOf(windows);
    const kernel = slidingKernels[op] as (
      column: Column,
      windows: Windows,
      dtype: DType,
      options: unknown,
    ) => Column;
    const [column] = rows.perRow(args);
    try {
      return kernel(column, windows, dtype, options);
    } catch (error) {
      throw inContext(error, describeUse(op, source));
    }
  };
  const combines = (node: Typed) => node.extent === "scalar" && isElementwise(node);
  // Each aggregate becomes a column with a row for each window, and what combines them runs on those.
  const perWindow = foldAll(
    exprs,
    (node) => (combines(node) ? typedChildren(node) : []),
    (node, args: Typed[]): Typed => {
      if (node.kind !== "call" || node.extent === "constant") return node;
      if (combines(node)) return { ...node, args, extent: "rows" };
      const { dtype, source } = node;
      return {
        kind: "series",
        slot: Slot.of(aggregate(node)),
        length,
        dtype,
        extent: "rows",
        source,
        size: 1,
      };
    },
  );
  return new Scope(engine, { height: length, slots: new Map() }).perRow(perWindow);
}

/** Windows count the table's rows in `order`. */
export function aggregateWindows(
  exprs: readonly Typed[],
  table: Table,
  order: Int32Array,
  windows: Windows,
  engine: Engine,
): Column[] {
  const covered = windows.ends.reduce((sum, end, window) => sum + end - windows.starts[window], 0);
  const sliding = covered > 2 * table.height ? exprs.filter(slides) : [];
  const isSliding = new Set(sliding);
  const others = exprs.filter((expr) => !isSliding.has(expr));
  if (
    others.some((expr) => expr.kind === "call" && expr.op === "implode" && expr.args[0].extent === "rows")
  ) {
    checkRowCount(covered);
  }
  const slid = bySliding(
    sliding,
    new Scope(engine, table, undefined, new Selection(order)),
    windows,
    engine,
  ).values();
  const batched = (others.length > 0 ? inBatches(others, table, order, windows, engine) : []).values();
  return exprs.map((expr) => (isSliding.has(expr) ? slid : batched).next().value as Column);
}
