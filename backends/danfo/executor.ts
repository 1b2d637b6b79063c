// Danfo's own verbs, where they are right and take linear time. They run on frames that have positions for
// column names and for labels, since Danfo trips over some names and takes labels for positions.
import {
  type AggregateStep,
  type Column,
  type ComputeStep,
  type DType,
  type Executor,
  type Fields,
  lookUp,
  type Output,
  Selection,
  Slot,
  type Table,
  tableOf,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { partsOfTable, positions, slotOfPart } from "./convert.ts";
import { lowerAll, type Scope, spread, type Values } from "./expressions.ts";
import { newFrame, partsOf } from "./internals.ts";
import type { Danfo, DanfoFrame } from "./library.ts";

type Run = (scope: Scope) => Table;

/** `addColumn` copies the whole frame each time. */
const MOST_ADDED_COLUMNS = 16;

/** Whether JavaScript values hold the dtype without loss. */
function survivesDanfo(dtype: DType): boolean {
  if ("inner" in dtype) return survivesDanfo(dtype.inner);
  if (dtype.kind === "Struct") return dtype.fields.every((field) => survivesDanfo(field.dtype));
  return dtype.kind === "Datetime" ? dtype.timeUnit === "ms" : dtype.kind !== "Duration";
}

/** A step that passes the whole table through a verb, whose result has the columns of `fields`. */
function throughFrame(fields: Fields, verb: (frame: DanfoFrame, scope: Scope) => DanfoFrame): Run {
  if (fields.size === 0) throw new UnsupportedError("a Danfo frame needs columns");
  for (const { dtype } of fields.values())
    if (!survivesDanfo(dtype)) throw new UnsupportedError(`Danfo would lose digits of ${dtype}`);
  return (scope) => {
    const { height, slots, labels } = scope.table;
    const names = positions(slots.size).map(String);
    const parts = partsOf(verb(newFrame(scope.danfo, { ...partsOfTable({ height, slots }), names }), scope));
    const rows = new Selection(new Int32Array(parts.index as number[]));
    return tableOf(
      parts.index.length,
      Array.from(fields, ([name, field], position) => [name, slotOfPart(parts, position, name, field)]),
      labels?.take(rows),
    );
  };
}

function placesOf(names: Iterable<string>): Map<string, number> {
  return new Map(Array.from(names, (name, position) => [name, position]));
}

function withColumns(outputs: readonly Output[], fields: Fields): Run {
  if (outputs.length > MOST_ADDED_COLUMNS) throw new UnsupportedError("Danfo adds columns one at a time");
  const evaluate = lowerAll(outputs.map(({ expr }) => expr));
  return throughFrame(fields, (frame, scope) => {
    const { slots, height } = scope.table;
    const places = placesOf(slots.keys());
    // Under a name that it has already, `addColumn` writes to the frame and returns nothing.
    const wide = evaluate(scope).reduce((narrow, values, index) => {
      places.set(outputs[index].name, slots.size + index);
      return narrow.addColumn(String(slots.size + index), spread(values, height));
    }, frame);
    return wide.iloc({ columns: [...places.values()] });
  });
}

function slotOf({ name, expr: { dtype } }: Output, values: Values, height: number): [string, Slot] {
  return [name, Slot.ofCells(name, () => spread(values, height), { dtype })];
}

function select(outputs: readonly Output[]): Run {
  const evaluate = lowerAll(outputs.map(({ expr }) => expr));
  const keepsRows = outputs.some(({ expr }) => expr.extent === "rows");
  return (scope) => {
    const { height, labels } = keepsRows ? scope.table : { height: 1, labels: undefined };
    const slots = evaluate(scope).map((values, index) => slotOf(outputs[index], values, height));
    return tableOf(height, slots, labels);
  };
}

/** What tells each row's key from the others. */
function keysOf(column: Column): unknown[] {
  if (column.layout !== "number" && column.layout !== "text")
    throw new UnsupportedError(`Danfo does not group by these values of ${column.dtype}`);
  const keyAt = (row: number) =>
    column.layout === "text" ? column.dictionary[column.codes[row]] : column.values[row];
  return positions(column.length).map((row) => (column.validity?.[row] === 0 ? null : keyAt(row)));
}

function numbered(keys: readonly unknown[]): number[] {
  const numbers = new Map<unknown, number>();
  return keys.map((key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1);
}

/** Danfo joins keys into text, in which different ones collide, so it groups by their numbers instead. */
function aggregate({ keys, outputs }: AggregateStep): Run {
  const sources = keys.map(({ expr }) => {
    if (expr.kind !== "column") throw new UnsupportedError("Danfo groups only by columns");
    return expr.name;
  });
  const evaluate = lowerAll(
    outputs.map(({ expr }) => expr),
    true,
  );
  return (scope) => {
    const keySlots = sources.map((name) => lookUp(scope.table.slots, name));
    const groups = keySlots
      .map((slot) => numbered(keysOf(slot.read())))
      .reduce((a, b) => numbered(a.map((number, row) => `${number} ${b[row]}`)));
    const firstRows: number[] = [];
    for (const [row, group] of groups.entries()) firstRows[group] ??= row;
    const [firsts, height] = [new Selection(new Int32Array(firstRows)), firstRows.length];
    return tableOf(height, [
      ...keys.map(({ name }, index) => [name, keySlots[index].take(firsts)] as const),
      ...evaluate({ ...scope, groups }).map((values, index) => slotOf(outputs[index], values, height)),
    ]);
  };
}

function lowerStep(step: ComputeStep): Run {
  switch (step.kind) {
    case "project":
      return throughFrame(step.fields, (frame, { table }) => {
        const places = placesOf(table.slots.keys());
        return frame.iloc({ columns: step.columns.map(({ from }) => lookUp(places, from)) });
      });
    case "slice":
      return throughFrame(step.fields, (frame, { table }) =>
        frame.iloc({ rows: positions(table.height).slice(step.start, step.end) }),
      );
    case "filter": {
      const evaluate = lowerAll([step.predicate]);
      return throughFrame(step.fields, (frame, scope) => {
        const keeps = spread(evaluate(scope)[0], scope.table.height);
        return frame.iloc({ rows: positions(keeps.length).filter((row) => keeps[row]) });
      });
    }
    case "withColumns":
      return withColumns(step.outputs, step.fields);
    case "select":
      return select(step.outputs);
    case "aggregate":
      return aggregate(step);
    default:
      throw new UnsupportedError(`Danfo has no ${step.kind} that is right in linear time`);
  }
}

export function danfoExecutor(classesOf: (like: unknown) => Danfo): Executor<unknown, Scope> {
  return {
    enter: (input) => ({ danfo: classesOf(input.like), table: input.table() }),
    lower(step, engine) {
      // Every verb of Danfo's builds a frame row by row, which costs more than the engine's whole step.
      if (engine === "auto") throw new UnsupportedError("the typedarray engine is faster");
      const run = lowerStep(step);
      return ([scope]) => {
        if (scope.table.height === 0) throw new UnsupportedError("Danfo's verbs need rows");
        return { danfo: scope.danfo, table: run(scope) };
      };
    },
    leave: ({ table }) => table,
  };
}
