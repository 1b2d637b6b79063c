/**
 * The backend for nodejs-polars: DataFrame, LazyDataFrame and Series. Plans become Polars lazy plans.
 * @module anyframe/backends/polars
 */

import * as flechette from "@uwdata/flechette";
import { type Backend, offerBackend } from "../../src/backend/index.ts";
import { flechetteBackend } from "../flechette/index.ts";
import { builtInPolarsBackend } from "./backend.ts";
import type { PolarsLibrary } from "./internals.ts";

export type { PolarsLibrary };

/**
 * The backend for nodejs-polars. A result is made by the copy of the module that its input came from. Other frames
 * are made by `library` or, without it, by the module of that name, which is loaded when it is first needed.
 * @example
 * import { polarsBackend } from "anyframe/backends/polars";
 * import * as pl from "nodejs-polars";
 *
 * af.registerBackend(polarsBackend(pl));
 * af.fromNative(pl.DataFrame({ a: [1, 2] })).select(af.sum("a")).toNative().toRecords(); // => [{ a: 3 }]
 */
export function polarsBackend(library?: PolarsLibrary): Backend {
  // Columns cross through Flechette, which a bundle cannot load by name.
  offerBackend(flechetteBackend(flechette));
  return builtInPolarsBackend(library);
}
