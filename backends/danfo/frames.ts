// Reads and builds Danfo's frames. It is apart from the executor, which `anyframe/core` leaves out.
import type { Backend } from "../../src/backend/index.ts";
import { detachSlot, partsOfTable, tableOfParts } from "./convert.ts";
import { danfoOf, defaultPackage, packageOf } from "./copies.ts";
import { kindOf, newFrame, newSeries, partsOf } from "./internals.ts";
import type { Danfo, DanfoObject } from "./library.ts";

function moduleOf(library: unknown) {
  return (library as Danfo | undefined) ?? defaultPackage();
}

/** Where results get their class: from the caller's own frame if there is one, or else from the library. */
export function classesOf(like: unknown, library: unknown): Danfo {
  return like ? danfoOf(like as DanfoObject, kindOf(like) === "series") : moduleOf(library);
}

export function danfoFrames(library?: unknown): Backend {
  return {
    name: "danfo",
    indexed: true,
    recognize: (value) => kindOf(value as object),
    read: (native) => tableOfParts(partsOf(native as DanfoObject)),
    build: (table, { kind, like }) =>
      (kind === "series" ? newSeries : newFrame)(classesOf(like, library), partsOfTable(table)),
    mutable: true,
    detacher: {
      blank: (like) => newFrame(classesOf(like, library), partsOfTable({ height: 0, slots: new Map() })),
      slot: detachSlot,
    },
    library: (like) => (like && packageOf(like as DanfoObject)) || moduleOf(library),
  };
}
