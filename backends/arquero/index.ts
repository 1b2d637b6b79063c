/**
 * The backend for Arquero tables.
 * @module anyframe/backends/arquero
 */
import { type Backend, loadLibrary } from "../../src/backend/index.ts";
import { buildTable, readTable } from "./convert.ts";
import { arqueroExecutor } from "./executor.ts";
import { type ArqueroTable, isArqueroTable, type TableClass, tableClassIn } from "./library.ts";

/**
 * The backend for Arquero. It needs the `library` only to make a table where it was given none.
 * @example
 * import { arqueroBackend } from "anyframe/backends/arquero";
 * import * as aq from "arquero";
 *
 * af.fromDict({ a: [1] }, { backend: arqueroBackend(aq) }).implementation; // => "arquero"
 */
export function arqueroBackend(library?: unknown): Backend {
  const module = () => library ?? loadLibrary("arquero", "arquero");
  const classOf = (like: unknown) => (like ? (like.constructor as TableClass) : tableClassIn(module()));
  return {
    name: "arquero",
    recognize: (value) => (isArqueroTable(value) ? "frame" : undefined),
    read: (native) => readTable(native as ArqueroTable),
    build(table, { kind, like }) {
      if (kind !== "series") return buildTable(table, classOf(like));
      const [slot] = table.slots.values();
      return Array.from(slot.cells());
    },
    library: module,
    executor: arqueroExecutor(classOf),
  };
}
