// Reads and builds Arquero's frames. It is apart from the executor, which `anyframe/core` leaves out.
import { type Backend, loadLibrary } from "../../src/backend/index.ts";
import { detachSlot } from "./cells.ts";
import { buildTable, readTable } from "./convert.ts";
import { type ArqueroTable, isArqueroTable, type TableClass, tableClassIn } from "./library.ts";

function moduleOf(library: unknown) {
  return library ?? loadLibrary("arquero", "arquero");
}

/** Where results get their class: from the caller's own frame if there is one, or else from the library. */
export function classOf(like: unknown, library: unknown): TableClass {
  return like ? (like.constructor as TableClass) : tableClassIn(moduleOf(library));
}

export function arqueroFrames(library?: unknown): Backend {
  return {
    name: "arquero",
    recognize: (value) => (isArqueroTable(value) ? "frame" : undefined),
    read: (native) => readTable(native as ArqueroTable),
    build(table, { kind, like }) {
      if (kind !== "series") return buildTable(table, classOf(like, library));
      const [slot] = table.slots.values();
      return Array.from(slot.cells());
    },
    mutable: true,
    detacher: { blank: (like) => new (classOf(like, library))({}, []), slot: detachSlot },
    library: () => moduleOf(library),
  };
}
