/**
 * The backend for the DataFrame and Series of danfojs and danfojs-node.
 * @module anyframe/backends/danfo
 */
import { type Backend, once } from "../../src/backend/index.ts";
import { partsOfTable, tableOfParts } from "./convert.ts";
import { danfoOf, defaultPackage, packageOf } from "./copies.ts";
import { danfoExecutor } from "./executor.ts";
import { kindOf, newFrame, newSeries, partsOf } from "./internals.ts";
import type { Danfo, DanfoObject } from "./library.ts";

/**
 * The backend for Danfo. It needs the `library` only to make a frame where it was given none.
 * @example
 * import { danfoBackend } from "anyframe/backends/danfo";
 * import * as dfd from "danfojs";
 *
 * af.fromDict({ a: [1] }, { backend: danfoBackend(dfd) }).implementation; // => "danfo"
 */
export function danfoBackend(library?: unknown): Backend {
  const module = once(() => (library as Danfo | undefined) ?? defaultPackage());
  const classesOf = (like: unknown) =>
    like ? danfoOf(like as DanfoObject, kindOf(like) === "series") : module();
  return {
    name: "danfo",
    indexed: true,
    recognize: (value) => kindOf(value as object),
    read: (native) => tableOfParts(partsOf(native as DanfoObject)),
    build: (table, { kind, like }) =>
      (kind === "series" ? newSeries : newFrame)(classesOf(like), partsOfTable(table)),
    library: (like) => (like && packageOf(like as DanfoObject)) || module(),
    executor: danfoExecutor(classesOf),
  };
}
