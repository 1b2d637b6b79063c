// A lowered expression with what is known about it, and the lowering of `over`.
import {
  type Direction,
  dt,
  neverFails,
  operations,
  type SortKey,
  type Typed,
  type TypedCall,
  type TypedOver,
  typedNodes,
} from "../../src/backend/index.ts";
import { ASCENDING, type Expr, int, orderKey, ROW_COUNT } from "./expr.ts";
import { stableKey } from "./keys.ts";
import { refuse } from "./lowering.ts";

/** A predicate that is true for data on which Polars' result would differ from ours, so that the step is borrowed. */
export interface Fault {
  readonly expr: Expr;
  readonly reason: string;
}

export interface Value {
  readonly expr: Expr;
  /** Whether each row depends on that row alone, so that groups make no difference to it. */
  readonly rowwise: boolean;
  /** If its length differs from that of the frame, the node that decided it, such as a `filter`. */
  readonly lengthFrom?: Typed;
  /** The checks that depend on other rows, and so must run within the same groups as the expression. */
  readonly faults: readonly Fault[];
}

export const isSingle = ({ extent }: Typed) => extent === "constant" || extent === "scalar";

export function faultsOf(values: readonly Value[]): Fault[] {
  return [...new Set(values.flatMap((value) => value.faults))];
}

export function faultsWithin(faults: readonly Fault[], ...groups: Parameters<Expr["over"]>): Fault[] {
  return faults.map(({ expr, reason }) => ({
    expr: expr.test({ Any: { ignore_nulls: true } }).over(...groups),
    reason,
  }));
}

/** One key and one direction that order rows as several do. */
export function singleKey(exprs: readonly Expr[], keys: readonly SortKey[]): [Expr, Direction] {
  if (keys.length === 1 && !keys[0].expr.dtype.isNested())
    return [stableKey(exprs[0], keys[0].expr.dtype, keys[0]), keys[0]];
  // Quirk "arg-sort-unstable": the row encoding is sorted stably only once it is cast to Binary.
  return [orderKey(exprs, keys).cast(dt.Binary), ASCENDING];
}

/** Whether the node looks for the least or greatest of its last argument. */
export function isExtreme(node: Typed): node is TypedCall {
  return node.kind === "call" && /^(?:min|max|argMin|argMax|minBy|maxBy)$/.test(node.op);
}

const isMisledByOrder = (node: Typed) => node.kind === "over" || isExtreme(node);

/** Whether the node is an over with a key that depends on other rows. */
export function hasComputedKeys(node: Typed): boolean {
  if (node.kind !== "over") return false;
  const keys = [...node.partitionBy, ...node.orderBy.map((key) => key.expr)];
  return typedNodes(keys).some(
    (part) => part.kind === "over" || (part.kind === "call" && operations[part.op].kind !== "elementwise"),
  );
}

/**
 * Whether the keys of an `over` print differently from all other keys. Quirk "window-cache": windows share their groups
 * if their keys print alike, and the printed form leaves out options, directions and the last digits of a float.
 */
export function printsItsKeys({ partitionBy, orderBy }: TypedOver): boolean {
  const isEncoded = orderBy.length > 1 || orderBy.some(({ expr }) => expr.dtype.isNested());
  if (isEncoded && orderBy.some(({ descending, nullsLast }) => descending || nullsLast)) return false;
  return [...partitionBy, ...orderBy.map(({ expr }) => expr)].every(({ kind }) => kind === "column");
}

/** The same values inside a `when` that is always true, where Polars does not use its cache of window groups. */
export function withOwnGroups(expr: Expr): Expr {
  return expr.onlyIf(ROW_COUNT.op("GtEq", int(0)));
}

function reorders(node: Typed): boolean {
  if (node.kind !== "call") return node.kind === "over";
  return node.op === "product" || /window|reshape/.test(operations[node.op].kind);
}

export function over(node: TypedOver, args: Value[]): Value {
  const [{ partitionBy, orderBy }, [value, ...keys]] = [node, args];
  // A constant or aggregate key is the same in every row, so it neither partitions nor orders them.
  const isFlat = (key: Typed) => isSingle(key) || key.dtype.kind === "Null";
  const partition = partitionBy.flatMap((key, i) => (isFlat(key) ? [] : [keys[i].expr]));
  const ordering = orderBy.flatMap((key, i) => (isFlat(key.expr) ? [] : [keys[partitionBy.length + i].expr]));
  const isIdle = value.rowwise || partition.length + ordering.length === 0;
  const given = [...partitionBy, ...orderBy.map((key) => key.expr)];
  if (given.some((key) => (isIdle || isFlat(key)) && !neverFails(key)))
    refuse("Polars would leave out a key of an over that may raise an error");
  if (isIdle) {
    const faults = faultsOf(args);
    if (isSingle(node.expr)) return { expr: value.expr.repeat(ROW_COUNT), rowwise: false, faults };
    // The `over` has no effect, so it is left out. The result stays rowwise, so that an enclosing `over` is left out
    // too: Polars would put its rows in the wrong order.
    return { expr: value.expr, rowwise: value.rowwise, faults };
  }
  // Quirk "extreme-in-ordered-over": `min` and `max` trust a sorted flag that `order_by` has made false.
  if (ordering.length > 0 && typedNodes([node.expr]).some(isMisledByOrder))
    refuse("Polars loses track of the order for an extreme or an over within an ordered over");
  const directions = orderBy.filter((key) => !isFlat(key.expr));
  const order = ordering.length > 0 ? singleKey(ordering, directions) : undefined;
  const faults = [...faultsOf(keys), ...faultsWithin(value.faults, partition, order)];
  // Quirk "scalar-over-reordered": an aggregate of values that were regrouped, as by a window function or `repeat`, is
  // broadcast to the wrong rows. Repeating it for each row of its group avoids the broadcast.
  const isReordered = typedNodes([node.expr]).some(reorders) || value.expr.calls("Repeat");
  const inner = isSingle(node.expr) && isReordered ? value.expr.repeat(ROW_COUNT) : value.expr;
  return { expr: inner.over(partition, order), rowwise: false, faults };
}
