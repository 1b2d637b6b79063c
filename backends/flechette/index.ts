/**
 * Tables and columns of Flechette. Their buffers are read directly, and the typedarray engine computes.
 * @module anyframe/backends/flechette
 */
import type { Backend } from "../../src/backend/index.ts";
import { decodeBytes } from "../arrow-format/decode-text.ts";
import { gatherUnions } from "../arrow-format/gather-unions.ts";
import { flechetteFrames } from "./frames.ts";

/**
 * The backend for `@uwdata/flechette`. A bundle must pass the module to make tables from other data.
 * @example
 * import { flechetteBackend } from "anyframe/backends/flechette";
 * import * as flechette from "@uwdata/flechette";
 *
 * const df = af.fromDict({ a: [1.5] }, { backend: flechetteBackend(flechette) });
 * (df.toNative() as flechette.Table).toArray(); // => [{ a: 1.5 }]
 */
export function flechetteBackend(library?: object): Backend {
  return flechetteFrames(library, decodeBytes, gatherUnions);
}
