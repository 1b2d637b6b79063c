// Computes expressions over the rows of a table, within groups.
import {
  broadcast,
  type Column,
  checkDepth,
  describeUse,
  type Extent,
  finish,
  foldAll,
  inContext,
  lookUp,
  type Pausing,
  postOrder,
  range,
  Selection,
  ShapeError,
  type Slot,
  type Table,
  type Typed,
  type TypedCall,
  type TypedOver,
  type TypedSeries,
  take,
  typedChildren,
} from "../../src/backend/index.ts";
import type { Engine } from "./engine.ts";
import { Groups, inverse } from "./groups.ts";
import { groupRows } from "./keys/grouping.ts";
import { sortedRows } from "./keys/sorting.ts";
import { shortcutFor } from "./shortcuts.ts";

/** Each `over` inside another takes stack, unlike every other kind of nesting. */
const MAX_OVER_DEPTH = 200;

/** An expression's values. Those of a constant or scalar have no groups: there is one, or one for each group. */
export interface Value {
  readonly column: Column;
  readonly extent: Extent;
  readonly groups?: Groups;
}

/** The rows that expressions see: those of the table, or a selection of them, divided into groups. */
export class Scope {
  readonly groups: Groups;
  readonly engine: Engine;
  readonly table: Table;
  readonly rows: Selection | undefined;
  private readonly depth: number;
  private readonly partitions = new Map<string, Groups>();
  private readonly columns = new Map<Slot, Column>();

  constructor(
    engine: Engine,
    table: Table,
    groups = Groups.whole(table.height),
    rows?: Selection,
    depth = 0,
  ) {
    this.engine = engine;
    this.table = table;
    this.groups = groups;
    this.rows = rows;
    this.depth = checkDepth(depth, MAX_OVER_DEPTH, "over");
  }

  evaluate(exprs: readonly Typed[]): Value[] {
    return finish(this.evaluatePausing(exprs));
  }

  *evaluatePausing(exprs: readonly Typed[]): Pausing<Value[]> {
    const inBlocks = this.engine.inBlocks?.(this, exprs);
    return inBlocks
      ? yield* inBlocks
      : foldAll(exprs, operandsOf, (node, args: Value[]) => this.visit(node, args));
  }

  /** One value a row for each expression. */
  perRow(exprs: readonly Typed[]): Column[] {
    return finish(this.perRowPausing(exprs));
  }

  *perRowPausing(exprs: readonly Typed[]): Pausing<Column[]> {
    return (yield* this.evaluatePausing(exprs)).map((value) => spreadOver(value, this.groups));
  }

  /** One value a group for each expression, all of which are constants or scalars. */
  perGroup(exprs: readonly Typed[]): Column[] {
    return finish(this.perGroupPausing(exprs));
  }

  *perGroupPausing(exprs: readonly Typed[]): Pausing<Column[]> {
    const scope =
      this.groups.contiguous || !needsContiguous(exprs, this.engine)
        ? this
        : this.within(this.groups, this.groups.order);
    return (yield* scope.evaluatePausing(exprs)).map((value) => broadcast(value.column, this.groups.count));
  }

  /** The same rows in other groups; with `order`, arranged so that the groups are contiguous. */
  private within(groups: Groups, order?: Int32Array): Scope {
    if (order === undefined) return new Scope(this.engine, this.table, groups, this.rows, this.depth + 1);
    const rows = this.rows ? new Selection(order).after(this.rows) : new Selection(order);
    return new Scope(this.engine, this.table, Groups.ofOffsets(groups.offsets), rows, this.depth + 1);
  }

  /** Computes one node with its kernel, on whole columns. */
  visit(node: Typed, args: Value[]): Value {
    switch (node.kind) {
      case "literal":
        return { column: node.column, extent: "constant" };
      case "column":
        return this.ofRows(this.read(lookUp(this.table.slots, node.name)));
      case "series":
        return this.series(node);
      case "over":
        return this.ofRows(this.over(node, args));
      case "call":
        try {
          return this.call(node, args);
        } catch (error) {
          throw inContext(error, describeUse(node.op, node.source));
        }
    }
  }

  private ofRows(column: Column): Value {
    return { column, extent: "rows", groups: this.groups };
  }

  private read(slot: Slot): Column {
    if (this.rows === undefined) return slot.read();
    const column = this.columns.get(slot) ?? slot.take(this.rows).read();
    this.columns.set(slot, column);
    return column;
  }

  private series({ slot, length }: TypedSeries): Value {
    if (length === this.table.height) return this.ofRows(this.read(slot));
    if (this.groups.count !== 1 || this.depth > 0) throw lengthMismatch(length, this.table.height);
    return { column: slot.read(), extent: "rows", groups: Groups.whole(length) };
  }

  private call(node: TypedCall, args: Value[]): Value {
    const operation = this.engine.operation(node.op);
    const { kind } = operation;
    const fused = shortcutFor(node).kernel;
    const unaligned = operation.unaligned && !fused;
    const kernel = fused ?? this.engine.kernel(node.op);
    const { options, dtype, extent } = node;
    const single = kind === "elementwise" && (extent === "constant" || extent === "scalar");
    const widest = args.find((arg) => arg.groups)?.groups ?? (args.length === 0 ? this.groups : undefined);
    const argumentGroups = unaligned ? args.map((arg) => arg.groups ?? this.oneRowEach()) : [];
    const count = extent === "constant" ? 1 : this.groups.count;
    const groups = single
      ? Groups.whole(count)
      : unaligned
        ? argumentGroups[0]
        : (widest ?? this.oneRowEach());
    const columns = args.map((arg, index) => {
      if (arg.extent === "constant" && kernel.takesConstants) return arg.column;
      return single ? broadcast(arg.column, count) : spreadOver(arg, argumentGroups[index] ?? groups);
    });
    const result = kernel(columns, {
      options,
      dtype,
      length: groups.length,
      groups,
      argumentGroups,
      engine: this.engine,
    });
    if (!("layout" in result))
      return { column: result.column, extent, groups: Groups.ofOffsets(result.offsets) };
    return { column: result, extent, groups: single || kind === "aggregate" ? undefined : groups };
  }

  private oneRowEach(): Groups {
    return Groups.ofOffsets(range(0, this.groups.count + 1));
  }

  private over({ expr, partitionBy, orderBy }: TypedOver, keyValues: Value[]): Column {
    const keys = keyValues.map((value) => this.engine.asKey(spreadOver(value, this.groups)));
    const groups = this.partition(partitionBy, keys.slice(0, partitionBy.length));
    const sortKeys = orderBy.map((key, index) => ({ ...key, column: keys[partitionBy.length + index] }));
    const arranged = groups.contiguous || !needsContiguous([expr], this.engine) ? undefined : groups.order;
    const order = sortKeys.length > 0 ? sortedRows(sortKeys, groups) : arranged;
    const inner = this.within(groups, order);
    const [value] = inner.evaluate([expr]);
    if (value.groups === undefined || order === undefined) return spreadOver(value, groups);
    return take(spreadOver(value, inner.groups), inverse(order));
  }

  /** This scope's groups, divided further by keys. Windows over the same columns share the work. */
  private partition(exprs: readonly Typed[], keys: readonly Column[]): Groups {
    if (keys.length === 0) return this.groups;
    const names = exprs.map((expr) => expr.kind === "column" && expr.name);
    const label = JSON.stringify(names);
    const groups = this.partitions.get(label) ?? groupRows(keys, this.groups).groups;
    if (!names.includes(false)) this.partitions.set(label, groups);
    return groups;
  }
}

/** What is computed in the node's own scope: for `over`, only its keys. */
export function operandsOf(node: Typed): readonly Typed[] {
  return node.kind === "call" ? shortcutFor(node).args : typedChildren(node).slice(1);
}

function needsContiguous(exprs: readonly Typed[], engine: Engine): boolean {
  const walksGroups = (node: Typed) => {
    if (node.kind !== "call") return node.kind === "over";
    const { kind, unaligned } = engine.operation(node.op);
    if (kind !== "window" && kind !== "reshape" && !unaligned) return false;
    return !engine.kernel(node.op).takesScatteredGroups && !shortcutFor(node).kernel;
  };
  return postOrder(exprs, operandsOf).order.some(walksGroups);
}

/** The value for each row of the groups. One that has rows already must have as many in every group. */
export function spreadOver({ column, extent, groups: own }: Value, groups: Groups): Column {
  if (extent === "constant") return broadcast(column, groups.length);
  if (own === undefined) return groups.spread(column);
  for (let group = 0; own !== groups && group < groups.count; group++) {
    if (own.sizeOf(group) !== groups.sizeOf(group))
      throw lengthMismatch(own.sizeOf(group), groups.sizeOf(group));
  }
  return column;
}

function lengthMismatch(actual: number, expected: number): ShapeError {
  return new ShapeError(`an expression gives ${actual} values where ${expected} are needed`);
}
