/**
 * Tables and vectors of apache-arrow. Their buffers are read directly, and the typedarray engine computes.
 * @module anyframe/backends/arrow
 */
import type { Backend } from "../../src/backend/index.ts";
import { decodeBytes } from "../arrow-format/decode-text.ts";
import { gatherUnions } from "../arrow-format/gather-unions.ts";
import { arrowFrames } from "./frames.ts";

/**
 * The backend for `apache-arrow`. A result belongs to the copy of the library that made the input; `library` is the
 * copy for tables that are made from other data.
 * @example
 * import { arrowBackend } from "anyframe/backends/arrow";
 * import * as arrow from "apache-arrow";
 *
 * const df = af.fromDict({ a: [1.5] }, { backend: arrowBackend(arrow) });
 * (df.toNative() as arrow.Table).get(0)?.a; // => 1.5
 */
export function arrowBackend(library?: object): Backend {
  return arrowFrames(library, decodeBytes, gatherUnions);
}
