// A complete backend for data-forge. To check it: npx anyframe-conformance --backend ./data-forge-backend.js
import {
  type Backend,
  type ComputeStep,
  type Executor,
  type Fields,
  type Lowered,
  rowObject,
  Slot,
  type Table,
  tableOf,
  UnsupportedError,
} from "anyframe/backend";
import { DataFrame, type IDataFrame, Series } from "data-forge";

type Frame = IDataFrame<number, Record<string, unknown>>;

/** Slots are lazy: a column is fetched, and its dtype inferred if it has no field, only when something needs it. */
function read(frame: Frame, fields?: Fields): Table {
  const rows = frame.toArray();
  const slots = frame.getColumnNames().map((name) => {
    const cells = () => rows.map((row) => (Object.hasOwn(row, name) ? (row[name] ?? null) : null));
    return [name, Slot.ofCells(name, cells, fields?.get(name))] as const;
  });
  return tableOf(rows.length, slots);
}

function frameOf(columnNames: string[], values: Iterable<Record<string, unknown>>): Frame {
  // Given `columnNames` and `values`, data-forge keeps the order of the names even when there are no rows.
  return new DataFrame({ columnNames, values, caseSensitive: true });
}

function build({ slots, height }: Table): Frame {
  const names = [...slots.keys()];
  const columns = Array.from(slots.values(), (slot) => slot.cells());
  return frameOf(
    names,
    Array.from({ length: height }, (_, row) => rowObject(names, columns, row)),
  );
}

/** Plain JavaScript values hold these dtypes exactly. A Date, for one, would drop nanoseconds. */
function isPlain(fields: Fields): boolean {
  return [...fields.values()].every(
    ({ dtype }) => dtype.isNumeric() || ["String", "Boolean"].includes(dtype.kind),
  );
}

/** Takes on the steps that data-forge gets exactly right. Whatever is refused, anyframe computes itself. */
function lower(step: ComputeStep): Lowered<Frame> {
  if (!step.inputs.every((input) => isPlain(input.fields)))
    throw new UnsupportedError("a dtype is not plain");
  const names = [...step.fields.keys()];
  if (step.kind === "project" && names.length > 0) {
    const pick = (row: Record<string, unknown>) =>
      Object.fromEntries(step.columns.map(({ name, from }) => [name, row[from]]));
    return ([frame]) => frameOf(names, frame.select(pick).toArray());
  }
  if (step.kind === "slice" && step.start >= 0 && (step.end ?? 0) >= 0) {
    const { start, end } = step;
    return ([frame]) =>
      frameOf(
        names,
        frame
          .take(end ?? frame.count())
          .skip(start)
          .toArray(),
      );
  }
  if (step.kind === "concat" && step.how === "vertical")
    return (frames) => frameOf(names, DataFrame.concat([...frames]).toArray());
  throw new UnsupportedError(`data-forge has no exact ${step.kind}`);
}

const executor: Executor<Frame | Series, Frame> = {
  enter: (input) => build(input.table()),
  lower,
  leave: read,
};

export const backend: Backend<Frame | Series, Frame> = {
  name: "data-forge",
  recognize(value) {
    if (value instanceof DataFrame) return "frame";
    return value instanceof Series ? "series" : undefined;
  },
  read(native) {
    if (!(native instanceof Series)) return read(native);
    // `toArray` would leave out the missing values.
    const cells = Array.from(native, (cell) => cell ?? null);
    return tableOf(cells.length, [["", Slot.ofCells("", () => cells)]]);
  },
  build(table, { kind }) {
    if (kind !== "series") return build(table);
    const [slot] = table.slots.values();
    return new Series(Array.from(slot.cells()));
  },
  executor,
};
