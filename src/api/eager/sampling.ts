import { DataFrameBase } from "../data-frame.ts";
import type { SampleOptions } from "../methods/sampling.ts";
import { stateKey } from "../state.ts";
import type { EditionName } from "../types/wrappers.ts";
import { rowsAt } from "./rows-at.ts";

/** The method of DataFrame that draws rows at random. */
export abstract class SampleRowsMethods<E extends EditionName, Native, Columns> extends DataFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * Rows drawn at random: one, `n` or a `fraction` of them. A `seed` gives the same rows on every backend.
   * @example
   * af.fromDict({ a: [1, 2, 3, 4] }).sample({ fraction: 0.5, seed: 1 }).shape; // => [2, 1]
   */
  sample(options?: SampleOptions): this {
    return rowsAt(this[stateKey].frame, (positions) => positions.sample(options));
  }
}
