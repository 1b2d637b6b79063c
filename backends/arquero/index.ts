/**
 * The backend for Arquero tables.
 * @module anyframe/backends/arquero
 */

import type { Backend } from "../../src/backend/index.ts";
import { arqueroExecutor } from "./executor.ts";
import { arqueroFrames, classOf } from "./frames.ts";

/**
 * The backend for Arquero. It needs the `library` only to make a table where it was given none.
 * @example
 * import { arqueroBackend } from "anyframe/backends/arquero";
 * import * as aq from "arquero";
 *
 * af.fromDict({ a: [1] }, { backend: arqueroBackend(aq) }).implementation; // => "arquero"
 */
export function arqueroBackend(library?: unknown): Backend {
  return { ...arqueroFrames(library), executor: arqueroExecutor((like) => classOf(like, library)) };
}
