// Runs steps with Danfo's own methods, where those are correct and take linear time. The frames given to Danfo use
// positions as column names and index labels, because Danfo mishandles some names and confuses labels with positions.
import {
  type AggregateStep,
  type Column,
  type ComputeStep,
  type DType,
  type Executor,
  type Fields,
  lookUp,
  type Output,
  type ProjectStep,
  Selection,
  type SelectStep,
  Slot,
  stepExprs,
  type Table,
  tableOf,
  UnsupportedError,
  type WithColumnsStep,
} from "../../src/backend/index.ts";
import { partsOfTable, positions, slotOfPart } from "./convert.ts";
import { lowerAll, type Scope, spread } from "./expressions.ts";
import { newFrame, partsOf } from "./internals.ts";
import { callDanfo, type Danfo, type DanfoFrame } from "./library.ts";

type Run = (scope: Scope) => Table;

/** `addColumn` copies the whole frame each time. */
const MOST_ADDED_COLUMNS = 16;

/** Whether JavaScript values hold the dtype without loss. */
function survivesDanfo(dtype: DType): boolean {
  if ("inner" in dtype) return survivesDanfo(dtype.inner);
  if (dtype.kind === "Struct") return dtype.fields.every((field) => survivesDanfo(field.dtype));
  return dtype.kind === "Datetime" ? dtype.timeUnit === "ms" : dtype.kind !== "Duration";
}

/**
 * A step that passes the whole table through a verb. `placeOf` says where in the verb's result each of `fields`
 * is, if not in their order.
 */
function throughFrame(
  fields: Fields,
  verb: (frame: DanfoFrame, scope: Scope) => DanfoFrame,
  placeOf = placesOf(fields.keys()),
): Run {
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
      Array.from(fields, ([name, field]) => [name, slotOfPart(parts, lookUp(placeOf, name), name, field)]),
      labels?.take(rows),
    );
  };
}

function iloc(frame: DanfoFrame, places: Parameters<DanfoFrame["iloc"]>[0]): DanfoFrame {
  return callDanfo(() => frame.iloc(places));
}

function placesOf(names: Iterable<string>): Map<string, number> {
  return new Map(Array.from(names, (name, position) => [name, position]));
}

function project({ columns, fields }: ProjectStep): Run {
  // Danfo cannot pick a column twice.
  const picked = placesOf(new Set(columns.map(({ from }) => from)));
  const pick = (frame: DanfoFrame, { table }: Scope) => {
    const places = placesOf(table.slots.keys());
    return iloc(frame, { columns: Array.from(picked.keys(), (name) => lookUp(places, name)) });
  };
  return throughFrame(fields, pick, new Map(columns.map(({ name, from }) => [name, lookUp(picked, from)])));
}

/** The slots of outputs, at a given height. One that only names a column keeps that column's values. */
function lowerOutputs(outputs: readonly Output[], grouped = false) {
  const computed = outputs.filter(({ expr }) => expr.kind !== "column");
  const evaluate = lowerAll(
    computed.map(({ expr }) => expr),
    grouped,
  );
  const places = placesOf(computed.map(({ name }) => name));
  return (scope: Scope, height: number) => {
    const results = evaluate(scope);
    return outputs.map(({ name, expr }): [string, Slot] => [
      name,
      expr.kind === "column"
        ? lookUp(scope.table.slots, expr.name)
        : Slot.ofCells(name, () => spread(results[lookUp(places, name)], height), { dtype: expr.dtype }),
    ]);
  };
}

function withColumns({ outputs, fields, inputs: [input] }: WithColumnsStep): Run {
  if (outputs.length > MOST_ADDED_COLUMNS) throw new UnsupportedError("Danfo adds columns one at a time");
  if (outputs.some(({ expr }) => expr.kind === "column"))
    throw new UnsupportedError("Danfo would guess the tag of a copied column again, and may throw");
  const evaluate = lowerAll(outputs.map(({ expr }) => expr));
  // Always add under a new name. Given an existing name, `addColumn` mutates the frame and returns undefined.
  const width = input.fields.size;
  const add = (frame: DanfoFrame, scope: Scope) =>
    evaluate(scope)
      .map((values) => spread(values, scope.table.height))
      .reduce(
        (narrow, cells, index) => callDanfo(() => narrow.addColumn(String(width + index), cells)),
        frame,
      );
  return throughFrame(fields, add, placesOf([...input.fields.keys(), ...outputs.map(({ name }) => name)]));
}

function select({ outputs }: SelectStep): Run {
  const slotsIn = lowerOutputs(outputs);
  const keepsRows = outputs.some(({ expr }) => expr.extent === "rows");
  return (scope) => {
    const { height, labels } = keepsRows ? scope.table : { height: 1, labels: undefined };
    return tableOf(height, slotsIn(scope, height), labels);
  };
}

/** Each row's key, as a value that a Map can compare. */
function keysOf(column: Column): unknown[] {
  if (column.layout !== "number" && column.layout !== "text")
    throw new UnsupportedError(`Danfo does not group by these values of ${column.dtype}`);
  const keyAt = (row: number) =>
    column.layout === "text" ? column.dictionary[column.codes[row]] : column.values[row];
  return positions(column.length).map((row) => (column.validity?.[row] === 0 ? null : keyAt(row)));
}

/** Numbers the distinct keys from 0, by first appearance. */
function numbered(keys: readonly unknown[]): number[] {
  const numbers = new Map<unknown, number>();
  return keys.map((key) => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  });
}

/**
 * Danfo groups by joining the keys into a string, where different keys can collide. So we number the keys first, and
 * have it group by those numbers.
 */
function aggregate({ keys, outputs }: AggregateStep): Run {
  const sources = keys.map(({ expr }) => {
    if (expr.kind !== "column") throw new UnsupportedError("Danfo groups only by columns");
    return expr.name;
  });
  const slotsIn = lowerOutputs(outputs, true);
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
      ...slotsIn({ ...scope, groups }, height),
    ]);
  };
}

function lowerStep(step: ComputeStep): Run {
  switch (step.kind) {
    case "project":
      return project(step);
    case "slice":
      return throughFrame(step.fields, (frame, { table }) =>
        iloc(frame, { rows: positions(table.height).slice(step.start, step.end) }),
      );
    case "filter": {
      const evaluate = lowerAll([step.predicate]);
      return throughFrame(step.fields, (frame, scope) => {
        const keeps = spread(evaluate(scope)[0], scope.table.height);
        return iloc(frame, { rows: positions(keeps.length).filter((row) => keeps[row]) });
      });
    }
    case "withColumns":
      return withColumns(step);
    case "select":
      return select(step);
    case "aggregate":
      return aggregate(step);
    default:
      throw new UnsupportedError(`Danfo has no ${step.kind} that is right in linear time`);
  }
}

const NEEDS_ROWS = "Danfo's verbs need rows";

function guardsOf(step: ComputeStep): string[] {
  const computes = stepExprs(step).length > 0;
  return computes
    ? [NEEDS_ROWS, "Danfo computes only on some values, and never on null, NaN or infinity"]
    : [NEEDS_ROWS];
}

export function danfoExecutor(classesOf: (like: unknown) => Danfo): Executor<unknown, Scope> {
  return {
    marksFailures: true,
    enter: (input) => ({ danfo: classesOf(input.like), table: input.table() }),
    lower(step, engine) {
      // Every verb of Danfo's builds a frame row by row, which costs more than the engine's whole step.
      if (engine === "auto") throw new UnsupportedError("the typedarray engine is faster");
      const run = lowerStep(step);
      const runOnRows = ([scope]: readonly Scope[]) => {
        if (scope.table.height === 0) throw new UnsupportedError(NEEDS_ROWS);
        return { danfo: scope.danfo, table: run(scope) };
      };
      return Object.assign(runOnRows, { guards: () => guardsOf(step) });
    },
    leave: ({ table }) => table,
  };
}
