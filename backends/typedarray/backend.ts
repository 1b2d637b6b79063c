// The built-in engine as a backend: the reference for every answer, and what other backends borrow.
import { type Backend, type Column, finish, type Table, tableOfColumns } from "../../src/backend/index.ts";
import { Engine, type EnginePart } from "./engine.ts";
import { revivedColumn } from "./transfer.ts";

/** The native frame of the typedarray backend. Its arrays are shared, so do not write to them. */
export interface TypedArrayFrame {
  readonly anyframe: "frame";
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  readonly height: number;
}

/** The native series of the typedarray backend. */
export interface TypedArraySeries {
  readonly anyframe: "series";
  readonly name: string;
  readonly column: Column;
}

type Native = TypedArrayFrame | TypedArraySeries;

/** The backend for anyframe's own columns, with the kernels and steps of some families. */
export function engineBackend(parts: readonly EnginePart[]): Backend<Native, Table> {
  const engine = new Engine(parts);
  return {
    name: "typedarray",
    recognize(value) {
      const { anyframe } = value as Partial<Native>;
      return anyframe === "frame" || anyframe === "series" ? anyframe : undefined;
    },
    read(native) {
      if (native.anyframe === "series") return tableOfColumns([[native.name, revivedColumn(native.column)]]);
      return tableOfColumns(native.names.map((name, index) => [name, revivedColumn(native.columns[index])]));
    },
    build({ slots, height }, { kind }) {
      const names = [...slots.keys()];
      const columns = Array.from(slots.values(), (slot) => slot.read());
      if (kind === "series") return { anyframe: "series", name: names[0], column: columns[0] };
      return { anyframe: "frame", names, columns, height };
    },
    detacher: { blank: () => undefined },
    executor: {
      enter: (input) => input.table(),
      lower: (step) => (inputs) => finish(engine.run(step, inputs)),
      runPausing: (step, inputs) => engine.run(step, inputs),
      leave: (table) => table,
    },
  };
}
