import { DataFrameBase } from "../data-frame.ts";
import type { SampleOptions } from "../methods/sampling.ts";
import { stateKey } from "../state.ts";
import type { DataFrame } from "../types/wrappers.ts";
import { rowsAt } from "./rows-at.ts";

/** The method of DataFrame that draws rows at random. */
export abstract class SampleRowsMethods<Native, Columns> extends DataFrameBase<Native, Columns> {
  /**
   * Rows drawn at random: one, `n` or a `fraction` of them. A `seed` gives the same rows on every backend.
   * @example
   * af.fromDict({ a: [1, 2, 3, 4] }).sample({ fraction: 0.5, seed: 1 }).shape; // => [2, 1]
   */
  sample(options?: SampleOptions): DataFrame<Native, Columns> {
    return rowsAt(this[stateKey].frame, (positions) => positions.sample(options));
  }
}
