/**
 * The backend for the DataFrame and Series of danfojs and danfojs-node.
 * @module anyframe/backends/danfo
 */

import type { Backend } from "../../src/backend/index.ts";
import { danfoExecutor } from "./executor.ts";
import { classesOf, danfoFrames } from "./frames.ts";

/**
 * The backend for Danfo. It needs the `library` only to make a frame where it was given none.
 * @example
 * import { danfoBackend } from "anyframe/backends/danfo";
 * import * as dfd from "danfojs";
 *
 * af.fromDict({ a: [1] }, { backend: danfoBackend(dfd) }).implementation; // => "danfo"
 */
export function danfoBackend(library?: unknown): Backend {
  return { ...danfoFrames(library), executor: danfoExecutor((like) => classesOf(like, library)) };
}
