// Steps that match or group rows by how near they are.

import {
  type Column,
  ComputeError,
  countNulls,
  type DType,
  type Integral,
  lookUp,
  type Output,
  Selection,
  Slot,
  show,
  type Table,
  tableOf,
  take,
  type WindowsStep,
} from "../../../src/backend/index.ts";
import type { Engine } from "../engine.ts";
import { Scope } from "../evaluate.ts";
import { Groups } from "../groups.ts";
import { castColumn } from "../kernels/cast.ts";
import { groupRows } from "../keys/grouping.ts";
import { keyCodes } from "../keys/matching.ts";
import { integralColumn, integralsOf } from "../numbers.ts";
import { aggregateWindows } from "../time/aggregate.ts";
import { asofRows, checkSorted } from "../time/asof.ts";
import { dynamicWindows, rollingWindows, type Windows } from "../time/windows.ts";
import { namedSlots } from "./columns.ts";
import { joinedTable } from "./join.ts";
import type { StepRunners } from "./runner.ts";

/** A table's rows, arranged group by group, with the index checked. */
class IndexedRows {
  readonly groups: Groups;
  readonly positions: ArrayLike<Integral>;
  private readonly step: WindowsStep;
  private readonly table: Table;
  private readonly engine: Engine;

  constructor(step: WindowsStep, table: Table, engine: Engine) {
    this.engine = engine;
    this.step = step;
    this.table = table;
    const [position, ...keys] = new Scope(engine, table).perRow([
      step.position,
      ...step.keys.map((key) => key.expr),
    ]);
    if (countNulls(position) > 0) throw new ComputeError(`the index ${show(step.index.name)} has a null`);
    this.groups = keys.length > 0 ? groupRows(keys).groups : Groups.whole(table.height);
    checkSorted(integralsOf(position), this.groups.order, this.groups, step.index.name);
    this.positions = integralsOf(this.groups.arrange(position));
  }

  /** Keys or the index, at some of the arranged rows. A bare column keeps its native values. */
  at(outputs: readonly Output[], arranged?: Int32Array): [string, Slot][] {
    const { order } = this.groups;
    const rows = new Selection(arranged?.map((row) => order[row]) ?? order);
    return outputs.map(({ name, expr }) => {
      if (expr.kind === "column") return [name, lookUp(this.table.slots, expr.name).take(rows)];
      return [name, Slot.of(take(new Scope(this.engine, this.table).perRow([expr])[0], rows.rows))];
    });
  }

  aggregated(leading: readonly [string, Slot][], windows: Windows): Table {
    const { outputs } = this.step;
    const exprs = outputs.map((output) => output.expr);
    const columns = aggregateWindows(exprs, this.table, this.groups.order, windows, this.engine);
    return tableOf(windows.starts.length, [...leading, ...namedSlots(outputs, columns)]);
  }
}

function boundaryColumn(values: readonly Integral[], dtype: DType): Column {
  const column = integralColumn(dtype, values.length, null, (window) => values[window]);
  if (countNulls(column) > 0) throw new ComputeError(`a window's boundary is out of the range of ${dtype}`);
  return column;
}

export const timeSteps = {
  joinAsof: (step, tables, engine) => {
    const [left, ...leftKeys] = new Scope(engine, tables[0]).perRow([step.leftOn, ...step.leftKeys]);
    const [right, ...rightKeys] = new Scope(engine, tables[1]).perRow([step.rightOn, ...step.rightKeys]);
    const codes =
      leftKeys.length > 0
        ? keyCodes(leftKeys, rightKeys)
        : { left: new Int32Array(left.length), right: new Int32Array(right.length), size: 3 };
    return joinedTable(step.columns, tables, [
      undefined,
      new Selection(asofRows(step, left, right, codes), true),
    ]);
  },

  groupByDynamic: (step, [table], engine) => {
    const rows = new IndexedRows(step, table, engine);
    const windows = dynamicWindows(step, rows.positions, rows.groups);
    const { starts, lowers, uppers } = windows;
    const boundary = (name: string, values: readonly Integral[]): [string, Slot] => [
      name,
      Slot.of(castColumn(boundaryColumn(values, step.position.dtype), lookUp(step.fields, name).dtype)),
    ];
    const boundaries = step.boundaries.map((name, side) => boundary(name, side === 0 ? lowers : uppers));
    const label =
      step.label === "datapoint"
        ? rows.at([step.index], starts)[0]
        : boundary(step.index.name, step.label === "left" ? lowers : uppers);
    return rows.aggregated([...rows.at(step.keys, starts), ...boundaries, label], windows);
  },

  groupByRolling: (step, [table], engine) => {
    const rows = new IndexedRows(step, table, engine);
    return rows.aggregated(
      rows.at([...step.keys, step.index]),
      rollingWindows(step, rows.positions, rows.groups),
    );
  },
} satisfies Partial<StepRunners>;
